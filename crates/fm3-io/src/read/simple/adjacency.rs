//! Adjacency lists: a node, with or without a colon, and then its neighbours.

use crate::ReadOptions;
use crate::read::builder::Builder;
use crate::read::error::{Parsed, fail};
use crate::read::mirrors::Mirrors;
use crate::read::scan::with_soft_spaces;
use crate::read::table::records::{Records, SPACE};

/// NetworkX has spaces between names, and Gephi semicolons or commas.
fn guess_delimiter(text: &str) -> u8 {
    let lines =
        || text.lines().map(str::trim).filter(|line| !line.starts_with(['#', '%', '('])).take(200);
    let occurs = |delimiter: &u8| lines().any(|line| line.as_bytes().contains(delimiter));
    [b';', b','].into_iter().find(occurs).or(Some(b'\t').filter(occurs)).unwrap_or(SPACE)
}

pub(crate) fn read(text: &str, options: &ReadOptions, builder: &mut Builder) -> Parsed {
    with_soft_spaces(text, |text| read_lines(text, options, builder))
}

fn read_lines(text: &str, options: &ReadOptions, builder: &mut Builder) -> Parsed {
    let delimiter = options.delimiter.unwrap_or_else(|| guess_delimiter(text));
    let (mut rows, mut cells) = (Records::new(text, delimiter)?, Vec::new());
    let mut mirrors = Mirrors::default();
    while let Some(place) = rows.next(&mut cells)? {
        let (head, after) =
            match cells[0].split_once(": ").or(cells[0].strip_suffix(':').map(|head| (head, ""))) {
                Some(parts) if !place.starts_with('"') => parts,
                _ => (&*cells[0], ""),
            };
        if head.is_empty() {
            fail!(place, "the line does not start with a node");
        }
        let node = builder.node(head);
        let others = [after.trim()].into_iter().chain(cells[1..].iter().map(|cell| &**cell));
        for other in others.filter(|id| !["", ":", "->"].contains(id)) {
            let ends = [node, builder.node(other)];
            if options.directed == Some(true) || mirrors.is_new(ends) {
                builder.edge(ends, None);
            }
        }
        builder.check(place)?;
    }
    builder
        .warnings
        .count("edges listed from both ends, read once; --directed keeps both", mirrors.matched);
    Ok(())
}
