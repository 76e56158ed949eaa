//! One bisection through the levels.

use fm3_graph::random::Random;

use super::cut::Cut;
use super::levels::Levels;
use crate::piece::Piece;
use crate::split::Goal;

const COARSEST_NODES: usize = 30;
/// Cuts grown on the coarsest level.
const SEEDS: usize = 3;
/// Below this level, where most of the work is, only the better of two cuts goes on.
const DECIDING_LEVEL: usize = 2;

/// Refines the bisection `start`, and never returns a worse one.
///
/// Moves cannot carry a cut far, and on graphs with hubs every method may start in the wrong place.
/// So a cut grown on the coarsest level competes with it. Coarse levels blur a cut that was already
/// exact, so the start is also refined where it stands.
pub(crate) fn refine(
    piece: &Piece,
    goal: &Goal,
    start: impl FnOnce() -> Vec<u8> + Send,
    random: &Random,
) -> Vec<u8> {
    let coarsen =
        || Levels::new(&piece.graph, &piece.weights, COARSEST_NODES, &mut random.keyed(0));
    let (start, levels) = rayon::join(start, coarsen);
    let (top, search) = (levels.top(), Search { levels, goal });
    let deciding = DECIDING_LEVEL.min(top);
    let through_levels = || {
        let coarsened = search.start(top, &search.levels.coarsen(&start));
        let rivals = [coarsened, search.grow(&mut random.keyed(1))];
        let rivals = rivals.map(|cut| search.descend(cut, top, deciding));
        search.descend(search.best(deciding, rivals), deciding, 0)
    };
    let mut cuts: [Cut<'_>; 2] = rayon::join(|| search.start(0, &start), through_levels).into();
    cuts.sort_by_key(|cut| cut.cost(&goal.limits));
    let mut sides = cuts.iter().map(|cut| cut.parts().map(|side| side as u8).collect::<Vec<_>>());
    sides.find(|sides| goal.has_enough_nodes(sides)).unwrap_or(start)
}

struct Search<'a> {
    levels: Levels<'a>,
    goal: &'a Goal,
}

impl Search<'_> {
    /// From a single node, the moves that restore the balance grow a region greedily.
    fn grow(&self, random: &mut Random) -> Cut<'_> {
        let top = self.levels.top();
        let count = self.levels.level(top).weights.len();
        let from_seed = |_| {
            let mut sides = vec![1; count];
            sides[random.below(count)] = 0;
            self.start(top, &sides)
        };
        self.best(top, (0..SEEDS).map(from_seed))
    }

    fn best<'s>(&self, index: usize, cuts: impl IntoIterator<Item = Cut<'s>>) -> Cut<'s> {
        let limits = self.limits(index);
        cuts.into_iter().min_by_key(|cut| cut.cost(&limits)).expect("there is a cut")
    }

    fn start(&self, index: usize, sides: &[u8]) -> Cut<'_> {
        self.levels.start(index, sides, &self.limits(index))
    }

    fn descend<'s>(&'s self, cut: Cut<'s>, from: usize, to: usize) -> Cut<'s> {
        let step = |cut, index| self.levels.lower(&cut, index, &self.limits(index));
        (to..from).rev().fold(cut, step)
    }

    /// Heavy coarse nodes cannot meet tight limits, and finer levels can mend the balance.
    fn limits(&self, index: usize) -> [f64; 2] {
        let Goal { shares, limits, .. } = self.goal;
        let mean = (shares[0] + shares[1]) / self.levels.level(index).weights.len() as f64;
        limits.map(|limit| if index == 0 { limit } else { limit + mean })
    }
}
