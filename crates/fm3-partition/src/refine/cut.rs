//! The parts of one level, improved two at a time.

use fm3_graph::RowSums;
use rayon::prelude::*;

use super::adjacency::Level;
use super::moves::{Mark, Pair, Part};
use crate::split::sort_key;

/// How often each pair of parts is improved on a level, if there are several.
const ROUNDS: usize = 2;
const NODES_PER_TASK: usize = 512;

pub(crate) struct Cut<'a> {
    level: Level<'a>,
    marks: Vec<Mark>,
    parts: Vec<Part>,
    /// Set for every node with a neighbour in another part, and for some others.
    near_border: Vec<bool>,
    /// The weight of the edges between parts.
    weight: f64,
}

impl<'a> Cut<'a> {
    pub(super) fn new<T: Copy + Into<u32>>(level: Level<'a>, of_node: &[T], count: usize) -> Self {
        let mut weight = 0.0;
        let describe = |node: u32| {
            let (part, mut across) = (of_node[node as usize].into(), 0.0);
            level.graph.for_each_edge(node, |other, weight| {
                across +=
                    if of_node[other as usize].into() == part { 0.0 } else { f64::from(weight) };
            });
            weight += across / 2.0;
            (part, across > 0.0)
        };
        let cut = Self::collect(level, count, level.graph.nodes().map(describe));
        Self { weight, ..cut }
    }

    /// The same cut on the finer `level`, whose nodes are members of `coarse_nodes`.
    pub(super) fn project<'b>(&self, level: Level<'b>, coarse_nodes: &[u32]) -> Cut<'b> {
        let describe =
            |&node: &u32| (self.marks[node as usize].part(), self.near_border[node as usize]);
        let cut = Cut::collect(level, self.parts.len(), coarse_nodes.iter().map(describe));
        Cut { weight: self.weight, ..cut }
    }

    fn collect(level: Level<'a>, count: usize, nodes: impl Iterator<Item = (u32, bool)>) -> Self {
        let mut parts: Vec<_> =
            (0..count as u32).map(|id| Part { id, load: 0.0, nodes: 0 }).collect();
        let enter = |((id, is_near), weight): ((u32, bool), &f64)| {
            parts[id as usize].load += weight;
            parts[id as usize].nodes += 1;
            (Mark::new(id), is_near)
        };
        let (marks, near_border) = nodes.zip(level.weights).map(enter).unzip();
        Self { level, marks, parts, near_border, weight: 0.0 }
    }

    /// The part of each node.
    pub(crate) fn parts(&self) -> impl Iterator<Item = u32> {
        self.marks.iter().map(Mark::part)
    }

    /// By how much the fullest part is beyond its limit, or with a minus, short of it.
    pub(crate) fn overload(&self, limits: &[f64]) -> f64 {
        self.parts
            .iter()
            .zip(limits)
            .map(|(part, limit)| part.load - limit)
            .fold(f64::MIN, f64::max)
    }

    /// Lower is better: first the limits, then the cut, then evenness.
    pub(crate) fn cost(&self, limits: &[f64]) -> [i64; 3] {
        let overload = self.overload(limits);
        [overload.max(0.0), self.weight, overload].map(sort_key)
    }

    pub(super) fn improved(mut self, limits: &[f64]) -> Self {
        if self.parts.len() > 2 {
            (0..ROUNDS).for_each(|_| self.improve_all_pairs(limits));
            return self;
        }
        let border = self.take_border();
        self.improve_pairs(&[([0, 1], &border)], limits, false);
        // The border alone may not mend the balance: a component has none.
        if self.overload(limits) > 0.0 {
            let all: Vec<_> = self.level.graph.nodes().collect();
            self.improve_pairs(&[([0, 1], &all)], limits, true);
        }
        self
    }

    /// Pairs whose numbers differ in the same bits have no part in common, so they go together.
    fn improve_all_pairs(&mut self, limits: &[f64]) {
        let mut border = self.border_by_pairs();
        border.par_sort_by_key(|&([low, high], _)| u64::from(low ^ high) << 32 | u64::from(low));
        let nodes: Vec<_> = border.iter().map(|&(_, node)| node).collect();
        nodes.iter().for_each(|&node| self.near_border[node as usize] = true);
        let mut rest = &nodes[..];
        let runs = border.chunk_by(|a, b| a.0 == b.0);
        let pairs: Vec<_> = runs
            .map(|run| (run[0].0, rest.split_off(..run.len()).expect("one for each")))
            .collect();
        for batch in pairs.chunk_by(|(a, _), (b, _)| a[0] ^ a[1] == b[0] ^ b[1]) {
            self.improve_pairs(batch, limits, false);
        }
    }

    fn take_border(&mut self) -> Vec<u32> {
        let nodes = (0..).zip(&self.near_border).filter(|(_, is_near)| **is_near);
        let border = nodes.map(|(node, _)| node).collect();
        self.near_border.fill(false);
        border
    }

    /// Each border node under one pair: its own part, and the other to which it is most tied. With
    /// more, a hub would be looked at once for every part.
    fn border_by_pairs(&mut self) -> Vec<([u32; 2], u32)> {
        let (border, graph) = (self.take_border(), self.level.graph);
        let survey = |nodes: &[u32]| {
            let mut ties = RowSums::new(self.parts.len(), self.parts.len());
            let with_pair = |&node: &u32| {
                let own = self.marks[node as usize].part();
                graph.for_each_edge(node, |other, weight| {
                    let part = self.marks[other as usize].part();
                    if part != own {
                        ties.add(part, weight);
                    }
                });
                let (other, _) = ties.drain().max_by(|a, b| a.1.total_cmp(&b.1))?;
                Some(([own.min(other), own.max(other)], node))
            };
            nodes.iter().filter_map(with_pair).collect::<Vec<_>>()
        };
        border.par_chunks(NODES_PER_TASK).map(survey).collect::<Vec<_>>().concat()
    }

    /// Improves the border of each pair of parts, from the nodes given. No part is in two pairs.
    fn improve_pairs(&mut self, pairs: &[([u32; 2], &[u32])], limits: &[f64], inland: bool) {
        let improve = |&(pair, seeds): &([u32; 2], &[u32])| {
            let (parts, limits) =
                (pair.map(|id| self.parts[id as usize]), pair.map(|id| limits[id as usize]));
            Pair::new(self.level, &self.marks, parts, limits).improve(seeds, inland)
        };
        let outcomes: Vec<_> = match pairs {
            [only] => vec![improve(only)],
            _ => pairs.par_iter().map(improve).collect(),
        };
        for outcome in outcomes {
            outcome.parts.into_iter().for_each(|part| self.parts[part.id as usize] = part);
            outcome.border.into_iter().for_each(|node| self.near_border[node as usize] = true);
            self.weight += outcome.change;
        }
    }
}
