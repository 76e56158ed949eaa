#!/usr/bin/env bash
# Builds the C libraries, and installs them with their header and pkg-config files, on Linux or macOS.
#
#     install.sh PREFIX [BUILT]
#
# Nothing that it installs names PREFIX, so the folder can be packed or moved.
# PROFILE=dev takes that Cargo profile. BUILT is a folder with libraries to take instead of building.
set -euo pipefail

if [[ $# -lt 1 || $# -gt 2 || -z $1 || $1 == -* ]]; then
    echo "usage: $0 PREFIX [BUILT]" >&2
    exit 2
fi
prefix=$1
crate=$(cd "$(dirname "$0")" && pwd)
manifest=--manifest-path=$crate/Cargo.toml

# The number in `versioned` is that of the binary interface, which only ever gains functions.
if [ "$(uname)" = Darwin ]; then
    shared=libfm3_c.dylib versioned=libfm3_c.0.dylib
    own_name=-install_name,@rpath/$versioned
else
    shared=libfm3_c.so versioned=libfm3_c.so.0
    own_name=-soname,$versioned
fi

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

built=${2:-}
if [ -z "$built" ]; then
    # Without the Rust library among the types, link-time optimisation applies.
    cargo rustc "$manifest" --lib --crate-type cdylib,staticlib --profile "${PROFILE:-release}" \
        --message-format json-render-diagnostics -- -C "link-arg=-Wl,$own_name" >"$stage/messages"
    built=$(sed -n 's|.*"\([^"]*\)/libfm3_c\.a".*|\1|p' "$stage/messages")
fi

# Only Rust's standard library needs system libraries. The C compiler adds libgcc in the right form.
notes=$(echo | rustc - --crate-type staticlib --print "native-static-libs=$stage/needs" -o "$stage/empty.a" 2>&1) ||
    { echo "$notes" >&2; exit 1; }
system=$(sed 's/-lgcc_s //' "$stage/needs")
version=$(cargo tree "$manifest" --depth 0 --edges normal | sed 's/^fm3-c v\([^ ]*\).*/\1/')

# describe NAME LIBS: writes a file for pkg-config.
describe() {
    cat >"$prefix/lib/pkgconfig/$1.pc" <<PC
prefix=\${pcfiledir}/../..
includedir=\${prefix}/include
libdir=\${prefix}/lib

Name: $1
Description: Graph layout, and a 2D fast multipole solver
Version: $version
Cflags: -I\${includedir}
Libs: $2
Libs.private: $system
PC
}

mkdir -p "$prefix"/{include,lib/pkgconfig,share/doc/fm3}
install -m 755 "$built/$shared" "$prefix/lib/$versioned"
ln -sf "$versioned" "$prefix/lib/$shared"
install -m 644 "$built/libfm3_c.a" "$prefix/lib"
install -m 644 "$crate/include/fm3.h" "$prefix/include"
install -m 644 "$crate"/{LICENSE-APACHE,LICENSE-MIT,examples/tour.c} "$prefix/share/doc/fm3"
describe fm3 "-L\${libdir} -lfm3_c"
describe fm3-static "\${libdir}/libfm3_c.a $system"
echo "Installed fm3 $version. Add $prefix/lib/pkgconfig to PKG_CONFIG_PATH."
