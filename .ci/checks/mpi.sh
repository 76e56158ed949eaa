#!/usr/bin/env bash
# The `mpi` feature must build cleanly, and `--distributed` must work on 1 to 6 local ranks.
set -euo pipefail
source .ci/install.sh
apt_install mpich libmpich-dev libclang-dev
cargo clippy --quiet --workspace --features fm3-cli/mpi --all-targets -- -D warnings
tests=(cargo test --quiet --workspace --features fm3-cli/mpi --test distributed)
"${tests[@]}" --no-run
# One test at a time, since each starts several ranks. A hang is a failure.
timeout 300 "${tests[@]}" -- --test-threads=1
