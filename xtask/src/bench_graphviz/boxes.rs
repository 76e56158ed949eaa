//! The measures of a drawing whose nodes are boxes.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use fm3_graph::Graph;
use fm3_graph::plane::{Rect, Vec2};
use fm3_io::Document;

use crate::nearest::nearest;

/// Graphviz rounds what it writes, so boxes may meet by this many points.
const ROUNDING: f64 = 1.0;

pub(super) struct Boxes {
    centres: Vec<[f64; 2]>,
    boxes: Vec<Rect>,
    arrows: Vec<[u32; 2]>,
    /// The way that `rankdir` points.
    forwards: Vec2,
}

impl Boxes {
    /// The nodes, sizes and edges of `sized`, at the positions of `placed`.
    pub(super) fn new(sized: &Document, placed: &Document) -> Result<Self> {
        let places: BTreeMap<_, _> =
            (0..placed.node_count()).map(|node| (placed.id(node), placed.position(node))).collect();
        let (mut centres, mut boxes) = (Vec::new(), Vec::new());
        for node in 0..sized.node_count() {
            let id = sized.id(node);
            let found = places.get(&id).copied().flatten().zip(sized.node_size(node));
            let (centre, size) = found.with_context(|| format!("{id} lacks a position or size"))?;
            centres.push(centre);
            boxes.push(Rect::centred(centre.into(), size.into()));
        }
        let rankdir = sized.graph_attributes().get("rankdir").and_then(|column| column.text(0));
        let forwards = match rankdir.unwrap_or_default().to_uppercase().as_str() {
            "LR" => [1.0, 0.0],
            "RL" => [-1.0, 0.0],
            "BT" => [0.0, 1.0],
            _ => [0.0, -1.0],
        };
        let arrows = sized.edges().iter().copied().filter(|[tail, head]| tail != head).collect();
        Ok(Self { centres, boxes, arrows, forwards: forwards.into() })
    }

    /// For each edge.
    pub(super) fn crossings(&self) -> Result<f64> {
        let graph = Graph::from_edges(self.centres.len(), &self.arrows)?;
        Ok(fm3::quality::score(&graph, &self.centres)?.crossings)
    }

    /// The area of the enclosing square over that of the boxes.
    pub(super) fn square_over_boxes(&self) -> f64 {
        let page = self.boxes.iter().copied().reduce(Rect::union);
        let side = page.map_or(0.0, |page| page.size().larger_part());
        side * side / self.boxes.iter().map(|rect| rect.size().area()).sum::<f64>()
    }

    /// The number of pairs.
    pub(super) fn overlaps(&self) -> usize {
        let overlap = |a: &Rect, b: &Rect| {
            let shared = a.max.zip(b.max, f64::min) - a.min.zip(b.min, f64::max);
            shared.x.min(shared.y) > ROUNDING
        };
        let earlier = |(k, a)| self.boxes[..k].iter().filter(|b| overlap(a, b)).count();
        self.boxes.iter().enumerate().map(earlier).sum()
    }

    /// Of the arrows, those that do not lead forwards.
    pub(super) fn share_against(&self) -> f64 {
        let progress = |node: u32| self.forwards.dot(self.centres[node as usize].into());
        let against = self.arrows.iter().filter(|&&[tail, head]| progress(head) <= progress(tail));
        against.count() as f64 / self.arrows.len().max(1) as f64
    }

    /// The share of each node's `count` nearest in `before` that are still so.
    pub(super) fn nearest_kept(&self, before: &Self, count: usize) -> f64 {
        let nodes = 0..self.centres.len() as u32;
        let kept = |node| {
            let [old, new] =
                [before, self].map(|boxes| nearest(&boxes.centres, node, nodes.clone(), count));
            old.iter().filter(|other| new.contains(other)).count() as f64 / old.len().max(1) as f64
        };
        nodes.clone().map(kept).sum::<f64>() / nodes.len().max(1) as f64
    }
}

#[test]
fn a_small_drawing_is_measured() {
    let read = |text: &str| {
        fm3_io::read(fm3_io::Input::from_bytes("in.dot", text), &Default::default()).unwrap()
    };
    let sized = read("digraph { rankdir=LR node [width=1 height=1] a -> b -> c }");
    let placed = read(r#"digraph { c [pos="36,0"] b [pos="144,0"] a [pos="0,0"] }"#);
    let boxes = Boxes::new(&sized, &placed).unwrap();
    assert_eq!((boxes.overlaps(), boxes.share_against(), boxes.square_over_boxes()), (1, 0.5, 3.0));
    assert_eq!(boxes.nearest_kept(&boxes, 1), 1.0);
}
