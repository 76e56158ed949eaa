//! One connected part of a diagram, and where its items lie.

use std::ops::RangeInclusive;

use fm3_graph::plane::{Rect, Vec2};
use petgraph::unionfind::UnionFind;

use crate::prepare::diagram::{Diagram, Link, Lists, Nest, PAGE, Spacing};

/// Gaps grow by this power of the links for each node, which must pass through them, up to a limit.
const DENSITY_POWER: f64 = 0.25;
const MOST_DENSITY_EFFECT: f64 = 2.5;

pub(super) struct Chart {
    pub(super) nest: Nest,
    /// The number of each item in the whole diagram.
    pub(super) items: Vec<usize>,
    pub(super) links: Vec<Link>,
    /// For each item, the links that end at it.
    pub(super) incident: Lists,
    /// The item after each, and the one before, where that link is the only one out of its tail and
    /// into its head.
    pub(super) chains: Vec<[Option<usize>; 2]>,
    pub(super) spacing: Spacing,
    /// The room of an average node, with its gaps.
    pub(super) cell: Vec2,
}

impl Chart {
    /// The parts that neither a link nor a group joins.
    pub(super) fn all(diagram: &Diagram) -> Vec<Self> {
        let Diagram { nest, links, .. } = diagram;
        let mut joined = UnionFind::<usize>::new(nest.len());
        for [a, b] in nest.memberships().chain(links.iter().map(|link| link.ends)) {
            joined.union(a, b);
        }
        let part_of = joined.into_labeling();
        let tops = Lists::new(nest.len(), nest.children(PAGE).map(|top| (part_of[top], top)));
        let parts_of_links = links.iter().map(|link| part_of[link.ends[0]]);
        let links_of = Lists::new(nest.len(), parts_of_links.zip(0..));
        let mut local = vec![PAGE; nest.len()];
        let chart = |part: usize| {
            let (nest, items) = nest.part(&tops[part]);
            items.iter().enumerate().for_each(|(new, &old)| local[old] = new);
            let renumbered = links_of[part].iter().map(|&index| {
                let link = links[index];
                let [ends, siblings] =
                    [link.ends, link.siblings].map(|pair| pair.map(|end| local[end]));
                Link { ends, siblings, ..link }
            });
            Self::new(nest, items, renumbered.collect(), diagram.spacing)
        };
        let firsts = nest.children(PAGE).filter(|&top| tops[part_of[top]][0] == top);
        firsts.map(|top| part_of[top]).map(chart).collect()
    }

    fn new(nest: Nest, items: Vec<usize>, links: Vec<Link>, mut spacing: Spacing) -> Self {
        let count = nest.nodes_within(PAGE).count() as f64;
        let total =
            nest.nodes_within(PAGE).fold(Vec2::default(), |sum, node| sum + nest.size(node));
        let density = libm::pow(links.len() as f64 / count, DENSITY_POWER);
        let effect = density.clamp(1.0, MOST_DENSITY_EFFECT);
        spacing.between_rows *= effect;
        spacing.between_boxes *= effect;
        let cell = total / count + Vec2::new(spacing.between_boxes, spacing.between_rows);
        let incident = Lists::incident(nest.len(), links.iter().map(|link| link.ends));
        let (mut degrees, mut chains) = (vec![[0; 2]; nest.len()], vec![[None; 2]; nest.len()]);
        for &Link { ends: [tail, head], .. } in &links {
            degrees[tail][0] += 1;
            degrees[head][1] += 1;
        }
        for &Link { ends: [tail, head], .. } in &links {
            if degrees[tail][0] == 1 && degrees[head][1] == 1 {
                (chains[tail][0], chains[head][1]) = (Some(head), Some(tail));
            }
        }
        Self { nest, items, links, incident, chains, spacing, cell }
    }

    /// 1 for a tree, falling to 0 where there is a link to spare for every third node.
    pub(super) fn tree_likeness(&self) -> f64 {
        let nodes = self.node_count() as f64;
        (1.0 - 3.0 * (self.links.len() as f64 + 1.0 - nodes).abs() / nodes).max(0.0)
    }

    pub(super) fn is_tree_like(&self) -> bool {
        self.tree_likeness() > 0.5
    }

    pub(super) fn node_count(&self) -> usize {
        self.nest.nodes_within(PAGE).count()
    }

    pub(super) fn links_at(&self, item: usize) -> impl Iterator<Item = &Link> + Clone {
        self.incident[item].iter().map(|&link| &self.links[link])
    }

    /// The place of a group whose members lie at `places`.
    pub(super) fn around(&self, group: usize, places: &[Place]) -> Place {
        let members = self.nest.children(group).map(|child| places[child]);
        let content = members.reduce(Place::union).expect("a group has a member");
        let line = Rect { min: Vec2::new(content.left, 0.0), max: Vec2::new(content.right, 0.0) };
        let Rect { min, max } = self.nest.wrap(group, line);
        Place { left: min.x, right: max.x, ..content }
    }
}

/// Where an item lies: a node in one row, and a group in all from its first member's to its last's.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Place {
    pub(super) left: f64,
    pub(super) right: f64,
    pub(super) first: i32,
    pub(super) last: i32,
}

impl Place {
    pub(super) fn x(self) -> f64 {
        (self.left + self.right) / 2.0
    }

    pub(super) fn width(self) -> f64 {
        self.right - self.left
    }

    pub(super) fn rows(self) -> RangeInclusive<usize> {
        self.first as usize..=self.last as usize
    }

    pub(super) fn row_count(self) -> usize {
        (self.last - self.first + 1) as usize
    }

    pub(super) fn moved(self, across: f64, rows: i32) -> Self {
        let Self { left, right, first, last } = self;
        Self { left: left + across, right: right + across, first: first + rows, last: last + rows }
    }

    pub(super) fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            right: self.right.max(other.right),
            first: self.first.min(other.first),
            last: self.last.max(other.last),
        }
    }
}

/// Whether a link with one arrow fails to lead to a later row, or one with two lies within a row.
pub(super) fn is_against(link: &Link, places: &[Place]) -> bool {
    let [tail, head] = link.ends.map(|end| places[end]);
    link.arrows > 0 && tail.last >= head.first && (link.arrows == 1 || head.last >= tail.first)
}

/// Renumbers the rows from 0, without those that hold no node.
pub(super) fn close_up(chart: &Chart, places: &mut [Place]) {
    let nodes = chart.nest.nodes_within(PAGE);
    let mut used: Vec<i32> = nodes.map(|node| places[node].first).collect();
    used.sort_unstable();
    used.dedup();
    let number = |row: i32| used.partition_point(|&other| other < row) as i32;
    for item in (0..places.len()).rev() {
        let row = number(places[item].first);
        places[item] = match chart.nest.is_node(item) {
            true => Place { first: row, last: row, ..places[item] },
            false => chart.around(item, places),
        };
    }
}
