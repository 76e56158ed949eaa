//! Limits follow what a file lists, however it is padded or packed.

use crate::{gzip, read, try_read};

/// `piece` so many times, in as many gzip members.
fn repeated(piece: &str, times: usize) -> Vec<u8> {
    gzip(piece.as_bytes()).repeat(times)
}

#[test]
fn padding_raises_no_limit() {
    let many = |prefix| (0..2400).map(|n| format!("{prefix}{n} ")).collect::<String>();
    let blanks = format!("{}\n", " ".repeat(1 << 20));
    for (name, text) in [
        ("a.net", "*Vertices 6000000\n".to_owned()),
        ("a.col", "p edge 6000000 0\n".to_owned()),
        ("a.mtx", "%%MatrixMarket matrix coordinate pattern general\n21000000 21000000 0\n".into()),
        ("a.dot", format!("graph {{ {{{}}} -- {{{}}} }}", many("a"), many("b"))),
    ] {
        let padded = format!("{text}{}", blanks.repeat(3));
        for bytes in [gzip(padded.as_bytes()), padded.into(), text.into()] {
            let cause = try_read(name, bytes).unwrap_err().cause;
            assert!(cause.contains("limit"), "{name}: {cause}");
        }
    }
}

#[test]
fn isolated_nodes_that_a_writer_cannot_list_are_read() {
    // The most that the first release took: 20 million, and one for each byte.
    let entries = "20000000 19999999 0.30000000000000004\n".repeat(1000);
    let text = |nodes| {
        format!("%%MatrixMarket matrix coordinate real symmetric\n{nodes} {nodes} 1000\n{entries}")
    };
    let nodes = 20_000_000 + text(20_000_000).len();
    assert_eq!(read("a.mtx.gz", gzip(text(nodes).as_bytes())).node_count(), nodes);

    let blank_lines = [gzip(b"8000002 1\n2\n1\n"), repeated(&"\n".repeat(1_000_000), 8)].concat();
    assert_eq!(read("a.graph.gz", blank_lines).node_count(), 8_000_002);
}

#[test]
fn a_small_file_cannot_hold_a_huge_graph() {
    let packed = [gzip(b"["), repeated(&"[1,2],".repeat(1 << 16), 80), gzip(b"[1,2]]")].concat();
    let cause = try_read("a.json.gz", gzip(&packed)).unwrap_err().cause;
    assert!(cause.contains("limit") && cause.contains("unpack"), "{cause}");
}

#[test]
fn data_past_the_limit_is_refused() {
    let packed = repeated(&" ".repeat(1 << 20), 1025);
    assert!(try_read("a.gz", packed).unwrap_err().cause.contains("unpacks past the limit"));
}

#[test]
fn well_packed_data_and_long_values_are_read() {
    let start = br#"<graphml><key id="k"/><graph><node id="a"><data key="k">"#;
    let end = b"</data></node></graph></graphml>";
    let document = read("a", [gzip(start), repeated(&"A".repeat(1 << 20), 70), gzip(end)].concat());
    assert_eq!(document.node_attributes().get("k").unwrap().text(0).unwrap().len(), 70 << 20);
}
