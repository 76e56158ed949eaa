//! Matrix Market. A square matrix joins its rows; any other joins rows to columns.

use super::builder::Builder;
use super::error::{Parsed, fail, quote};
use super::scan::end_of;
use crate::{Kind, Value, limits};

struct Banner {
    is_array: bool,
    /// `None` where a sloppy banner does not say.
    field: Option<&'static str>,
    symmetry: &'static str,
}

fn banner(text: &str, builder: &mut Builder) -> Parsed<Banner> {
    let line = text.trim_start().lines().next().unwrap_or_default();
    let lower = line.to_ascii_lowercase();
    let words: Vec<&str> = lower.split(['%', ' ', '\t']).filter(|word| !word.is_empty()).collect();
    let words = if words.first() == Some(&"matrixmarket") { &words[..] } else { &[] };
    let find = |known: &[&'static str]| known.iter().copied().find(|word| words.contains(word));
    let field = find(&["real", "double", "integer", "unsigned-integer", "complex", "pattern"]);
    let symmetry = find(&["general", "symmetric", "skew-symmetric", "hermitian"]);
    let layout = find(&["coordinate", "array"]);
    if words.contains(&"vector") || words.len() == 5 && [field, symmetry, layout].contains(&None) {
        fail!(line, "{} is no known kind of matrix", quote(line));
    } else if !line.starts_with("%%") || words.len() != 5 {
        builder.warnings.note("the first line is no proper %%MatrixMarket banner");
    }
    Ok(Banner { is_array: layout == Some("array"), field, symmetry: symmetry.unwrap_or("general") })
}

fn without_comment(line: &str) -> &str {
    line.split_once('%').map_or(line, |(data, _)| data).trim_ascii()
}

fn index(word: Option<&str>, line: &str, count: u64) -> Parsed<u32> {
    match word.map(|word| (word, word.trim_end_matches(".0").parse::<u64>())) {
        Some((_, Ok(index))) if (1..=count).contains(&index) => Ok(index as u32 - 1),
        Some((word, _)) => fail!(line, "expected an index from 1 to {count}, not {}", quote(word)),
        None => fail!(line, "expected a row and a column"),
    }
}

pub(super) fn read(text: &str, two_mode: bool, builder: &mut Builder) -> Parsed {
    let mut banner = banner(text, builder)?;
    let mut lines = text.lines().map(without_comment).filter(|line| !line.is_empty()).peekable();
    let line = lines.next().unwrap_or(end_of(text));
    let sizes: Option<Vec<u64>> =
        line.split_ascii_whitespace().take(4).map(|w| w.parse().ok()).collect();
    let (rows, columns, stated) = match (sizes.as_deref(), banner.is_array) {
        (Some(&[rows, columns, entries]), false) => (rows, columns, entries),
        (Some(&[rows, columns]), true) => (rows, columns, 0),
        _ => fail!(line, "expected the numbers of rows, columns and entries, not {}", quote(line)),
    };
    let is_general = banner.symmetry == "general";
    if two_mode && !is_general {
        fail!(line, "a {} matrix has one kind of node; leave out --two-mode", banner.symmetry);
    }
    let is_one_mode = rows == columns && !two_mode;
    let offset = if is_one_mode { 0 } else { rows };
    if !is_general && rows != columns {
        fail!(line, "a {} matrix must be square", banner.symmetry);
    }
    let nodes = if is_one_mode { rows } else { rows.saturating_add(columns) };
    let most = if banner.is_array { text.len() } else { text.len().min(stated as usize) };
    builder.extra_nodes = limits::extra_matrix_nodes(stated as usize, text.len());
    builder.number_nodes(line, nodes, most)?;
    builder.document.directed = is_general && is_one_mode;
    let native = &mut builder.document.native;
    native.set(0, "symmetry", Value::plain(banner.symmetry));
    native.set(0, "shape", Value::plain(&format!("{rows} {columns}")));
    native.set_number(0, "offset", offset as f64);

    // An array lists each column in turn, from the diagonal down unless it is general.
    let below = u64::from(banner.symmetry == "skew-symmetric");
    let top = |column| if is_general { 0 } else { column + below };
    let mut places =
        (0..columns).flat_map(|column| (top(column)..rows).map(move |row| [row, column]));
    let expected = match (banner.is_array, is_general) {
        (false, _) => stated,
        (true, true) => rows * columns,
        (true, false) => rows * (rows + 1) / 2 - below * rows,
    };
    let is_bare = |line: &&str| line.split_ascii_whitespace().count() == 2;
    if !banner.is_array
        && banner.field.is_some_and(|field| field != "pattern")
        && expected > 1
        && lines.peek().is_some_and(is_bare)
    {
        builder.warnings.note("the entries have no values, so the matrix was read as a pattern");
        banner.field = Some("pattern");
    }
    let mut found = 0;
    for line in lines {
        found += 1;
        builder.check(line)?;
        if found > expected {
            fail!(line, "more entries than the {expected} that the header declares");
        }
        let mut words = line.split_ascii_whitespace();
        let [row, column] = match banner.is_array.then(|| places.next()).flatten() {
            Some(place) => place.map(|index| index as u32),
            None => [index(words.next(), line, rows)?, index(words.next(), line, columns)?],
        };
        entry(
            [row, column + offset as u32],
            line,
            [words.next(), words.next(), words.next()],
            &banner,
            builder,
        )?;
    }
    if found < expected {
        fail!(end_of(text), "the file ends after {found} of its {expected} entries");
    }
    Ok(())
}

fn entry(
    ends: [u32; 2],
    line: &str,
    words: [Option<&str>; 3],
    banner: &Banner,
    builder: &mut Builder,
) -> Parsed {
    let count = words.iter().flatten().count();
    match (banner.field, count) {
        (Some("complex"), 2) | (Some("pattern"), 0) | (None, 0 | 1) => {}
        (Some("pattern"), 1) => builder.warnings.count("values in a pattern matrix, kept", 1),
        (Some(field), 1) if field != "complex" => {}
        _ => fail!(
            line,
            "{} is no entry of a matrix whose field is {}",
            quote(line),
            banner.field.unwrap_or("real")
        ),
    }
    let (edge, mut is_zero) = (builder.next_edge(), true);
    // Fortran writes 1.0D+00.
    let words = words.map(|word| {
        word.map(|word| match word.contains(['D', 'd']) {
            true => word.replace(['D', 'd'], "e").into(),
            false => std::borrow::Cow::Borrowed(word),
        })
    });
    for word in words.iter().flatten() {
        let Ok(number) = word.parse::<f64>() else { fail!(line, "{} is no number", quote(word)) };
        is_zero &= number == 0.0;
    }
    if banner.is_array && is_zero {
        return Ok(());
    }
    for (word, name) in words.iter().flatten().zip(["weight", "imaginary"]) {
        let is_whole =
            banner.field.is_some_and(|f| f.ends_with("integer")) && word.parse::<i128>().is_ok();
        let kind = if is_whole { Kind::Integer } else { Kind::Real };
        builder.document.edge_attributes.set(edge, name, Value::new(word, kind));
    }
    builder.edge(ends, None);
    Ok(())
}
