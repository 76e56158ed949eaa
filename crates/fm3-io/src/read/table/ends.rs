//! Which columns hold the ends of each edge.

use std::borrow::Cow;

use super::columns::has_arrows;
use super::decimals::is_number;
use super::dialect::{Table, find, simplify};
use super::records::{Cells, Row};
use crate::ReadOptions;

const NAMES: [[&str; 2]; 10] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "tgt"],
    ["src", "trg"],
    ["source", "destination"],
    ["origin", "destination"],
    ["tail", "head"],
    ["parent", "child"],
];

/// These could also be ids, or attributes of a node.
const WEAK_NAMES: [[&str; 2]; 22] = [
    ["u", "v"],
    ["v1", "v2"],
    ["start", "end"],
    ["origin", "dest"],
    ["sender", "receiver"],
    ["sender", "recipient"],
    ["subject", "object"],
    ["caller", "callee"],
    ["citing", "cited"],
    ["employee", "manager"],
    ["employee", "supervisor"],
    ["employee", "boss"],
    ["employee", "reportsto"],
    ["employeeid", "managerid"],
    ["name", "manager"],
    ["name", "reportsto"],
    ["name", "parent"],
    ["node", "parent"],
    ["follower", "followee"],
    ["package", "dependency"],
    ["user", "item"],
    ["userid", "itemid"],
];

/// What may stand before or after a name, as in `from_node`. Not `date`, say.
const NODE_WORDS: [&str; 8] = ["id", "node", "nodeid", "vertex", "name", "label", "index", "idx"];

/// The columns that a header names, if `cells` is one.
pub(super) fn named(
    cells: &Cells<'_>,
    below: &[Row<'_>],
    options: &ReadOptions,
) -> Option<[usize; 2]> {
    let is_word = |cell: &&Cow<'_, str>| cell.contains(char::is_alphabetic);
    if cells.iter().filter(is_word).count() < 2 && !options.names_ends() {
        return None;
    }
    // Neo4j writes `:START_ID(Person)`.
    let names: Vec<String> =
        cells.iter().map(|cell| simplify(cell.split('(').next().unwrap_or(cell))).collect();
    let place = |name: &str| names.iter().position(|known| known == name);
    let column = |given: &Option<String>, usual: &str| match given {
        // A number counts columns; it must not make a header of the edge `1 2`.
        Some(name) if name.parse::<usize>().is_ok() => None,
        Some(name) => {
            cells.iter().position(|cell| cell == name).or_else(|| find(cells, &[&simplify(name)]))
        }
        None => place(usual),
    };
    let pair =
        |from: &str, to: &str| Some([column(&options.source, from)?, column(&options.target, to)?]);
    let with_word = |[from, to]: &[&str; 2]| {
        NODE_WORDS.iter().find_map(|word| {
            pair(&format!("{from}{word}"), &format!("{to}{word}"))
                .or_else(|| pair(&format!("{word}{from}"), &format!("{word}{to}")))
        })
    };
    // An id comes again below, and the name of a column does not.
    let is_fresh = |ends: &[usize; 2]| {
        let is_name = |cell: &_| ends.iter().any(|&end| cells[end] == *cell);
        !below.iter().any(|row| row.cells.iter().any(is_name))
    };
    let weak = || {
        let mut pairs = WEAK_NAMES.iter().filter(|_| place("id").is_none());
        let is_like_v1 = |cell: &Cow<'_, str>| cell.strip_prefix(['v', 'V']).is_some_and(is_number);
        let fits = |ends: &[usize; 2]| match &*names[ends[0]] {
            "start" => ends[0] == 0,
            "v1" => !below.first().is_some_and(|row| row.cells.iter().any(is_like_v1)),
            _ => true,
        };
        pairs.find_map(|[from, to]| pair(from, to).filter(fits))
    };
    let numbered = || numbered_pair(&names, below).filter(|_| !options.names_ends());
    let of_neo4j = || is_neo4j(cells).then(|| pair("start", "end")).flatten();
    NAMES.iter().find_map(|[from, to]| pair(from, to)).or_else(of_neo4j).or_else(|| {
        let worded = NAMES.iter().chain(&[["start", "end"]]).find_map(with_word);
        worded.or_else(numbered).or_else(weak).filter(is_fresh)
    })
}

/// Whether this is the header of a whole database: its nodes, then its relationships.
pub(super) fn is_neo4j(cells: &Cells<'_>) -> bool {
    ["_start", "_end"].iter().all(|name| cells.iter().any(|cell| cell.eq_ignore_ascii_case(name)))
}

/// The column in which Cytoscape spells an edge as `source (interaction) target`.
pub(super) fn spelled(cells: &Cells<'_>, below: &[Row<'_>]) -> Option<usize> {
    let is_spelled = |&at: &usize| {
        below
            .iter()
            .all(|row| row.cells.get(at).is_some_and(|name| split_name(name, None).is_some()))
    };
    let mut columns = ["sharedname", "name"].into_iter().filter_map(|name| find(cells, &[name]));
    let is_cytoscape = find(cells, &["interaction", "sharedinteraction", "sharedname"]).is_some();
    columns
        .find(is_spelled)
        .filter(|_| is_cytoscape && !below.is_empty() && find(cells, &["id"]).is_none())
}

/// Names may hold brackets too, so the row's own `interaction` comes first.
pub(super) fn split_name<'a>(name: &'a str, interaction: Option<&str>) -> Option<[&'a str; 2]> {
    let by_brackets =
        || name.split_once(" (").and_then(|(from, rest)| Some((from, rest.split_once(") ")?.1)));
    let stated = interaction.and_then(|interaction| name.split_once(&format!(" ({interaction}) ")));
    stated.or_else(by_brackets).map(Into::into)
}

/// `node1,node2` or `geneA,geneB`, unless the next row has such names too. Past the first
/// column, only nodes count: `id,address1,address2` is no table of edges.
fn numbered_pair(names: &[String], below: &[Row<'_>]) -> Option<[usize; 2]> {
    let is_pair = |at: usize| {
        let stem = names[at].strip_suffix(['1', 'a'])?;
        let fits = if at == 0 { stem.len() > 1 } else { ["node", "vertex"].contains(&stem) };
        let mut next = below.first()?.cells.iter().take(at + 2);
        let recurs = next.any(|cell| simplify(cell).starts_with(stem));
        (fits && !recurs && names.get(at + 1)?.strip_suffix(['2', 'b']) == Some(stem))
            .then_some([at, at + 1])
    };
    (0..names.len()).find_map(is_pair)
}

/// The columns given by number, from 1, or else the first two that can be ends.
pub(super) fn numbered(table: &Table<'_>, options: &ReadOptions) -> Option<[usize; 2]> {
    let first = usize::from(table.has_row_numbers() && table.width() > 2);
    let number = |given: &Option<String>, default| match given {
        Some(text) => text.parse::<usize>().ok()?.checked_sub(1),
        None => Some(default),
    };
    let second = first + 1 + usize::from(has_arrows(table));
    // One end may have a name and the other a number.
    let column = |given: &Option<String>, default| {
        number(given, default)
            .or_else(|| find(&table.header.as_ref()?.cells, &[&simplify(given.as_ref()?)]))
    };
    Some([column(&options.source, first)?, column(&options.target, second)?])
}
