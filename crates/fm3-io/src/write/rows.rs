//! Formats rows on all threads and writes them in order.

use std::io::{self, Write};

use rayon::prelude::*;

/// Appends each piece to a `String`.
macro_rules! put {
    ($out:expr, $($piece:expr),+ $(,)?) => {{ $($out.push_str(&$piece);)+ }};
}
pub(crate) use put;

const CHUNK: usize = 4096;
const BATCH: usize = 16 * CHUNK;

/// Writes `format(row)` for each row below `count`. One batch is formatted while the last is written.
pub(crate) fn write_rows(
    out: &mut dyn Write,
    count: usize,
    format: impl Fn(usize, &mut String) + Sync,
) -> io::Result<()> {
    let fill = |start: usize, texts: &mut Vec<String>| {
        texts.resize((count - start).min(BATCH).div_ceil(CHUNK), String::new());
        texts.par_iter_mut().enumerate().for_each(|(chunk, slot)| {
            // The strings' headers share cache lines, so each thread works on its own.
            let mut text = std::mem::take(slot);
            text.clear();
            let first = start + chunk * CHUNK;
            (first..count.min(first + CHUNK)).for_each(|row| format(row, &mut text));
            *slot = text;
        });
    };
    let mut write = |texts: &[String]| texts.iter().try_for_each(|t| out.write_all(t.as_bytes()));
    let (mut ready, mut next) = (Vec::new(), Vec::new());
    for start in (0..count).step_by(BATCH) {
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| fill(start, &mut next));
            write(&ready)
        })?;
        std::mem::swap(&mut ready, &mut next);
    }
    write(&ready)
}

/// Appends the shortest text that reads back as the same number.
#[inline]
pub(crate) fn push_number(out: &mut String, number: f64) {
    out.push_str(zmij::Buffer::new().format(number));
}
