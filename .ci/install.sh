# Sourced by the checks: installs system and Python packages that are missing, and builds the programs.

# apt_install PACKAGE...
apt_install() {
    dpkg -s "$@" >/dev/null 2>&1 && return
    local root=()
    [ "$(id -u)" = 0 ] || root=(sudo)
    "${root[@]}" apt-get update -qq
    "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# pip_install PACKAGE...: into one virtual environment, which this activates.
pip_install() {
    local venv=${CARGO_TARGET_DIR:-target}/ci-venv
    [ -x "$venv/bin/pip" ] || python3 -m venv "$venv"
    # shellcheck disable=SC1091
    source "$venv/bin/activate"
    pip install --quiet --disable-pip-version-check "$@"
}

# build_programs: debug/fm3 and debug/xtask, as the tests build them. After the tests it is free.
build_programs() {
    cargo test --quiet --workspace --test measure --test files --no-run
}
