//! Formats that are not read, but that could pass for an edge list.

use std::path::Path;

use super::scan::starts_with_ignoring_case;
use crate::format::without_packing;

const EXTENSIONS: [(&str, &str); 3] = [("g6", "graph6"), ("nt", "RDF"), ("ttl", "RDF")];

const OPENINGS: [(&str, &str); 9] = [
    ("<!doctype html", "a web page"),
    ("<html", "a web page"),
    ("<?xml", "XML that is neither GraphML nor GEXF"),
    ("version https://git-lfs", "a Git LFS pointer"),
    ("dl n=", "UCINET's DL"),
    ("dl\nn=", "UCINET's DL"),
    ("leda.graph", "LEDA"),
    ("(tlp ", "Tulip's TLP"),
    ("%pdf-", "a PDF document"),
];

/// What the file is, if its name or opening shows that it is none of ours.
pub(super) fn describe(name: &str, text: &str) -> Option<&'static str> {
    let name = name.to_lowercase();
    let extension = Path::new(without_packing(&name)).extension().unwrap_or_default();
    let text = text.trim_start();
    let by_opening = OPENINGS.iter().find(|known| starts_with_ignoring_case(text, known.0));
    let by_name = || EXTENSIONS.iter().find(|known| extension == known.0);
    by_opening.or_else(by_name).map(|known| known.1)
}
