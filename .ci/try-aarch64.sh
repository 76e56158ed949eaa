#!/usr/bin/env bash
# Runs the layout's snapshots and the tests for the same bits as aarch64 code, under qemu-user, on Debian.
# Arguments replace that choice of tests, as in `.ci/try-aarch64.sh -p fm3-graph`.
#
# It is slow, so CI does not run it. It takes the target of `rustup target add
# aarch64-unknown-linux-gnu` if that is there, and else the compiler that Debian 12 has for browsers.
set -euo pipefail
cd "$(dirname "$0")/.."
source .ci/install.sh
apt_install qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross

target=aarch64-unknown-linux-gnu
CARGO_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-target}/aarch64")
export CARGO_TARGET_DIR
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="qemu-aarch64 -L /usr/aarch64-linux-gnu"

if [ ! -d "$(rustc --print target-libdir --target $target)" ]; then
    apt_install rustc-web
    version=$(dpkg-query --show --showformat '${Version}' rustc-web)
    # Unpacked with package lists of its own, so that the system gains no second architecture.
    std=$CARGO_TARGET_DIR/std-$version
    if [ ! -d "$std/usr" ]; then
        mkdir -p "$std/lists/partial"
        apt=(apt-get -qq -o APT::Architectures=arm64 -o "Dir::State::Lists=$std/lists" -o "Dir::Cache=$std")
        (cd "$std" && "${apt[@]}" update && "${apt[@]}" download "libstd-rust-web-dev:arm64=$version")
        dpkg --extract "$std"/*.deb "$std"
    fi
    export RUSTC=/usr/bin/rustc CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUSTFLAGS="--sysroot=$std/usr"
fi

[ $# -gt 0 ] || set -- -p fm3 -p fmm-core -p fmm-solver --test layout --test operators --test accuracy \
    -- keep_their_drawings instruction_set
cargo test --target $target --no-fail-fast "$@"
