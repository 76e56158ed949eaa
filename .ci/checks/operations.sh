#!/usr/bin/env bash
# The instructions that build a quadtree grow no faster than N log N.
set -euo pipefail
source .ci/install.sh
apt_install valgrind
cargo test --quiet --workspace --test operations -- --ignored
