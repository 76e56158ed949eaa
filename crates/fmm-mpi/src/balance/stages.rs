//! Divides the points in stages, so that no rank sees more than a fixed number of boxes.
//!
//! In a stage, each group of ranks cuts its points into boxes, and its first rank partitions them among
//! up to 16 smaller groups. Copies of the points move to those, which go on side by side. The work is
//! first guessed, and then counted in the regions that result, for a second run of the stages.

use std::ops::Range;

use fmm_solver::engine::Settings;
use fmm_solver::{Options, Separation};

use super::graph::CommunicationGraph;
use super::{Split, boxes};
use crate::comm::{Hierarchy, combine, first};
use crate::tally::Tally;
use crate::{Communicator, Error, Migration, Solver};

const LEVELS_PER_STAGE: u32 = 4;

/// A box holds at most a part's share of the points over this, so whole boxes can even out the work.
const BOXES_PER_PART: usize = 32;

/// Groups of this many ranks get equal parts, although some have one rank more.
const LARGE_GROUP: usize = 32;

/// Up to this many ranks have such large shares that the errors of the guess average out.
const FEW_RANKS: usize = 4;

pub(super) struct Stages<'a, C> {
    pub(super) comm: &'a C,
    pub(super) options: &'a Options,
    pub(super) settings: Settings,
    pub(super) split: Split,
}

impl<C: Communicator> Stages<'_, C> {
    /// The rank for each of `points`, from the stage that begins on `level`. All ranks give the counted
    /// `work` at each point, or none does.
    pub(super) fn owners(
        &self,
        level: u32,
        points: &[[f64; 2]],
        work: Option<&[u32]>,
    ) -> Result<Vec<u32>, Error> {
        let (comm, hierarchy) = (self.comm, Hierarchy::of(self.comm));
        let next = level + (hierarchy.depth - level - 1) % LEVELS_PER_STAGE + 1;
        let (boxes, mut owners) = self.cut(level, points, work.unwrap_or_default());
        let of_box = self.deal(level..next, &boxes)?;
        owners.iter_mut().for_each(|owner| *owner = of_box[*owner as usize]);
        let is_last = next == hierarchy.depth;
        if is_last && (work.is_some() || comm.size() <= FEW_RANKS) {
            return Ok(owners);
        }
        let migration = Migration::new(comm, owners)?;
        let points = migration.forward(comm, points.to_vec())?;
        let (next, work) = match is_last {
            true => (0, Some(self.count_work(&points)?)),
            false => (next, work.map(|work| migration.forward(comm, work.to_vec())).transpose()?),
        };
        migration.back(comm, self.owners(next, &points, work.as_deref())?)
    }

    fn count_work(&self, points: &[[f64; 2]]) -> Result<Vec<u32>, Error> {
        let mut options = self.options.clone();
        options.separation = Separation::Radius;
        let mut solver = Solver::new(&options)?;
        solver.set_points(self.comm, points)?;
        Ok(solver.work_at_targets())
    }

    fn cut(&self, level: u32, points: &[[f64; 2]], work: &[u32]) -> (Vec<Tally>, Vec<u32>) {
        let own = Tally { work: work.iter().copied().map(u64::from).sum(), ..Tally::of(points) };
        let all = combine(self.comm, level, own, Tally::merge);
        let share = all.count / self.comm.size().min(1 << LEVELS_PER_STAGE) as u64;
        // Smaller boxes would cut up leaves. But few points should be shared out as well.
        let least = (self.settings.leaf_capacity as u64).min(share).max(1);
        boxes::cut(self.comm, level, points, work, all, least.max(share / BOXES_PER_PART as u64))
    }

    /// For each box of the group on the first of `levels`, a rank of its group below the last.
    fn deal(&self, levels: Range<u32>, boxes: &[Tally]) -> Result<Vec<u32>, Error> {
        let (comm, hierarchy) = (self.comm, Hierarchy::of(self.comm));
        let (group, count) = (hierarchy.group(levels.start), 1 << levels.len());
        let ranks = hierarchy.ranks(group);
        // The partitioner makes equal parts, so unequal groups are made up of a part for each rank.
        let is_even = ranks.len().is_multiple_of(count) || ranks.len() >= LARGE_GROUP * count;
        let parts = if is_even { count } else { ranks.len() };
        let plan = || CommunicationGraph::new(boxes, &self.settings)?.split(parts, self.split);
        let planned = (comm.rank() == ranks.start && !boxes.is_empty()).then(plan).transpose();
        let of_box = first(comm, levels.start, comm.agree(planned)?.unwrap_or_default());
        let group_of = |part: u32| match is_even {
            true => (group << levels.len()) + part,
            false => hierarchy.seen_by(ranks.start + part as usize).group(levels.end),
        };
        Ok(of_box.into_iter().map(|part| hierarchy.member(group_of(part)) as u32).collect())
    }
}
