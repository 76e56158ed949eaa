//! What a writer must not lose or change in silence.

use fm3_io::{Format, JsonDialect, WriteOptions};
use serde_json::{Value, json};

use crate::{all_samples, assert_warns, column, content, edges, ids, read, sample, through, write};

const POINTS: [[f64; 2]; 2] = [[1.0, 2.0], [30.0, 40.0]];

fn as_json(name: &str, text: &str) -> Value {
    serde_json::from_str(&write(&read(name, text), Format::Json, None).0).unwrap()
}

#[test]
fn values_that_are_no_positions_survive_a_layout() {
    for (name, text) in [
        ("t.csv", "id,y,pos\na,0,NOUN\nb,1,VERB\n"),
        ("t.dot", "graph { a [y=0, pos=NOUN]; b [y=1, pos=VERB] }"),
        (
            "t.json",
            r#"{"nodes": [{"id": "a", "y": 0, "pos": "NOUN"}, {"id": "b", "y": 1, "pos": "VERB"}]}"#,
        ),
    ] {
        for format in [Format::GraphMl, Format::Dot, Format::Gml, Format::Gexf, Format::Json] {
            let (written, warnings) = write(&read(name, text), format, Some(&POINTS));
            let copy = read("t", written);
            assert_eq!([0, 1].map(|node| copy.position(node)), POINTS.map(Some));
            for (name, values) in [("y", ["0", "1"]), ("pos", ["NOUN", "VERB"])] {
                let (table, other) = (copy.node_attributes(), format!("{name}_"));
                let is_renamed = table.get(&other).is_some();
                assert_eq!(
                    column(table, if is_renamed { &other } else { name }, 2),
                    values,
                    "{format}"
                );
                assert_eq!(is_renamed, warnings.concat().contains(&format!("{name} to {other}")));
            }
        }
    }
    let again = through(&read("t.csv", "id,x,y\na,5,6\nb,7,8\n"), Format::Json, Some(&POINTS));
    assert_eq!(again.node_attributes().iter().count(), 2);
}

