//! Simulated annealing on the drawing as it will be seen, with straight edges.
//!
//! The cost is in crossings. It adds edges through boxes, the length of links, and the size of
//! groups. No change may turn more arrows against the direction than it turns back.

mod board;
mod change;
mod cost;
mod moves;
mod scene;

use fm3_graph::plane::Vec2;
use fm3_graph::random::Random;
use fmm_core::InstructionSet;

use super::chart::{Chart, Place, close_up};
use super::heights::Heights;
use crate::LayoutError;
use crate::prepare::diagram::PAGE;
use crate::progress::Tracker;
use board::Board;
use scene::{Scene, Shape};

/// Edges keep this share of the gap between boxes clear of a box.
const CLEARANCE: f64 = 0.25;

/// Where a link has more faults than this, they are counted in a sample that has about so many.
const SAMPLED_FAULTS: f64 = 40.0;

/// Lengths alone would gather hubs in the middle. So then an item stays if it has this many times
/// one link more than the mean.
const HUB: f64 = 3.0;

/// Work for a try, and for an item or link that it looks at.
const WORK_PER_TRY: f64 = 200.0;
const WORK_PER_LOOK: f64 = 5.0;

/// A wide page gets this share of rows more at each end, and its items aim within this share of its width.
const NARROWING: f64 = 0.75;
const SPARE_ROWS: f64 = 0.15;

/// The temperature falls, and the rows get their heights anew, in this many steps.
const STEPS: usize = 48;

/// There are fewer steps if each item would get fewer tries than this in one.
const TRIES_PER_STEP: usize = 16;

/// The cost of a whole drawing is estimated from about this many links, each tested against so many others.
const SAMPLED_LINKS: usize = 256;
const SAMPLED_SHAPES: f64 = 32_768.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aim {
    /// Counts no faults, which is far quicker.
    Shorten,
    Untangle,
    /// Keeps the heights of the rows, so that it sees the final drawing, and has no gravity.
    Polish,
}

#[derive(Clone, Copy)]
pub(super) struct Pass {
    pub(super) aim: Aim,
    /// The first and last temperature.
    pub(super) heat: [f64; 2],
    pub(super) work: f64,
}

pub(super) struct Drawing {
    pub(super) places: Vec<Place>,
    pub(super) cost: f64,
}

pub(super) struct Search<'a> {
    chart: &'a Chart,
    board: Board<'a>,
    heights: Heights,
    scene: Scene,
    /// The side of a square as large as a cell.
    unit: f64,

    /// For each link, the cost of its length, and whether it goes against the direction.
    link_costs: Vec<(f64, bool)>,
    /// The links of the current change, with their new costs.
    touched: Vec<(usize, (f64, bool))>,
    saved: Vec<Shape>,
    /// The mean cost of a link's length.
    mean_length: f64,
    /// The mean cost of the edges and boxes that a link runs through: its faults.
    mean_faults: f64,
    work: f64,
}

impl<'a> Search<'a> {
    pub(super) fn new(chart: &'a Chart, places: Vec<Place>, instructions: InstructionSet) -> Self {
        let unit = chart.cell.area().sqrt();
        let ends = chart.links.iter().map(|link| link.ends);
        let contents = chart.nest.0.iter().enumerate().map(|(index, item)| [index, item.end]);
        let row_count = places[PAGE].row_count();
        let mut search = Self {
            chart,
            heights: Heights::new(chart, &places, row_count),
            board: Board::new(chart, places, row_count),
            scene: Scene::new(
                ends,
                contents,
                cost::prices(chart),
                chart.cell.larger_part(),
                instructions,
            ),
            unit,
            link_costs: Vec::new(),

            touched: Vec::new(),
            saved: Vec::new(),
            mean_length: 0.0,
            mean_faults: 0.0,
            work: 0.0,
        };
        search.set_rows(0);
        search
    }

    pub(super) fn finish(mut self) -> Drawing {
        Drawing { cost: self.cost(), places: self.board.places }
    }

    /// About the work of trying each item once with its faults counted.
    pub(super) fn work_of_sweep(&self) -> f64 {
        let tests = (self.scene.edges.len() + self.scene.boxes.len()) as f64;
        4.0 * self.chart.links.len() as f64 * tests * (SAMPLED_FAULTS / self.mean_faults).min(1.0)
    }

