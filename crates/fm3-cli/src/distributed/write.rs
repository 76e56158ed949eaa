//! The first rank writes every output, and fetches the others' rows piece by piece.
//!
//! It talks to one rank at a time, which needs a communicator that leaves the rest alone meanwhile.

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
        comm.send_and_receive::<usize>((1..comm.size()).map(|rank| (rank, vec![])).collect(), &[]);
        written
    } else {
        serve(comm, text.splitn(2, |&byte| byte == b'\n').nth(1).unwrap_or_default());
        Ok(())
    };
    Ok(comm.agree(written)?)
}

fn collect(comm: &impl Communicator, own: &[u8], out: &mut dyn Write) -> Result<()> {
    out.write_all(own)?;
    for rank in 1..comm.size() {
        for number in 0.. {
            comm.send_and_receive::<usize>(vec![(rank, vec![number])], &[]);
            let piece = comm.send_and_receive::<u8>(Vec::new(), &[rank]).swap_remove(0);
            out.write_all(&piece)?;
            if piece.len() < PIECE {
                break;
            }
        }
    }
    Ok(())
}

/// Sends each piece whose number the first rank asks for, until it asks for none.
fn serve(comm: &impl Communicator, text: &[u8]) {
    while let [number] = comm.send_and_receive::<usize>(Vec::new(), &[0])[0][..] {
        let piece = text.chunks(PIECE).nth(number).unwrap_or_default();
        comm.send_and_receive(vec![(0, piece.to_vec())], &[]);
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
