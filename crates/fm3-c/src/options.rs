//! The options of the layout.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use fm3::{Direction, Group, Start};

use crate::arguments::{flag, input, natural, nodes, optional, required};
use crate::choices::Choice;
use crate::pool::thread_count;
use crate::progress::Progress;
use crate::status::{Error, Result, guard};

/// Integer option: decides every random choice. The default is 1. Its bits are read as unsigned.
pub const FM3_OPTION_SEED: i32 = 1;
/// Integer option: from 1 to 1024 threads, or the default, 0, for one on each core.
pub const FM3_OPTION_THREADS: i32 = 2;
/// Integer option: an `FM3_PRESET_` constant.
pub const FM3_OPTION_PRESET: i32 = 3;
/// Integer option: an `FM3_STYLE_` constant.
pub const FM3_OPTION_STYLE: i32 = 4;
/// Integer option: an `FM3_DIRECTION_` constant. Puts the nodes in rows, so that the arrows point
/// that way as far as cycles allow.
pub const FM3_OPTION_DIRECTION: i32 = 5;
/// Integer option: the direction that `FM3_DIRECTION_AUTO` takes. With one, it is enough that most
/// arrows can follow.
pub const FM3_OPTION_PREFERRED_DIRECTION: i32 = 6;
/// Integer option: 1 moves nodes apart until no two overlap, unless both are pinned. The default is 0.
pub const FM3_OPTION_REMOVE_OVERLAPS: i32 = 7;
/// Integer option: the default, 1, gives each group a box. With 0 the forces only gather its members.
pub const FM3_OPTION_BOX_GROUPS: i32 = 8;

/// Double option: the mean length of an edge, where no lengths are given. The default is 72.
pub const FM3_OPTION_EDGE_LENGTH: i32 = 50;
/// Double option: for `FM3_STYLE_COMMUNITIES`, from 0.25 to 100. The default, 1, shows many small
/// groups, and 25 gives continuous shapes.
pub const FM3_OPTION_TIGHTNESS: i32 = 51;
/// Double option: the least space between boxes that are kept apart. By default it follows the edge
/// length.
pub const FM3_OPTION_NODE_GAP: i32 = 52;
/// Double option: the space between components. The default is one edge length.
pub const FM3_OPTION_COMPONENT_GAP: i32 = 53;
/// Double option: the width over the height of the page that components are packed into. The default
/// is 1.
pub const FM3_OPTION_PAGE_RATIO: i32 = 54;

/// The node starts at its position, and may move.
pub const FM3_START_AT: i32 = 0;
/// The node stays at its position, bit for bit.
pub const FM3_START_PINNED: i32 = 1;
/// The node's position is ignored.
pub const FM3_START_FREE: i32 = 2;

/// No group, or no node.
pub const FM3_NONE: i32 = -1;

/// How to draw a graph. It holds copies of the arrays that it is given, and several layouts may
/// read it at once. `fm3_layout` checks the range of its doubles, and that it fits the graph.
#[derive(Debug, Default)]
pub struct Options {
    pub(crate) layout: fm3::Options,
    pub(crate) threads: usize,
    progress: Progress,
    context: *mut c_void,
}

impl Options {
    /// Asks the caller's progress function, if there is one.
    pub(crate) fn cancels(&self, share: f64) -> bool {
        // SAFETY: the caller of `fm3_options_set_progress` vouches for the function and its context.
        self.progress.is_some_and(|progress| unsafe { progress(share, self.context) } != 0)
    }
}

fn change(options: Option<&mut Options>, change: impl FnOnce(&mut Options) -> Result) -> i32 {
    guard(|| change(required("options", options)?))
}

/// Makes the default options, for `fm3_options_free` to free.
#[unsafe(no_mangle)]
pub extern "C" fn fm3_options_new(options: Option<&mut MaybeUninit<Box<Options>>>) -> i32 {
    guard(|| {
        required("options", options)?.write(Box::default());
        Ok(())
    })
}

/// Frees options. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn fm3_options_free(options: Option<Box<Options>>) {
    drop(options);
}

/// Sets an integer option, which `key` names by its `FM3_OPTION_` constant.
#[unsafe(no_mangle)]
pub extern "C" fn fm3_options_set_int(options: Option<&mut Options>, key: i32, value: i64) -> i32 {
    change(options, |Options { layout, threads, .. }| {
        match key {
            FM3_OPTION_SEED => layout.seed = value.cast_unsigned(),
            FM3_OPTION_THREADS => *threads = thread_count(value)?,
            FM3_OPTION_PRESET => layout.preset = Choice::from_constant(value)?,
            FM3_OPTION_STYLE => layout.style = Choice::from_constant(value)?,
            FM3_OPTION_DIRECTION => layout.direction = Choice::from_constant(value)?,
            FM3_OPTION_PREFERRED_DIRECTION => {
                layout.preferred_direction = Some(Choice::from_constant(value)?)
                    .filter(|way| !matches!(way, Direction::Auto | Direction::None));
            }
            FM3_OPTION_REMOVE_OVERLAPS => {
                layout.remove_overlaps = flag("FM3_OPTION_REMOVE_OVERLAPS", value)?;
            }
            FM3_OPTION_BOX_GROUPS => layout.box_groups = flag("FM3_OPTION_BOX_GROUPS", value)?,
            _ => return Err(Error::argument(format_args!("{key} is no integer option"))),
        }
        Ok(())
    })
}

