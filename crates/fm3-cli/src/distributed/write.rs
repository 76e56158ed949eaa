//! The first rank writes every output, and fetches the others' rows piece by piece.

use std::io::Write;

use anyhow::Result;
use fm3_io::write_numbers;
use fmm_mpi::Communicator;

use crate::output::Output;

const PIECE: usize = 1 << 22;

/// Does `work` on the first rank only, and fails on all if it does.
pub(crate) fn on_first_rank<T>(
    comm: &impl Communicator,
    work: impl FnOnce() -> Result<T>,
) -> Result<Option<T>> {
    Ok(comm.agree((comm.rank() == 0).then(work).transpose())?)
}

/// Writes the `rows` of each rank in turn as one table, to each of the first rank's `outputs`.
pub(crate) fn write_table<'a>(
    comm: &impl Communicator,
    outputs: impl IntoIterator<Item = &'a Output>,
    names: &[&str],
    rows: usize,
    value: impl Fn(usize, usize) -> f64 + Sync,
) -> Result<()> {
    let mut text = Vec::new();
    comm.agree(write_numbers(&mut text, names, rows, value))?;
    let written = if comm.rank() == 0 {
        let mut outputs = outputs.into_iter();
        let written = outputs.try_for_each(|output| output.write(|out| collect(comm, &text, out)));
        request(comm, None);
        written
    } else {
        serve(comm, text.splitn(2, |&byte| byte == b'\n').nth(1).unwrap_or_default());
        Ok(())
    };
    Ok(comm.agree(written)?)
}

/// Passes the first rank's wish, a rank and the number of a piece, to all. `None` ends the service.
fn request(comm: &impl Communicator, wish: Option<[usize; 2]>) -> Option<[usize; 2]> {
    comm.share(wish.as_slice())[0].first().copied()
}

fn collect(comm: &impl Communicator, own: &[u8], out: &mut dyn Write) -> Result<()> {
    out.write_all(own)?;
    for rank in 1..comm.size() {
        for number in 0.. {
            request(comm, Some([rank, number]));
            let piece = comm.exchange::<u8>(Vec::new()).swap_remove(rank);
            out.write_all(&piece)?;
            if piece.len() < PIECE {
                break;
            }
        }
    }
    Ok(())
}

fn serve(comm: &impl Communicator, text: &[u8]) {
    while let Some([rank, number]) = request(comm, None) {
        let piece = text.chunks(PIECE).nth(number).filter(|_| rank == comm.rank());
        comm.exchange(vec![piece.unwrap_or_default().to_vec()]);
    }
}

#[cfg(test)]
mod tests {
    use fmm_mpi::Threads;

    use super::*;

    #[test]
    fn rows_come_out_by_rank_across_pieces_and_empty_ranks() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.csv");
        let (output, firsts) = (Output::new(&path).unwrap(), [0, 3, 3, 600_000, 600_002]);
        Threads::run(4, |comm| {
            let (first, end) = (firsts[comm.rank()], firsts[comm.rank() + 1]);
            write_table(comm, [&output], &["n"], end - first, |row, _| (first + row) as f64)
                .unwrap();
        });
        let text = std::fs::read_to_string(path).unwrap();
        let numbers =
            text.strip_prefix("n\n").unwrap().lines().map(|line| line.parse::<f64>().unwrap());
        assert!(text.len() > PIECE && numbers.eq((0..600_002).map(f64::from)));
    }
}
