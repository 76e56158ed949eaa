//! LGL: `# node`, then a line `neighbour [weight]` for each of its edges.

use crate::read::builder::Builder;
use crate::read::error::{Parsed, fail, quote};
use crate::read::scan::{first_word, number_kind};
use crate::{Kind, Value};

pub(crate) fn read(text: &str, builder: &mut Builder) -> Parsed {
    let mut source = None;
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        builder.check(line)?;
        if let Some(name) = line.strip_prefix('#').map(str::trim_start) {
            if name.is_empty() {
                fail!(line, "a node must follow the `#`");
            }
            source = Some(builder.node(name));
            continue;
        }
        let Some(source) = source else { fail!(line, "expected `# node`, not {}", quote(line)) };
        let (target, weight) = first_word(line);
        let ends = [source, builder.node(target)];
        let edge = builder.edge(ends, None);
        if weight.parse::<f64>().is_ok() {
            let weight = Value::new(weight, number_kind(weight).unwrap_or(Kind::Real));
            builder.document.edge_attributes.set(edge, "weight", weight);
        } else if !weight.is_empty() {
            fail!(line, "expected a weight, not {}", quote(weight));
        }
    }
    Ok(())
}
