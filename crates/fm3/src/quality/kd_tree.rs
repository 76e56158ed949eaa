//! A balanced k-d tree, over points (two dimensions) or segments (four).

const LEAF_SIZE: usize = 24;

/// Below this many items, a subtree is not worth handing to another thread.
const PARALLEL_FROM: usize = 4096;

/// A point with the number of the node or edge that it stands for.
pub(super) type Item<const D: usize> = ([f64; D], u32);

/// A subtree: its items, and the least box that holds them.
pub(super) struct KdTree<'a, const D: usize> {
    pub(super) low: [f64; D],
    pub(super) high: [f64; D],
    pub(super) content: Content<'a, D>,
}

pub(super) enum Content<'a, const D: usize> {
    Leaf(&'a [Item<D>]),
    Halves(Box<[KdTree<'a, D>; 2]>),
}

impl<'a, const D: usize> KdTree<'a, D> {
    /// Reorders `items`, by splitting at the median of the widest dimension.
    pub(super) fn new(items: &'a mut [Item<D>]) -> Self {
        let (mut low, mut high) = ([f64::INFINITY; D], [f64::NEG_INFINITY; D]);
        for (point, _) in &*items {
            for axis in 0..D {
                low[axis] = if point[axis] < low[axis] { point[axis] } else { low[axis] };
                high[axis] = if point[axis] > high[axis] { point[axis] } else { high[axis] };
            }
        }
        if items.len() <= LEAF_SIZE {
            return Self { low, high, content: Content::Leaf(items) };
        }
        let width = |axis: usize| high[axis] - low[axis];
        let axis = (1..D).fold(0, |best, axis| if width(axis) > width(best) { axis } else { best });
        let middle = items.len() / 2;
        items.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]));
        let (left, right) = items.split_at_mut(middle);
        let halves = if middle < PARALLEL_FROM {
            (Self::new(left), Self::new(right))
        } else {
            rayon::join(|| Self::new(left), || Self::new(right))
        };
        Self { low, high, content: Content::Halves(Box::new(halves.into())) }
    }
}
