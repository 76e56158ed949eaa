#!/usr/bin/env bash
# Installs the committed HEAD in every documented way, each in a clean folder, and draws a graph with it.
#
#     .ci/try-installs.sh [path|git|library|package|wheel|sdist|pip-git|c-git|c-package]...
#
# It is slow, so CI does not run it. The trials share one target folder: CARGO_TARGET_DIR, or a
# temporary one. Keep it apart from that of your own builds: files in a source distribution have a
# fixed date, so Cargo takes whatever it finds there as fresh.
# OPT_LEVEL=0 makes the release builds quicker, and PROFILE=dev takes that profile.
set -euo pipefail

repository=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
revision=$(git -C "$repository" rev-parse HEAD)
url=file://$repository
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

profile=${PROFILE:-release}
CARGO_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-$work/target}")
export CARGO_TARGET_DIR MATURIN_PEP517_ARGS="--profile $profile"
if [ -n "${OPT_LEVEL:-}" ]; then
    export CARGO_PROFILE_RELEASE_OPT_LEVEL=$OPT_LEVEL CARGO_PROFILE_RELEASE_LTO=off
fi

checkout=$work/checkout
git clone --quiet --no-checkout "$url" "$checkout"
git -C "$checkout" checkout --quiet --detach "$revision"

is_png() {
    [ "$(head -c 4 "$1" | tail -c 3)" = PNG ]
}

draw_with() {
    "$1" generate grid:20 | "$1" layout - -o grid.png
    is_png grid.png
}

maturin() {
    if [ ! -d "$work/tools" ]; then
        python3 -m venv "$work/tools"
        "$work/tools/bin/pip" install --quiet maturin
    fi
    (cd "$checkout" && "$work/tools/bin/maturin" "$@")
}

pip_install_and_draw() {
    python3 -m venv venv
    venv/bin/pip install --quiet --no-cache-dir "$1"
    venv/bin/python -c 'import fm3; fm3.draw([(n, n // 2) for n in range(99)]).save("tree.png")'
    is_png tree.png
    draw_with venv/bin/fm3
}

# c_install_and_draw CRATE: builds the example against each library, after the prefix has been packed.
c_install_and_draw() (
    "$1/install.sh" first
    tar -czf built.tar.gz -C first . && rm -r first
    mkdir prefix && tar -xzf built.tar.gz -C prefix
    export PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig
    tour=prefix/share/doc/fm3/tour.c
    # shellcheck disable=SC2046
    {
        cc $tour $(pkg-config --cflags --libs fm3) "-Wl,-rpath,$PWD/prefix/lib" -o shared
        cc $tour $(pkg-config --cflags --libs fm3-static) -o static
    }
    # A program needs only the file that the library's soname gives.
    rm prefix/lib/libfm3_c.so
    ./shared >shared.txt
    rm -r prefix
    ./static | cmp - shared.txt
    grep -q potentials shared.txt
)

try_path() {
    cargo install --quiet --profile "$profile" --root . --path "$checkout/crates/fm3-cli"
    draw_with bin/fm3
}

try_git() {
    cargo install --quiet --profile "$profile" --root . --git "$url" --rev "$revision" fm3-cli
    draw_with bin/fm3
}

try_library() {
    cargo init --quiet --vcs none --name user
    cargo add --quiet fm3 --git "$url" --rev "$revision"
    cat >src/main.rs <<'RUST'
fn main() -> Result<(), Box<dyn std::error::Error>> {
    let graph = fm3::Graph::from_edges(3, &[[0, 1], [1, 2], [2, 0]])?;
    let layout = fm3::layout(&graph, &fm3::Options::default())?;
    let [a, b, _] = layout.positions() else { panic!("not three positions") };
    assert!((36.0..144.0).contains(&(a[0] - b[0]).hypot(a[1] - b[1])));
    Ok(())
}
RUST
    cargo run --quiet --profile "$profile"
}

# Cargo builds each package from its archive. The last of them is the program.
try_package() {
    (cd "$checkout" && cargo package --locked --workspace --exclude xtask --exclude fm3-python)
    draw_with "$CARGO_TARGET_DIR/debug/fm3"
}

try_wheel() {
    maturin build --quiet --profile "$profile" --out "$PWD"
    pip_install_and_draw ./*.whl
}

try_sdist() {
    maturin sdist --out "$PWD"
    pip_install_and_draw ./*.tar.gz
}

try_pip-git() {
    pip_install_and_draw "git+$url@$revision"
}

try_c-git() {
    git clone --quiet --no-checkout "$url" fm3
    git -C fm3 checkout --quiet --detach "$revision"
    c_install_and_draw fm3/crates/fm3-c
}

# The archives of the crates that it uses stand in for the registry.
try_c-package() {
    local crates crate
    crates=$(cd "$checkout" && cargo tree -p fm3-c --prefix none | awk '/\(\// { print $1 "@" substr($2, 2) }' | sort -u)
    # shellcheck disable=SC2046,SC2086
    (cd "$checkout" && cargo package --quiet --locked --no-verify $(printf -- '-p %s ' $crates))
    mkdir .cargo
    for crate in $crates; do
        tar -xzf "$CARGO_TARGET_DIR/package/${crate/@/-}.crate"
        echo "patch.crates-io.${crate%@*}.path = '${crate/@/-}'" >>.cargo/config.toml
    done
    c_install_and_draw fm3-c-*
}

[ $# -gt 0 ] || set -- path git library package wheel sdist pip-git c-git c-package
for trial in "$@"; do
    declare -F "try_$trial" >/dev/null || { echo "no trial is named $trial" >&2; exit 2; }
    echo "== $trial"
    cd "$(mktemp -d "$work/trial.XXXXXX")"
    "try_$trial"
done
echo "Passed: $*"
