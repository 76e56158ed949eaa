//! The second stage: the style and preset become a [`Schedule`] for each component. The numbers
//! that set the presets apart all stand in this folder.

mod classic;
mod communities;
mod effort;
mod even;
mod given_lengths;
mod paper;
mod rows;
mod tree;
mod tuning;

use fm3_graph::Graph;

use crate::finish::{Search, Untangling};
use crate::prepare::Input;
use crate::relax::Schedule;
use crate::{Options, Preset, Style};
use classic::Classic;
use communities::Communities;
use effort::Effort;
use even::Even;
use given_lengths::GivenLengths;
pub(crate) use rows::RowEffort;
use tree::Tree;

/// Passes of untangling on a large graph, and the most on a small one, beyond which none finds a move.
const UNTANGLING_PASSES: f32 = 8.0;
const MOST_UNTANGLING_PASSES: f32 = 40.0;

/// Segments that untangling may look at for each node of a large graph: about the time of the forces.
const UNTANGLING_SEGMENTS: f32 = 25.0;

/// Pairs of edges that uncrossing a tree may compare for each node, in `fast`, `balanced` and `best`.
/// The first two take about a third of the time of their forces, and the last only stops at the absurd.
const UNCROSSING_WORK: [f32; 3] = [50.0, 500.0, 50_000.0];

/// The choices for the whole graph.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    preset: Preset,
    style: Style,
    tightness: f32,
    has_given_lengths: bool,
    leisure: f32,
}

impl Plan {
    pub(crate) fn new(graph: &Graph, input: &Input<'_>) -> Self {
        let Options { preset, tightness, .. } = *input.options;
        Self {
            preset,
            style: input.style,
            tightness: tightness as f32,
            has_given_lengths: input.lengths.are_given,
            leisure: effort::leisure(graph),
        }
    }

    pub(crate) fn schedule(self, component: &Graph) -> Box<dyn Schedule> {
        let effort = Effort::new(self.preset, self.leisure, component);
        match self.preset {
            _ if self.style == Style::Communities => {
                Box::new(Communities { effort, tightness: self.tightness })
            }
            _ if self.has_given_lengths => Box::new(GivenLengths(effort)),
            Preset::Classic => Box::new(Classic(effort)),
            _ if is_tree(component) => Box::new(Tree(Even(effort))),
            _ => Box::new(Even(effort)),
        }
    }

    /// Untangling stretches edges, so given lengths rule it out. Among communities it would not show.
    pub(crate) fn untangling(self, component: &Graph) -> Option<Untangling> {
        let [fast, balanced, best] =
            UNCROSSING_WORK.map(|work| Untangling::Tree(work * self.leisure));
        match self.preset {
            _ if self.style != Style::Even || self.has_given_lengths => None,
            Preset::Fast if is_tree(component) => Some(fast),
            Preset::Balanced if is_tree(component) => Some(balanced),
            Preset::Best if is_tree(component) => Some(best),
            Preset::Best => Some(Untangling::Search(Search {
                passes: (UNTANGLING_PASSES * self.leisure).min(MOST_UNTANGLING_PASSES) as usize,
                segments: UNTANGLING_SEGMENTS * self.leisure * self.leisure,
            })),
            _ => None,
        }
    }
}

/// Smaller trees cannot cross.
fn is_tree(component: &Graph) -> bool {
    component.node_count() > 3 && component.edge_count() < component.node_count()
}
