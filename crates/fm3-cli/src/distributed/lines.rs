//! Cuts a file into runs of whole lines, of about equal size.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::path::Path;

use anyhow::{Result, ensure};
use flate2::bufread::MultiGzDecoder;

/// More rows than the reader looks at to detect a dialect.
const HEAD_ROWS: usize = 256;

pub(super) struct Lines {
    /// The head, then the rank's own lines.
    pub(super) text: Vec<u8>,
    /// The bytes in the head.
    pub(super) head: usize,
    /// Where the own lines start in the unpacked file.
    pub(super) start: u64,
}

impl Lines {
    pub(super) fn load(path: &Path, rank: usize, ranks: usize) -> Result<Self> {
        ensure!(
            path != "-" && path.metadata()?.is_file(),
            "--distributed needs a regular file that every rank can read"
        );
        let mut top = open_at(path, 0)?;
        ensure!(
            !top.fill_buf()?.contains(&0) && !top.fill_buf()?.starts_with(b"BZh"),
            "--distributed cannot divide UTF-16 or binary data; save it as UTF-8, plain or gzipped"
        );
        let mut text = read_head(&mut top)?;
        let head = text.len() as u64;
        let body = match is_packed(path)? {
            true => io::copy(&mut top, &mut io::sink())?,
            false => path.metadata()?.len().saturating_sub(head),
        };
        // A rank has the lines that start from its place up to that of the next.
        let [place, next] = [rank, rank + 1]
            .map(|rank| head + (u128::from(body) * rank as u128 / ranks as u128) as u64);
        // From one byte earlier, so that a line that starts just there is not passed over.
        let before = place.saturating_sub(1);
        let mut file = open_at(path, before)?;
        let start = before + file.skip_until(b'\n')? as u64;
        if start < next {
            text.reserve_exact((next - start) as usize + 256);
            file.by_ref().take(next - start - 1).read_to_end(&mut text)?;
            file.read_until(b'\n', &mut text)?;
        }
        Ok(Self { text, head: head as usize, start })
    }
}

/// The lines between two places in the unpacked file.
pub(super) fn count_lines(path: &Path, start: u64, end: u64) -> io::Result<usize> {
    let mut lines = open_at(path, start)?.take(end.saturating_sub(start)).split(b'\n');
    lines.try_fold(0, |count, line| line.map(|_| count + 1))
}

fn is_packed(path: &Path) -> io::Result<bool> {
    Ok(BufReader::new(File::open(path)?).fill_buf()?.starts_with(&[0x1f, 0x8b]))
}

/// Gzip cannot seek, so what comes before `place` is unpacked and dropped.
fn open_at(path: &Path, place: u64) -> io::Result<Box<dyn BufRead>> {
    let mut file = BufReader::new(File::open(path)?);
    if !is_packed(path)? {
        file.seek(SeekFrom::Start(place))?;
        return Ok(Box::new(file));
    }
    let mut unpacked = BufReader::with_capacity(1 << 16, MultiGzDecoder::new(file));
    io::copy(&mut unpacked.by_ref().take(place), &mut io::sink())?;
    Ok(Box::new(unpacked))
}

fn read_head(file: &mut impl BufRead) -> io::Result<Vec<u8>> {
    let (mut head, mut rows) = (Vec::new(), 0);
    while rows < HEAD_ROWS {
        let start = head.len();
        if file.read_until(b'\n', &mut head)? == 0 {
            break;
        }
        rows += usize::from(!matches!(head[start..].trim_ascii_start(), [] | [b'#' | b'%', ..]));
    }
    Ok(head)
}
