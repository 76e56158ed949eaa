use fm3_io::{Format, Input, NumberColumn, ReadOptions};

use crate::{column, edges, ids, read, sample, write};

#[test]
fn tables_are_read_as_people_save_them() {
    for text in [
        "Source,Target,Weight\na,b,1.5\nb,c,2\n",
        "My roads\n\nFROM ; TO ; weight\n a ; b ; 1,5\n;;\nb;c;2\n",
        "sep=|\nweight|dst|src\n1.5|b|a\n2|c|b",
        "# roads\na\tb\t1.5\nb\tc\t2\n",
        "a  b 1.5\n\nb c 2 # far\n",
        "a b {'weight': 1.5}\nb c {'weight': 2}\n",
        "town_1,town_2,weight\n\"a\",\"b\",\"1,5\"\nb,c,2\n",
    ] {
        let document = read("table", text);
        assert_eq!(edges(&document), "a-b b-c", "{text}");
        assert_eq!(document.edge_values("weight", 1.0).unwrap(), [1.5, 2.0], "{text}");
    }
}

#[test]
fn data_is_not_taken_for_a_header_or_a_comment() {
    assert_eq!(edges(&read("a.csv", "ID,MT\nWA,ID\n")), "ID-MT WA-ID");
    assert_eq!(edges(&read("a.txt", "go on\nfrom to\n")), "go-on from-to");
    assert_eq!(edges(&read("a.csv", "node1,node2\nnode2,node3\n")), "node1-node2 node2-node3");
    assert_eq!(edges(&read("a.csv", "source,target\n#rust,#go\n")), "#rust-#go");
    assert_eq!(ids(&read("a.edges", "7 007\n007 4000000000000\n")), ["7", "007", "4000000000000"]);
}

#[test]
fn a_node_table_gives_order_attributes_and_isolated_nodes() {
    let mut options = ReadOptions::default();
    (options.source, options.target) = (Some("who".into()), Some("whom".into()));
    let links = Input::from_bytes("e.csv", "whom,who\n1,2\n");
    let nodes = Input::from_bytes("n.csv", "Label;Id\nthree;3\none;1\ntwo;2\n");
    let document = fm3_io::read_with_nodes(links, nodes, &options).unwrap();
    assert_eq!(edges(&document), "2-1");
    assert_eq!(column(document.node_attributes(), "label", 3), ["three", "one", "two"]);
}

#[test]
fn formulas_are_guarded_and_numbers_are_not() {
    let document = read("a", r#"graph { "=1+1" -- -2.5; "@x" -- "'=y" }"#);
    let text = write(&document, Format::Csv, None).0;
    assert_eq!(text, "source,target\n'=1+1,-2.5\n'@x,''=y\n");
    assert_eq!(ids(&read("a.csv", text)), ids(&document));
}

#[test]
fn positions_are_matched_by_id() {
    let read = |text: &str| {
        fm3_io::read_positions(
            Input::from_bytes("p", text),
            &sample("csv"),
            &ReadOptions::default(),
        )
    };
    let positions = read("id,x,y,pin\nBern,0.1,-2,1\nParis,0,0,0\nGenève,3,4,\n").unwrap();
    assert_eq!(positions.points, [Some([3.0, 4.0]), None, Some([0.1, -2.0]), None]);
    assert_eq!(positions.pinned, [false, false, true, false]);
    assert_eq!(positions.warnings.len(), 1);
    assert!(read("graph { Bern [pos=\"1,2!\"] }").unwrap().pinned[2]);
    for bad in ["Bern,nan,1,0", "Bern,1", "Bern,1,1,maybe", "Genève,1,1"] {
        assert_eq!(read(&format!("id,x,y,pin\nGenève,0,0\n{bad}")).unwrap_err().line, Some(3));
    }
}

#[test]
fn numbers_come_back_bit_for_bit_and_errors_have_their_line() {
    let wanted = [
        NumberColumn::required(&["x"]),
        NumberColumn::required(&["y"]),
        NumberColumn::optional(&["q"]),
    ];
    let read = |text: Vec<u8>| {
        fm3_io::read_numbers(Input::from_bytes("p", text), &wanted, &ReadOptions::default())
    };
    let (rows, value) =
        (70_000, |row: usize, column: usize| (row as f64 - 99.0) / (3.0 + column as f64));
    let mut text = Vec::new();
    fm3_io::write_numbers(&mut text, &["Y", "X"], rows, value).unwrap();
    let expected = |column| (0..rows).map(|row| value(row, column)).collect();
    assert!(read(text.clone()).unwrap().columns == [expected(1), expected(0), vec![]]);
    text.extend(b"1,inf\n");
    assert_eq!(read(text).unwrap_err().line, Some(rows + 2));
    assert_eq!(read("1,5;2;-1\n".into()).unwrap().columns, [[1.5], [2.0], [-1.0]]);
    assert!(read("x\ty\n1,234\t2\n".into()).unwrap_err().cause.contains("--decimal-comma"));
}

#[test]
fn columns_can_be_given_by_number() {
    let mut options = ReadOptions::default();
    (options.source, options.target) = (Some("2".into()), Some("1".into()));
    let document = fm3_io::read(Input::from_bytes("a.edges", "1 2\n2 3\n"), &options).unwrap();
    assert_eq!(edges(&document), "2-1 3-2");
}
