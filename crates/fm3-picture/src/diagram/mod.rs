//! Diagrams: every node is a shape around its label, and the page grows to keep them legible.
//!
//! All is built in points with y down, and then moved into the frame.

mod spread;

use fm3_document::Vocabulary;
use kurbo::{BezPath, Point, Rect, Size, TranslateScale, Vec2};
use rayon::prelude::*;

use crate::boxes::Body;
use crate::curves::{Captions, Router, Stage};
use crate::drawing::{Drawing, Flaws};
use crate::edges::Edges;
use crate::figure::{Item, Owner};
use crate::frame::{BOX_SCALE, Frame, bounds};
use crate::groups::Boxes;
use crate::link;
use crate::mark::{Mark, Shape, area};
use crate::room::Room;
use crate::subject::Subject;

/// The page grows until most labels are this many pixels high, and the smallest nearly so.
const READABLE: f64 = 12.0;
const SMALLEST: f64 = 9.0;
/// The positions are spread by each of these in turn, until all edges have room for their labels.
const LOOSER: [f64; 7] = [1.0, 1.25, 1.55, 1.9, 2.4, 3.0, 3.8];
/// With more edges than this, another try takes long and no spreading frees all labels.
const MAX_RETRIED: usize = 1000;
/// The length of an arrowhead, in points.
const HEAD: f64 = 9.0;
/// Past this many edges they grow fainter, so that single ones can be followed through a crowd.
const SOLID_EDGES: f32 = 400.0;

struct Diagram<'a> {
    subject: &'a Subject<'a>,
    bodies: Vec<Body<'a>>,
    /// Zero for a node that is shown as a group.
    sizes: Vec<Size>,
    /// The top left corner of the positions.
    origin: [f64; 2],
}

/// One try, in points.
struct Sketch {
    marks: Vec<Mark>,
    under: Vec<Item>,
    over: Vec<Item>,
    clashes: usize,
}

/// `None` if the positions leave no room for boxes, and the file does not insist on them.
pub(crate) fn draw(subject: &Subject<'_>) -> Option<Drawing> {
    let Subject { document, nodes, positions, .. } = subject;
    let bodies: Vec<Body> = (0..nodes.len()).into_par_iter().map(|v| Body::new(nodes, v)).collect();
    let is_solid = |node: usize| document.groups().as_group(node).is_none();
    let size = |(node, body): (usize, &Body)| if is_solid(node) { body.size } else { Size::ZERO };
    let sizes: Vec<Size> = bodies.iter().enumerate().map(size).collect();
    let [low, high] = bounds(positions.iter().map(|&at| (at, [0.0; 2])));
    // An editor's file has each node where its author put it, at the size that they saw.
    let as_edited = |node: usize| {
        let is_there = document.position(node) == Some(positions[node]);
        let size =
            document.node_size(node).filter(|_| is_there && !bodies[node].setting.is_graphviz);
        size.map(|[width, height]| Size::new(width, height))
    };
    let meant: Vec<Size> =
        (0..nodes.len()).map(as_edited).collect::<Option<_>>().unwrap_or_default();
    let spread = spread::find(positions, &sizes, &meant, (high[0] - low[0]).max(high[1] - low[1]))?;
    let insists = document.vocabulary() == Vocabulary::Graphviz
        || (0..nodes.len()).any(|node| document.node_shape(node).is_some());
    if spread.overlaps > 0 && !insists {
        return None;
    }

    let diagram = Diagram { subject, bodies, sizes, origin: [low[0], high[1]] };
    let mut best = diagram.sketch(spread.factor);
    for looser in &LOOSER[1..] {
        if best.clashes == 0 || document.edge_count() > MAX_RETRIED {
            break;
        }
        let next = diagram.sketch(spread.factor * looser);
        // A larger page must be worth it.
        if 4 * next.clashes < 3 * best.clashes {
            best = next;
        }
    }
    Some(diagram.framed(best, spread.overlaps))
}

