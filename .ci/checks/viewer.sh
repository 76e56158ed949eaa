#!/usr/bin/env bash
# Lints and type-checks the page, drives it in headless Chromium, and holds pictures
# against Graphviz and Poppler.
set -euo pipefail
source .ci/install.sh

apt_install chromium graphviz poppler-utils netpbm fonts-dejavu-core fonts-wqy-microhei
command -v npm >/dev/null || apt_install nodejs npm
build_programs

# The tools and a copy of what they check go under target, which keeps the checkout clean.
target=$(realpath "${CARGO_TARGET_DIR:-target}")
work=$target/viewer-check
rm -rf "$work/viewer"
mkdir -p "$work"
cp -r .ci/checks/viewer/* crates/fm3-picture/src/viewer "$work"
cd "$work"

npm install --silent --no-audit --no-fund --no-package-lock
npx eslint .
npx tsc
npx prettier --print-width 100 --check ./*.js viewer
FM3=$target/debug/fm3 CHROMIUM=$(command -v chromium) node --test ./*.test.js
