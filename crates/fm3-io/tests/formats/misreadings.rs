//! Ordinary files that a careless reader gets wrong.

use fm3_io::{Document, Format, Input, Kind, NumberColumn, ReadOptions};

use crate::{assert_warns, column, edges, ids, read, read_as, through, write};

fn joined(edges: &str, nodes: &str) -> Document {
    let [edges, nodes] = [edges, nodes].map(|text| Input::from_bytes("t.csv", text));
    fm3_io::read_with_nodes(edges, nodes, &ReadOptions::default()).unwrap()
}

#[test]
fn a_row_may_start_like_a_comment() {
    for (text, expected) in [
        ("from,to\n## a,b\n# a remark\n% up,b\n", "## a-b % up-b"),
        ("from,to\n1,2\n# 3,4\n", "1-2 # 3-4"),
        ("from,to,\n# a,b,\n", "# a-b"),
        ("from\tto\n#\tb\n", "#-b"),
        ("from to\n#tag b\n# remark\n", "#tag-b"),
        ("# x, y\n# more, words\na,b\n##c,d\n", "a-b ##c-d"),
    ] {
        assert_eq!(edges(&read("t.txt", text)), expected, "{text}");
    }
    assert_warns(read("t.txt", "a b\n#c d\n").warnings(), "look like rows");
    let nodes = joined("from,to\na,b\n", "id,k\na,1\n# b,2\nb,3\n");
    assert_eq!(ids(&nodes), ["a", "# b", "b"]);
}

#[test]
fn between_tabs_quotes_count_only_if_they_are_consistent() {
    for (text, expected) in [
        ("from\tto\na\t\"b\nc\td\ne\tf\"\n", "a-\"b c-d e-f\""),
        ("from\tto\na\t\"\n\"\tb\n", "a-\" \"-b"),
        ("\"a\" x\tb\nb\tc\n", "\"a\" x-b b-c"),
        ("from\tto\n\"a\tb\"\n", "\"a-b\""),
        ("from\tto\n\"a\"\t\"b\"\"\"\n", "a-b\""),
        ("from\tto\na\t\"b\nc\"\n", "a-b\nc"),
    ] {
        assert_eq!(edges(&read("t.tsv", text)), expected, "{text}");
    }
}

#[test]
fn a_column_has_one_type() {
    for (name, text) in [
        ("t.csv", "id,k,n\na,x1,1\nb,4e2,NA\nc,TRUE,2.5\n"),
        ("t.dot", "graph { a [k=x1, n=1]; b [k=\"4e2\", n=NA]; c [k=TRUE, n=2.5] }"),
        ("t.gdf", "nodedef>name,k,n\na,x1,1\nb,4e2,NA\nc,true,2.5\n"),
    ] {
        let copy = through(&read(name, text), Format::Json, None);
        let table = copy.node_attributes();
        let kinds = [0, 1, 2].map(|row| table.get("k").unwrap().value(row).unwrap().kind);
        assert_eq!(kinds, [Kind::Text; 3], "{name}");
        assert_eq!(column(table, "n", 3), ["1", "-", "2.5"], "{name}");
        assert_eq!(table.get("n").unwrap().kind(), Kind::Real, "{name}");
    }
    let countries = read("t.csv", "id,country\na,NA\nb,ZA\n");
    assert_eq!(column(countries.node_attributes(), "country", 2), ["NA", "ZA"]);
}

