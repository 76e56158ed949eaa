//! Puts each node in a row, so that heads come after tails, links are short, and no row is too long.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::chart::{Chart, Place, close_up};
use crate::prepare::diagram::{Link, Lists, PAGE, order};

/// Passes down and up that shorten the links.
const TIGHTENINGS: usize = 4;

/// A row has room for this many times its widest item, so that others can lie beside a large group.
const BESIDE_WIDEST: f64 = 1.6;

/// Rows that are dealt evenly differ by about this factor.
const UNEVENNESS: f64 = 1.15;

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

/// An item that is being ranked.
struct Block {
    row: i32,
    span: i32,
    width: f64,
    pull: f64,
    turn: usize,
}

/// Blocks, and how many rows each must start after others.
struct Ranking {
    blocks: Vec<Block>,
    /// An earlier block, a later one, and the least difference of their rows.
    steps: Vec<([usize; 2], i32)>,
    outgoing: Lists,
    incoming: Lists,
    /// Each step leads to a later block in this.
    order: Vec<usize>,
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

impl Ranking {
    fn earliest(&self, block: usize) -> i32 {
        let steps = self.incoming[block].iter().map(|&step| self.steps[step]);
        steps.map(|([earlier, _], rows)| self.blocks[earlier].row + rows).fold(0, i32::max)
    }

    fn latest(&self, block: usize, height: i32) -> i32 {
        let steps = self.outgoing[block].iter().map(|&step| self.steps[step]);
        let bounds = steps.map(|([_, later], rows)| self.blocks[later].row - rows);
        bounds.fold(height - self.blocks[block].span, i32::min)
    }

    fn height(&self) -> i32 {
        self.blocks.iter().map(|block| block.row + block.span).fold(0, i32::max)
    }

    /// Longest paths, after which each block moves as far as it can to the side with more arrows.
    fn rank_tightly(&mut self) {
        for &block in &self.order {
            self.blocks[block].row = self.earliest(block);
        }
        let height = self.height();
        for _ in 0..TIGHTENINGS {
            for &block in self.order.iter().rev() {
                if self.blocks[block].pull >= 0.0 {
                    self.blocks[block].row = self.latest(block, height);
                }
            }
            for &block in &self.order {
                if self.blocks[block].pull <= 0.0 {
                    self.blocks[block].row = self.earliest(block);
                }
            }
        }
    }

    /// The row at which each block starts to look for room. A rank that is longer than `room` is
    /// dealt out to several rows, in the order of the tour, so that each row spans the page.
    fn deal(&self, room: f64) -> Vec<i32> {
        let mut dealt: Vec<usize> = (0..self.blocks.len()).collect();
        dealt.sort_unstable_by_key(|&block| (self.blocks[block].row, self.blocks[block].turn));
        let (mut rows, mut added) = (vec![0; dealt.len()], 0);
        for rank in dealt.chunk_by(|&a, &b| self.blocks[a].row == self.blocks[b].row) {
            let flat = rank.iter().filter(|&&block| self.blocks[block].span == 1);
            let load: f64 = flat.clone().map(|&block| self.blocks[block].width).sum();
            let count = ((load / room).ceil() as i32).max(1);
            rank.iter().for_each(|&block| rows[block] = self.blocks[block].row + added);
            flat.zip(0..).for_each(|(&block, turn)| rows[block] += turn % count);
            added += count - 1;
        }
        rows
    }

    /// Moves blocks to later rows until none is much longer than `room`. Returns the longest.
    fn split_rows(&mut self, room: f64) -> f64 {
        let wished = self.deal(room);
        let mut loads = Loads { rows: Vec::new(), room: room * UNEVENNESS };
        let mut awaited: Vec<usize> = (0..wished.len()).map(|b| self.incoming[b].len()).collect();
        let entry =
            |blocks: &[Block], b: usize| Reverse((wished[b], -blocks[b].span, blocks[b].turn, b));
        let sources = (0..wished.len()).filter(|&block| awaited[block] == 0);
        let mut ready: BinaryHeap<_> = sources.map(|block| entry(&self.blocks, block)).collect();
        while let Some(Reverse((.., block))) = ready.pop() {
            let earliest = self.earliest(block).max(wished[block]);
            let row = (earliest..).find(|&row| loads.has_room(&self.blocks[block], row));
            self.blocks[block].row = row.expect("rows beyond the last are empty");
            loads.add(&self.blocks[block], 1.0);
            for &step in &self.outgoing[block] {
                let later = self.steps[step].0[1];
                awaited[later] -= 1;
                if awaited[later] == 0 {
                    ready.push(entry(&self.blocks, later));
                }
            }
        }
        let height = self.height();
        for &index in self.order.iter().rev() {
            let latest = self.latest(index, height);
            let block = &mut self.blocks[index];
            if block.pull > 0.0 {
                loads.add(block, -1.0);
                let mut later = (block.row + 1..=latest).rev();
                block.row = later.find(|&row| loads.has_room(block, row)).unwrap_or(block.row);
                loads.add(block, 1.0);
            }
        }
        loads.rows.into_iter().fold(0.0, f64::max)
    }
}

/// The width that is taken in each row.
struct Loads {
    rows: Vec<f64>,
    room: f64,
}

impl Loads {
    fn has_room(&self, block: &Block, row: i32) -> bool {
        let mut rows = self.rows.iter().skip(row as usize).take(block.span as usize);
        rows.all(|load| load + block.width <= self.room)
    }

    fn add(&mut self, block: &Block, sign: f64) {
        let rows = block.row as usize..(block.row + block.span) as usize;
        self.rows.resize(self.rows.len().max(rows.end), 0.0);
        self.rows[rows].iter_mut().for_each(|load| *load += sign * block.width);
    }
}
