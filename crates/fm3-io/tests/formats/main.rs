//! Reading and writing, through the public interface.

mod bad_input;
mod grammars;
mod groups;
mod kept_in_writing;
mod large_files;
mod limits;
mod line_formats;
mod misreadings;
mod other_tools;
mod packings;
mod round_trip;
mod saved_forms;
mod tables;

use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use fm3_io::{Attributes, Document, Format, Input, Kind, ReadError, ReadOptions};

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/formats");

/// One small graph in each of these formats: the path Genève, Zürich, Bern, Köniz.
fn towns(extensions: &str) -> Vec<(String, String)> {
    let text = |name: &str| std::fs::read_to_string(format!("{FIXTURES}/{name}")).unwrap();
    extensions.split(' ').map(|end| format!("towns.{end}")).map(|n| (n.clone(), text(&n))).collect()
}

/// The formats that show in the text.
fn samples() -> Vec<(String, String)> {
    towns("graphml dot gml gexf net json mtx graph csv edgelist gfa gdf dimacs")
}

/// With the formats that only a name tells.
fn all_samples() -> Vec<(String, String)> {
    [samples(), towns("adjlist sif tgf lgl")].concat()
}

fn read_as(
    name: &str,
    text: &str,
    choose: impl FnOnce(&mut ReadOptions),
) -> Result<Document, ReadError> {
    let mut options = ReadOptions::default();
    choose(&mut options);
    fm3_io::read(Input::from_bytes(name, text), &options)
}

#[track_caller]
fn assert_warns(warnings: &[String], part: &str) {
    assert!(warnings.iter().any(|line| line.contains(part)), "{part} is not in {warnings:?}");
}

fn sample(extension: &str) -> Document {
    let (name, text) = towns(extension).remove(0);
    read(&name, text)
}

fn try_read(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Document, ReadError> {
    fm3_io::read(Input::from_bytes(name, bytes), &ReadOptions::default())
}

#[track_caller]
fn read(name: &str, bytes: impl Into<Vec<u8>>) -> Document {
    try_read(name, bytes).unwrap()
}

fn write(
    document: &Document,
    format: Format,
    positions: Option<&[[f64; 2]]>,
) -> (String, Vec<String>) {
    let mut bytes = Vec::new();
    let warnings = fm3_io::write(document, format, positions, &mut bytes).unwrap();
    (String::from_utf8(bytes).unwrap(), warnings)
}

#[track_caller]
fn through(document: &Document, format: Format, positions: Option<&[[f64; 2]]>) -> Document {
    let text = write(document, format, positions).0;
    try_read(&format!("out.{format}"), text.clone())
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn ids(document: &Document) -> Vec<String> {
    (0..document.node_count()).map(|node| document.id(node).into_owned()).collect()
}

/// The edges as `a>b c-d`.
fn edges(document: &Document) -> String {
    let edge = |(edge, &[u, v]): (usize, &[u32; 2])| {
        let sign = if document.is_edge_directed(edge) { '>' } else { '-' };
        format!("{}{sign}{}", document.id(u as usize), document.id(v as usize))
    };
    document.edges().iter().enumerate().map(edge).collect::<Vec<_>>().join(" ")
}

fn column<'a>(table: &'a Attributes, name: &str, rows: usize) -> Vec<&'a str> {
    (0..rows).map(|row| table.get(name).unwrap().text(row).unwrap_or("-")).collect()
}

type Values = Vec<(usize, String, String, Kind)>;

fn values(table: &Attributes, rows: usize) -> Values {
    let row = |row| table.row(row).map(move |(a, v)| (row, a.name().into(), v.text.into(), v.kind));
    (0..rows).flat_map(row).collect()
}

/// All that a document says.
fn content(document: &Document) -> (Vec<String>, String, [Values; 3]) {
    let tables = [
        values(document.graph_attributes(), 1),
        values(document.node_attributes(), document.node_count()),
        values(document.edge_attributes(), document.edge_count()),
    ];
    (ids(document), edges(document), tables)
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}