    /// `share` is how many nodes' worth of progress it is.
    pub(super) fn run(
        &mut self,
        pass: Pass,
        random: &mut Random,
        (tracker, share): (&Tracker<'_>, f64),
    ) -> Result<(), LayoutError> {
        let counts_faults = pass.aim != Aim::Shorten;
        let reach = self.make_room(pass.aim);
        // Where faults are many, so are the changes in them.
        let noise = if counts_faults { (1.0 + self.mean_faults).sqrt() } else { 1.0 };
        let tries_per_item = pass.work / (WORK_PER_TRY * self.board.places.len() as f64);
        let steps = STEPS.min(1 + tries_per_item as usize / TRIES_PER_STEP);
        let sampled = SAMPLED_FAULTS / self.mean_faults;
        let hub = if counts_faults {
            usize::MAX
        } else {
            (HUB * (1.0 + 2.0 * self.chart.links.len() as f64 / self.board.places.len() as f64))
                as usize
        };
        for step in 0..steps {
            tracker.advance(share / steps as f64)?;
            let [hot, cold] = pass.heat;
            let heat = noise * hot * libm::pow(cold / hot, (step + 1) as f64 / steps as f64);
            if step > 0 && pass.aim != Aim::Polish {
                self.measure();
            }
            (self.work, self.board.looks) = (0.0, 0);
            while self.work + WORK_PER_LOOK * (self.board.looks as f64) < pass.work / steps as f64 {
                self.work += WORK_PER_TRY;

                let is_made = moves::try_one(&mut self.board, reach, hub, random);
                if is_made.is_some() && counts_faults && sampled < 1.0 {
                    self.choose_sample(sampled, random.unit());
                }
                if is_made.is_some() && self.accepts(pass, -heat * libm::log(1.0 - random.unit())) {
                    self.board.keep();
                } else {
                    self.board.take_back();
                }
            }
        }
        self.choose_sample(1.0, 0.0);
        Ok(())
    }

    fn choose_sample(&mut self, share: f64, start: f64) {
        self.scene.edges.choose_sample(share, start);
        self.scene.boxes.choose_sample(share, start);
    }

    /// Lets the drawing grow towards a square: by rows if it is wide, and else across. Returns how far
    /// from x = 0 items may go.
    fn make_room(&mut self, aim: Aim) -> f64 {
        self.set_rows(0);
        let page = self.board.places[PAGE];
        let Vec2 { x: width, y: height } = self.heights.rect(PAGE, page).size();
        if aim == Aim::Polish {
            return width.max(height) / 2.0;
        }
        if width > height {
            self.set_rows((SPARE_ROWS * page.row_count() as f64) as usize + 1);
        }
        (width * if self.chart.is_tree_like() { 1.0 } else { NARROWING }).max(height) / 2.0
    }

    /// Drops the empty rows, and adds `spare` ones at each end.
    fn set_rows(&mut self, spare: usize) {
        let mut places = std::mem::take(&mut self.board.places);
        close_up(self.chart, &mut places);
        let (row_count, middle) = (places[PAGE].row_count() + 2 * spare, places[PAGE].x());
        places.iter_mut().for_each(|place| *place = place.moved(-middle, spare as i32));
        self.board = Board::new(self.chart, places, row_count);
        self.measure();
        let stride = self.chart.links.len() / SAMPLED_LINKS + 1;
        let sample = (0..self.chart.links.len()).step_by(stride);
        let count = sample.len().max(1) as f64;
        let lengths: f64 = self.link_costs.iter().map(|cost| cost.0).sum();
        self.choose_sample((SAMPLED_SHAPES / self.chart.links.len() as f64).min(1.0), 0.0);
        let faults: f64 = sample.map(|link| self.scene.edge_faults(link)).sum();
        self.choose_sample(1.0, 0.0);
        self.mean_length = lengths / self.link_costs.len().max(1) as f64;
        self.mean_faults = faults / count;
    }

    /// Gives the rows their heights, and works out all that depends on them.
    fn measure(&mut self) {
        self.board.places[PAGE] = self.chart.around(PAGE, &self.board.places);
        self.heights = Heights::new(self.chart, &self.board.places, self.board.row_count());
        self.link_costs = (0..self.chart.links.len()).map(|link| self.link_cost(link)).collect();
        (0..self.chart.links.len()).for_each(|link| self.show_edge(link));
        (PAGE + 1..self.board.places.len()).for_each(|item| self.show_box(item));
    }

    fn show_edge(&mut self, link: usize) {
        let ends =
            self.chart.links[link].ends.map(|end| self.heights.centre(self.board.places[end]));
        self.scene.edges.replace(link, self.scene.edge_shape(ends));
    }

    fn show_box(&mut self, item: usize) {
        let rect = self.heights.rect(item, self.board.places[item]);
        let shape = self.scene.box_shape(rect, CLEARANCE * self.chart.spacing.between_boxes);
        self.scene.boxes.replace(item, shape);
    }
}
