#!/usr/bin/env bash
# Installs the engines that the benchmarks compare with, on Debian: Graphviz and METIS for the system,
# and the others into `peers` in the target folder, where xtask looks for them.
set -euo pipefail
cd "$(dirname "$0")/../.."
source .ci/install.sh
apt_install g++ graphviz metis python3-venv

peers=$(realpath -m "${CARGO_TARGET_DIR:-target}/peers")
python3 -m venv "$peers"
# The wheels of fmm2dpy and s_gd2 are built for NumPy 1.
"$peers/bin/pip" install --quiet --disable-pip-version-check 'numpy<2' \
    fa2==1.1.2 fmm2dpy==0.0.5 ogdf-wheel==2025.10 opentsne==1.0.4 s-gd2==1.8.1 umap-learn==0.5.12

# OGDF is under the GPL, and so is the result: it stays on this machine.
g++ -O2 -std=c++17 -shared -fPIC -pthread xtask/peers/ogdf.cpp -o "$peers/lib/libogdf_peer.so" \
    -isystem "$peers/include" -isystem "$peers/include/ogdf-release" \
    -L "$peers/lib" -Wl,-rpath,"$peers/lib" -lOGDF -lCOIN
