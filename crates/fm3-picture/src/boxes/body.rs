//! One node of a diagram: its size, and its figures.

use fm3_document::raw::{Content, NodeLook};
use fm3_document::{Document, Rgba};
use kurbo::{BezPath, Point, Rect, Size};

use super::outline;
use super::setting::{Brush, Setting};
use crate::figure::{Figure, Stroke};
use crate::node_shape::{Kind, Shape};
use crate::nodes::{Nodes, PADDING};
use crate::page::Page;
use crate::text::{LINE_HEIGHT, LONG_LINE};
use crate::theme::{mix, over};

/// Graphviz's defaults, in points: a node, a point, a label's margin, the gap between outlines.
const GRAPHVIZ_NODE: [f64; 2] = [54.0, 36.0];
const POINT: f64 = 3.6;
const MARGIN: Size = Size::new(8.0, 4.0);
const RING: f64 = 4.0;
/// No side is shorter, in points.
const LEAST: f64 = 0.72;
/// Our font is wider than most, so a label may shrink this far to fit a size that is fixed.
const MAX_SHRINK: f64 = 0.7;

pub(crate) struct Body<'a> {
    look: NodeLook<'a>,
    shape: Shape,
    content: Content,
    pub(crate) setting: Setting<'a>,
    /// In points, of the innermost outline.
    core: Size,
    /// In points, with all its outlines.
    pub(crate) size: Size,
}

/// Whether the outermost fields of a record stand side by side, as they do across the flow.
fn fields_run_across(document: &Document) -> bool {
    let way = document.graph_attributes().exact("rankdir").and_then(|way| way.text(0));
    !way.is_some_and(|way| way.eq_ignore_ascii_case("LR") || way.eq_ignore_ascii_case("RL"))
}

impl<'a> Body<'a> {
    pub(crate) fn new(nodes: &Nodes<'a>, node: usize) -> Self {
        let document = nodes.document;
        let look = document.look_of_node(node);
        let mut setting = Setting::new(document, &nodes.style, look.font);
        let shape = Shape::of(&look, setting.is_graphviz);
        setting.is_across = fields_run_across(document);
        setting.margin = match look.margin {
            _ if shape.kind == Kind::Bare => Size::ZERO,
            Some([across, down]) => Size::new(across, down),
            None if setting.is_graphviz => MARGIN,
            None => Size::new(PADDING[0].into(), PADDING[1].into()) / 2.0,
        };
        let content = match shape.kind {
            Kind::Point => Content::Lines(Vec::new()),
            _ => {
                let within = look.size[0].map_or(LONG_LINE, |width| width / setting.size / 1.3);
                setting.wrapped(nodes.content(node), within.max(LONG_LINE / 2.0))
            }
        };
        let mut body = Self { look, shape, content, setting, core: Size::ZERO, size: Size::ZERO };
        body.fit();
        body
    }

    fn least_size(&self) -> Size {
        let given = || self.look.size.into_iter().flatten();
        let square = |side: f64| [side; 2];
        let [width, height] = match self.shape.kind {
            Kind::Point => square(given().reduce(f64::min).unwrap_or(POINT)),
            Kind::Bare => [0.0; 2],
            _ if !self.setting.is_graphviz => {
                let line = LINE_HEIGHT * self.setting.size + 2.0 * self.setting.margin.height;
                self.look.size.map(|side| side.unwrap_or(line))
            }
            _ if self.shape.is_regular => {
                square(given().reduce(f64::max).unwrap_or(GRAPHVIZ_NODE[1]))
            }
            _ => [0, 1].map(|k| self.look.size[k].unwrap_or(GRAPHVIZ_NODE[k])),
        };
        Size::new(width.max(LEAST), height.max(LEAST))
    }

