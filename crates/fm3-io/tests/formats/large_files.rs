//! Files that the threads share, in many parts and batches.

use std::collections::HashMap;
use std::fmt::Write;

use fm3_graph::Graph;
use fm3_graph::random::Random;
use fm3_io::{Document, Format, Input, ReadOptions};

use crate::{assert_warns, column, ids, read, through, try_read, write};

const NODES: usize = 20_000;

fn random_edges() -> Vec<[u32; 2]> {
    let mut random = Random::new(1);
    (0..2 * NODES).map(|_| [0; 2].map(|_| random.below(NODES) as u32)).collect()
}

fn named_edges(document: &Document) -> Vec<[String; 2]> {
    let name = |node| document.id(node as usize).into_owned();
    document.edges().iter().map(|ends| ends.map(name)).collect()
}

#[test]
fn names_and_random_edges_come_back_on_any_number_of_threads() {
    let names: Vec<_> = (0..NODES).map(|node| format!("nœud {}", node * 7919 % NODES)).collect();
    let document = Document::from_ids(&names, random_edges(), true).unwrap();
    for threads in [1, 3] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        for format in [Format::Dot, Format::GraphMl, Format::Gexf, Format::Gml, Format::Json] {
            let copy = pool.install(|| through(&document, format, None));
            assert!(ids(&copy) == names && copy.edges() == document.edges(), "{format}");
        }
    }
}

/// Edges come before their nodes or after them, and each node is declared twice.
#[test]
fn items_may_come_in_any_order() {
    let mut items: Vec<_> = random_edges().into_iter().map(Err).collect();
    items.extend((0..2 * NODES).map(|node| Ok(node % NODES)));
    Random::new(2).shuffle(&mut items);
    let (mut order, mut last, mut edges) = (Vec::new(), HashMap::new(), Vec::new());
    for (place, item) in items.iter().enumerate() {
        match item {
            Ok(node) if last.insert(node.to_string(), place.to_string()).is_none() => {
                order.push(node.to_string());
            }
            Ok(_) => {}
            Err(ends) => edges.push(ends.map(|node| node.to_string())),
        }
    }
    let xml = [r#"<node id="$1" at="$2"/>"#, r#"<edge source="$1" target="$2"/>"#];
    for (start, forms, end) in [
        ("<graphml><graph>", xml, "</graph></graphml>"),
        ("<gexf><graph>", xml, "</graph></gexf>"),
        ("graph [", ["node [ id $1 at $2 ]", "edge [ target $2 source $1 ]"], "]"),
        ("graph {", ["$1 [at=$2]", "$1 -- $2;"], "}"),
    ] {
        let mut text = start.to_owned();
        for (place, item) in items.iter().enumerate() {
            let (form, [a, b]) = match *item {
                Ok(node) => (forms[0], [node, place]),
                Err(ends) => (forms[1], ends.map(|node| node as usize)),
            };
            text += &(form.replace("$1", &a.to_string()).replace("$2", &b.to_string()) + "\n");
        }
        let document = read("a", text + end);
        assert!(named_edges(&document) == edges, "{start}");
        for (node, id) in ids(&document).iter().enumerate() {
            let (_, value) = document.node_attributes().row(node).last().unwrap();
            assert_eq!(value.text, last[id], "{start}");
        }
        if document.format() != Some(Format::Dot) {
            assert!(ids(&document) == order, "{start}");
            assert_warns(document.warnings(), &format!("repeated node ids, merged: {NODES}"));
        }
    }
}

#[test]
fn dot_defaults_and_faults_keep_their_place_among_plain_statements() {
    let path = |from: usize| {
        (from..from + NODES).fold(String::new(), |mut text, node| {
            writeln!(text, "{node} -> {}", node + 1).unwrap();
            text
        })
    };
    let text = format!("digraph {{\n{}node [k=v]\n{}", path(0), path(NODES));
    let document = read("a.dot", format!("{text}}}"));
    let expected = [vec!["-"; NODES + 1], vec!["v"; NODES]].concat();
    assert!(column(document.node_attributes(), "k", 2 * NODES + 1) == expected);
    let error = try_read("a.dot", format!("{text}a -> \"b\n}}")).unwrap_err();
    assert_eq!(error.line, Some(2 * NODES + 3), "{error}");
}

#[test]
fn metis_is_read_from_disk_however_it_is_spaced() {
    let graph = Graph::from_edges(NODES, &random_edges()).unwrap();
    let text = write(&Document::from_graph(&graph), Format::Metis, None).0;
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("spaced.graph");
    for line_end in ["\n", " \n  ", "\r\n", "\n% note\n"] {
        std::fs::write(&path, text.replace('\n', line_end)).unwrap();
        let document = fm3_io::read(Input::open(&path).unwrap(), &ReadOptions::default()).unwrap();
        assert!(document.edges().iter().copied().eq(graph.edges()), "{line_end:?}");
    }
    let mut lines: Vec<_> = text.lines().collect();
    (lines[NODES / 2], lines[NODES]) = ("1 x", "0");
    assert_eq!(try_read("a.graph", lines.join("\n")).unwrap_err().line, Some(NODES / 2 + 1));
}

#[test]
fn an_edge_list_mixes_small_and_large_numbers() {
    let spread = |node: u32| [node, node * 1009, u32::MAX - node][node as usize % 3].to_string();
    let edges: Vec<_> = random_edges().into_iter().map(|ends| ends.map(spread)).collect();
    let document = read("a.el", edges.iter().map(|ends| ends.join(" ") + "\n").collect::<String>());
    let mut seen = std::collections::HashSet::new();
    assert!(edges.as_flattened().iter().filter(|&id| seen.insert(id)).eq(&ids(&document)));
    assert!(named_edges(&document) == edges);
}
