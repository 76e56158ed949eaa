//! Checks the caller's pointers and integers. Only this file reads or writes through a raw pointer.

use std::fmt::Display;
use std::{ptr, slice};

use crate::status::{Error, FM3_ERROR_POINTER, Result};

pub(crate) fn required<T>(name: &str, pointer: Option<T>) -> Result<T> {
    pointer.ok_or_else(|| Error::new(FM3_ERROR_POINTER, format_args!("`{name}` is null")))
}

pub(crate) fn natural(name: impl Display, value: i32) -> Result<u32> {
    u32::try_from(value)
        .map_err(|_| Error::argument(format_args!("{name} must not be negative, but is {value}")))
}

pub(crate) fn expect_count(name: &str, expected: usize, count: i32) -> Result {
    if usize::try_from(count) == Ok(expected) {
        return Ok(());
    }
    Err(Error::argument(format_args!("{name} must be {expected}, not {count}")))
}

pub(crate) fn flag(name: &str, value: i64) -> Result<bool> {
    match value {
        0 | 1 => Ok(value == 1),
        _ => Err(Error::argument(format_args!("{name} must be 0 or 1, not {value}"))),
    }
}

/// The length of an array, if its pointer and count can be right.
fn length<T>(name: &str, start: *const T, count: i32) -> Result<usize> {
    let length = natural(format_args!("the count of `{name}`"), count)? as usize;
    required(name, (length == 0 || !start.is_null()).then_some(()))?;
    if length > 0 && !start.is_aligned() {
        return Err(Error::new(FM3_ERROR_POINTER, format_args!("`{name}` is misaligned")));
    }
    Ok(length)
}

/// # Safety
/// Unless null, `start` points to `count` values that do not change during `'a`.
pub(crate) unsafe fn input<'a, T>(name: &str, start: *const T, count: i32) -> Result<&'a [T]> {
    Ok(match length(name, start, count)? {
        0 => &[],
        // SAFETY: it is aligned and not null, and the caller vouches for the rest.
        length => unsafe { slice::from_raw_parts(start, length) },
    })
}

/// Like [`input`], for an array that may be left out.
pub(crate) unsafe fn optional<'a, T>(
    name: &str,
    start: *const T,
    count: i32,
) -> Result<Option<&'a [T]>> {
    // SAFETY: the contract is the same.
    (!start.is_null()).then(|| unsafe { input(name, start, count) }).transpose()
}

/// Like [`input`], for `count` items of `N` nodes each, of which none may be negative.
pub(crate) unsafe fn nodes<'a, const N: usize>(
    name: &str,
    start: *const i32,
    count: i32,
) -> Result<&'a [[u32; N]]> {
    // SAFETY: the contract is the same, and the bits of any `i32` are a `u32`.
    let items: &[[u32; N]] = unsafe { input(name, start.cast(), count) }?;
    for (index, node) in items.as_flattened().iter().enumerate() {
        natural(format_args!("{name}[{index}]"), node.cast_signed())?;
    }
    Ok(items)
}

/// An array of the caller's, to be filled once all has gone well. It is no `&mut [T]`, since it may
/// be uninitialised, and may overlap an input.
pub(crate) struct Output<T> {
    start: *mut T,
    length: usize,
}

impl<T: Copy> Output<T> {
    /// # Safety
    /// Unless null, `start` has room for `count` values, to which no reference is in use at `fill`.
    pub(crate) unsafe fn new(name: &str, start: *mut T, count: i32) -> Result<Self> {
        Ok(Self { start, length: length(name, start, count)? })
    }

    /// Like [`Output::new`], for an array that may be left out.
    pub(crate) unsafe fn optional(name: &str, start: *mut T, count: i32) -> Result<Option<Self>> {
        // SAFETY: the contract is the same.
        (!start.is_null()).then(|| unsafe { Self::new(name, start, count) }).transpose()
    }

    pub(crate) fn len(&self) -> usize {
        self.length
    }

    pub(crate) fn fill(self, values: &[T]) {
        assert_eq!(values.len(), self.length);
        if self.length > 0 {
            // SAFETY: `new` has checked the pointer, and its caller vouches for the room.
            unsafe { ptr::copy_nonoverlapping(values.as_ptr(), self.start, self.length) };
        }
    }
}
