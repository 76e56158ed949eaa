//! Paths and lines of text: all of a scene but its masses of plain edges and nodes. y points down.

use fm3_document::Rgba;
use fm3_document::raw::{Align, Link, Pen};
use kurbo::{BezPath, Point, Rect, Shape, TranslateScale, Vec2};

use crate::text;

/// The width of the rim of background around a text, in ems.
const HALO: f64 = 0.24;
/// Dashes that repeat within fewer pixels are not seen, and take long to draw.
const MIN_DASHES: f64 = 0.5;
/// How far along its tangents the control points of a quarter circle lie.
const KAPPA: f64 = 0.552_284_749_831;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Stroke {
    pub(crate) colour: Rgba,
    pub(crate) width: f64,
    /// The lengths of a dash and of a gap.
    pub(crate) dash: Option<[f64; 2]>,
}

/// Strokes have round joins and flat ends.
#[derive(Clone, Debug)]
pub(crate) struct Path {
    /// What it stands for, as a class of SVG.
    pub(crate) class: &'static str,
    pub(crate) outline: BezPath,
    pub(crate) fill: Option<Rgba>,
    pub(crate) stroke: Option<Stroke>,
}

/// One line.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub(crate) text: String,
    /// On the baseline, where `align` says.
    pub(crate) at: Point,
    pub(crate) align: Align,
    pub(crate) size: f64,
    pub(crate) colour: Rgba,
    pub(crate) is_bold: bool,
    /// A rim that sets it off from the edges behind it.
    pub(crate) halo: Option<Rgba>,
}

#[derive(Clone, Debug)]
pub(crate) enum Figure {
    Path(Path),
    Text(Text),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Owner {
    Page,
    Group(usize),
    Node(usize),
    Edge(usize),
}

/// Figures that belong together, from the bottom up.
#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub(crate) owner: Owner,
    /// Its address is harmless.
    pub(crate) link: Link,
    pub(crate) figures: Vec<Figure>,
}

impl Stroke {
    /// The width that `pen` asks for, as a multiple of the usual one.
    pub(crate) fn weight(pen: &Pen<'_>) -> f64 {
        pen.width.unwrap_or(if pen.style.contains("bold") { 2.0 } else { 1.0 })
    }

    /// `None` if it has no width. `style` has Graphviz's words, and `unit` is the usual width.
    pub(crate) fn new(colour: Rgba, width: f64, style: &str, unit: f64) -> Option<Self> {
        let step = width.max(unit);
        let dash = [("dashed", [5.0, 3.0]), ("dotted", [1.2, 2.8])]
            .into_iter()
            .find_map(|(word, lengths)| style.contains(word).then(|| lengths.map(|l| l * step)));
        (width > 0.0).then_some(Self { colour, width, dash })
    }
}

impl Text {
    /// With the middle of the line's height at `middle`. Control codes become U+FFFD.
    pub(crate) fn new(text: &str, middle: Point, align: Align, size: f64, colour: Rgba) -> Self {
        let at = middle + Vec2::new(0.0, text::BASELINE * size);
        Self { text: text::printable(text), at, align, size, colour, is_bold: false, halo: None }
    }

    pub(crate) fn halo_stroke(&self) -> Option<Stroke> {
        let Rgba([red, green, blue, _]) = self.halo?;
        Some(Stroke { colour: Rgba([red, green, blue, 217]), width: HALO * self.size, dash: None })
    }

    /// The share of its width that lies left of `at`.
    pub(crate) fn share_left(&self) -> f64 {
        share_left(self.align)
    }
}

pub(crate) fn share_left(align: Align) -> f64 {
    match align {
        Align::Left => 0.0,
        Align::Centre => 0.5,
        Align::Right => 1.0,
    }
}

impl Figure {
    pub(crate) fn path(
        class: &'static str,
        outline: BezPath,
        fill: Option<Rgba>,
        stroke: Option<Stroke>,
    ) -> Self {
        Self::Path(Path { class, outline, fill, stroke })
    }

    pub(crate) fn bounds(&self) -> Rect {
        match self {
            Self::Path(path) => {
                let half = path.stroke.map_or(0.0, |stroke| stroke.width / 2.0);
                path.outline.bounding_box().inflate(half, half)
            }
            Self::Text(line) => {
                let width = text::width(&line.text, line.is_bold) * line.size;
                let left = line.at.x - line.share_left() * width;
                Rect::new(left, line.at.y - line.size, left + width, line.at.y + 0.3 * line.size)
            }
        }
    }

    pub(crate) fn transform(&mut self, map: TranslateScale) {
        match self {
            Self::Path(path) => {
                path.outline.apply_affine(map.into());
                if let Some(stroke) = &mut path.stroke {
                    stroke.width *= map.scale;
                    let dash = stroke.dash.map(|dash| dash.map(|length| length * map.scale));
                    stroke.dash = dash.filter(|[dash, gap]| dash + gap >= MIN_DASHES);
                }
            }
            Self::Text(line) => (line.at, line.size) = (map * line.at, line.size * map.scale),
        }
    }
}

impl Item {
    pub(crate) fn new(owner: Owner, figures: Vec<Figure>) -> Self {
        Self { owner, link: Link::default(), figures }
    }

    pub(crate) fn bounds(&self) -> Option<Rect> {
        self.figures.iter().map(Figure::bounds).reduce(|a, b| a.union(b))
    }
}

/// The straight lines through `points`.
pub(crate) fn polyline<P: Into<Point>>(points: impl IntoIterator<Item = P>) -> BezPath {
    let mut path = BezPath::new();
    for point in points {
        if path.elements().is_empty() { path.move_to(point) } else { path.line_to(point) }
    }
    path
}

pub(crate) fn polygon<P: Into<Point>>(corners: impl IntoIterator<Item = P>) -> BezPath {
    let mut path = polyline(corners);
    path.close_path();
    path
}

pub(crate) fn corners(rect: Rect) -> [Point; 4] {
    let Rect { x0, y0, x1, y1 } = rect;
    [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from)
}

/// Continues `path` by the quarter of an ellipse whose tangents meet at `corner`.
pub(crate) fn quarter(path: &mut BezPath, from: Point, corner: Point, to: Point) {
    if path.elements().is_empty() {
        path.move_to(from);
    } else if path
        .elements()
        .last()
        .and_then(|last| last.end_point())
        .is_none_or(|end| end.distance(from) > 1e-9)
    {
        path.line_to(from);
    }
    path.curve_to(from.lerp(corner, KAPPA), to.lerp(corner, KAPPA), to);
}

/// A polygon whose corners are rounded from `radius` along each side, or from its middle.
pub(crate) fn rounded(corners: &[Point], radius: f64) -> BezPath {
    if radius <= 0.0 {
        return polygon(corners.iter().copied());
    }
    let mut path = BezPath::new();
    for (index, &corner) in corners.iter().enumerate() {
        let [from, to] = [corners.len() - 1, 1].map(|step| {
            let other = corners[(index + step) % corners.len()];
            corner.lerp(other, (radius / corner.distance(other)).min(0.5))
        });
        quarter(&mut path, from, corner, to);
    }
    path.close_path();
    path
}

pub(crate) fn ellipse(rect: Rect) -> BezPath {
    rounded(&corners(rect), f64::INFINITY)
}
