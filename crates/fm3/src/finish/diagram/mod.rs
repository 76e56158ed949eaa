//! The last stage for a diagram: its parts go on one page, and groups get their boxes.

mod enclose;
mod pinned;

use fm3_graph::plane::{Rect, Vec2};

use super::Layout;
use super::pack::pack;
use crate::prepare::diagram::{Diagram, PAGE, Part, is_worth_keeping, order};
use crate::progress::Tracker;

use crate::{Concession, LayoutError, Options, Style};
use enclose::{Boxes, Parting};

/// Finishes what [`rows`](crate::rows) drew.
pub(crate) fn in_rows(
    diagram: &Diagram,
    options: &Options,
    parts: &[Part],
    tracker: &Tracker<'_>,
) -> Result<Layout, LayoutError> {
    let mut centres = vec![Vec2::default(); diagram.nest.len()];
    parts.iter().flat_map(|part| &part.centres).for_each(|&(item, centre)| centres[item] = centre);
    let mut boxes = Boxes::new(diagram, centres);
    let (anchored, free): (Vec<&Part>, Vec<&Part>) =
        parts.iter().partition(|part| part.is_anchored);
    let held: Vec<usize> = anchored.iter().flat_map(|part| part.outermost(diagram)).collect();
    let overlapping_pins = boxes.part(&held, Parting::Across, tracker)?;

    // The free parts hang from one line, beside the anchored ones or else from the origin up.
    let gap = options.component_gap.unwrap_or(diagram.spacing.between_rows);
    let gap = Vec2::new(1.0, 1.0) * gap.max(diagram.spacing.least);
    let bounds: Vec<Rect> =
        free.iter().filter_map(|part| boxes.on_page(part.outermost(diagram))).collect();
    let sizes: Vec<Vec2> = bounds.iter().map(|bounds| bounds.size() + gap).collect();
    let corners = pack(&sizes, options.page_ratio);
    let height = corners.iter().zip(&sizes).map(|(at, size)| at.y + size.y).fold(0.0, f64::max);
    let origin = match boxes.on_page(held.into_iter()) {
        Some(held) => held.max + Vec2::new(gap.x, 0.0),
        None => Vec2::new(0.0, height - gap.y),
    };
    for ((part, bounds), corner) in free.iter().zip(bounds).zip(corners) {
        let shift = origin + Vec2::new(corner.x - bounds.min.x, -corner.y - bounds.max.y);
        part.outermost(diagram).for_each(|item| boxes.shift(item, diagram.axes.inward(shift)));
    }
    Ok(layout(diagram, options, &boxes, Style::Even, overlapping_pins))
}

/// Puts the groups, if they are to have them, in boxes in a drawing by the forces.
pub(crate) fn after_forces(
    diagram: Option<&Diagram>,
    options: &Options,
    drawn: Layout,
    tracker: &Tracker<'_>,
) -> Result<Layout, LayoutError> {
    let Some(diagram) = diagram else { return Ok(drawn) };
    let nest = &diagram.nest;
    let given = |item: usize| diagram.given[item].map(|given| given.position);
    // The forces know nothing of boxes, and would undo those of an earlier drawing.
    let is_continued = is_worth_keeping(nest.nodes_within(PAGE).map(given), std::iter::empty());
    let extents = nest.extents((0..nest.len()).map(|item| given(item).filter(|_| is_continued)));
    let mut centres = vec![Vec2::default(); nest.len()];
    for (&item, &position) in diagram.numbering.of_node.iter().zip(drawn.positions()) {
        centres[item] = match given(item) {
            Some(given) if is_continued => given,
            _ => nest.at_home(item, position.into(), &extents),
        };
    }
    let mut boxes = Boxes::new(diagram, centres);
    let outermost: Vec<usize> = nest.children(PAGE).collect();
    let parting = if is_continued { Parting::Gently } else { Parting::Compactly };
    let overlapping_pins = boxes.part(&outermost, parting, tracker)?;
    Ok(layout(diagram, options, &boxes, drawn.style, overlapping_pins))
}

fn layout(
    diagram: &Diagram,
    options: &Options,
    boxes: &Boxes<'_>,
    style: Style,
    overlapping_pins: usize,
) -> Layout {
    let Diagram { axes, numbering, .. } = diagram;
    let position = |(node, &item): (usize, &usize)| {
        let pin = options.starts.get(node).and_then(|start| start.pin());
        pin.unwrap_or(axes.outward(boxes.centre(item)).into())
    };
    let corners = |&group: &usize| {
        let Rect { min, max } = axes.outward_box(boxes.rect(group));
        [min.into(), max.into()]
    };
    Layout {
        positions: numbering.of_node.iter().enumerate().map(position).collect(),
        overlapping_pins,
        style,
        group_boxes: numbering
            .of_group
            .iter()
            .filter(|_| options.box_groups)
            .map(corners)
            .collect(),
        direction: diagram.direction,
        concessions: concessions(diagram, boxes),
    }
}

/// Looks at the finished drawing, so that it reports what is so, whichever step caused it.
fn concessions(diagram: &Diagram, boxes: &Boxes<'_>) -> Vec<Concession> {
    let nest = &diagram.nest;
    let has_pins = (0..nest.len()).any(|item| diagram.is_pinned(item));
    let [mut to_cycles, mut to_groups, mut to_pins] = [0; 3];
    let arrows: Vec<[usize; 2]> = diagram.arrows().filter(|_| diagram.has_direction()).collect();
    let is_against = |&&[tail, head]: &&[usize; 2]| boxes.centre(head).y <= boxes.centre(tail).y;
    if arrows.iter().any(|arrow| is_against(&arrow)) {
        let components = order::strong_components(nest.len(), &arrows);
        for &[tail, head] in arrows.iter().filter(is_against) {
            let is_held = diagram.is_pinned(tail) || diagram.is_pinned(head);
            if components[tail] == components[head] {
                to_cycles += 1;
            } else if is_held || has_pins && nest.parent(tail) == nest.parent(head) {
                to_pins += 1;
            } else {
                to_groups += 1;
            }
        }
    }
    let overlapping = if has_pins { boxes.overlapping_groups() } else { 0 };
    let counts = [to_cycles, to_groups, to_pins, overlapping];
    let kinds = [
        Concession::DirectionToCycles,
        Concession::DirectionToGroups,
        Concession::DirectionToPins,
        Concession::GroupsToPins,
    ];
    counts
        .into_iter()
        .zip(kinds)
        .filter(|(count, _)| *count > 0)
        .map(|(count, kind)| kind(count))
        .collect()
}
