//! Matrix Market in coordinate form, with one entry for each edge.

use std::io::{self, Write};

use super::job::Job;
use super::rows::{put, write_rows};
use crate::Kind;

pub(super) fn write(job: &mut Job<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (document, is_native) = (job.document, job.is_native());
    let (table, count) = (&document.edge_attributes, document.node_count());
    let numeric = |name| table.get(name).filter(|a| matches!(a.kind(), Kind::Integer | Kind::Real));
    let (weight, imaginary) = (numeric("weight"), numeric("imaginary").filter(|_| is_native));
    let columns: Vec<_> = weight.into_iter().chain(imaginary).collect();
    job.lose_ids();
    job.lose_mixed_directions();
    job.lose_attributes("graph", &document.graph_attributes, |_| false);
    job.lose_attributes("node", &document.node_attributes, |_| false);
    job.lose_attributes("edge", table, |a| columns.iter().any(|kept| kept.index == a.index));

    let field = match (weight.map(|weight| weight.kind()), imaginary) {
        (None, _) => "pattern",
        (_, Some(_)) => "complex",
        (Some(Kind::Integer), _) => "integer",
        _ => "real",
    };
    let usual = if document.is_directed() { "general" } else { "symmetric" };
    let shape = job.native("shape").map_or_else(|| format!("{count} {count}"), str::to_owned);
    let offset = job.native("offset").and_then(|text| text.parse().ok()).unwrap_or(0.0) as u32;
    writeln!(
        out,
        "%%MatrixMarket matrix coordinate {field} {}",
        job.native("symmetry").unwrap_or(usual)
    )?;
    writeln!(out, "{shape} {}", document.edge_count())?;
    let is_lower = !is_native && !document.is_directed();
    write_rows(out, document.edge_count(), |edge, text| {
        let ([u, v], mut digits) = (document.edges[edge], itoa::Buffer::new());
        let [row, column] = if is_lower { [u.max(v), u.min(v)] } else { [u, v - offset] };
        put!(text, digits.format(row + 1), " ", digits.format(column + 1));
        columns.iter().for_each(|column| put!(text, " ", column.text(edge).unwrap_or("1")));
        text.push('\n');
    })
}
