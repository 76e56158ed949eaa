//! What a layout gives besides positions.

use std::mem::MaybeUninit;

use fm3::{Concession, Layout};

use crate::arguments::{Output, expect_count, required};
use crate::choices::Choice;
use crate::status::{Error, guard};

/// The `FM3_STYLE_` constant of the drawing, which is never auto.
pub const FM3_REPORT_STYLE: i32 = 400;
/// The `FM3_DIRECTION_` constant of the drawing, which is never auto.
pub const FM3_REPORT_DIRECTION: i32 = 401;
/// How many groups have a box: all or none.
pub const FM3_REPORT_BOX_COUNT: i32 = 402;
/// How many pinned nodes overlap another after the removal of overlaps.
pub const FM3_REPORT_OVERLAPPING_PINS: i32 = 403;
/// How many arrows do not follow the direction, and lie on a cycle.
pub const FM3_REPORT_DIRECTION_TO_CYCLES: i32 = 404;
/// How many other arrows do not follow it, which keeps groups together.
pub const FM3_REPORT_DIRECTION_TO_GROUPS: i32 = 405;
/// How many other arrows do not follow it, because of pins.
pub const FM3_REPORT_DIRECTION_TO_PINS: i32 = 406;
/// How many boxes of groups overlap a foreign node or group, because of pins.
pub const FM3_REPORT_GROUPS_TO_PINS: i32 = 407;

/// What a layout chose, the boxes of its groups, and the constraints that gave way.
#[derive(Debug)]
pub struct Report(pub(crate) Layout);

/// Frees a report. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn fm3_report_free(report: Option<Box<Report>>) {
    drop(report);
}

/// Writes the value that `key` names by its `FM3_REPORT_` constant.
#[unsafe(no_mangle)]
pub extern "C" fn fm3_report_get(
    report: Option<&Report>,
    key: i32,
    value: Option<&mut MaybeUninit<i32>>,
) -> i32 {
    guard(|| {
        let Report(layout) = required("report", report)?;
        let conceded =
            layout.concessions().iter().find_map(|&concession| match (key, concession) {
                (FM3_REPORT_DIRECTION_TO_CYCLES, Concession::DirectionToCycles(count))
                | (FM3_REPORT_DIRECTION_TO_GROUPS, Concession::DirectionToGroups(count))
                | (FM3_REPORT_DIRECTION_TO_PINS, Concession::DirectionToPins(count))
                | (FM3_REPORT_GROUPS_TO_PINS, Concession::GroupsToPins(count)) => Some(count),
                _ => None,
            });
        // No count exceeds that of an array that the caller gave.
        required("value", value)?.write(match key {
            FM3_REPORT_STYLE => layout.style().constant(),
            FM3_REPORT_DIRECTION => layout.direction().constant(),
            FM3_REPORT_BOX_COUNT => layout.group_boxes().len() as i32,
            FM3_REPORT_OVERLAPPING_PINS => layout.overlapping_pins() as i32,
            FM3_REPORT_DIRECTION_TO_CYCLES..=FM3_REPORT_GROUPS_TO_PINS => {
                conceded.unwrap_or(0) as i32
            }
            _ => return Err(Error::argument(format_args!("{key} is no FM3_REPORT_ constant"))),
        });
        Ok(())
    })
}

/// Writes four numbers for each group's box: the lowest x and y, and then the highest.
/// `box_count` must be the report's `FM3_REPORT_BOX_COUNT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fm3_report_group_boxes(
    report: Option<&Report>,
    box_count: i32,
    boxes: *mut f64,
) -> i32 {
    guard(|| {
        let found = required("report", report)?.0.group_boxes();
        expect_count("`box_count`", found.len(), box_count)?;
        // SAFETY: the caller has room for so many boxes.
        unsafe { Output::new("boxes", boxes.cast(), box_count) }?.fill(found);
        Ok(())
    })
}
