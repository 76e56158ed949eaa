//! Way A. Follow the fullest quarter down to a leaf, unlinking the other points from lists sorted by
//! x and by y; that costs time only for the points unlinked. Each branch left behind has at most half
//! of the points, so a point takes part in O(log N) paths.

use bumpalo::collections::Vec as ArenaVec;

use crate::Square;
use crate::draft::Draft;

const NONE: u32 = u32::MAX;

/// Builds the whole subtree of `root`, and puts its part of `order` in the tree's order.
pub(crate) fn split(draft: &mut Draft<'_, '_>, root: usize, order: &mut [u32]) {
    let arena = draft.arena;
    let offset = draft.nodes[root].range().start;
    let order = &mut order[draft.nodes[root].range()];
    // From here on a point is its place in `indices`, and ranges start at `offset`.
    let indices: &[u32] = arena.alloc_slice_copy(order);
    let points: &[[f64; 2]] =
        arena.alloc_slice_fill_iter(indices.iter().map(|&index| draft.points[index as usize]));
    let mut sorted = [0, 1].map(|axis| {
        let sorted = arena.alloc_slice_fill_with(points.len(), |point| point as u32);
        sorted.sort_unstable_by(|&a, &b| {
            points[a as usize][axis].total_cmp(&points[b as usize][axis]).then(a.cmp(&b))
        });
        sorted
    });
    let mut path = Path {
        points,
        lists: [(); 2].map(|()| List {
            ends: [NONE; 2],
            links: arena.alloc_slice_fill_copy(points.len(), [NONE; 2]),
        }),
        branches: arena.alloc_slice_fill_copy(points.len(), 0),
        unlinked: ArenaVec::new_in(arena),
        pending: ArenaVec::from_iter_in([root], arena),
    };
    let cursors = arena.alloc_slice_fill_copy(points.len(), 0);
    while let Some(top) = path.pending.pop() {
        let range = draft.nodes[top].range().start - offset..draft.nodes[top].range().end - offset;
        for (list, sorted) in path.lists.iter_mut().zip(&sorted) {
            list.link(&sorted[range.clone()]);
        }
        path.descend(draft, top);
        // A stable distribution keeps the lists of each branch sorted. `order` is free as scratch.
        for sorted in &mut sorted {
            cursors[range.clone()].fill(0u32);
            for &point in &sorted[range.clone()] {
                let start = path.branches[point as usize] as usize - offset;
                order[start + cursors[start] as usize] = point;
                cursors[start] += 1;
            }
            sorted[range.clone()].copy_from_slice(&order[range.clone()]);
        }
    }
    order.iter_mut().zip(&*sorted[0]).for_each(|(index, &point)| *index = indices[point as usize]);
}

struct Path<'arena> {
    points: &'arena [[f64; 2]],
    /// The points of the current node, by x and by y.
    lists: [List<'arena>; 2],
    /// For each point, the start of the range of the node where it left the path.
    branches: &'arena mut [u32],
    unlinked: ArenaVec<'arena, u32>,
    /// Branches off the paths so far.
    pending: ArenaVec<'arena, usize>,
}

impl Path<'_> {
    fn descend(&mut self, draft: &mut Draft<'_, '_>, mut node: usize) {
        let points = self.points;
        loop {
            let [min, max] = [0, 1]
                .map(|end| [0, 1].map(|axis| points[self.lists[axis].ends[end] as usize][axis]));
            draft.nodes[node].small_cell = Square::covering(min, max);
            if !draft.must_split(node) {
                break;
            }
            let ruler = draft.nodes[node].small_cell.ruler(1);
            let half = |point: u32, axis| ruler(points[point as usize], axis);
            let quarter = |point| (half(point, 0) + 2 * half(point, 1)) as usize;
            self.unlinked.clear();
            for axis in 0..2 {
                self.unlink_smaller_half(axis, |point| half(point, axis));
            }
            let mut counts = [0; 4];
            self.unlinked.iter().for_each(|&point| counts[quarter(point)] += 1);
            let fullest = quarter(self.lists[0].ends[0]);
            counts[fullest] = draft.nodes[node].points.len() - self.unlinked.len();

            let children = draft.add_children(node, counts);
            let child = |quarter: usize| {
                children.start + counts[..quarter].iter().filter(|&&count| count > 0).count()
            };
            for &point in &self.unlinked {
                self.branches[point as usize] = draft.nodes[child(quarter(point))].points.start;
            }
            node = child(fullest);
            self.pending.extend(children.filter(|&child| child != node));
        }
        let mut point = self.lists[0].ends[0];
        while point != NONE {
            self.branches[point as usize] = draft.nodes[node].points.start;
            point = self.lists[0].links[point as usize][0];
        }
    }

    /// Walks in from both ends by turns, until one walk leaves its half.
    fn unlink_smaller_half(&mut self, axis: usize, half: impl Fn(u32) -> u32) {
        let mut walkers = self.lists[axis].ends;
        let halves = walkers.map(&half);
        if halves[0] == halves[1] {
            return;
        }
        let mut end = 0;
        while half(walkers[end]) == halves[end] {
            walkers[end] = self.lists[axis].links[walkers[end] as usize][end];
            end = 1 - end;
        }
        while self.lists[axis].ends[end] != walkers[end] {
            let point = self.lists[axis].ends[end];
            self.lists.iter_mut().for_each(|list| list.unlink(point));
            self.unlinked.push(point);
        }
    }
}

/// A doubly linked list of points. `links[point][end]` leads away from `ends[end]`.
struct List<'arena> {
    ends: [u32; 2],
    links: &'arena mut [[u32; 2]],
}

impl List<'_> {
    fn link(&mut self, points: &[u32]) {
        self.ends = [points[0], points[points.len() - 1]];
        for (place, &point) in points.iter().enumerate() {
            self.links[point as usize] =
                [place + 1, place.wrapping_sub(1)].map(|at| *points.get(at).unwrap_or(&NONE));
        }
    }

    fn unlink(&mut self, point: u32) {
        let links = self.links[point as usize];
        for end in 0..2 {
            match links[1 - end] {
                NONE => self.ends[end] = links[end],
                behind => self.links[behind as usize][end] = links[end],
            }
        }
    }
}
