#!/usr/bin/env bash
# Layering, licences and links. Not `cargo xtask`, which would build in release mode.
set -euo pipefail

cargo run --quiet --package xtask -- tidy
