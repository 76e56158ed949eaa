use fm3_io::{Document, Format, Rgba, WriteError, WriteOptions};

use crate::{edges, ids, read, through, write};

/// Each node that is no group, after the titles around it: `outer/inner/a`. Sorted.
fn paths(document: &Document) -> String {
    let groups = document.groups();
    let path = |node| {
        let titles = groups.around(node).map(|g| document.group_title(g).unwrap_or_default());
        titles.fold(document.id(node).into_owned(), |path, title| format!("{title}/{path}"))
    };
    let plain = (0..document.node_count()).filter(|&node| groups.as_group(node).is_none());
    let mut paths: Vec<_> = plain.map(path).collect();
    paths.sort();
    paths.join(" ")
}

/// The titles of the groups at which edges end.
fn group_ends(document: &Document) -> Vec<String> {
    let ends = (0..document.edge_count()).flat_map(|edge| document.edge_groups(edge)).flatten();
    ends.map(|group| document.group_title(group).unwrap().into_owned()).collect()
}

fn write_drawing(
    document: &Document,
    format: Format,
    positions: &[[f64; 2]],
    boxes: &[[[f64; 2]; 2]],
    out: &mut Vec<u8>,
) -> Result<Vec<String>, WriteError> {
    let mut options = WriteOptions::default();
    (options.positions, options.boxes) = (Some(positions), boxes);
    fm3_io::write_with(document, format, &options, out)
}

const PATHS: &str = "3 P/1 P/Q/2";

/// The same groups, with an edge from 3 to Q.
const FILES: [&str; 8] = [
    "graph { compound=true; subgraph cluster_p { label=P; 1; { subgraph Cluster_q { label=Q; 2 } } }
        subgraph cluster_late { 1 } 3 -- 2 [lhead=Cluster_q] }",
    "graph { layout=fdp; 3 -- q; subgraph p { cluster=true; label=P; 1; subgraph q { label=Q; 2 } } }",
    "graph { 3 -- cluster_q; subgraph cluster_p { label=P; 1; subgraph cluster_q { label=Q; 2 } } }",
    "<graphml><graph><edge source='3' target='Q'/><node id='P'><graph><node id='1'/>
        <node id='Q'><graph><node id='2'/></graph></node></graph></node><node id='3'/></graph></graphml>",
    "<gexf><graph><nodes><node id='2' pid='Q'/><node id='1'><parents><parent for='P'/></parents></node>
        <node id='3'/><node id='P'><nodes><node id='Q'/></nodes></node></nodes>
        <edges><edge source='3' target='Q'/></edges></graph></gexf>",
    r#"graph [ node [ id 1 gid 8 ] node [ id 2 gid 9 ] node [ id 3 gid 1 ] node [ id 8 label "P" isGroup 1 ]
        node [ id 9 label "Q" isGroup 1 gid 8 ] edge [ source 3 target 9 ] ]"#,
    r#"[{"data": {"id": "2", "parent": "Q"}}, {"data": {"id": "Q", "parent": "P"}}, {"data": {"id": "P"}},
        {"data": {"id": "1", "parent": "P"}}, {"data": {"id": "3", "parent": null}},
        {"data": {"source": "3", "target": "Q"}}]"#,
    r#"graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] ] rootcluster [ vertex "3" cluster [ id 7 ]
        cluster [ id 1 label "P" cluster [ id 2 label "Q" vertex "2" ] vertex "v1" ] ]"#,
];

#[test]
fn every_format_gives_the_same_groups_and_keeps_them() {
    for text in FILES {
        let document = read("a", text);
        let mut formats = vec![document.format().unwrap(), Format::Dot];
        if document.groups().node(0).is_some() {
            formats.extend([Format::GraphMl, Format::Gml, Format::Gexf]);
        }
        let copies = formats.into_iter().map(|format| through(&document, format, None));
        for copy in copies.chain([document.clone()]) {
            assert_eq!(paths(&copy), PATHS, "{text} as {:?}", copy.format());
            assert_eq!(copy.node_count(), document.node_count(), "{text}");
            assert_eq!(group_ends(&copy), vec!["Q"; document.edge_count()], "{text}");
        }
    }
}

#[test]
fn boxes_come_back_from_the_formats_that_hold_them() {
    let boxes = [[[-10.0, -20.0], [300.0, 80.0]], [[100.0, 0.0], [200.0, 50.0]]];
    for text in FILES {
        let document = read("a", text);
        let positions = vec![[150.0, 25.0]; document.node_count()];
        for format in [Format::Dot, Format::GraphMl, Format::Gml] {
            let mut bytes = Vec::new();
            write_drawing(&document, format, &positions, &boxes, &mut bytes).unwrap();
            let copy = read("a", bytes);
            for copy in [through(&copy, format, None), copy] {
                assert_eq!(paths(&copy), PATHS, "{text} as {format}");
                assert_eq!(copy.node_count(), document.node_count(), "{text} as {format}");
                assert_eq!(group_ends(&copy), group_ends(&document), "{text} as {format}");
                assert_eq!(
                    [0, 1].map(|g| copy.group_box(g)),
                    boxes.map(Some),
                    "{text} as {format}"
                );
            }
        }
        let result =
            write_drawing(&document, Format::Dot, &positions, &boxes[1..], &mut Vec::new());
        assert!(result.is_err());
    }
}

