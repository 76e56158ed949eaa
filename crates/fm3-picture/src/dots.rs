//! Pictures that are no diagrams: nodes are dots or simple boxes, and most edges plain lines.

use kurbo::Rect;

use crate::curves::{Captions, Stage};
use crate::drawing::{Drawing, Flaws};
use crate::edges::Edges;
use crate::figure::Item;
use crate::groups::Boxes;
use crate::mark::{Mark, area};
use crate::subject::Subject;
use crate::{communities, labels, marks};

/// The page of a small graph grows by each of these in turn, until all its labels have room.
const GROWTH: [f64; 5] = [1.0, 1.4, 2.0, 2.8, 4.0];
/// The labels of edges, as a share of the size of those of nodes.
const ON_EDGE: f64 = 0.85;

pub(crate) fn draw(subject: &Subject<'_>) -> Drawing {
    let style = &subject.nodes.style;
    let may_grow = subject.nodes.shows_every_label() && style.width.or(style.height).is_none();
    let mut drawing = at_growth(subject, GROWTH[0]);
    for &growth in &GROWTH[1..] {
        if may_grow && drawing.flaws.clashes > 0 {
            drawing = at_growth(subject, growth);
        }
    }
    drawing
}

fn at_growth(subject: &Subject<'_>, growth: f64) -> Drawing {
    let Subject { document, nodes, .. } = subject;
    let (frame, marks, dot_radius) = marks::place(subject, growth);
    let mut edges = Edges::new(subject, &marks, &frame);
    let field = Rect::new(0.0, frame.top.into(), frame.field[0].into(), frame.field[1].into());
    let font = f64::from(labels::font(&nodes.style));

    let members = marks.iter().take_while(|_| !document.groups().is_empty());
    let mut groups =
        Boxes::new(subject, &members.map(Mark::rect).collect::<Vec<_>>(), &[], Some(font));
    groups.rects.iter_mut().for_each(|rect| *rect = rect.intersect(field.inset(-1.0)));
    let (mut under, mut over) = groups.items(|_| 0);

    let width = f64::from(edges.width);
    let stage = Stage {
        subject,
        marks: &marks,
        rims: &[],
        groups: &groups,
        router: None,
        colours: &edges.colours,
        opacity: edges.opacity,
        width,
        head: 3.0 + 4.5 * width,
        has_heads: edges.is_sparse || nodes.shows_every_label(),
    };
    let curves = stage.curves();

    let chiefs = if nodes.is_network {
        communities::chiefs(&nodes.style.communities, &nodes.degrees)
    } else {
        Vec::new()
    };
    let titles = over.iter().filter_map(Item::bounds).map(area);
    let placed = labels::place(subject, &marks, &frame, &chiefs, titles);
    let mut captions = Captions::new(&stage, &curves, placed.room, Some((ON_EDGE * font, field)));
    captions.place_on_edges(nodes.shows_every_label());
    let clashes = if nodes.shows_every_label() { placed.clashes + captions.clashes } else { 0 };
    over.extend(captions.items);
    for curve in curves {
        edges.colours[curve.edge].0[3] = 0;
        under.push(curve.item);
    }
    Drawing {
        order: if nodes.is_network { marks::large_on_top(&marks, dot_radius) } else { Vec::new() },
        line_width: edges.width,
        labels: placed.items,
        flaws: Flaws { clashes, ..Flaws::default() },
        frame,
        under,
        edges,
        marks,
        over,
        chiefs,
        dot_radius,
    }
}
