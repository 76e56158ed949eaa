//! Each command, flag and named value of release 0.1.0 is still accepted. Add to this; never remove.

use std::process::{Command, Stdio};

use rayon::prelude::*;

// In these lists `,` parts the flags, and `|` the values of one.
const GENERAL: &str = "--threads 1|3, --timings, -h, --help";
const TABLE: &str = r"--encoding utf-8|windows-1251, --delimiter tab|space|\t|:, --header, --no-header,
    --decimal-comma";
const GRAPH: &str = "--source 1|from, --target 2|to, --nodes absent.csv,
    --from graphml|graphmlz|dot|gv|gml|gexf|pajek|net|paj|json|cyjs|jgf|mtx|mm|matrixmarket,
    --from metis|graph|chaco|csv|tsv|tab|edgelist|edges|el|ncol|konect|GraphML";
const GRAPH_OUT: &str = "-o -|out.csv|out.gexf.gz, --output out.dot,
    --to graphml|dot|gv|gml|gexf|json|mtx|metis|graph|csv|tsv|edgelist";
const PICTURE: &str = "-o out.png|out.svg|out.html, --to png|svg|html, --theme light|dark,
    --color-by degree|component|team, --colour-by degree, --size-by degree|component|mass,
    --labels auto|none|id|name, --no-legend, --width 800, --height 600";

const LAYOUT: &str = "--preset fast|balanced|best|classic, --seed 0|18446744073709551615,
    --length len, --weight w, --init absent.csv, --remove-overlaps, --node-sizes auto|drawn|none,
    --edge-length 1.5, --page-ratio 0.5, --component-gap 0|10.5";
const POSITIONS: &str = "--positions absent.csv";
const SOLVER: &str = "-o out.csv, --output -, --to csv, --tolerance 1e-12|0.5, --terms 1|60";
const FIELD: &str = "--potential, --targets absent.csv, --tiling square|hexagon|triangle";
const SIMULATE: &str = "--to png|html, --dt 0.5, --softening 0|0.1, --frames 1|100, --width 64";
const PARTITION: &str = "--output out.part, --to metis, --no-refine, --imbalance 0|0.5, --weight w,
    --method spectral|geometric|coordinate|inertial, --node-weight w, --separator out.txt, --seed 7";

/// The start of a call, and the lists of flags that may follow it.
const CALLS: &[(&str, &[&str])] = &[
    ("", &["-h, --help, -V, --version, help layout, completions bash|elvish|fish|powershell|zsh"]),
    ("layout absent", &[GENERAL, TABLE, GRAPH, GRAPH_OUT, PICTURE, LAYOUT]),
    ("draw absent", &[GENERAL, TABLE, GRAPH, GRAPH_OUT, PICTURE, POSITIONS]),
    ("info absent", &[GENERAL, TABLE, GRAPH, "--json"]),
    ("score absent", &[GENERAL, TABLE, GRAPH, POSITIONS, "--json"]),
    ("convert absent", &[GENERAL, TABLE, GRAPH, GRAPH_OUT, POSITIONS, "--node-table out.csv"]),
    ("generate grid:2", &[GENERAL, GRAPH_OUT, "--seed 7"]),
    (
        "generate",
        &["grid_rnd:2|sierpinski:1|tree:2:2|snowflake:1|spider:10|flower:1|disconnected:9"],
    ),
    ("field absent", &[GENERAL, TABLE, SOLVER, FIELD, "--distributed"]),
    ("simulate absent", &[GENERAL, TABLE, SOLVER, SIMULATE, "--steps 0|9, --distributed"]),
    ("simulate --steps 0 --bodies 2", &["--scene galaxy|collision, --seed 7"]),
    ("partition absent -k 2", &[GENERAL, TABLE, GRAPH, PICTURE, POSITIONS, PARTITION]),
    ("partition absent", &["--parts 1|100"]),
    ("completions bash", &[GENERAL]),
];

/// A call is accepted if it succeeds, or gets as far as looking for its input or for MPI.
fn refusal(call: &str) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_fm3"));
    command.current_dir(&folder).args(call.split_whitespace()).stdin(Stdio::null());
    let output = command.output().unwrap();
    let text = String::from_utf8_lossy(&output.stderr);
    let has_started = text.contains("error: absent") || text.contains("a build with MPI");
    let is_accepted = output.status.success() || output.status.code() == Some(1) && has_started;
    (!is_accepted).then(|| format!("fm3 {call}\n{text}"))
}

#[test]
fn each_released_flag_is_accepted() {
    let mut calls = Vec::new();
    for (start, lists) in CALLS {
        for entry in lists.iter().flat_map(|list| list.split(',')) {
            let (flag, values) = entry.trim().rsplit_once(' ').unwrap_or(("", entry));
            calls.extend(values.split('|').map(|value| format!("{start} {flag} {value}")));
        }
    }
    let refusals: Vec<_> = calls.par_iter().filter_map(|call| refusal(call)).collect();
    assert!(refusals.is_empty(), "{}", refusals.join("\n"));
}

#[test]
fn a_lost_flag_or_value_would_be_noticed() {
    for call in ["info absent --gone", "layout absent --preset gone", "layout absent --to gone"] {
        assert!(refusal(call).is_some(), "{call}");
    }
}