/// Sets a double option, which `key` names by its `FM3_OPTION_` constant.
#[unsafe(no_mangle)]
pub extern "C" fn fm3_options_set_double(
    options: Option<&mut Options>,
    key: i32,
    value: f64,
) -> i32 {
    change(options, |Options { layout, .. }| {
        match key {
            FM3_OPTION_EDGE_LENGTH => layout.edge_length = value,
            FM3_OPTION_TIGHTNESS => layout.tightness = value,
            FM3_OPTION_NODE_GAP => layout.node_gap = Some(value),
            FM3_OPTION_COMPONENT_GAP => layout.component_gap = Some(value),
            FM3_OPTION_PAGE_RATIO => layout.page_ratio = value,
            _ => return Err(Error::argument(format_args!("{key} is no double option"))),
        }
        Ok(())
    })
}

/// Sets the width and height of each node. With a count of 0, nodes are points again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fm3_options_set_sizes(
    options: Option<&mut Options>,
    node_count: i32,
    sizes: *const f64,
) -> i32 {
    change(options, |options| {
        // SAFETY: the caller gives a pair for each node.
        options.layout.sizes = unsafe { input("sizes", sizes.cast(), node_count) }?.to_vec();
        Ok(())
    })
}

/// Sets the x and y at which each node starts. `kinds` has an `FM3_START_` constant for each, or is
/// NULL for `FM3_START_AT`. With a count of 0, all are free again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fm3_options_set_starts(
    options: Option<&mut Options>,
    node_count: i32,
    positions: *const f64,
    kinds: *const i32,
) -> i32 {
    change(options, |options| {
        // SAFETY: the caller gives a pair for each node.
        let positions = unsafe { input("positions", positions.cast(), node_count) }?;
        // SAFETY: the caller gives a kind for each node, or none.
        let kinds = unsafe { optional("kinds", kinds, node_count) }?;
        let start = |(node, &position)| match kinds.map_or(FM3_START_AT, |kinds| kinds[node]) {
            FM3_START_AT => Ok(Start::At(position)),
            FM3_START_PINNED => Ok(Start::Pinned(position)),
            FM3_START_FREE => Ok(Start::Free),
            kind => Err(Error::argument(format_args!(
                "kinds[{node}] is {kind}, which is no FM3_START_ constant"
            ))),
        };
        options.layout.starts = positions.iter().enumerate().map(start).collect::<Result<_>>()?;
        Ok(())
    })
}

/// Sets the tail and head of each edge that is to follow the direction. In a directed graph these
/// are simply its edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fm3_options_set_arrows(
    options: Option<&mut Options>,
    arrow_count: i32,
    arrows: *const i32,
) -> i32 {
    change(options, |options| {
        // SAFETY: the caller gives a pair for each arrow.
        options.layout.arrows = unsafe { nodes("arrows", arrows, arrow_count) }?.to_vec();
        Ok(())
    })
}

/// Adds a group of nodes that stay together. Groups are numbered in the order of these calls.
///
/// - `members` lie in it, and in none of its inner groups.
/// - `parent` is the earlier group around it, or `FM3_NONE`.
/// - `node` stands for the group, so that edges can end at its box, or is `FM3_NONE`.
/// - The box has room for a title of the given size at the top, or at the bottom if `title_below`
///   is 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fm3_options_add_group(
    options: Option<&mut Options>,
    member_count: i32,
    members: *const i32,
    parent: i32,
    node: i32,
    title_width: f64,
    title_height: f64,
    title_below: i32,
) -> i32 {
    change(options, |options| {
        let index = |name, value| (value != FM3_NONE).then(|| natural(name, value)).transpose();
        // SAFETY: the caller gives so many members.
        let members = unsafe { nodes("members", members, member_count) }?;
        let mut group = Group::new(members.iter().map(|&[member]| member));
        group.parent = index("`parent`", parent)?.map(|parent| parent as usize);
        group.node = index("`node`", node)?;
        group.title = [title_width, title_height];
        group.has_title_below = flag("`title_below`", title_below.into())?;
        options.layout.groups.push(group);
        Ok(())
    })
}

/// Sets the function that follows a layout and can cancel it, and the `context` that it is given.
/// NULL is allowed for both.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fm3_options_set_progress(
    options: Option<&mut Options>,
    progress: Progress,
    context: *mut c_void,
) -> i32 {
    change(options, |options| {
        (options.progress, options.context) = (progress, context);
        Ok(())
    })
}