#[test]
fn a_missing_weight_has_many_spellings() {
    for gap in ["NA", "NaN", "null", "#N/A", ""] {
        for text in [
            format!("from,to,weight\na,b,{gap}\nb,c,0\nc,d,-2\n"),
            format!("a;b;{gap}\nb;c;0,0\nc;d;-2\n"),
            format!("graph {{ a--b [weight=\"{gap}\"]; b--c [weight=0]; c--d [weight=-2] }}"),
            format!(r#"[["a", "b", "{gap}"], ["b", "c", 0], ["c", "d", -2]]"#),
        ] {
            assert_eq!(
                read("t", &*text).edge_weights("weight").unwrap(),
                [1.0, 0.0, -2.0],
                "{text}"
            );
        }
    }
    let table = "source,target,w\na,b,NA\nb,c,1\n";
    assert_eq!(write(&read("t.csv", table), Format::Csv, None).0, table);
}

#[test]
fn a_row_with_one_end_is_a_node() {
    let document = read("t.csv", "Employee,Reports To\nbo,al\nal,\n,cy\n");
    assert_eq!((ids(&document).join(" "), edges(&document)), ("bo al cy".into(), "bo-al".into()));
    assert_eq!(edges(&read("t.csv", "bo,al\nal,\n")), "bo-al");
    assert!(crate::try_read("t.csv", "size,path\n,src\n,docs\nbig,src/a\n").is_err());
    assert_eq!(edges(&read("t.csv", "child,parent\n1,\n2,1.0\n3,2.0\n")), "1-2 2-3");
}

#[test]
fn nodes_are_joined_by_what_fits() {
    for (links, nodes, note) in [
        ("from,to\n7.0,8.0\n", "id,k\n8,b\n7,a\n", "spells otherwise"),
        ("from,to\n7,8\n", "id,k\n008,b\n007,a\n", "spells otherwise"),
        ("from,to\nANN,Bo\n", "id,k\nBo,b\nAnn,a\n", "spells otherwise"),
        ("from,to\nann,bo\n", "id,k,login\n1,b,bo\n2,a,ann\n", "\"login\""),
    ] {
        let document = joined(links, nodes);
        assert_eq!((document.node_count(), document.edges()), (2, &[[1, 0]][..]), "{nodes}");
        assert_eq!(column(document.node_attributes(), "k", 2), ["b", "a"]);
        assert_warns(document.warnings(), note);
    }
    assert_warns(joined("from,to\na,b\nb,c\n", "id\na\nb\n").warnings(), "added: 1, such as \"c\"");
}

#[test]
fn ids_that_look_alike_are_named() {
    for twin in ["Ame\u{301}lie", "Am\u{e9}lie\u{200b}", "Am\u{e9}lie "] {
        let document = read("t", format!("graph {{ \"Am\u{e9}lie\" -- \"{twin}\" }}"));
        assert_eq!(document.node_count(), 2);
        assert_warns(
            document.warnings(),
            "look alike but are spelled differently, kept apart: 1, such as \"Amélie\"",
        );
    }
}

#[test]
fn two_kinds_of_node_stay_apart() {
    for (text, expected) in [
        ("1 0 0 1\n0 1 1 0\n", "1>3 1>6 2>4 2>5"),
        ("0 3 0 0\n2 0 0 0\n0 0 0 7\n", "1>5 2>4 3>7"),
        ("who,p,q,r\nal,1,0,1\nbo,0,1,0\n", "al>p al>r bo>q"),
        ("% bip unweighted\n1 1\n2 1\n", "source:1-target:1 source:2-target:1"),
    ] {
        assert_eq!(edges(&read("t.txt", text)), expected, "{text}");
    }
    for (text, expected) in [
        ("user,film,stars\n1,1,4\n1,2,3\n", "user:1-film:1 user:1-film:2"),
        ("from,to\na,x\n", "a-x"),
        ("0 1 0\n1 0 0\n0 0 0\n", "1>5 2>4"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 1\n", "1-3"),
    ] {
        assert_eq!(edges(&read_as("t", text, |o| o.two_mode = true).unwrap()), expected, "{text}");
    }
    let document = read_as("t", "from,to\na,a\n", |o| o.two_mode = true).unwrap();
    assert_eq!(column(document.node_attributes(), "mode", 2), ["1", "2"]);
    assert_eq!(edges(&read("t.csv", "user,film,stars,day\nal,7,4,0\nbo,8,3,2\n")), "al-7 bo-8");
}

#[test]
fn direction_can_be_imposed() {
    for (text, directed, expected) in
        [("from,to\na,b\n", true, "a>b"), ("digraph { a -> b }", false, "a-b")]
    {
        assert_eq!(edges(&read_as("t", text, |o| o.directed = Some(directed)).unwrap()), expected);
    }
}

#[test]
fn exports_of_databases_and_cytoscape_are_read() {
    let document = read(
        "t.csv",
        "_id,_labels,age,_start,_end,_type,since\n5,:A,30,,,,\n6,:A,,,,,\n7,:B,,,,,\n,,,6,5,KNOWS,2001\n",
    );
    assert_eq!((document.node_count(), edges(&document)), (3, "6>5".into()));
    let names =
        |table: &fm3_io::Attributes| table.iter().map(|a| a.name()).collect::<Vec<_>>().join(" ");
    assert_eq!(
        [document.node_attributes(), document.edge_attributes()].map(names),
        ["_labels age", "_type since"]
    );
    assert_eq!(edges(&through(&document, Format::Csv, None)), "6>5");
    assert_eq!(edges(&read("t.csv", "_start,_end\n1,2\n")), "1>2");
    let text = "SUID,interaction,name\n80,pp,p53 (human) (pp) MDM2\n81,pd,MDM2 (pd) x\n";
    assert_eq!(edges(&read("t.csv", text)), "p53 (human)-MDM2 MDM2-x");
}

#[test]
fn edges_keep_their_own_ends_and_directions() {
    let document = read("t", r#"{"edges": [{"source": "a paper", "from": 1, "to": 2}]}"#);
    for format in [Format::Json, Format::Csv, Format::Gml] {
        assert_eq!(edges(&through(&document, format, None)), "1-2", "{format}");
    }
    let mixed =
        read("t", "graph [ edge [ source 1 target 2 directed 1 ] edge [ source 2 target 3 ] ]");
    for format in [Format::Gml, Format::GraphMl, Format::Csv, Format::Pajek] {
        assert_eq!(edges(&through(&mixed, format, None)), "1>2 2-3", "{format}");
    }
}

#[test]
fn dot_finds_an_edge_again_by_its_key() {
    let document =
        read("t", "graph { a:e -- b [key=k]; b:n -- a [key=k, w=1]; a -- b [key=j]; a -- b }");
    assert_eq!(column(document.edge_attributes(), "w", 3), ["1", "-", "-"]);
    let ports = ["tailport", "headport"].map(|name| column(document.edge_attributes(), name, 1)[0]);
    assert_eq!((document.edge_count(), ports), (3, ["e", "n"]));
    let table = read("t.csv", "from,to,key\na,b,C\na,b,C\n");
    assert_eq!(through(&table, Format::Dot, None).edge_count(), 2);
}

#[test]
fn pajek_names_have_quotes_in_three_ways() {
    let text = "*Vertices 5\n1 \"a &#34;b&#34;\"\n2 \"a \"b\" c\" 0.1 0.2\n3 \"a \\\"b\\\"\"\n4 \"x\\ny\" ic \"Red\"\n5 \"5\"\"\n";
    let document = read("t", text);
    assert_eq!(
        column(document.node_attributes(), "label", 5),
        ["a \"b\"", "a \"b\" c", "a \"b\"", "x\ny", "5\""]
    );
}

#[test]
fn chaco_may_number_its_lines() {
    assert_eq!(edges(&read("t.graph", "3 2 101\n3 1 5\n1 3 5\n2 1 4\n1 2 4\n")), "1-3 1-2");
    let in_order = "2 1 100\n1 2\n2 1\n";
    assert!(read("t.chaco", in_order).node_attributes().is_empty());
    assert_eq!(column(read("t.graph", in_order).node_attributes(), "size", 2), ["1", "2"]);
}

#[test]
fn a_column_may_have_a_unit() {
    let wanted = [NumberColumn::required(&["x"]), NumberColumn::optional(&["charge", "q"])];
    for header in ["Charge (nC),x [m]", "q_nC,x", "charge / C,X"] {
        let input = Input::from_bytes("p", format!("{header}\n5,1\n"));
        let numbers = fm3_io::read_numbers(input, &wanted, &ReadOptions::default()).unwrap();
        assert_eq!(numbers.columns, [[1.0], [5.0]], "{header}");
    }
}

#[test]
fn a_missing_column_is_named_with_those_that_there_are() {
    for text in ["who,whom\na,b\n", "who,whom,km\na,b,1\n"] {
        let error = read_as("t.csv", text, |o| {
            (o.source, o.target) = (Some("who".into()), Some("what".into()))
        });
        let cause = error.unwrap_err().cause;
        assert!(cause.contains("named \"what\"") && cause.contains("\"who\", \"whom\""), "{cause}");
    }
}
