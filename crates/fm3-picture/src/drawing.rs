//! The graph as it is drawn, in layers.

use crate::edges::Edges;
use crate::figure::Item;
use crate::frame::Frame;
use crate::mark::{Mark, Shape};

/// In pixels. From the bottom up, it is `under`, `edges`, `marks`, `over` and `labels`.
#[derive(Debug)]
pub(crate) struct Drawing {
    pub(crate) frame: Frame,
    /// Groups, and edges that are more than a plain line.
    pub(crate) under: Vec<Item>,
    pub(crate) edges: Edges,
    /// One for each node.
    pub(crate) marks: Vec<Mark>,
    /// The nodes from the bottom up. Empty if that is their own order.
    pub(crate) order: Vec<u32>,
    /// The nodes of a diagram, titles, and the labels of edges.
    pub(crate) over: Vec<Item>,
    /// The labels of marks. The page places its own, as room opens.
    pub(crate) labels: Vec<Item>,
    /// The nodes that stand for their communities.
    pub(crate) chiefs: Vec<usize>,
    /// Of a node and an edge of weight 1.
    pub(crate) dot_radius: f32,
    pub(crate) line_width: f32,
    pub(crate) flaws: Flaws,
}

/// Where a drawing that should show every label falls short.
#[derive(Debug, Default)]
pub(crate) struct Flaws {
    /// Boxes that overlap another.
    pub(crate) overlaps: usize,
    /// Labels that cover something.
    pub(crate) clashes: usize,
    /// The usual size of text in a diagram, in pixels.
    pub(crate) font: Option<f64>,
}

impl Drawing {
    /// The marks that show, from the bottom up, each with its node.
    pub(crate) fn shown_marks(&self) -> impl Iterator<Item = (usize, &Mark)> {
        let nodes =
            (0..self.marks.len()).map(|k| self.order.get(k).map_or(k, |&node| node as usize));
        let shows = |mark: &Mark| mark.half != [0.0; 2] && mark.shape != Shape::Figure;
        nodes.map(|node| (node, &self.marks[node])).filter(move |(_, mark)| shows(mark))
    }
}
