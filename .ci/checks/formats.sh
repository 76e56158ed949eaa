#!/usr/bin/env bash
# Our files must open laid out in NetworkX, igraph and Graphviz.
set -euo pipefail
source .ci/install.sh
apt_install graphviz python3-venv
pip_install networkx igraph scipy
build_programs
python .ci/checks/formats.py "${CARGO_TARGET_DIR:-target}/debug/fm3"
