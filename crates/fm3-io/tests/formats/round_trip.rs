use fm3_io::{Document, Format};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::json;

use crate::{all_samples, content, edges, ids, read, sample, through, write};

const RICH: [Format; 5] = [Format::GraphMl, Format::Dot, Format::Gml, Format::Gexf, Format::Json];

#[test]
fn its_own_format_keeps_all_of_a_file() {
    for extension in ["graphml", "dot", "gml", "json", "mtx", "graph", "csv", "edgelist"] {
        let document = sample(extension);
        let format = document.format().unwrap();
        assert_eq!(content(&through(&document, format, None)), content(&document), "{extension}");
        assert_eq!(write(&document, format, None).1, [""; 0]);
    }
    let (document, copy) = (sample("gexf"), through(&sample("gexf"), Format::Gexf, None));
    assert_eq!(content(&copy), content(&document));
    assert_eq!(copy.node_colour(0), document.node_colour(0));
}

#[test]
fn structure_is_written_back() {
    let dot = write(
        &read("a", "graph { subgraph cluster { k=v; a; b -- c } c -- a }"),
        Format::Dot,
        None,
    )
    .0;
    let words: Vec<_> = dot.split_whitespace().collect();
    assert_eq!(words.join(" "), "graph { a; b; c; subgraph cluster { k=v; a; b -- c; } c -- a; }");
    assert!(write(&sample("graphml"), Format::Gexf, None).0.contains(r#"id="Köniz" pid="Bern""#));
    assert!(write(&sample("gexf"), Format::GraphMl, None).0.contains(r#"<graph id="Bern:""#));
}

#[test]
fn a_warning_names_what_is_lost() {
    let warnings = write(&sample("dot"), Format::Metis, None).1.join("\n");
    for lost in ["ids", "directions", "subgraphs", "fillcolor", "len"] {
        assert!(warnings.contains(lost), "{lost} is not in {warnings}");
    }
}

#[test]
fn new_positions_replace_the_old_in_every_format() {
    let points = [[0.1, -1e-7], [1e21, 3.0], [-0.3, 1.0 / 3.0], [5.0, 0.0]];
    for (name, text) in all_samples() {
        let document = read(&name, text);
        for format in RICH.into_iter().chain([Format::Csv]) {
            let copy = through(&document, format, Some(&points));
            assert_eq!(fm3_io::Positions::of(&copy).points, points.map(Some), "{name} as {format}");
            assert_eq!(ids(&copy), ids(&document), "{name} as {format}");
        }
    }
}

#[test]
fn the_look_crosses_formats() {
    for document in ["graphml", "dot", "gml", "gexf"].map(sample) {
        for format in RICH {
            let look = |d: &Document| {
                let width = d.node_size(0).map(|size| size[0].round());
                (d.position(0), d.node_colour(0), d.node_label(0).map(String::from), width)
            };
            assert_eq!(look(&through(&document, format, None)), look(&document), "{format}");
        }
    }
}

#[test]
fn large_files_are_cut_and_joined_in_order() {
    let graph = "grid_rnd:260".parse::<fm3_graph::Family>().unwrap().generate(1);
    let document = Document::from_graph(&graph);
    assert!(through(&document, Format::Metis, None).graph().unwrap() == graph);
    for format in [Format::EdgeList, Format::Csv] {
        assert!(edges(&through(&document, format, None)) == edges(&document));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn awkward_texts_loops_and_repeats_survive(
        names in prop::collection::btree_set(r#"[-a1 é😀"'&;,=+@#%|{}\[\]\\\n\t]{1,5}|<[a/]{0,3}>|node|&amp;"#, 1..6),
        pairs in prop::collection::vec((0..6usize, 0..6usize, r#"[a <>&"',;=é]{1,6}"#), 1..8),
        directed: bool,
    ) {
        let names: Vec<_> = names.into_iter().collect();
        let name = |index: usize| &names[index % names.len()];
        let nodes: Vec<_> = names.iter().map(|id| json!({"id": id})).collect();
        let links: Vec<_> = pairs.iter().map(|(u, v, note)| json!({"source": name(*u), "target": name(*v), "note": note})).collect();
        let document = read("a.json", json!({"directed": directed, "nodes": nodes, "links": links}).to_string());
        for format in RICH.into_iter().chain([Format::Csv, Format::Tsv]) {
            let copy = through(&document, format, None);
            prop_assert_eq!(edges(&copy), edges(&document), "{}", format);
            let notes = crate::column(copy.edge_attributes(), "note", pairs.len());
            prop_assert_eq!(notes, pairs.iter().map(|pair| &pair.2).collect::<Vec<_>>(), "{}", format);
            prop_assert!(!RICH.contains(&format) || ids(&copy) == names);
        }
    }
}

#[test]
fn gml_keys_beyond_ascii_stay_keys() {
    let document = read("a", "graph [ node [ id 1 graphics [ étage \"é\" ] ] ]");
    let copy = through(&document, Format::Gml, Some(&[[1.0, 2.0]]));
    assert!(
        copy.node_attributes()
            .get("graphics")
            .unwrap()
            .text(0)
            .unwrap()
            .contains("étage \"&#233;\"")
    );
}
