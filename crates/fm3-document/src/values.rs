//! Edge attributes as lengths or weights.

use crate::look::POINTS_PER_INCH;
use crate::{Attribute, Document};

/// Why an attribute gives no lengths or weights.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the variants explain their fields")]
pub enum ValueError {
    /// No edge has the attribute. `known` has the first twenty that there are.
    #[error("no edge has the attribute {name:?}; the edges have: {}", list(.known))]
    NoSuchAttribute { name: String, known: Vec<String> },
    /// The `value` of an `edge`, between the ids `from` and `to`, is no positive number.
    #[error("edge {from:?} -- {to:?} has {name} {value:?}; it must be a positive number")]
    NotPositive { edge: usize, from: String, to: String, name: String, value: String },
}

/// Names for a message.
pub fn list(names: &[String]) -> String {
    if names.is_empty() { "none".to_owned() } else { names.join(", ").escape_debug().to_string() }
}

impl Document {
    /// The attribute `name` of each edge as a positive number, with `default` where it is missing,
    /// empty or a word such as `NA`. DOT's `len` is converted from inches to points; `default` is not.
    ///
    /// # Errors
    /// If no edge has the attribute, or a value is zero, negative or not a finite number.
    pub fn edge_values(&self, name: &str, default: f64) -> Result<Vec<f64>, ValueError> {
        let in_inches = self.is_graphviz() && self.edge_attribute(name)?.name() == "len";
        let scale = if in_inches { POINTS_PER_INCH } else { 1.0 };
        self.edge_numbers(name, default, |number| {
            Some(number * scale).filter(|n| *n > 0.0 && n.is_finite())
        })
    }

    /// The attribute `name` of each edge as a weight, with 1 where it is missing. Zero and negative
    /// weights are kept: leave such edges out of a [`Graph`](fm3_graph::Graph).
    ///
    /// # Errors
    /// If no edge has the attribute, or a value is no finite number.
    pub fn edge_weights(&self, name: &str) -> Result<Vec<f64>, ValueError> {
        self.edge_numbers(name, 1.0, Some)
    }

    fn edge_attribute(&self, name: &str) -> Result<Attribute<'_>, ValueError> {
        self.edge_attributes.get(name).ok_or_else(|| {
            let known = self.edge_attributes.first_names();
            ValueError::NoSuchAttribute { name: name.to_owned(), known }
        })
    }

    fn edge_numbers(
        &self,
        name: &str,
        default: f64,
        accept: impl Fn(f64) -> Option<f64>,
    ) -> Result<Vec<f64>, ValueError> {
        let attribute = self.edge_attribute(name)?;
        let value_of = |(edge, &[from, to]): (usize, &[u32; 2])| {
            let Some(value) = attribute.value(edge).filter(|value| !value.is_gap()) else {
                return Ok(default);
            };
            value.number().and_then(&accept).ok_or_else(|| ValueError::NotPositive {
                edge,
                from: self.id(from as usize).into_owned(),
                to: self.id(to as usize).into_owned(),
                name: name.to_owned(),
                value: value.text.to_owned(),
            })
        };
        self.edges.iter().enumerate().map(value_of).collect()
    }

    /// The edge attribute that gives lengths unless the user names another: DOT's `len`.
    pub fn length_attribute(&self) -> Option<&str> {
        let length = self.edge_attributes.exact("len").filter(|_| self.is_graphviz());
        length.map(|attribute| attribute.name())
    }
}
