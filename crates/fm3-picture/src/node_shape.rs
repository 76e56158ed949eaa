//! The shapes of nodes by Graphviz's names, and how large each must be to hold a label.

use std::f64::consts::{PI, SQRT_2};

use fm3_document::raw::NodeLook;
use kurbo::Size;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Box,
    /// Our own, for a node of which the file says nothing.
    Pill,
    Ellipse,
    /// Drawn as a wider ellipse.
    Egg,
    Point,
    /// A label alone, with a margin.
    Text,
    /// A label alone.
    Bare,
    Underline,
    /// Regular with a level base, then slanted, tapered and turned, then stretched to the box.
    Polygon {
        sides: u32,
        skew: f64,
        taper: f64,
        degrees: f64,
    },
    Star,
    Cylinder,
    Note,
    Tab,
    Folder,
    Cube,
    Component,
    /// A signpost that points right for 1 and left for -1.
    Sign(f64),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) kind: Kind,
    pub(crate) outlines: u32,
    /// Whether its width is its height.
    pub(crate) is_regular: bool,
    pub(crate) is_rounded: bool,
    /// Whether lines cut across its corners.
    pub(crate) has_diagonals: bool,
}

const MAX_SIDES: f64 = 120.0;
const MAX_OUTLINES: f64 = 20.0;

fn polygon(sides: u32, degrees: f64) -> Kind {
    Kind::Polygon { sides, skew: 0.0, taper: 0.0, degrees }
}

fn leaning(sides: u32, skew: f64, taper: f64, degrees: f64) -> Kind {
    Kind::Polygon { sides, skew, taper, degrees }
}

impl Shape {
    fn plain(kind: Kind) -> Self {
        Self { kind, outlines: 1, is_regular: false, is_rounded: false, has_diagonals: false }
    }

    pub(crate) fn from_name(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        let (outlines, base) = [(2, "double"), (3, "triple")]
            .into_iter()
            .find_map(|(count, word)| Some((count, name.strip_prefix(word)?)))
            .unwrap_or((1, &name));
        let kind = match base {
            "box" | "rect" | "rectangle" | "square" | "msquare" | "polygon" => Kind::Box,
            "record" | "mrecord" | "roundrectangle" => Kind::Box,
            "ellipse" | "oval" | "circle" | "mcircle" | "disc" => Kind::Ellipse,
            "egg" => Kind::Egg,
            "point" => Kind::Point,
            "plaintext" | "none" => Kind::Text,
            "plain" => Kind::Bare,
            "underline" => Kind::Underline,
            "triangle" => polygon(3, 0.0),
            "invtriangle" => polygon(3, 180.0),
            "diamond" | "mdiamond" => polygon(4, 45.0),
            "pentagon" => polygon(5, 0.0),
            "hexagon" => polygon(6, 0.0),
            "septagon" => polygon(7, 0.0),
            "octagon" => polygon(8, 0.0),
            "parallelogram" => leaning(4, 0.3, 0.0, 0.0),
            "trapezium" => leaning(4, 0.0, 0.26, 0.0),
            "invtrapezium" => leaning(4, 0.0, 0.26, 180.0),
            "house" => leaning(5, 0.0, 0.44, 0.0),
            "invhouse" => leaning(5, 0.0, 0.44, 180.0),
            "star" => Kind::Star,
            "cylinder" => Kind::Cylinder,
            "note" => Kind::Note,
            "tab" => Kind::Tab,
            "folder" => Kind::Folder,
            "box3d" => Kind::Cube,
            "component" => Kind::Component,
            "cds" | "rarrow" | "rpromoter" => Kind::Sign(1.0),
            "larrow" | "lpromoter" => Kind::Sign(-1.0),
            _ => return None,
        };
        Some(Self {
            kind,
            outlines,
            is_regular: ["circle", "square", "point"].iter().any(|word| base.ends_with(word)),
            is_rounded: matches!(base, "mrecord" | "roundrectangle"),
            has_diagonals: matches!(base, "msquare" | "mdiamond" | "mcircle"),
        })
    }

