#!/usr/bin/env bash
# Without its default features, fm3-io builds, and needs no renderer and no font.
set -euo pipefail

heavy() {
    cargo tree --quiet --package fm3-io --edges normal,build --prefix none "$@" |
        awk '$1 ~ /^(fm3-picture|resvg|usvg|tiny-skia|skrifa|dejavu)$|font/ { print $1 }' | sort -u
}

with=$(heavy)
without=$(heavy --no-default-features)
[ -n "$with" ] || { echo 'this check no longer knows the crates that pictures need' >&2; exit 1; }
[ -z "$without" ] || { echo "fm3-io without pictures needs:" $without >&2; exit 1; }
cargo clippy --quiet --package fm3-io --no-default-features -- -D warnings
