#!/usr/bin/env bash
# Layers, imports, versions, licences and links. Not `cargo xtask`, which would build in release mode.
set -euo pipefail
source .ci/install.sh

build_programs
"${CARGO_TARGET_DIR:-target}/debug/xtask" tidy
