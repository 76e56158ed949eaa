//! Formats rows on all threads and writes them in order.

use std::io::{self, Write};

use crate::pipeline;

/// Appends each piece to a `String`.
macro_rules! put {
    ($out:expr, $($piece:expr),+ $(,)?) => {{ $($out.push_str(&$piece);)+ }};
}
pub(crate) use put;

/// The rows of one task. So many positions are written without a copy into a stream's buffer.
const CHUNK: usize = 2048;

/// Writes `format(row)` for each row below `count`, while later rows are being formatted.
pub(crate) fn write_rows(
    out: &mut dyn Write,
    count: usize,
    format: impl Fn(usize, &mut String) + Sync,
) -> io::Result<()> {
    let fill = |chunk: usize, text: &mut String| {
        text.clear();
        (chunk * CHUNK..count.min((chunk + 1) * CHUNK)).for_each(|row| format(row, text));
    };
    pipeline::in_order(count.div_ceil(CHUNK), fill, |(), text| out.write_all(text.as_bytes()))
}

/// Appends the shortest text that reads back as the same number.
#[inline]
pub(crate) fn push_number(out: &mut String, number: f64) {
    out.push_str(zmij::Buffer::new().format(number));
}
