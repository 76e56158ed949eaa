use fm3_graph::random::Random;
use fm3_io::Format;

use crate::{all_samples, samples, try_read, write};

#[test]
fn errors_name_file_line_and_cause() {
    for (name, text, line, cause) in [
        ("a.sif", "a pp b\nc\u{a0}pp\n", 2, "an interaction"),
        ("a.adjlist", "a\u{a0}b\n: c\n", 2, "start with a node"),
        ("a.graph", "3 2\n2\n1 x\n2\n", 3, "from 1 to 3"),
        ("a.graph", "3 2\n2\n1 3\n", 3, "ends after 2"),
        ("a.graph", "3 2\n2 3\n1\n2\n", 2, "3 does not list 1"),
        ("a.graph", "2 5\n2\n1\n", 1, "5 edges"),
        ("a.graph", "2 1 1\n2 4\n1 5\n", 2, "same weight"),
        ("a.edges", "1 2\n3\n", 2, "lacks a source or a target"),
        ("a.csv", "source,target\na,b\n\"c,d\n", 3, "never closed"),
        ("a.csv", "source,target\na,b,c\n", 2, "3 cells"),
        ("a.dot", "graph {\na --\n}", 3, "expected a node"),
        ("a.graphml", "<graphml>\n<graph>\n<edge source='a'/>", 3, "no target"),
        ("a.gml", "graph [\nedge [ source 1 ] ]", 2, "lacks"),
        ("a.json", "{\"links\": [\n{\"source\": 1}]}", 2, "lacks"),
        ("a.json", "{\"links\": [],\n\"links\": []}", 2, "second list"),
        ("a.net", "*Vertices 2\n*Edges\n1 3", 3, "from 1 to 2"),
        ("a.gfa", "S\t1\t*\nL\t1\t2\n", 2, "+ or -"),
        ("a.gfa", "H\tVN:Z:2.0\n", 1, "GFA 2"),
        ("a.sif", "a pp b\nb c\n", 2, "interaction"),
        ("a.tgf", "1\n#\n1\n", 3, "lacks a target"),
        ("a.gdf", "nodedef>name\na,b\n", 2, "2 cells"),
        ("a.lgl", "# a\nb far\n", 2, "weight"),
        ("a.col", "p edge 2 1\ne 1 3\n", 2, "from 1 to 2"),
        ("a.col", "p edge 3 3\ne 1 2\n", 2, "ends after 1"),
        (
            "a.mtx",
            "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n",
            3,
            "ends after 1",
        ),
    ] {
        let message = try_read(name, text).unwrap_err().to_string();
        assert!(
            message.starts_with(&format!("{name}: line {line}: ")) && message.contains(cause),
            "{message}"
        );
    }
}

#[test]
fn a_truncated_file_is_refused_where_the_format_can_tell() {
    for (name, text) in samples() {
        if ["graphml", "dot", "gml", "gexf", "json", "graph"].iter().any(|end| name.ends_with(end))
        {
            for length in 0..text.trim_end().len() {
                assert!(
                    try_read(&name, &text.as_bytes()[..length]).is_err(),
                    "{name} cut at {length}"
                );
            }
        }
    }
}

#[test]
fn limits_refuse_before_the_work() {
    let many = |prefix| (0..20_000).map(|n| format!("{prefix}{n} ")).collect::<String>();
    for (name, text) in [
        ("a.graph", "4000000000 1\n".to_owned()),
        ("a.net", "*Vertices 4000000000\n".to_owned()),
        ("a.mtx", "%%MatrixMarket matrix array real general\n4000000000 4000000000\n".to_owned()),
        ("a.dot", format!("graph {{ {{{}}} -- {{{}}} }}", many("a"), many("b"))),
        ("a.dot", format!("graph {{ node [k=\"{}\"] {} }}", many("a"), many("b"))),
        ("a.dot", format!("graph {}", "{".repeat(100_000))),
        ("a.dot", format!("graph {{ {} }}", "a".repeat(17 << 20))),
        ("a.gml", "graph [ ".repeat(100_000)),
        ("a.graphml", format!("<graphml>{}", "<graph><node id='a'>".repeat(10_000))),
    ] {
        let cause = try_read(name, text).unwrap_err().cause;
        assert!(cause.contains("limit"), "{name}: {cause}");
    }
}

#[test]
fn xml_entities_never_expand() {
    for body in ["<node id='&e;'/>", "<node id='a'><data key='k'>&e;</data></node>"] {
        let text = format!(
            "<!DOCTYPE graphml [<!ENTITY e 'text'>]><graphml><graph>{body}</graph></graphml>"
        );
        assert!(try_read("a.graphml", text).unwrap_err().cause.contains("never expanded"));
    }
}

fn mutate(bytes: &mut Vec<u8>, random: &mut impl FnMut(usize) -> usize) {
    const PIECES: [&str; 24] = [
        "\"",
        "'",
        "\\",
        "\n",
        " ",
        "<",
        ">",
        "/",
        "&",
        ";",
        ",",
        "[",
        "]",
        "{",
        "}",
        "0",
        "-",
        "é",
        "#",
        "*",
        ":",
        "=",
        "1e999",
        "99999999999999999999",
    ];
    let (at, from) = (random(bytes.len() + 1), random(bytes.len() + 1));
    let end = |start: usize, length: usize| bytes.len().min(start + length);
    let (range, piece) = match random(4) {
        0 => (at..end(at, random(30)), Vec::new()),
        1 => (at..at, bytes[from..end(from, random(80))].to_vec()),
        2 => (at..end(at, 1), vec![random(256) as u8]),
        _ => (at..end(at, random(2)), PIECES[random(PIECES.len())].into()),
    };
    bytes.splice(range, piece);
}

/// `FM3_MUTATIONS=1000000`, which is for all samples together, makes this a fuzzer.
#[test]
fn a_mutated_file_is_refused_or_can_be_written_and_read_again() {
    let samples = all_samples();
    let share = |count: String| count.parse::<u64>().unwrap().div_ceil(samples.len() as u64);
    let rounds = std::env::var("FM3_MUTATIONS").map_or(400, share);
    let mut stream = Random::new(rounds);
    let mut random = |count: usize| stream.below(count);
    let (mut read, mut refused, mut failures) = (0, 0, Vec::new());
    for (name, text) in samples {
        for _ in 0..rounds {
            let mut bytes = text.clone().into_bytes();
            (0..1 + random(3)).for_each(|_| mutate(&mut bytes, &mut random));
            let Ok(document) = try_read(&name, bytes.clone()) else {
                refused += 1;
                continue;
            };
            read += 1;
            let formats = [
                Format::GraphMl,
                Format::Dot,
                Format::Gml,
                Format::Gexf,
                Format::Json,
                Format::Metis,
                Format::Pajek,
                Format::MatrixMarket,
            ];
            let format = formats[random(formats.len())];
            let points = vec![[1.0, 2.0]; document.node_count()];
            let written = write(&document, format, (random(2) == 0).then_some(&points)).0;
            match try_read(&format!("out.{format}"), written) {
                Ok(copy) if copy.node_count() == document.node_count() => {}
                other => failures.push(format!(
                    "{format}: {:?}\n{}",
                    other.err(),
                    String::from_utf8_lossy(&bytes)
                )),
            }
        }
    }
    assert!(
        failures.is_empty(),
        "{} failures:\n{}",
        failures.len(),
        failures[..failures.len().min(5)].join("\n")
    );
    assert!(read > rounds && refused > rounds);
}
