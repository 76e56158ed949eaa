//! Nodes and groups as one tree of boxes.

use std::iter::successors;
use std::ops::Range;

use fm3_graph::plane::{Rect, Vec2};

use super::axes::Axes;
use crate::Options;

/// The item that holds all others.
pub(crate) const PAGE: usize = 0;

#[derive(Clone, Copy)]
pub(crate) struct Item {
    /// The page is its own parent.
    pub(crate) parent: usize,
    /// One past the last item inside it.
    pub(crate) end: usize,
    /// A node's size, or the least size of a group's box.
    pub(crate) size: Vec2,
    /// How far a group's box reaches beyond its members, downwards and upwards on each axis.
    pub(crate) insets: [Vec2; 2],
}

/// Items in preorder, so that each is followed by all that it holds, and a loop backwards meets
/// members before their group. Only nodes are leaves.
pub(crate) struct Nest(pub(crate) Vec<Item>);

/// The item of each node and each group. A node that stands for a group has the group's.
pub(crate) struct Numbering {
    pub(crate) of_node: Vec<usize>,
    pub(crate) of_group: Vec<usize>,
}

impl Nest {
    pub(super) fn new(
        node_count: usize,
        options: &Options,
        margin: f64,
        axes: Axes,
    ) -> (Self, Numbering) {
        let groups = &options.groups;
        let mut is_loose = vec![true; node_count];
        let mut inner = vec![Vec::new(); groups.len() + 1];
        for (index, group) in groups.iter().enumerate().rev() {
            inner[group.parent.unwrap_or(groups.len())].push(index);
            group.members.iter().chain(&group.node).for_each(|&v| is_loose[v as usize] = false);
        }
        let loose: Vec<u32> = (0..node_count as u32).filter(|&v| is_loose[v as usize]).collect();

        let blank =
            Item { parent: PAGE, end: 0, size: Vec2::default(), insets: Default::default() };
        let (mut of_node, mut of_group) = (vec![PAGE; node_count], vec![PAGE; groups.len()]);
        let mut items = Vec::with_capacity(node_count + groups.len() + 1);
        let mut waiting = vec![(groups.len(), PAGE)];
        while let Some((index, parent)) = waiting.pop() {
            let item = items.len();
            items.push(Item { parent, ..blank });
            if let Some(group) = groups.get(index) {
                let [width, height] = group.title;
                let mut insets = [Vec2::new(margin, margin); 2];
                insets[usize::from(!group.has_title_below)].y += height;
                let reach = axes.inward_box(Rect { min: -insets[0], max: insets[1] });
                items[item].insets = [-reach.min, reach.max];
                items[item].size = axes.inward(Vec2::new(width, 0.0)).map(f64::abs);
                of_group[index] = item;
                group.node.iter().for_each(|&node| of_node[node as usize] = item);
            }
            for &node in groups.get(index).map_or(&loose, |group| &group.members) {
                let size = options.sizes.get(node as usize).copied().unwrap_or_default();
                of_node[node as usize] = items.len();
                let size = axes.inward(size.into()).map(f64::abs);
                items.push(Item { parent: item, size, ..blank });
            }
            waiting.extend(inner[index].iter().map(|&index| (index, item)));
        }
        for item in (0..items.len()).rev() {
            items[item].end = items[item].end.max(item + 1);
            let Item { parent, end, .. } = items[item];
            items[parent].end = items[parent].end.max(end);
        }
        (Self(items), Numbering { of_node, of_group })
    }

    /// A page with only these outermost items, and the former number of each of its items.
    pub(crate) fn part(&self, outermost: &[usize]) -> (Self, Vec<usize>) {
        let (mut items, mut former) = (vec![self.0[PAGE]], vec![PAGE]);
        for &top in outermost {
            let start = items.len();
            former.extend(self.within(top));
            items.extend(self.0[self.within(top)].iter().map(|item| {
                let parent = if item.parent == PAGE { PAGE } else { item.parent - top + start };
                Item { parent, end: item.end - top + start, ..*item }
            }));
        }
        items[PAGE].end = items.len();
        (Self(items), former)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn parent(&self, item: usize) -> usize {
        self.0[item].parent
    }

    pub(crate) fn size(&self, item: usize) -> Vec2 {
        self.0[item].size
    }

    pub(crate) fn is_node(&self, item: usize) -> bool {
        item != PAGE && self.0[item].end == item + 1
    }

    /// The item, and all that it holds.
    pub(crate) fn within(&self, item: usize) -> Range<usize> {
        item..self.0[item].end
    }

    pub(crate) fn nodes_within(&self, item: usize) -> impl Iterator<Item = usize> + Clone {
        self.within(item).filter(|&inner| self.is_node(inner))
    }

    pub(crate) fn children(&self, item: usize) -> impl Iterator<Item = usize> + Clone {
        let inside = move |child: usize| (child < self.0[item].end).then_some(child);
        successors(inside(item + 1), move |&child| inside(self.0[child].end))
    }

    /// The groups, each after those that it holds, and then the page.
    pub(crate) fn containers(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.len()).rev().filter(|&item| !self.is_node(item))
    }

    /// Each item that lies in a group, and that group.
    pub(crate) fn memberships(&self) -> impl Iterator<Item = [usize; 2]> {
        (0..self.len()).map(|item| [item, self.parent(item)]).filter(|pair| pair[1] != PAGE)
    }

    /// The two siblings that hold these items, or are them. `None` if one item holds the other.
    pub(crate) fn siblings_around(&self, [a, b]: [usize; 2]) -> Option<[usize; 2]> {
        let climb = |from: usize, other: usize| {
            let mut item = Some(from).filter(|&from| !self.within(from).contains(&other))?;
            while !self.within(self.parent(item)).contains(&other) {
                item = self.parent(item);
            }
            Some(item)
        };
        Some([climb(a, b)?, climb(b, a)?])
    }

    /// For each item, the box around those of `points` that lie within it.
    pub(crate) fn extents(&self, points: impl Iterator<Item = Option<Vec2>>) -> Vec<Option<Rect>> {
        let mut extents: Vec<Option<Rect>> = points.map(Rect::around).collect();
        for item in (PAGE + 1..self.len()).rev() {
            let both = [extents[item], extents[self.parent(item)]];
            extents[self.parent(item)] = both.into_iter().flatten().reduce(Rect::union);
        }
        extents
    }

    /// The point nearest to `wish` in the innermost group around `item` that has an extent.
    pub(crate) fn at_home(&self, item: usize, wish: Vec2, extents: &[Option<Rect>]) -> Vec2 {
        let around = successors(Some(item), |&inner| Some(self.parent(inner)));
        let home = around.take_while(|&home| home != PAGE).find_map(|home| extents[home]);
        home.map_or(wish, |Rect { min, max }| wish.zip(min, f64::max).zip(max, f64::min))
    }

    /// The box of a group whose members fill `content`.
    pub(crate) fn wrap(&self, group: usize, content: Rect) -> Rect {
        let Item { size, insets: [below, above], .. } = self.0[group];
        let (min, max) = (content.min - below, content.max + above);
        let growth = (size - (max - min)).map(|lack| lack.max(0.0) / 2.0);
        Rect { min: min - growth, max: max + growth }
    }
}
