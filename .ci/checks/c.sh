#!/usr/bin/env bash
# The C header must be current. C and C++ programs must link against the installed libraries, run
# cleanly under the sanitisers, and get the same bits as Rust. UPDATE_HEADER=1 writes the header anew.
set -euo pipefail
source .ci/install.sh
apt_install gcc g++ pkg-config
crate=crates/fm3-c
target=${CARGO_TARGET_DIR:-target}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# cbindgen is under the MPL, so it is only a tool. Debian 12's package spares us compiling it.
PATH=$target/ci-tools/bin:$PATH
has_cbindgen() { [[ $(cbindgen --version 2>/dev/null) == "cbindgen 0.29."* ]]; }
has_cbindgen || apt_install cbindgen-web || true
has_cbindgen || cargo install --quiet --debug --root "$target/ci-tools" cbindgen@^0.29
cbindgen --quiet --config $crate/cbindgen.toml $crate/src/lib.rs --output "$work/fm3.h"
[ -z "${UPDATE_HEADER:-}" ] || cp "$work/fm3.h" $crate/include
diff -u $crate/include/fm3.h "$work/fm3.h" || { echo "Run: UPDATE_HEADER=1 bash $0" >&2; exit 1; }

# After the tests this is free. It leaves the C libraries in `deps`.
cargo build --quiet --workspace --example tour_in_rust
$crate/install.sh "$work/first" "$target/debug/deps"
mv "$work/first" "$work/moved"
export PKG_CONFIG_PATH=$work/moved/lib/pkgconfig

exported=$(nm --dynamic --defined-only --format=just-symbols "$work/moved/lib/libfm3_c.so" | sort)
diff <(grep -oP 'fm3_\w+(?=\()' $crate/include/fm3.h | sort) - <<<"$exported"

# compile PACKAGE COMPILER ARGUMENT...
compile() {
    # shellcheck disable=SC2046
    "${@:2}" -Wall -Wextra -pedantic -Werror -g -fsanitize=address,undefined -fno-sanitize-recover=all \
        $(pkg-config --cflags --libs "$1") -o "$work/program"
}

compile fm3 gcc -std=c99 $crate/examples/tour.c
LD_LIBRARY_PATH=$work/moved/lib "$work/program" | "$target/debug/examples/tour_in_rust"

compile fm3-static g++ -std=c++11 $crate/examples/tour.c
"$work/program" | "$target/debug/examples/tour_in_rust"
# No system has room for such stacks.
refusal=$(RUST_MIN_STACK=$((1 << 60)) "$work/program" 2>&1) || true
[[ $refusal == "error 4: cannot start the threads"* ]] || { echo "$refusal" >&2; exit 1; }

compile fm3-static gcc -std=c99 "-DVERSION=\"$(pkg-config --modversion fm3)\"" $crate/tests/edge_cases.c
"$work/program"
