//! Puts each node in a row, so that heads come after tails, links are short, and no row is too long.

use super::chart::{Chart, Place, close_up};
use super::ranking::{Block, Ranking};
use crate::prepare::diagram::{Link, Lists, PAGE, order};

/// A row has room for this many times its widest item, so that others can lie beside a large group.
const BESIDE_WIDEST: f64 = 1.6;

/// A row of up to this many average nodes is never split.
const LEAST_ROW: f64 = 6.0;

/// How groups share the rows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Grouping {
    /// Each group is ranked alone, and then as one block. It is compact, but where links run to and
    /// fro between groups some go against the direction.
    Blocks,
    /// Nodes are ranked as if there were no groups, which become lanes as long as that takes.
    Lanes,
}

/// `tour` has the turn of each item in a walk along the links. Rows are split where they would make
/// their container more than `aspect` times as wide as high.
pub(super) fn assign(chart: &Chart, grouping: Grouping, aspect: f64, tour: &[usize]) -> Vec<Place> {
    let nest = &chart.nest;
    let at_origin = |item| Place { right: nest.size(item).x, ..Place::default() };
    let mut ranker = Ranker {
        chart,
        aspect,
        tour,
        places: (0..nest.len()).map(at_origin).collect(),
        pulls: vec![0.0; nest.len()],
        local: vec![0; nest.len()],
    };
    let arrows = chart.links.iter().filter(|link| link.arrows > 0);
    for link in arrows.clone().filter(|link| link.arrows == 1) {
        ranker.pulls[link.ends[0]] += link.weight;
        ranker.pulls[link.ends[1]] -= link.weight;
    }
    match grouping {
        Grouping::Blocks => {
            let arrows: Vec<&Link> = arrows.collect();
            let containers = arrows.iter().map(|link| nest.parent(link.siblings[0]));
            let inside = Lists::new(nest.len(), containers.zip(0..));
            for container in nest.containers() {
                let members: Vec<usize> = nest.children(container).collect();
                let links: Vec<Link> =
                    inside[container].iter().map(|&link| *arrows[link]).collect();
                let width = ranker.rank(&members, &links);
                let insets = nest.0[container].insets;
                let right = (width + insets[0].x + insets[1].x).max(nest.size(container).x);
                ranker.places[container] =
                    Place { left: 0.0, right, ..chart.around(container, &ranker.places) };
                ranker.pulls[container] +=
                    members.iter().map(|&item| ranker.pulls[item]).sum::<f64>();
            }
        }
        Grouping::Lanes => {
            let between_nodes = arrows.map(|link| {
                let ends = link.ends.map(|end| nest.nodes_within(end).next().expect("a member"));
                Link { ends, siblings: ends, ..*link }
            });
            let links: Vec<Link> = between_nodes.collect();
            let mut is_held = vec![false; nest.len()];
            links.iter().flat_map(|link| link.ends).for_each(|end| is_held[end] = true);
            let held: Vec<usize> = (0..nest.len()).filter(|&item| is_held[item]).collect();
            ranker.rank(&held, &links);
            // A node that no arrow holds joins the row of the nearest in its group that one does.
            for node in nest.nodes_within(PAGE).filter(|&node| !is_held[node]) {
                let next = held.partition_point(|&other| other < node);
                let is_mate = |other: &&usize| nest.within(nest.parent(node)).contains(other);
                let mate = held.get(next).filter(is_mate).or(held.get(next.saturating_sub(1)));
                let row = mate.map_or(0, |&mate| ranker.places[mate].first);
                ranker.places[node] = ranker.places[node].moved(0.0, row);
            }
        }
    }
    close_up(chart, &mut ranker.places);
    ranker.places
}

struct Ranker<'a> {
    chart: &'a Chart,
    aspect: f64,
    tour: &'a [usize],
    places: Vec<Place>,
    /// The weight of the arrows that leave each item, less that of those that enter it.
    pulls: Vec<f64>,
    /// The number of each item among those that are being ranked.
    local: Vec<usize>,
}

impl Ranker<'_> {
    /// Moves `members`, which all start in row 0, to their rows. Returns the width of the fullest.
    fn rank(&mut self, members: &[usize], links: &[Link]) -> f64 {
        let Chart { nest, cell, spacing, .. } = self.chart;
        let mut ranking = self.ranking(members, links);
        ranking.rank_tightly();
        let blocks = &ranking.blocks;
        let area: f64 =
            blocks.iter().map(|block| block.width * f64::from(block.span) * cell.y).sum();
        let widest = blocks.iter().map(|block| block.width).fold(0.0, f64::max);
        let least = (BESIDE_WIDEST * widest).max(LEAST_ROW * cell.x);
        let width = ranking.split_rows((area * self.aspect).sqrt().max(least));
        for (&member, block) in members.iter().zip(&ranking.blocks) {
            let places = &mut self.places[nest.within(member)];
            places.iter_mut().for_each(|place| *place = place.moved(0.0, block.row));
        }
        width - spacing.between_boxes
    }

    fn ranking(&mut self, members: &[usize], links: &[Link]) -> Ranking {
        let count = members.len();
        members.iter().enumerate().for_each(|(index, &member)| self.local[member] = index);
        let block = |&member: &usize| Block {
            row: 0,
            span: self.places[member].row_count() as i32,
            width: self.places[member].width() + self.chart.spacing.between_boxes,
            pull: self.pulls[member],
            turn: self.tour[member],
        };
        let mut blocks: Vec<Block> = members.iter().map(block).collect();
        let pair = |link: &Link| link.siblings.map(|sibling| self.local[sibling]);
        let one_way: Vec<_> = links.iter().filter(|link| link.arrows == 1).map(pair).collect();
        let places = order::places(count, &one_way);
        let mut steps = Vec::with_capacity(links.len());
        for link in links {
            let ([a, b], [tail, head]) = (pair(link), link.ends.map(|end| self.places[end]));
            if places[a] < places[b] {
                steps.push(([a, b], tail.last + 1 - head.first));
                continue;
            }
            // An arrow against the order is turned round, so that it does not lie flat. One between
            // groups may still come right, if they are drawn side by side.
            if blocks[a].span == 1 && blocks[b].span == 1 {
                steps.push(([b, a], 1));
            }
            if link.arrows == 1 {
                blocks[a].pull -= 2.0 * link.weight;
                blocks[b].pull += 2.0 * link.weight;
            }
        }
        let [outgoing, incoming] =
            [0, 1].map(|end| Lists::new(count, steps.iter().map(|step| step.0[end]).zip(0..)));
        let mut order = vec![0; count];
        places.iter().enumerate().for_each(|(block, &place)| order[place] = block);
        Ranking { blocks, steps, outgoing, incoming, order }
    }
}
