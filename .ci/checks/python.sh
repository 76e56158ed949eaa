#!/usr/bin/env bash
# Lints all Python, then builds the wheel and tests it against the real graph and data libraries.
set -euo pipefail
source .ci/install.sh
apt_install python3-venv
# Little of these packages is imported, so Python compiles and keeps just that.
pip_install --no-compile maturin mypy pytest ruff igraph networkx numpy pandas polars pyarrow rustworkx scanpy scipy
unset PYTHONDONTWRITEBYTECODE

ruff check --no-cache .
ruff format --no-cache --check .
mypy --cache-dir "${CARGO_TARGET_DIR:-target}/mypy"

wheels=$(mktemp -d)
trap 'rm -rf "$wheels"' EXIT
# It should compile only PyO3 and this crate. If it does more, bring the feature up to date.
maturin build --profile dev --features as-tested --out "$wheels"
pip_install --force-reinstall --no-deps "$wheels"/*.whl
pytest --quiet -p no:cacheprovider
