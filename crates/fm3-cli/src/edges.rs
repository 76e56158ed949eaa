//! A document's edges, with the lengths and weights that the flags name.

use std::borrow::Cow;

use anyhow::{Result, anyhow};
use fm3::{Graph, GraphError};
use fm3_io::Document;

use crate::report;

/// The least memory that laying out a mesh or a tree takes.
const BYTES_PER_NODE: usize = 150;
const BYTES_PER_EDGE: usize = 30;

pub(crate) fn check_memory(document: &Document) -> Result<()> {
    let bytes = BYTES_PER_NODE * document.node_count() + BYTES_PER_EDGE * document.edge_count();
    fm3_io::check_memory(bytes).map_err(anyhow::Error::msg)
}

/// The graph for describing a document or a drawing of it. Where the file has lengths, it has
/// lengths of one: their presence decides the style, and bad ones are for a layout to refuse.
pub fn bare_graph(document: &Document) -> Result<Graph> {
    let ones = document.length_attribute().map(|_| vec![1.0; document.edge_count()]);
    let builder = Graph::builder(document.node_count(), document.edges());
    Ok(ones.as_ref().map_or(builder, |ones| builder.lengths(ones)).build()?)
}

/// The attributes that steer the edges.
#[derive(Clone, Copy, Default)]
pub(crate) struct EdgeValues<'a> {
    /// With the length of an edge that lacks it.
    pub(crate) length: Option<(&'a str, f64)>,
    pub(crate) weight: Option<&'a str>,
}

impl EdgeValues<'_> {
    /// Leaves out the edges of zero or negative weight, with a warning about `file`.
    pub(crate) fn graph(self, document: &Document, file: &str) -> Result<Graph> {
        check_memory(document)?;
        let mut lengths =
            self.length.map(|(name, default)| document.edge_values(name, default)).transpose()?;
        let mut weights = self.weight.map(|name| document.edge_weights(name)).transpose()?;
        let mut edges = Cow::Borrowed(document.edges());
        if let Some(weights) = &mut weights
            && let Some(first) = weights.iter().position(|&weight| weight <= 0.0)
        {
            let kept: Vec<_> = (0..edges.len()).filter(|&edge| weights[edge] > 0.0).collect();
            let [from, to] = edges[first].map(|node| document.id(node as usize));
            report::warn(format_args!(
                "{file}: edges of zero or negative weight, which do not attract: {}, such as {from:?} -- {to:?}",
                edges.len() - kept.len()
            ));
            for values in lengths.iter_mut().chain([weights]) {
                *values = kept.iter().map(|&edge| values[edge]).collect();
            }
            edges = kept.iter().map(|&edge| edges[edge]).collect();
        }
        let mut builder = Graph::builder(document.node_count(), &edges);
        if let Some(lengths) = &lengths {
            builder = builder.lengths(lengths);
        }
        if let Some(weights) = &weights {
            builder = builder.weights(weights);
        }
        let out_of_range = |edge: usize, what: &str, value: f64| {
            let [from, to] = edges[edge].map(|node| document.id(node as usize));
            anyhow!("the edge from {from:?} to {to:?} has {what} {value:e}, not 1e-15 to 1e15")
        };
        builder.build().map_err(|error| match error {
            GraphError::BadLength { edge, value } => out_of_range(edge, "length", value),
            GraphError::BadWeight { edge, value } => out_of_range(edge, "weight", value),
            other => other.into(),
        })
    }

    /// In a dense graph, such as a table of correlations, the weights are all the structure there is.
    pub(crate) fn note_unused_weights(self, document: &Document, file: &str, advice: &str) {
        /// Weights matter little where less than this share of all pairs have an edge.
        const DENSE: f64 = 0.25;
        /// Fewer nodes are read one by one.
        const LEAST_NODES: f64 = 12.0;
        let nodes = document.node_count() as f64;
        let is_dense = nodes >= LEAST_NODES
            && document.edge_count() as f64 >= DENSE * nodes * (nodes - 1.0) / 2.0;
        if self.weight.is_some() || self.length.is_some() || !is_dense {
            return;
        }
        let varying = document.edge_attributes().iter().filter(|attribute| {
            let mut values = (0..document.edge_count()).filter_map(|edge| attribute.number(edge));
            values.next().is_some_and(|first| values.any(|value| value != first))
        });
        let names = varying.map(|attribute| attribute.name());
        if let Some(name) = names.min_by_key(|name| !name.eq_ignore_ascii_case("weight")) {
            report::line(format_args!(
                "note: {file}: the edges' {name:?} is not used; try --weight {name:?}{advice}"
            ));
        }
    }
}
