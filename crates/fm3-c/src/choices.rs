//! The constants for presets, styles and directions. No two share a number, so a mix-up is an error.

use fm3::{Direction, Preset, Style};

use crate::status::{Error, Result};

/// Faster than balanced, with more crossings.
pub const FM3_PRESET_FAST: i32 = 100;
/// The default.
pub const FM3_PRESET_BALANCED: i32 = 101;
/// The fewest crossings, at several times the cost.
pub const FM3_PRESET_BEST: i32 = 102;
/// The published method. It draws neither groups nor a direction.
pub const FM3_PRESET_CLASSIC: i32 = 103;

/// Whichever style suits the graph. The default.
pub const FM3_STYLE_AUTO: i32 = 200;
/// Edges of about one length, for meshes, roads, trees and small graphs.
pub const FM3_STYLE_EVEN: i32 = 201;
/// Shows which nodes belong together, for networks.
pub const FM3_STYLE_COMMUNITIES: i32 = 202;

/// Arrows point any way. The default.
pub const FM3_DIRECTION_NONE: i32 = 300;
/// The preferred direction, or else down, if nodes have sizes and nearly all arrows can follow it.
pub const FM3_DIRECTION_AUTO: i32 = 301;
/// Towards lower y.
pub const FM3_DIRECTION_DOWN: i32 = 302;
/// Towards higher y.
pub const FM3_DIRECTION_UP: i32 = 303;
/// Towards lower x.
pub const FM3_DIRECTION_LEFT: i32 = 304;
/// Towards higher x.
pub const FM3_DIRECTION_RIGHT: i32 = 305;

pub(crate) trait Choice: Copy + PartialEq + 'static {
    const PREFIX: &str;
    const CONSTANTS: &[(i32, Self)];

    fn from_constant(value: i64) -> Result<Self> {
        let found = Self::CONSTANTS.iter().find(|(constant, _)| i64::from(*constant) == value);
        let unknown = || Error::argument(format_args!("{value} is no {} constant", Self::PREFIX));
        found.map(|&(_, choice)| choice).ok_or_else(unknown)
    }

    fn constant(self) -> i32 {
        let found = Self::CONSTANTS.iter().find(|(_, choice)| *choice == self);
        found.expect("every choice has a constant").0
    }
}

impl Choice for Preset {
    const PREFIX: &str = "FM3_PRESET_";
    const CONSTANTS: &[(i32, Self)] = &[
        (FM3_PRESET_FAST, Self::Fast),
        (FM3_PRESET_BALANCED, Self::Balanced),
        (FM3_PRESET_BEST, Self::Best),
        (FM3_PRESET_CLASSIC, Self::Classic),
    ];
}

impl Choice for Style {
    const PREFIX: &str = "FM3_STYLE_";
    const CONSTANTS: &[(i32, Self)] = &[
        (FM3_STYLE_AUTO, Self::Auto),
        (FM3_STYLE_EVEN, Self::Even),
        (FM3_STYLE_COMMUNITIES, Self::Communities),
    ];
}

impl Choice for Direction {
    const PREFIX: &str = "FM3_DIRECTION_";
    const CONSTANTS: &[(i32, Self)] = &[
        (FM3_DIRECTION_NONE, Self::None),
        (FM3_DIRECTION_AUTO, Self::Auto),
        (FM3_DIRECTION_DOWN, Self::Down),
        (FM3_DIRECTION_UP, Self::Up),
        (FM3_DIRECTION_LEFT, Self::Left),
        (FM3_DIRECTION_RIGHT, Self::Right),
    ];
}

#[test]
fn the_header_has_every_choice_under_its_name() {
    fn check<T: Choice + std::fmt::Display>(choices: &[T]) {
        for &choice in choices {
            let (name, constant) = (choice.to_string().to_uppercase(), choice.constant());
            let line = format!("#define {}{name} {constant}", T::PREFIX);
            assert!(include_str!("../include/fm3.h").lines().any(|it| it == line), "{line}");
            assert!(T::from_constant(constant.into()).unwrap() == choice);
        }
    }
    check(Preset::ALL);
    check(Style::ALL);
    check(Direction::ALL);
}
