//! Files as other tools really write them.

use fm3_io::{Format, Input, NumberColumn, ReadOptions};

use crate::{edges, gzip, ids, read, through, try_read, write};

/// Each text must give these edges, and no node that they do not name.
#[track_caller]
fn assert_edges(name: &str, expected: &str, texts: &[&str]) {
    for text in texts {
        let document = try_read(name, *text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(edges(&document), expected, "{text}");
        assert!(ids(&document).iter().all(|id| expected.contains(id)), "{text}");
    }
}

#[test]
fn usual_column_names_are_found_anywhere() {
    let headers = [
        "u,v",
        "sender,receiver",
        "Source Name,Target Name",
        "from_node,to_node",
        "node1,node2",
        "id_from,id_to",
        ":START_ID(Person),:END_ID(Film)",
    ];
    for header in headers {
        let texts = [format!("{header}\na,b\nb,c\n"), format!("km,{header}\n5,a,b\n6,b,c\n")];
        assert_edges("t.csv", "a-b b-c", &[&texts[0], &texts[1]]);
    }
    assert_edges("t.tsv", "a-b", &["subject\tpredicate\tobject\na\tknows\tb\n"]);
}

#[test]
fn ids_and_dates_are_not_taken_for_column_names() {
    assert_edges("t.txt", "u-v v-w", &["u v\nv w\n"]);
    assert_edges("t.txt", "v1-v2 v3-v4", &["v1 v2\nv3 v4\n"]);
    assert_edges("t.csv", "a-b", &["who,whom,from_date,to_date\na,b,1990,1995\n"]);
    assert_eq!(read("t.csv", "id,start,end\na,1990,1995\n").edge_count(), 0);
    let graph = read("t.dot", "graph { a -- b; source -- target }");
    assert_eq!(edges(&through(&graph, Format::Csv, None)), "a-b source-target");
}

#[test]
fn the_row_numbers_of_pandas_and_r_are_no_nodes() {
    let r = "\"from\" \"to\"\n\"1\" \"5\" \"6\"\n\"2\" \"6\" \"7\"\n\"3\" \"7\" \"5\"\n";
    let texts = [",p,q\n0,5,6\n1,6,7\n4,7,5\n", ",0,1\n0,5,6\n1,6,7\n2,7,5\n", r];
    assert_edges("t.csv", "5-6 6-7 7-5", &texts);
}

#[test]
fn headers_may_be_comments_or_come_again() {
    let joined = "source,target\na,b\nsource,target\nb,c\n";
    assert_edges("t.csv", "a-b b-c", &["# target, source\nb,a\nc,b\n", joined]);
    assert_edges("t.txt", "a>b b>c", &["a -> b\nb -> c\n"]);
}

#[test]
fn adjacency_matrices_need_no_names() {
    let texts = ["0 1 0\n1 0 2\n0 2 0\n", "name,1,2,3\n1,0,1,0\n2,1,0,2\n3,0,2,0\n"];
    assert_edges("t.txt", "1>2 2>1 2>3 3>2", &texts);
    assert_edges("t.txt", "0-1 1-0 1-2", &["0 1 5\n1 0 7\n1 2 0\n"]);
    assert_eq!(edges(&read("t.csv", ",x,y,z\na,0,1,0\nb,1,0,1\n")), "a>y b>x b>z");
}

#[test]
fn networkx_writes_python_literals() {
    let text = "(0, 0) (0, 1) {'weight': np.float64(2.5), 'note': None}\n(0, 1) (1, 1) {}\n";
    let document = read("t.edgelist", text);
    assert_eq!(ids(&document), ["(0, 0)", "(0, 1)", "(1, 1)"]);
    assert_eq!(document.edge_values("weight", 1.0).unwrap(), [2.5, 1.0]);
    let document = read("t.csv", "1,2,{'c': 'True (x)', 'weight': 3}\n2,3,{}\n");
    assert_eq!(document.edge_attributes().get("c").unwrap().text(0), Some("True (x)"));
}

#[test]
fn a_point_after_commas_shows_that_they_part_thousands() {
    let input = Input::from_bytes("p", "x\ty\n1,234.5\t2,000\n");
    let columns = [NumberColumn::required(&["x"]), NumberColumn::required(&["y"])];
    let numbers = fm3_io::read_numbers(input, &columns, &ReadOptions::default()).unwrap();
    assert_eq!(numbers.columns, [[1234.5], [2000.0]]);
}

#[test]
fn json_edges_find_their_nodes() {
    let nodes = r#""nodes": [{"id": 5, "name": "p"}, {"id": 6, "name": "q"}]"#;
    for rest in [
        r#""links": [{"source": 0, "target": 1}]"#,
        r#""links": [{"source": 5.0, "target": 6.0}]"#,
        r#""links": [], "edges": [{"Source": "p", "Target": "q"},]"#,
        r#""relationships": [[5, 6, {"weight": 2}]], "hyperedges": null"#,
        r#""adjacency": [[{"id": 6}], [{"id": 5}]]"#,
    ] {
        assert_edges("t.json", "5-6", &[&format!("// Two nodes\n{{{nodes}, {rest}}}")]);
    }
    assert_edges(
        "t",
        "5-6",
        &["[[5, 6, 0.5]]", r#"{"Vertices": [{"Id": 5}, 6], "Edges": [[5, 6]]}"#],
    );
    assert_edges("t.json", "0-1 0-2", &[r#"{"nodes": [0, 2, 2], "links": [[0, 1], [0, 2]]}"#]);
}

#[test]
fn networkx_writes_cytoscape_with_tuples_and_pairs() {
    let text = r#"{"data": [["name", "g"]], "directed": false, "elements": {
        "nodes": [{"data": {"id": "(0, 0)", "value": [0, 0], "label": null}},
                  {"data": {"id": "(0, 1)", "value": [0, 1]}}],
        "edges": [{"data": {"source": [0, 0], "target": [0, 1], "weight": null}}]}}"#;
    assert_edges("t.cyjs", "(0, 0)-(0, 1)", &[text]);
    let document = read("t.cyjs", text);
    assert_eq!(document.graph_attributes().get("name").unwrap().text(0), Some("g"));
    assert_eq!(document.node_label(0), None);
    assert_eq!(document.edge_values("weight", 7.0).unwrap(), [7.0]);
}

#[test]
fn deviations_with_one_meaning_are_read() {
    for (name, text) in [
        (
            "t.gml",
            "graph [ directed false node [ id 01 ] node [ id 2.0 ] edge [ source 1 target +2 ] ]",
        ),
        ("t", "Author \"me\"\ngraph [ edge [ source 1 target 2 ] ]"),
        ("t.dot", "graph { 1 -- 2 }\n}\n"),
        ("t.net", "*Vertices\n1 \"a\"\n2 \"b\"\n*Edge\n1 2 0,5\n"),
        ("t.graph", "2 1\n2 % first\n1\n"),
        ("t.mtx", "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n1.0 2.0 5 % first\n"),
        (
            "t.graphml",
            "<graphml><graph edgedefault=''><edges><edge source='1' target='2'/></edges></graph></graphml>",
        ),
        (
            "t.gexf",
            "<gexf><graph><edges><edge source='1' target='2' type=''><attvalue for='0'/></edge></edges></graph></gexf>",
        ),
    ] {
        assert_edges(name, "1-2", &[text]);
    }
    let pattern = "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2\n2 3\n";
    assert_edges("t.mtx", "1>2 2>3", &[pattern]);
    assert!(try_read("t.mtx", pattern.replace("1 2\n", "1 2 0.5\n")).is_err());
    assert_eq!(
        read("t.gml", "graph [ node [ id 1 label \"&euro;&mdash;\" ] ]").node_label(0).unwrap(),
        "€—"
    );
}

#[test]
fn yed_live_has_its_own_geometry_and_labels() {
    let text = r#"<graphml xmlns:y="http://www.yworks.com/xml/yfiles-common/3.0">
        <key id="l" for="node" attr.name="NodeLabels"/><key id="g" for="node" attr.name="NodeGeometry"/>
        <graph><node id="a"><data key="l"><y:Label><y:Label.Text>Hi</y:Label.Text></y:Label></data>
        <data key="g"><y:RectD X="10" Y="20" Width="40" Height="30"/></data></node></graph></graphml>"#;
    let document = read("t.graphml", text);
    assert_eq!(document.node_label(0).unwrap(), "Hi");
    assert_eq!(document.position(0), Some([30.0, -35.0]));
    let moved = write(&document, Format::GraphMl, Some(&[[120.0, 0.0]])).0;
    assert!(moved.contains(r#"<y:RectD X="100.0" Y="-15.0" Width="40.0""#), "{moved}");
}

#[test]
fn gzip_may_be_joined_padded_or_packed_again() {
    let joined = [gzip(b"5 6\n"), gzip(b"6 7\n"), vec![0; 9]].concat();
    assert_eq!(edges(&read("t.gz", gzip(&joined))), "5-6 6-7");
}

#[test]
fn what_is_not_read_is_named() {
    for (name, bytes, cause) in [
        ("t.csv", &b"<!DOCTYPE html>\n<title>Not found</title>\n"[..], "web page"),
        ("t.csv", b"version https://git-lfs.github.com/spec/v1\nsize 12\n", "LFS"),
        ("t.txt", b"dl n=2\n", "DL"),
        ("t.xz", b"\xfd7zXZ\0\0", "xz"),
        ("t.csv", b" \n", "empty"),
    ] {
        let message = try_read(name, bytes).unwrap_err().cause;
        assert!(message.contains(cause), "{message}");
    }
}