#[test]
fn groups_from_an_attribute_are_written_only_with_their_boxes() {
    let mut document = read("a", r#"graph { a [team="R\D"]; b [team=x]; c; a -- c }"#);
    document.group_by("team").unwrap();
    for format in [Format::Dot, Format::GraphMl, Format::Gml] {
        assert!(through(&document, format, None).groups().is_empty());
        let (mut bytes, boxes) = (Vec::new(), [[[0.0; 2], [9.0; 2]]; 2]);
        write_drawing(&document, format, &[[1.0; 2]; 3], &boxes, &mut bytes).unwrap();
        assert_eq!(paths(&read("a", bytes)), r"R\D/a c x/b", "{format}");
    }
}

#[test]
fn a_cluster_inherits_what_was_set_before_it() {
    let document = read(
        "a",
        r#"graph { fontsize=9; bb="0,0,1,1"; subgraph cluster_a { style=filled; color=red; label="\G"
            subgraph cluster_b { fillcolor=blue; x } fontcolor=green } fontname=late }"#,
    );
    let [outer, inner] = [0, 1].map(|group| document.group_look(group));
    assert_eq!((outer.fill, outer.font_size, outer.font), (Rgba::parse("red"), Some(9.0), None));
    assert_eq!((inner.fill, inner.outline), (Rgba::parse("blue"), Rgba::parse("red")));
    assert_eq!((inner.font_colour, document.group_box(1)), (None, None));
    assert_eq!(paths(&document), "cluster_a/cluster_b/x");
}

#[test]
fn to_fdp_the_name_of_a_cluster_is_no_node() {
    let document = read("a", FILES[1]);
    assert_eq!((ids(&document).join(" "), edges(&document)), ("3 1 2".into(), "3-2".into()));
    assert!(write(&document, Format::Dot, None).0.contains("3 -- q;"));
    assert!(write(&document, Format::Csv, None).1.join("\n").contains("end at a group"));
}

#[test]
fn circles_and_long_chains_of_parents_make_a_forest() {
    let node = |n: usize| format!("<node id='{n}' pid='{}'/>", (n + 1) % 500);
    let nodes: String = (0..500).map(node).collect();
    let document = read("a", format!("<gexf><graph><nodes>{nodes}</nodes></graph></gexf>"));
    assert!(document.warnings()[0].contains("circles"));
    assert_eq!(document.groups().around(0).count(), fm3_io::Groups::MAX_DEPTH);
    assert!(write(&document, Format::GraphMl, None).1[0].contains("deep"));
    for format in [Format::GraphMl, Format::Dot, Format::Gml] {
        assert_eq!(through(&document, format, None).node_count(), 500);
    }
}

#[test]
fn hand_written_pins_are_in_inches_and_drawings_in_points() {
    for (rest, x) in [
        ("b", 144.0),
        ("b; inputscale=2", 72.0),
        ("b; inputscale=0", 2.0),
        ("b [pos=\"0,0\"]", 2.0),
    ] {
        let document = read("a", format!("graph {{ a [pos=\"2,0!\"]; {rest} }}"));
        assert_eq!(document.position(0), Some([x, 0.0]), "{rest}");
        let copy = through(&through(&document, Format::Json, None), Format::Dot, None);
        assert_eq!(copy.position(0), Some([x, 0.0]), "{rest}");
    }
}

#[test]
fn a_node_named_like_a_stand_in_stays_in_formats_that_have_none() {
    let json = r#"[{"data": {"id": "group::g"}}, {"data": {"id": 1, "parent": "group::g"}},
        {"data": {"id": "b"}}]"#;
    let gexf = "<gexf><graph><nodes><node id='group::g'/><node id='1' pid='group::g'/>
        <node id='b'/></nodes></graph></gexf>";
    for (text, format) in [(json, Format::Json), (gexf, Format::Gexf)] {
        let copy = through(&read("t", text), format, None);
        assert_eq!(ids(&copy), ["group::g", "1", "b"]);
        assert_eq!(copy.groups().len(), 1);
    }
}

#[test]
fn groups_get_distinct_names_as_clusters() {
    let text = r#"graph [ node [ id 1 ] node [ id 2 ] ] rootcluster [
        cluster [ id "x" label "P" vertex "1" ] cluster [ id "cluster_x" label "Q" vertex "2" ] ]"#;
    assert_eq!(paths(&through(&read("t.gml", text), Format::Dot, None)), "P/1 Q/2");
}
