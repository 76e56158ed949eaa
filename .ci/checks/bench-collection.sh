#!/usr/bin/env bash
# The benchmarks run from end to end on small graphs, and a baseline can pass and fail.
set -euo pipefail
source .ci/install.sh
apt_install curl graphviz

no_proxy=127.0.0.1 cargo test --quiet --workspace --lib -- --ignored bench_collection::fetch

build_programs
bin=${CARGO_TARGET_DIR:-target}/debug
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

bench() {
    "$bin/xtask" bench-collection --program "$bin/fm3" --max-nodes 1000 --cache "$work/cache" "$@"
}

mkdir "$work/mine"
echo 'graph { a -- b -- c -- a }' >"$work/mine/triangle.gv"
echo 'No graph.' >"$work/mine/NOTES"
bench --data "$work/mine" --peers sfdp --out "$work/first" 2>&1 | tee "$work/log"
grep -q 'warning: skipped .*NOTES' "$work/log"
grep -q '^mine,triangle,3,3,fm3,' "$work/first/results.csv"
grep -q '^generated,snowflake:10,971,970,sfdp,' "$work/first/results.csv"
grep -q 'alt="grid variant" src="data:image/png' "$work/first/report.html"
grep -q '^| classic | ' "$work/log"

bench --out "$work/second" --baseline "$work/first/results.csv" --tolerance 0
awk -F, -v OFS=, 'NR > 1 { $9 /= 2 } 1' "$work/first/results.csv" >"$work/half-the-stress.csv"
if bench --out "$work/second" --baseline "$work/half-the-stress.csv" 2>"$work/log"; then
    echo 'a loss of quality went unnoticed' >&2
    exit 1
fi
grep -q 'generated: stress is' "$work/log"

"$bin/xtask" bench-scaling --program "$bin/fm3" --sides 10,32 --runs 1 | tee "$work/log"
grep -q '^| grid:32 | 1,024 |' "$work/log"

"$bin/fm3" generate grid:6 -o "$work/halves.graph"
seq 0 35 | awk '{ print int($1 / 18) }' >"$work/halves.labels"
"$bin/xtask" bench-networks "$work/halves.graph" --program "$bin/fm3" --peers fast --runs 2 | tee "$work/log"
grep -q '^| halves | 36 | fast |' "$work/log"

echo 'digraph { a -> b -> c; a -> c }' >"$work/flow.gv"
"$bin/xtask" bench-graphviz "$work/flow.gv" --program "$bin/fm3" --crowded grid:6 | tee "$work/log"
grep -q '^| flow | 3 | fm3 | .* | 0 | 0.000 |$' "$work/log"
