//! What groups and a direction promise.

use fm3::{Concession, Direction, Layout, Options, Start};

use super::invariants::{Corners, node_box, overlapping};

pub(crate) fn check(options: &Options, layout: &Layout) {
    let has_pins = options.starts.iter().any(|start| matches!(start, Start::Pinned(_)));
    let mut reported = 0;
    let mut groups_gave_way = false;
    for concession in layout.concessions() {
        match *concession {
            Concession::DirectionToCycles(count) => reported += count,
            Concession::DirectionToGroups(count) if !options.groups.is_empty() => reported += count,
            Concession::DirectionToPins(count) if has_pins => reported += count,
            Concession::GroupsToPins(_) if has_pins => groups_gave_way = true,
            _ => panic!("nothing calls for {concession:?}"),
        }
    }
    if options.groups.iter().all(|group| group.node.is_none()) {
        assert_eq!(against(options, layout), reported, "arrows against the direction");
    }
    if options.direction != Direction::Auto {
        assert!(layout.direction() == options.direction || layout.positions().is_empty());
    }
    assert_eq!(
        layout.group_boxes().len(),
        if options.box_groups { options.groups.len() } else { 0 }
    );
    if !layout.group_boxes().is_empty() {
        assert_boxes_hold_members(options, layout);
        assert_eq!(
            boxes_are_apart(options, layout),
            !groups_gave_way,
            "{:?}",
            layout.concessions()
        );
    }
}

/// The distinct arrows that do not follow the direction.
pub(crate) fn against(options: &Options, layout: &Layout) -> usize {
    let (axis, sign) = match layout.direction() {
        Direction::Down => (1, -1.0),
        Direction::Up => (1, 1.0),
        Direction::Left => (0, -1.0),
        Direction::Right => (0, 1.0),
        _ => return 0,
    };
    let along = |node: u32| sign * layout.positions()[node as usize][axis];
    let mut arrows = options.arrows.clone();
    arrows.sort_unstable();
    arrows.dedup();
    arrows.iter().filter(|&&[tail, head]| tail != head && along(head) <= along(tail)).count()
}

/// The boxes of a group's nodes and inner groups, or of the page's.
fn members(options: &Options, layout: &Layout, group: Option<usize>) -> Vec<(Corners, bool)> {
    let groups = &options.groups;
    let is_loose =
        |node: &u32| groups.iter().all(|g| !g.members.contains(node) && g.node != Some(*node));
    let nodes = match group {
        Some(group) => groups[group].members.clone(),
        None => (0..layout.positions().len() as u32).filter(is_loose).collect(),
    };
    let inner = groups.iter().zip(layout.group_boxes()).filter(|(inner, _)| inner.parent == group);
    let nodes = nodes.into_iter().map(|node| (node_box(options, layout, node as usize), false));
    nodes.chain(inner.map(|(_, &corners)| (corners, true))).collect()
}

fn assert_boxes_hold_members(options: &Options, layout: &Layout) {
    for (index, (group, &[mut low, mut high])) in
        options.groups.iter().zip(layout.group_boxes()).enumerate()
    {
        let slack =
            1e-12 * low.iter().chain(&high).fold(1.0, |most: f64, part| most.max(part.abs()));
        assert!(high[0] - low[0] + slack >= group.title[0], "the title of {index} is too wide");
        let is_free =
            |&node: &u32| !matches!(options.starts.get(node as usize), Some(Start::Pinned(_)));
        if let Some(node) = group.node.filter(is_free) {
            let off = |axis: usize| {
                layout.positions()[node as usize][axis] - (low[axis] + high[axis]) / 2.0
            };
            assert!(off(0).abs() + off(1).abs() <= slack, "the node of {index} is off its centre");
        }
        if group.has_title_below {
            low[1] += group.title[1];
        } else {
            high[1] -= group.title[1];
        }
        for ([from, to], _) in members(options, layout, Some(index)) {
            let is_inside = (0..2).all(|axis| low[axis] < from[axis] && to[axis] < high[axis]);
            assert!(is_inside, "a member of {index} is outside it, or under its title");
        }
    }
}

/// As each box holds its members, it holds no other node if it overlaps no sibling.
fn boxes_are_apart(options: &Options, layout: &Layout) -> bool {
    (0..options.groups.len()).map(Some).chain([None]).all(|group| {
        let (boxes, is_group): (Vec<_>, Vec<_>) =
            members(options, layout, group).into_iter().unzip();
        overlapping(&boxes).iter().all(|&[a, b]| !is_group[a] && !is_group[b])
    })
}
