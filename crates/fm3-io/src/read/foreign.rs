//! Formats that are not read, but that could pass for an edge list.

use std::path::Path;

use super::scan::starts_with_ignoring_case;

const EXTENSIONS: [(&str, &str); 7] = [
    ("adjlist", "an adjacency list"),
    ("sif", "Cytoscape's SIF"),
    ("tgf", "Trivial Graph Format"),
    ("lgl", "LGL"),
    ("g6", "graph6"),
    ("nt", "RDF"),
    ("ttl", "RDF"),
];

const OPENINGS: [(&str, &str); 10] = [
    ("<!doctype html", "a web page"),
    ("<html", "a web page"),
    ("<?xml", "XML that is neither GraphML nor GEXF"),
    ("version https://git-lfs", "a Git LFS pointer"),
    ("nodedef>", "GDF"),
    ("dl n=", "UCINET's DL"),
    ("dl\nn=", "UCINET's DL"),
    ("leda.graph", "LEDA"),
    ("(tlp ", "Tulip's TLP"),
    ("%pdf-", "a PDF document"),
];

/// What the file is, if its name or opening shows that it is none of ours.
pub(super) fn describe(name: &str, text: &str) -> Option<&'static str> {
    let name = name.to_lowercase();
    let extension = Path::new(name.trim_end_matches(".gz")).extension().unwrap_or_default();
    let text = text.trim_start();
    let by_opening = OPENINGS.iter().find(|known| starts_with_ignoring_case(text, known.0));
    let by_name = || EXTENSIONS.iter().find(|known| extension == known.0);
    by_opening.or_else(by_name).map(|known| known.1).or(is_dimacs(text).then_some("DIMACS"))
}

/// Comments `c ...`, then a line such as `p edge 10 15`.
fn is_dimacs(text: &str) -> bool {
    let line = text.lines().take(1000).find(|line| !line.starts_with("c ") && *line != "c");
    let words: Vec<_> = line.unwrap_or_default().split_ascii_whitespace().take(5).collect();
    matches!(words[..], ["p", "edge" | "col" | "sp" | "tw" | "max" | "min", _, _])
}
