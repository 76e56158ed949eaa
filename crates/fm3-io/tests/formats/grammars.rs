use fm3_io::{Format, Kind, Rgba};

use crate::{all_samples, column, edges, ids, read, sample, write};

#[test]
fn every_sample_is_the_same_path() {
    for (name, text) in all_samples() {
        let document = read(&name, text);
        let graph = document.graph().unwrap();
        let mut degrees: Vec<_> = graph.nodes().map(|node| graph.degree(node)).collect();
        degrees.sort();
        assert_eq!(degrees, [1, 1, 2, 2], "{name}");
        assert!(document.warnings().is_empty(), "{name}: {:?}", document.warnings());
    }
}

#[test]
fn each_format_gives_the_same_look() {
    for extension in ["graphml", "dot", "gml", "gexf", "json"] {
        let document = sample(extension);
        assert_eq!(document.position(0), Some([30.0, -30.0]), "{extension}");
        assert_eq!(document.node_colour(0), Some(Rgba([255, 0, 0, 255])), "{extension}");
        assert_eq!(
            document.node_label(0).unwrap(),
            if extension == "gml" { "Zürich" } else { "Z & lake" }
        );
        assert_eq!(document.is_pinned(0), extension == "dot");
    }
    assert_eq!(sample("dot").node_size(0), Some([72.0, 18.0]));
    assert_eq!(sample("graphml").node_size(0), Some([40.0, 20.0]));
    assert_eq!(sample("dot").node_label(1).unwrap(), "old town Bern");
    assert_eq!(sample("dot").node_label(2).unwrap(), "Köniz");
}

#[test]
fn graphviz_colours_are_understood() {
    for (text, colour) in [
        ("gray40", "#666666"),
        ("red3", "#cd0000"),
        ("0.5 1 1", "#00ffff"),
        ("blue;0.3:red", "#0000ff"),
    ] {
        assert_eq!(Rgba::parse(text).unwrap().to_string(), colour);
    }
}

#[test]
fn edge_values_are_positive_or_name_the_edge() {
    assert_eq!(sample("dot").edge_values("len", 72.0).unwrap(), [144.0, 72.0, 72.0]);
    for bad in ["0", "-1", "far", "inf"] {
        let error =
            read("a.csv", format!("source,target,km\na,b,1\nb,c,{bad}")).edge_values("km", 1.0);
        assert!(error.unwrap_err().to_string().contains(r#""b" -- "c""#));
    }
    assert!(sample("csv").edge_values("km", 1.0).unwrap_err().to_string().contains("Weight, Road"));
}

#[test]
fn dot_expands_subgraphs_chains_and_lists() {
    for (text, expected) in [
        ("digraph { a -> {b c} -> d }", "a>b a>c b>d c>d"),
        ("GRAPH { {a -- b} -- c; a, b -- d }", "a-b a-c b-c a-d b-d"),
        ("digraph { subgraph s { a } subgraph s { b } -> c; d -> {} -> e }", "a>c b>c"),
        ("strict digraph G // one\n// two\n{ a -> b }", "a>b"),
        ("strict graph { a -- b; b -- a; a -- a }", "a-b a-a"),
        (
            "# 1\ngraph { \"a\\\nb\" + \"c\" -- -.5 /* } */ // }\n \"x\\\"\" -- <<i>y</i>> }",
            "abc--.5 x\"-<i>y</i>",
        ),
    ] {
        assert_eq!(edges(&read("a", text)), expected);
    }
}

#[test]
fn dot_defaults_apply_to_new_items_in_their_scope() {
    let document =
        read("a", "graph { a; node [k=1]; b; { node [k=2]; a; c } d; e [k=3]; b:p:n -- c }");
    assert_eq!(column(document.node_attributes(), "k", 5), ["-", "1", "2", "1", "3"]);
    assert_eq!(column(document.edge_attributes(), "tailport", 1), ["p:n"]);
}

#[test]
fn graphml_keeps_declared_order_types_and_defaults() {
    let document = sample("graphml");
    assert_eq!(ids(&document), ["Zürich", "Bern", "Köniz", "Genève"]);
    assert_eq!(column(document.node_attributes(), "people", 2), ["400", "100"]);
    assert_eq!(document.node_attributes().get("capital").unwrap().kind(), Kind::Boolean);
    let prefixed = r#"<g:graphml xmlns:g="u"><g:graph edgedefault="undirected"><g:hyperedge/>
        <g:edge source="a" target="b" directed="true"/><g:edge source="b" target="a"/></g:graph></g:graphml>"#;
    let document = read("a", prefixed);
    assert_eq!(edges(&document), "a>b b-a");
    assert_eq!(document.warnings(), [r#""hyperedge" elements, skipped: 1"#]);
}

#[test]
fn gml_takes_a_backslash_either_way() {
    let document =
        read("a", r#"graph [ node [ id 1 a "say \"hi\"" ] node [ id 2 a "C:\" b "x" ] ]"#);
    assert_eq!(column(document.node_attributes(), "a", 2), [r#"say "hi""#, r"C:\"]);
}

#[test]
fn json_dialects_are_read_and_written_back() {
    for (text, marker) in [
        (
            r#"{"directed":true,"nodes":[{"id":"a","k":1},{"id":"b"}],"links":[{"source":0,"target":1}]}"#,
            "links",
        ),
        (
            r#"{"elements":{"nodes":[{"data":{"id":"a","k":1}},{"data":{"id":"b"}}],"edges":[{"data":{"source":"a","target":"b"}}]}}"#,
            "elements",
        ),
        (
            r#"[{"data":{"source":"a","target":"b"}},{"data":{"id":"a","k":1}},{"data":{"id":"b"}}]"#,
            "elements",
        ),
        (
            r#"{"nodes":[{"key":"a","attributes":{"k":1}},{"key":"b"}],"edges":[{"source":"a","target":"b"}]}"#,
            "attributes",
        ),
        (
            r#"{"graphs":[{"nodes":{"a":{"metadata":{"k":1}},"b":{}},"edges":[{"source":"a","target":"b"}]}]}"#,
            "metadata",
        ),
    ] {
        let points = [[1.0, 2.0], [3.0, 4.0]];
        let written = write(&read("a", text), Format::Json, Some(&points)).0;
        let document = read("a", written.clone());
        assert!(written.contains(marker), "{written}");
        assert_eq!(edges(&document), "a>b");
        assert_eq!(column(document.node_attributes(), "k", 2), ["1", "-"]);
        assert_eq!(document.position(1), Some(points[1]));
    }
}

#[test]
fn matrices_and_lists_become_edges() {
    for (name, text, expected) in [
        ("a", "%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 3\n2 1\n", "1-5 2-3"),
        ("a", "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n0\n2\n", "2-1 3-2"),
        ("a", "%matrixmarket matrix coordinate complex hermitian\n2 2 1\n2 1 1 -1\n", "2-1"),
        ("a.net", "A title\n*Vertices 3 1\n1 \"open\n*Matrix\n0 1 9\n", "1-3"),
        ("a", "*Vertices 3\n*Edgeslist\n1 2 3\n*Arcs :1 \"likes\"\n3 2\n", "1-2 1-3 3>2"),
        ("a", "4 1\n\n3\n% note\n2\n\n", "2-3"),
        ("a", "2 1 111 2\n1 2 3 2 9\n4 5 6 1 9\n", "1-2"),
        ("a.graph", "2 1\n\n2\n\n1\n", "1-2"),
        ("a.graph", "0 1\n1 2\n2 7\n", "0-1 1-2 2-7"),
    ] {
        assert_eq!(edges(&read(name, text)), expected, "{text}");
    }
}
