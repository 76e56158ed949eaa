//! SIF: `source interaction target...`, or a node alone.

use crate::Value;
use crate::read::builder::Builder;
use crate::read::error::{Parsed, fail};
use crate::read::scan::with_soft_spaces;

pub(crate) fn read(text: &str, builder: &mut Builder) -> Parsed {
    with_soft_spaces(text, |text| read_lines(text, builder))
}

fn read_lines(text: &str, builder: &mut Builder) -> Parsed {
    // In a file with any tab between names, they may hold spaces.
    let delimiter = if text.lines().any(|line| line.trim().contains('\t')) { '\t' } else { ' ' };
    for line in text.lines() {
        let mut words =
            line.split(delimiter).map(str::trim).filter(|word| !word.is_empty()).peekable();
        let Some(source) = words.next().map(|name| builder.node(name)) else { continue };
        let interaction = words.next();
        if interaction.is_some() && words.peek().is_none() {
            fail!(
                line,
                "expected a source, an interaction and targets; --from edgelist reads pairs"
            );
        }
        builder.check(line)?;
        let Some(interaction) = interaction else { continue };
        let table = &mut builder.document.edge_attributes;
        let column = table.column("interaction");
        let cell = table.store(column, Value::plain(interaction));
        for target in words {
            let ends = [source, builder.node(target)];
            let edge = builder.edge(ends, None);
            builder.document.edge_attributes.place(edge, cell);
            builder.check(line)?;
        }
    }
    Ok(())
}