#[test]
fn a_look_does_not_hide_an_attribute_of_its_name() {
    let document =
        read("t", r##"graph [ node [ id 1 color "of the team" graphics [ fill "#ff0000" ] ] ]"##);
    let copy = through(&document, Format::Json, None);
    assert_eq!(
        ["color_", "color"].map(|name| column(copy.node_attributes(), name, 1)[0]),
        ["of the team", "#ff0000"]
    );
}

#[test]
fn numbers_that_javascript_would_round_are_strings() {
    let written =
        as_json("t.csv", "source,target,tweet\n9007199254740993,1,9007199254740993\n1,2,5\n");
    assert_eq!(written["links"][1], json!({"source": "1", "target": "2", "tweet": "5"}));
    assert_eq!(
        as_json("t.csv", "source,target\n1,2\n")["links"][0],
        json!({"source": 1, "target": 2})
    );
}

#[test]
fn json_keeps_its_form() {
    for original in [
        json!({"nodes": [{"id": 1}, {"id": "2"}, {"id": 2.5}, {"id": [0, "a"]}], "edges": [{"source": [0, "a"], "target": "2"}]}),
        json!({"nodes": [{"id": 1}, {"id": 2}], "edges": [{"from": 1, "to": 2, "source": "a paper"}]}),
        json!({"vertices": [{"id": "a"}], "arcs": [["a", "a"], ["a", "a", 2], ["a", "a", {"k": 1}]]}),
        json!({"graph": [["name", "g"]], "nodes": [{"id": 0}, {"id": 1}], "adjacency": [[{"id": 1, "w": 2}], [{"id": 0, "w": 2}, {"id": 1}]]}),
    ] {
        let written = as_json("t.json", &original.to_string());
        original
            .as_object()
            .unwrap()
            .iter()
            .for_each(|(key, value)| assert_eq!(&written[key], value));
    }
}

#[test]
fn each_dialect_of_json_can_be_asked_for() {
    let marks = ["\"links\"", "\"edges\"", "\"elements\"", "\"key\"", "\"metadata\""];
    let mut documents: Vec<_> =
        all_samples().into_iter().map(|(name, text)| read(&name, text)).collect();
    documents.push(read("t", r#"[{"data": {"id": "a"}, "position": {"x": 1, "y": 2}}]"#));
    for document in documents {
        for (&dialect, mark) in JsonDialect::ALL.iter().zip(marks) {
            let (mut options, mut bytes) = (WriteOptions::default(), Vec::new());
            options.json_dialect = Some(dialect);
            let warnings =
                fm3_io::write_with(&document, Format::Json, &options, &mut bytes).unwrap();
            let text = String::from_utf8(bytes).unwrap();
            let copy = read("t.json", &*text);
            assert!(text.contains(mark), "{text}");
            assert_eq!(
                (ids(&copy), copy.position(0)),
                (ids(&document), document.position(0)),
                "{text}"
            );
            assert!(
                edges(&copy) == edges(&document) || warnings.concat().contains("undirected"),
                "{text}"
            );
        }
    }
}

#[test]
fn gexf_has_no_attribute_that_networkx_fails_on() {
    let text = r#"{"multigraph": true, "links": [{"source": 1, "target": 2, "key": 0}]}"#;
    assert!(write(&read("t", text), Format::Gexf, None).0.contains("title=\"networkx_key\""));
}

#[test]
fn namespaces_of_inner_elements_stay_bound() {
    let text = r#"<graphml><graph xmlns:a="urn:a"><node id="n"><data key="k" xmlns:b="urn:b"><a:x><b:y/></a:x></data></node></graph></graphml>"#;
    let written = write(&read("t", text), Format::GraphMl, None).0;
    assert!(
        written.lines().nth(1).unwrap().ends_with(r#"xmlns:a="urn:a" xmlns:b="urn:b">"#),
        "{written}"
    );
}

#[test]
fn graphviz_gets_the_same_values() {
    let long = "é\\\\".repeat(9000);
    let document = read("t.csv", format!("id,charset,note\nC:\\new,koi8,{long}\nR&amp;D,x,y\n"));
    let written = write(&document, Format::Dot, None).0;
    assert!(written.split('"').all(|piece| piece.len() < 16_384));
    let copy = read("t", written);
    assert_eq!(column(copy.node_attributes(), "charset", 2), ["koi8", "x"]);
    assert!(column(copy.node_attributes(), "note", 1) == [long]);
    assert_eq!([0, 1].map(|node| copy.node_label(node).unwrap()), ["C:\\new", "R&amp;D"]);
}

#[test]
fn only_what_is_lost_is_said_to_be() {
    let gexf = |viz: &str| {
        let text = format!(
            "<gexf><graph><nodes><node id='a'><viz:size value='2'/>{viz}</node></nodes></graph></gexf>"
        );
        write(&read("t", text), Format::GraphMl, None).1
    };
    assert_eq!(gexf("<viz:position x='1' y='2' z='0.0'/>"), [""; 0]);
    assert_warns(&gexf("<viz:position x='1' y='2' z='3'/>"), "(viz:position)");
    let placed = through(&read("t", "graph { a -- b }"), Format::GraphMl, Some(&POINTS));
    assert_eq!(write(&placed, Format::Gexf, None).1, [""; 0]);
}

#[test]
fn pajek_keeps_names_weights_and_positions() {
    let document =
        read("t.csv", "source,target,weight,Type\n\"a \"\"b\"\"\",C:\\new &#1;,2.5,Directed\n");
    let copy = through(&document, Format::Pajek, Some(&POINTS));
    assert_eq!(column(copy.node_attributes(), "label", 2), ids(&document));
    assert_eq!((edges(&copy), copy.edge_weights("weight").unwrap()), ("1>2".into(), vec![2.5]));
    for (node, point) in POINTS.into_iter().enumerate() {
        assert!((0..2).all(|k| (copy.position(node).unwrap()[k] - point[k]).abs() < 1e-9));
    }
    let own = read("t", "*Vertices 2 1\n1 \"a\" box ic Red\n2 \"b\"\n*Edges\n1 2 3 l \"x y\"\n");
    assert_eq!(content(&through(&own, Format::Pajek, None)), content(&own));
    assert_warns(&write(&sample("graphml"), Format::Pajek, None).1, "people");
}

#[test]
fn a_pajek_name_of_many_ampersands_takes_linear_time() {
    let name = "&".repeat(2 << 20);
    let document = read("t.dot", format!("graph {{ \"{name}\" }}"));
    assert!(write(&document, Format::Pajek, None).0.contains(&name));
}