    /// Like Graphviz, this takes a name that it does not know for a box.
    pub(crate) fn of(look: &NodeLook<'_>, is_graphviz: bool) -> Self {
        let mut shape = look.shape.and_then(Self::from_name).unwrap_or(Self::plain(
            match (is_graphviz, look.shape) {
                (true, Some(_)) => Kind::Box,
                (true, None) => Kind::Ellipse,
                (false, _) => Kind::Pill,
            },
        ));
        if look.shape.is_some_and(|name| name.eq_ignore_ascii_case("polygon")) {
            let sides = look.sides.unwrap_or(4.0).clamp(0.0, MAX_SIDES) as u32;
            let [skew, taper] =
                [look.skew, -look.distortion].map(|lean| (lean / 2.0).clamp(-0.9, 0.9));
            shape.kind = if sides < 3 { Kind::Ellipse } else { leaning(sides, skew, taper, 0.0) };
        }
        shape.kind = match shape.kind {
            Kind::Box if look.orientation % 90.0 != 0.0 => polygon(4, look.orientation),
            Kind::Polygon { sides, skew, taper, degrees } => {
                leaning(sides, skew, taper, degrees + look.orientation)
            }
            kind => kind,
        };
        if shape.kind == polygon(4, 0.0) {
            shape.kind = Kind::Box;
        }
        let is_unlined = matches!(shape.kind, Kind::Text | Kind::Bare | Kind::Underline);
        let usual = if is_unlined { 0 } else { shape.outlines };
        shape.outlines = look.outlines.map_or(usual, |count| count.clamp(0.0, MAX_OUTLINES) as u32);
        shape.is_regular |= look.is_regular;
        shape.is_rounded |= look.pen.style.contains("rounded");
        shape.has_diagonals |= look.pen.style.contains("diagonals");
        shape
    }

    /// The size of an outline that keeps `gap` away from one of `size`. Sharp corners move further.
    pub(crate) fn grown(self, size: Size, gap: f64) -> Size {
        let inner_share = match self.kind {
            Kind::Polygon { sides, degrees, .. } if sides % 4 != 0 || degrees % 90.0 != 0.0 => {
                libm::cos(PI / f64::from(sides))
            }
            Kind::Star => 0.3,
            _ => return size + Size::new(2.0, 2.0) * gap,
        };
        size * (1.0 + 2.0 * gap / (inner_share * size.min_side()))
    }

    /// The size at which it holds `label`, if it is to be no smaller than `least`.
    pub(crate) fn around(self, label: Size, least: Size) -> Size {
        let height = least.height;
        // An ellipse through the label's corners, narrower if there is height to spare.
        let ellipse = match label.height * SQRT_2 < height {
            true => {
                let share = label.height / height;
                Size::new(label.width / (1.0 - share * share).sqrt(), label.height)
            }
            false => label * SQRT_2,
        };
        match self.kind {
            Kind::Ellipse => ellipse,
            Kind::Egg => Size::new(1.08 * ellipse.width.max(least.width), ellipse.height),
            Kind::Polygon { sides, skew, taper, .. } => {
                // The regular polygon around that ellipse. Four sides leave room for some slant.
                let size = ellipse / libm::cos(PI / f64::from(sides));
                let lean = skew.abs() + if sides == 4 { taper.abs() } else { 0.0 };
                Size::new(
                    size.width * (1.0 + lean * lean) + skew.abs() * size.height / 2.0,
                    size.height,
                )
            }
            // The pentagon within a star is 0.38 times as wide as the star.
            Kind::Star => Size::new(2.65, 2.55) * label.width.max(1.75 * label.height),
            Kind::Cylinder => Size::new(label.width, 1.4 * label.height),
            Kind::Sign(_) => Size::new(label.width + label.height / 3.0, label.height),
            Kind::Point => Size::ZERO,
            _ => label,
        }
    }
}
