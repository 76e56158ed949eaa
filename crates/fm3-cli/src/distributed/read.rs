//! Each rank reads one run of a table's lines.
//!
//! It parses them below the file's head, so that all ranks see the same header and detect the same
//! dialect. The head's own rows belong to the first rank.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use fm3_io::{Input, NumberColumn, Numbers, ReadOptions, read_numbers};
use fmm_mpi::Communicator;

use super::DistributedArgs;
use crate::input::name;
use crate::report::warn_about;

/// More rows than the reader looks at to detect a dialect.
const HEAD_ROWS: usize = 256;

/// Where a rank's rows stand among those of all ranks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Share {
    pub(crate) first: usize,
    pub(crate) total: usize,
}

impl Share {
    pub(crate) fn of(comm: &impl Communicator, rows: usize) -> Self {
        let counts = comm.share(&[rows]).concat();
        Self { first: counts[..comm.rank()].iter().sum(), total: counts.iter().sum() }
    }
}

impl DistributedArgs {
    /// This rank's rows of each column. A missing optional column comes back empty.
    pub(crate) fn read<const N: usize>(
        &self,
        comm: &impl Communicator,
        path: &Path,
        columns: [NumberColumn<'_>; N],
    ) -> Result<[Vec<f64>; N]> {
        let mut numbers =
            comm.agree(read_share(path, &columns, &self.table, comm.rank(), comm.size()))?;
        if comm.rank() == 0 {
            warn_about(name(path), &numbers.warnings);
        }
        Ok(std::array::from_fn(|column| std::mem::take(&mut numbers.columns[column])))
    }
}

fn read_share(
    path: &Path,
    columns: &[NumberColumn<'_>],
    options: &ReadOptions,
    rank: usize,
    ranks: usize,
) -> Result<Numbers> {
    let name = name(path);
    let Lines { text, head, start } =
        Lines::load(path, rank, ranks).with_context(|| name.clone())?;
    let parse = |text: Vec<u8>| read_numbers(Input::from_bytes(&name, text), columns, options);
    if rank == 0 {
        return Ok(parse(text)?);
    }
    let of_head = parse(text[..head].to_vec())?;
    let mut numbers = parse(text).or_else(|mut error| {
        if let Some(line) = &mut error.line {
            *line += count_lines(path, head as u64, start).with_context(|| name.clone())?;
        }
        anyhow::bail!(error)
    })?;
    for (column, of_head) in numbers.columns.iter_mut().zip(of_head.columns) {
        column.drain(..of_head.len().min(column.len()));
    }
    Ok(numbers)
}

struct Lines {
    /// The head, then the rank's own lines.
    text: Vec<u8>,
    /// The bytes in the head.
    head: usize,
    /// Where the own lines start in the file.
    start: u64,
}

impl Lines {
    fn load(path: &Path, rank: usize, ranks: usize) -> Result<Self> {
        ensure!(
            path != "-" && path.metadata()?.is_file(),
            "--distributed needs a regular file that every rank can read"
        );
        let mut file = BufReader::new(File::open(path)?);
        let opening = file.fill_buf()?;
        ensure!(
            !opening.starts_with(&[0x1f, 0x8b]),
            "--distributed cannot divide gzip data; unpack it first"
        );
        ensure!(
            !opening.contains(&0),
            "--distributed cannot divide UTF-16 or binary data; save it as UTF-8"
        );
        let mut text = read_head(&mut file)?;
        let (head, size) = (text.len() as u64, file.get_ref().metadata()?.len());
        let mut cut = |rank: usize| {
            let place =
                head + (size.saturating_sub(head) as u128 * rank as u128 / ranks as u128) as u64;
            // From one byte earlier, so that a line that starts just there is not passed over.
            let before = file.seek(SeekFrom::Start(place.saturating_sub(1)))?;
            io::Result::Ok(before + file.skip_until(b'\n')? as u64)
        };
        let (start, end) = (cut(rank)?, cut(rank + 1)?);
        file.seek(SeekFrom::Start(start))?;
        text.reserve_exact(end.saturating_sub(start) as usize);
        file.take(end.saturating_sub(start)).read_to_end(&mut text)?;
        Ok(Self { text, head: head as usize, start })
    }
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

fn count_lines(path: &Path, start: u64, end: u64) -> io::Result<usize> {
    let mut file = BufReader::new(File::open(path)?);
    file.seek(SeekFrom::Start(start))?;
    file.take(end.saturating_sub(start))
        .split(b'\n')
        .try_fold(0, |count, line| line.map(|_| count + 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shares(text: &str, ranks: usize) -> Vec<Result<Vec<f64>>> {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        let columns = [NumberColumn::required(&["x"]), NumberColumn::required(&["y"])];
        let read = |rank| read_share(file.path(), &columns, &ReadOptions::default(), rank, ranks);
        (0..ranks).map(|rank| Ok(read(rank)?.columns.swap_remove(0))).collect()
    }

    #[test]
    fn the_shares_hold_each_row_once_and_in_order() {
        for (rows, ranks) in [(0, 2), (3, 4), (257, 7), (300, 64), (2000, 3)] {
            let body: String = (0..rows).map(|row| format!("\r\n7;{row},5")).collect();
            for ending in ["", "\r\n"] {
                let shares = shares(&format!("# Points\r\ny;x{body}{ending}"), ranks);
                let all: Vec<f64> = shares.into_iter().flat_map(Result::unwrap).collect();
                assert_eq!(all, (0..rows).map(|row| f64::from(row) + 0.5).collect::<Vec<_>>());
            }
        }
    }

    #[test]
    fn a_fault_has_its_line_in_the_whole_file() {
        let shares = shares(&format!("x,y\n{}1,oops\n3,4\n", "1,2\n".repeat(900)), 3);
        assert!(shares[1].as_ref().is_ok_and(|rows| (200..250).contains(&rows.len())));
        assert!(shares[2].as_ref().unwrap_err().to_string().contains(": line 902: y must be"));
    }
}
