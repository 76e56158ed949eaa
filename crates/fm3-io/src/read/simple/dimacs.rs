//! DIMACS: `p kind nodes edges`, then `e` for edges, `a` for arcs, `n` and `v` for nodes.
//! PACE writes edges without a letter.

use crate::read::builder::Builder;
use crate::read::error::{Parsed, fail, quote};
use crate::read::scan::{end_of, first_word, infer_kind};
use crate::{Attributes, Value};

pub(crate) fn read(text: &str, builder: &mut Builder) -> Parsed {
    let mut lines =
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('c'));
    let header = lines.next().unwrap_or(end_of(text));
    let words: Vec<_> = header.split_ascii_whitespace().take(4).collect();
    let count = |at: usize| words.get(at).and_then(|word| word.parse::<u64>().ok());
    let (["p", kind, ..], Some(nodes), Some(edges)) = (&words[..], count(2), count(3)) else {
        fail!(header, "expected `p edge NODES EDGES` or the like, not {}", quote(header));
    };
    builder.number_nodes(header, nodes, text.len())?;
    let (of_edges, of_nodes): (&[&str], _) = match *kind {
        "max" => (&["capacity"], "role"),
        "min" => (&["lower", "capacity", "cost"], "supply"),
        "sp" => (&["weight", "time"], "weight"),
        _ => (&["weight"], "weight"),
    };
    for line in lines {
        let is_bare = line.starts_with(|first: char| first.is_ascii_digit());
        let (letter, rest) = if is_bare { ("e", line) } else { first_word(line) };
        let mut words = rest.split_whitespace();
        let mut node = || match words.next().map(|word| (word, word.parse::<u64>())) {
            Some((_, Ok(number))) if (1..=nodes).contains(&number) => Ok(number as u32 - 1),
            other => fail!(
                line,
                "expected a node from 1 to {nodes}, not {}",
                quote(other.map_or("", |o| o.0))
            ),
        };
        let extra = match letter {
            "e" | "a" => {
                let edge = builder.edge([node()?, node()?], Some(letter == "a"));
                store(words, of_edges, edge, &mut builder.document.edge_attributes)
            }
            "n" | "v" => {
                let (node, names) =
                    (node()?, if letter == "n" { &[of_nodes][..] } else { &["x", "y", "z"] });
                builder.listed_nodes += 1;
                store(words, names, node, &mut builder.document.node_attributes)
            }
            "d" | "x" => rest.split_whitespace().count(),
            _ => fail!(line, "expected a line that starts with e, a, n or c, not {}", quote(line)),
        };
        builder.warnings.count("further values, skipped", extra);
        builder.check(line)?;
    }
    builder.infer_direction();
    let found = builder.document.edge_count() as u64;
    // Some count each edge from both of its ends.
    if found < edges && 2 * found != edges {
        fail!(end_of(text), "the file ends after {found} of its {edges} edges");
    } else if found != edges {
        builder
            .warnings
            .note(format!("the header declares {edges} edges, but the file has {found}"));
    }
    Ok(())
}

/// Returns how many words had no name.
fn store<'a>(
    mut words: impl Iterator<Item = &'a str>,
    names: &[&str],
    row: u32,
    table: &mut Attributes,
) -> usize {
    for (name, word) in names.iter().zip(&mut words) {
        table.set(row, name, Value::new(word, infer_kind(word)));
    }
    words.count()
}
