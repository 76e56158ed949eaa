//! Each rank reads one run of a table's lines.
//!
//! It parses them below the file's head, so that all ranks see the same header and detect the same
//! dialect. The head's own rows belong to the first rank.

use std::path::Path;

use anyhow::{Context, Result};
use fm3_io::{Input, NumberColumn, Numbers, ReadOptions, read_numbers};
use fmm_mpi::Communicator;

use super::lines::{Lines, count_lines};
use crate::input::{TableArgs, name};
use crate::report::warn_about;

/// This rank's rows of each column. A missing optional column comes back empty.
pub(crate) fn read_table<const N: usize>(
    comm: &impl Communicator,
    table: &TableArgs,
    path: &Path,
    columns: [NumberColumn<'_>; N],
) -> Result<[Vec<f64>; N]> {
    let mut numbers =
        comm.agree(read_share(path, &columns, &table.options(), comm.rank(), comm.size()))?;
    if comm.rank() == 0 {
        warn_about(name(path), &numbers.warnings);
    }
    Ok(std::array::from_fn(|column| std::mem::take(&mut numbers.columns[column])))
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

#[cfg(test)]
mod tests {
    use std::io::Read;

    use flate2::Compression;
    use flate2::read::GzEncoder;

    use super::*;

    fn plain_and_packed(text: &str) -> [Vec<u8>; 2] {
        let mut packed = Vec::new();
        GzEncoder::new(text.as_bytes(), Compression::fast()).read_to_end(&mut packed).unwrap();
        [text.into(), packed]
    }

    fn shares(bytes: &[u8], ranks: usize) -> Vec<Result<Vec<f64>>> {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, bytes).unwrap();
        let columns = [NumberColumn::required(&["x"]), NumberColumn::required(&["y"])];
        let read = |rank| read_share(file.path(), &columns, &ReadOptions::default(), rank, ranks);
        (0..ranks).map(|rank| Ok(read(rank)?.columns.swap_remove(0))).collect()
    }

    #[test]
    fn the_shares_hold_each_row_once_and_in_order() {
        for (rows, ranks) in [(0, 2), (3, 4), (257, 7), (300, 64), (2000, 3)] {
            let body: String = (0..rows).map(|row| format!("\r\n7;{row},5")).collect();
            let texts = ["", "\r\n"].map(|ending| format!("# Points\r\ny;x{body}{ending}"));
            for bytes in texts.iter().flat_map(|text| plain_and_packed(text)) {
                let shares = shares(&bytes, ranks);
                let all: Vec<f64> = shares.into_iter().flat_map(Result::unwrap).collect();
                assert_eq!(all, (0..rows).map(|row| f64::from(row) + 0.5).collect::<Vec<_>>());
            }
        }
    }

    #[test]
    fn a_fault_has_its_line_in_the_whole_file() {
        for bytes in plain_and_packed(&format!("x,y\n{}1,oops\n3,4\n", "1,2\n".repeat(900))) {
            let shares = shares(&bytes, 3);
            assert!(shares[1].as_ref().is_ok_and(|rows| (200..250).contains(&rows.len())));
            assert!(shares[2].as_ref().unwrap_err().to_string().contains(": line 902: y must be"));
        }
    }

    #[test]
    fn gzip_data_that_is_cut_short_is_refused() {
        let [_, packed] = plain_and_packed(&"1,2\n".repeat(900));
        assert!(shares(&packed[..packed.len() - 9], 2).iter().all(Result::is_err));
    }
}