impl Diagram<'_> {
    fn sketch(&self, factor: f64) -> Sketch {
        let Subject { document, page, paint, positions, .. } = self.subject;
        let place = |[x, y]: [f64; 2]| {
            Point::new((x - self.origin[0]) * factor, (self.origin[1] - y) * factor)
        };
        let rect = |(&at, &size)| Rect::from_center_size(place(at), size);
        let rects: Vec<Rect> = positions.iter().zip(&self.sizes).map(rect).collect();
        let given = self.subject.group_boxes.iter().filter(|_| factor >= 1.0);
        let given: Vec<Rect> =
            given.map(|&[low, high]| Rect::from_points(place(low), place(high))).collect();
        let groups = Boxes::new(self.subject, &rects, &given, None);

        let is_shown = |v: usize| self.sizes[v] != Size::ZERO && !document.is_node_invisible(v);
        let painted = |node: usize| paint.of_node[node].filter(|_| !paint.is_from_file);
        let mark = |(node, body): (usize, &Body)| {
            let (fill, outline) = body.colours(painted(node), groups.ground(node), page);
            let (centre, half) = area(rects[node]);
            Mark {
                centre,
                half,
                shape: Shape::Figure,
                fill: fill.unwrap_or(page.background),
                outline,
            }
        };
        let marks: Vec<Mark> = self.bodies.iter().enumerate().map(mark).collect();
        let item = |node: usize| {
            let (centre, ground) = (rects[node].center(), groups.ground(node));
            let figures = self.bodies[node].figures(centre, painted(node), ground, page);
            Item {
                owner: Owner::Node(node),
                link: link::checked(document.node_link(node)),
                figures,
            }
        };
        let mut over: Vec<Item> =
            (0..rects.len()).into_par_iter().filter(|&v| is_shown(v)).map(item).collect();

        let rim = |(body, rect): (&Body, &Rect)| body.rim(rect.center());
        let rims: Vec<BezPath> = self.bodies.iter().zip(&rects).map(rim).collect();
        let solids: Vec<Rect> =
            (0..rects.len()).filter(|&v| is_shown(v)).map(|v| rects[v]).collect();
        let field = solids
            .iter()
            .fold([1.0f32; 2], |far, r| [far[0].max(r.x1 as f32), far[1].max(r.y1 as f32)]);
        let router = Router::new(&solids, field);
        let colours = Edges::of_diagram(self.subject);
        let opacity = (SOLID_EDGES / document.edge_count() as f32).sqrt().sqrt().min(1.0);
        let stage = Stage {
            subject: self.subject,
            marks: &marks,
            rims: &rims,
            groups: &groups,
            router: Some(&router),
            colours: &colours,
            opacity,
            width: 1.0,
            head: HEAD,
            has_heads: true,
        };
        let curves = stage.curves();

        let mut room = Room::new(field);
        solids.iter().for_each(|&rect| room.take(area(rect)));
        let (mut under, titles) = groups.items(|text| {
            curves.iter().filter(|curve| curve.bounds.overlaps(text) && curve.crosses(text)).count()
        });
        titles.iter().filter_map(Item::bounds).for_each(|rect| room.take(area(rect)));
        let mut captions = Captions::new(&stage, &curves, room, None);
        captions.place_asides((0..rects.len()).filter(|&node| is_shown(node)));
        captions.place_on_edges(true);
        let (captions, clashes) = (captions.items, captions.clashes);
        under.extend(curves.into_iter().map(|curve| curve.item));
        over.extend(titles.into_iter().chain(captions));
        Sketch { marks, under, over, clashes }
    }

    fn framed(&self, sketch: Sketch, overlaps: usize) -> Drawing {
        let Sketch { mut marks, mut under, mut over, clashes } = sketch;
        let all =
            under.iter().chain(&over).filter_map(Item::bounds).chain(marks.iter().map(Mark::rect));
        let Rect { x0, y0, x1, y1 } = all.reduce(|a, b| a.union(b)).unwrap_or_default();
        let mut fonts: Vec<f64> = self.bodies.iter().map(|body| body.setting.size).collect();
        fonts.sort_by(f64::total_cmp);
        let font = |index: usize| fonts.get(index).copied().unwrap_or(READABLE);
        let mut content = self.subject.content([[x0, -y1], [x1, -y0]]);
        content.max_scale = BOX_SCALE;
        content.min_scale =
            (READABLE / font(fonts.len() / 2)).max(SMALLEST / font(0)).min(BOX_SCALE);
        let frame = Frame::around(&content, &self.subject.nodes.style);

        let [x, y] = frame.pixel([0.0; 2]).map(f64::from);
        let map = TranslateScale::new(Vec2::new(x, y), frame.scale);
        let figures = under.iter_mut().chain(&mut over).flat_map(|item| &mut item.figures);
        figures.for_each(|figure| figure.transform(map));
        marks.iter_mut().for_each(|mark| (mark.centre, mark.half) = area(map * mark.rect()));
        let font = Some(font(fonts.len() / 2) * frame.scale);
        Drawing {
            edges: Edges::default(),
            order: Vec::new(),
            labels: Vec::new(),
            chiefs: Vec::new(),
            dot_radius: 0.0,
            line_width: frame.scale as f32,
            flaws: Flaws { overlaps, clashes, font },
            frame,
            marks,
            under,
            over,
        }
    }
}
