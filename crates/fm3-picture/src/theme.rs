//! The colours of the two themes.

use fm3_document::Rgba;

/// The background, and the colours that go with it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Theme {
    /// Dark on white.
    #[default]
    Light,
    /// Light on near black.
    Dark,
}

/// Okabe and Ito's colour-blind-safe set, with its pale yellow last but for three of Paul Tol's.
const CATEGORIES: [u32; 10] = [
    0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0xddcc44, 0x882255, 0x332288,
    0x999933,
];
pub(crate) const CATEGORY_COUNT: usize = CATEGORIES.len();
/// For communities, on light and on dark. There are more than any set that is safe for all eyes
/// holds, since place tells communities apart too.
const COMMUNITIES: [[u32; 2]; 14] = [
    [0x1f77d0, 0x4da3ff],
    [0xf28a1a, 0xffa23e],
    [0x17a06b, 0x3ddc97],
    [0xdc3b4b, 0xff5d6c],
    [0x8a55d4, 0xb48cff],
    [0x14b1c9, 0x45dcf0],
    [0xe561b0, 0xff85cf],
    [0xdcb512, 0xffe156],
    [0x7fb52a, 0xaee350],
    [0x9c5b34, 0xd19a6b],
    [0x2c3f9e, 0x6f7bf7],
    [0xa02073, 0xdc4fd6],
    [0x0f6b6b, 0x1fa8a0],
    [0x7f93b5, 0xc3d2ea],
];
const WHITE: Rgba = rgb(0xffffff);

const fn rgb(hex: u32) -> Rgba {
    Rgba((hex << 8 | 0xff).to_be_bytes())
}

/// The colour that lies the share `t` of the way from `from` to `to`.
pub(crate) fn mix(from: Rgba, to: Rgba, t: f32) -> Rgba {
    let channel = |k: usize| f32::from(from.0[k]) * (1.0 - t) + f32::from(to.0[k]) * t + 0.5;
    Rgba([0, 1, 2, 3].map(|k| channel(k) as u8))
}

/// `colour` as it appears on the opaque `ground`.
pub(crate) fn over(Rgba([red, green, blue, alpha]): Rgba, ground: Rgba) -> Rgba {
    mix(ground, Rgba([red, green, blue, 255]), f32::from(alpha) / 255.0)
}

pub(crate) fn lightness(Rgba([red, green, blue, _]): Rgba) -> f32 {
    (0.299 * f32::from(red) + 0.587 * f32::from(green) + 0.114 * f32::from(blue)) / 255.0
}

impl Theme {
    /// The theme named `light` or `dark`.
    pub fn from_name(name: &str) -> Option<Self> {
        match name {
            "light" => Some(Self::Light),
            "dark" => Some(Self::Dark),
            _ => None,
        }
    }

    fn pick(self, light: u32, dark: u32) -> Rgba {
        rgb(if self == Self::Light { light } else { dark })
    }

    pub(crate) fn background(self) -> Rgba {
        self.pick(0xffffff, 0x0e1117)
    }

    pub(crate) fn ink(self) -> Rgba {
        self.pick(0x1b2430, 0xe6eaf0)
    }

    pub(crate) fn dot(self) -> Rgba {
        self.pick(0x1d5a96, 0x9fd0ff)
    }

    pub(crate) fn box_fill(self) -> Rgba {
        self.pick(0xe3eefa, 0x1d3350)
    }

    pub(crate) fn edge(self) -> Rgba {
        self.pick(0x66758a, 0x8794a8)
    }

    /// For nodes without a value.
    pub(crate) fn neutral(self) -> Rgba {
        self.pick(0xb0b6bf, 0x5b6370)
    }

    /// `colour` as it appears on the background.
    pub(crate) fn flatten(self, colour: Rgba) -> Rgba {
        over(colour, self.background())
    }

    /// `colour`, or if it would be lost on the background, a shade of it that is not.
    pub(crate) fn visible(self, colour: Rgba) -> Rgba {
        let contrast = (lightness(colour) - lightness(self.background())).abs();
        let mut shade = mix(colour, self.ink(), (2.2 * (0.25 - contrast)).max(0.0));
        shade.0[3] = colour.0[3];
        shade
    }

    /// The colour of text that stands on `fill`.
    pub(crate) fn text_on(fill: Rgba) -> Rgba {
        if lightness(fill) > 0.52 { Self::Light.ink() } else { WHITE }
    }

    /// Past the palette's end come lighter and darker shades of it, and then it repeats.
    pub(crate) fn category(self, index: usize) -> Rgba {
        let base = rgb(CATEGORIES[index % CATEGORY_COUNT]);
        self.visible(match index / CATEGORY_COUNT % 3 {
            0 => base,
            1 => mix(base, WHITE, 0.4),
            _ => mix(base, rgb(0), 0.4),
        })
    }

    pub(crate) fn community_palette(self) -> [Rgba; COMMUNITIES.len()] {
        COMMUNITIES.map(|[light, dark]| self.pick(light, dark))
    }

    /// Viridis, less the end that is lost on the background.
    pub(crate) fn ramp(self, t: f32) -> Rgba {
        let t = if self == Self::Light { 0.92 * t } else { 0.22 + 0.78 * t };
        let (red, green, blue) = colorous::VIRIDIS.eval_continuous(t.into()).as_tuple();
        Rgba([red, green, blue, 255])
    }

    /// From short edges at 0, through the median at one half, to long ones at 1.
    pub(crate) fn length_ramp(self, t: f32) -> Rgba {
        let stops = match self {
            Self::Light => [0xc2410c, 0x8a2f7c, 0x24479b, 0x1478a8, 0x1f9e9a],
            Self::Dark => [0xffd27a, 0xf08bb4, 0x7aa5ff, 0x45b5e8, 0x35c9b8],
        };
        let stop = ((4.0 * t) as usize).min(3);
        mix(rgb(stops[stop]), rgb(stops[stop + 1]), 4.0 * t - stop as f32)
    }
}