    fn fit(&mut self) {
        let (least, text) = (self.least_size(), self.setting.measure(&self.content));
        let padded = match &self.content {
            Content::Fields(_) => text.max(least) + Size::new(0.0, 1.0),
            _ if text == Size::ZERO => text,
            // Graphviz sets lines closer. Without this, round shapes would be much wider than its.
            Content::Lines(_) if self.setting.is_graphviz => {
                text + 2.0 * self.setting.margin - Size::new(0.0, 0.08 * self.setting.size)
            }
            _ => text + 2.0 * self.setting.margin,
        };
        // Other programs draw a node at its size, and need no margin for the label.
        let is_given = !self.setting.is_graphviz && self.look.size[0].is_some();
        let holds_text = text.width <= least.width && text.height <= least.height;
        self.core = if self.look.is_fixed || holds_text && is_given {
            let fit = (0.95 * least.width / text.width).min(least.height / text.height);
            self.setting.size *= fit.clamp(MAX_SHRINK, 1.0);
            least
        } else {
            let size = self.shape.around(padded, least).max(least);
            // Graphviz rounds to whole points.
            let size = if self.setting.is_graphviz { size.max(size.round()) } else { size };
            if self.shape.is_regular { Size::new(size.max_side(), size.max_side()) } else { size }
        };
        self.size = self.ring(self.shape.outlines.saturating_sub(1));
    }

    /// The size of the outline that lies `index` places outside the innermost.
    fn ring(&self, index: u32) -> Size {
        self.shape.grown(self.core, RING * f64::from(index))
    }

    /// The outermost outline, at which edges end.
    pub(crate) fn rim(&self, centre: Point) -> BezPath {
        outline::trace(self.shape, Rect::from_center_size(centre, self.size)).0
    }

    /// The fill, and the colour of the outline. `painted` is a colour that stands for a value.
    pub(crate) fn colours(
        &self,
        painted: Option<Rgba>,
        ground: Rgba,
        page: &Page,
    ) -> (Option<Rgba>, Rgba) {
        let theme = page.theme;
        let pen = self.look.pen.colour.filter(|_| painted.is_none()).map(|c| page.line(c));
        let fill = painted.or(self.look.fill);
        let darker = fill.map(|fill| mix(over(fill, ground), theme.ink(), 0.45));
        let unfilled = match (self.shape.kind, pen) {
            (Kind::Point, _) => Some(theme.ink()),
            _ if self.shape.outlines == 0 => None,
            // Hides the edges that found no way around.
            (_, Some(_)) => Some(ground),
            _ if self.look.font.colour.is_some() => Some(ground),
            _ => Some(theme.box_fill()),
        };
        (fill.or(unfilled), pen.or(darker).unwrap_or(theme.dot()))
    }

    pub(crate) fn figures(
        &self,
        centre: Point,
        painted: Option<Rgba>,
        ground: Rgba,
        page: &Page,
    ) -> Vec<Figure> {
        let (fill, colour) = self.colours(painted, ground, page);
        let stroke = Stroke::new(colour, Stroke::weight(&self.look.pen), self.look.pen.style, 1.0);
        let ring = |index: u32| Rect::from_center_size(centre, self.ring(index));
        let rings = self.shape.outlines.saturating_sub(1);
        let around =
            |index| Figure::path("ring", outline::trace(self.shape, ring(index)).0, None, stroke);
        let mut figures: Vec<Figure> = (1..=rings).map(around).collect();
        let (outline, inner) = outline::trace(self.shape, ring(0));
        figures.push(Figure::path(
            "shape",
            outline,
            fill,
            stroke.filter(|_| self.shape.outlines > 0),
        ));
        if !inner.elements().is_empty() {
            figures.push(Figure::path("detail", inner, None, stroke));
        }
        let brush = Brush {
            page,
            given: self.look.font.colour.filter(|_| painted.is_none()),
            backdrop: fill.map_or(ground, |fill| over(fill, ground)),
            is_on_ground: painted.or(self.look.fill).is_none_or(|fill| fill.0[3] < 128),
            has_halo: false,
            stroke,
        };
        let rect = match self.content {
            Content::Fields(_) => ring(0),
            _ => Rect::from_center_size(centre, self.setting.measure(&self.content)),
        };
        self.setting.draw(&self.content, rect, &brush, &mut figures);
        figures
    }
}
