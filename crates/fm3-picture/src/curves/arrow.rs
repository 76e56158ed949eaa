//! Arrowheads, by Graphviz's names: up to four shapes in a row, such as `odiamond` or `crowtee`.

use kurbo::{Affine, BezPath, Point, Rect, Vec2};

use crate::figure::{Figure, Stroke, ellipse, polygon, polyline};

const MAX_PARTS: usize = 4;

/// The tip is at the origin, and x runs back along the edge, in lengths of a normal head.
struct Form {
    name: &'static str,
    length: f64,
    corners: &'static [(f64, f64)],
    /// Where the edge's own line ends within it.
    stem: f64,
}

const fn form(name: &'static str, length: f64, stem: f64, corners: &'static [(f64, f64)]) -> Form {
    Form { name, length, corners, stem }
}

const FORMS: [Form; 11] = [
    form("normal", 1.0, 1.0, &[(0.0, 0.0), (1.0, 0.36), (1.0, -0.36)]),
    form("inv", 1.0, 1.0, &[(1.0, 0.0), (0.0, 0.36), (0.0, -0.36)]),
    form("vee", 1.0, 0.5, &[(0.0, 0.0), (1.0, 0.45), (0.55, 0.0), (1.0, -0.45)]),
    form("crow", 1.0, 0.0, &[(1.0, 0.0), (0.0, 0.5), (0.7, 0.0), (0.0, -0.5)]),
    form("diamond", 1.3, 1.3, &[(0.0, 0.0), (0.65, 0.4), (1.3, 0.0), (0.65, -0.4)]),
    form("box", 0.8, 0.8, &[(0.0, 0.4), (0.8, 0.4), (0.8, -0.4), (0.0, -0.4)]),
    form("tee", 0.5, 0.0, &[(0.2, 0.5), (0.32, 0.5), (0.32, -0.5), (0.2, -0.5)]),
    form("curve", 0.6, 0.0, &[(0.0, 0.5), (0.35, 0.35), (0.5, 0.0), (0.35, -0.35), (0.0, -0.5)]),
    form("icurve", 0.6, 0.0, &[(0.5, 0.5), (0.15, 0.35), (0.0, 0.0), (0.15, -0.35), (0.5, -0.5)]),
    form("dot", 0.8, 0.8, &[]),
    form("none", 0.5, 0.0, &[]),
];

struct Part {
    form: &'static Form,
    is_open: bool,
    /// The range of y that is drawn.
    sides: [f64; 2],
}

pub(super) struct Arrow(Vec<Part>);

impl Arrow {
    /// A name that is not known is a normal head.
    pub(super) fn from_name(name: &str) -> Self {
        let mut rest = match name {
            "empty" => "onormal",
            "invempty" => "oinv",
            "open" => "vee",
            "halfopen" => "lvee",
            "ediamond" => "odiamond",
            _ => name,
        };
        let mut parts = Vec::new();
        while parts.len() < MAX_PARTS {
            let mut take =
                |word: &str| rest.strip_prefix(word).inspect(|after| rest = after).is_some();
            let is_open = take("o");
            let sides = [if take("l") { 0.0 } else { -1.0 }, if take("r") { 0.0 } else { 1.0 }];
            let Some(form) = FORMS.iter().find(|form| take(form.name)) else { break };
            parts.push(Part { form, is_open, sides });
        }
        if parts.is_empty() {
            parts.push(Part { form: &FORMS[0], is_open: false, sides: [-1.0, 1.0] });
        }
        Self(parts)
    }

    /// As a multiple of a normal head's.
    pub(super) fn length(&self) -> f64 {
        self.0.iter().map(|part| part.form.length).sum()
    }

    /// From `tip` back to `base`, where the edge's line ends.
    pub(super) fn draw(
        &self,
        class: &'static str,
        [tip, base]: [Point; 2],
        line: Stroke,
        out: &mut Vec<Figure>,
    ) {
        let back: Vec2 = (base - tip) / self.length();
        let stroke = |width: f64| Some(Stroke { width, dash: None, ..line });
        let mut start = tip;
        for Part { form, is_open, sides } in &self.0 {
            let place = Affine::new([back.x, back.y, -back.y, back.x, start.x, start.y]);
            let corners = form.corners.iter().map(|&(x, y)| (x, y.clamp(sides[0], sides[1])));
            let (outline, is_open) = match form.name {
                "none" => (BezPath::new(), true),
                "dot" => (ellipse(Rect::new(0.0, -0.4, 0.8, 0.4)), *is_open),
                "curve" | "icurve" => (polyline(corners), true),
                _ => (polygon(corners), *is_open),
            };
            if form.stem < form.length {
                let stem = polyline([(form.stem, 0.0), (form.length, 0.0)]);
                out.push(Figure::path("stem", place * stem, None, stroke(line.width)));
            }
            // A rim would show through a fill that is not opaque.
            let rim = stroke(line.width.min(back.hypot() / 7.0))
                .filter(|_| is_open || line.colour.0[3] == 255);
            if !outline.elements().is_empty() {
                out.push(Figure::path(
                    class,
                    place * outline,
                    (!is_open).then_some(line.colour),
                    rim,
                ));
            }
            start += back * form.length;
        }
    }
}
