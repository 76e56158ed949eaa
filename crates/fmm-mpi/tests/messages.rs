//! The collective calls, against what each rank can work out alone.

use fm3_graph::random::Random;
use fmm_mpi::{Communicator, Error, Share, Threads};

/// Empty, small enough to be relayed, or large enough to go directly.
fn parcel(from: usize, to: usize) -> Vec<[u8; 3]> {
    let mut random = Random::new((from << 16 | to) as u64);
    let length = [0, 5, 900][(3.0 * random.unit()) as usize] as f64 * random.unit();
    (0..length as usize).map(|at| [from as u8, to as u8, at as u8]).collect()
}

#[test]
fn parcels_counts_and_errors_arrive_on_any_number_of_ranks() {
    for size in (1..20).chain([31, 33, 50]) {
        Threads::run(size, |comm| {
            let rank = comm.rank();
            let incoming = comm.exchange((0..size).map(|to| parcel(rank, to)).collect());
            assert_eq!(incoming, Vec::from_iter((0..size).map(|from| parcel(from, rank))));

            let Share { first, total } = Share::of(comm, rank * rank);
            assert_eq!([first, total], [rank, size].map(|end| (0..end).map(|r| r * r).sum()));

            let agreed = comm.agree(if rank >= size / 3 { Err("") } else { Ok(()) });
            assert_eq!(agreed, Err(Error::Rank { rank: size / 3, message: String::new() }));
        });
    }
}

#[test]
fn traffic_counts_the_messages_inside_a_collective_call() {
    let traffic = Threads::run(32, |comm| {
        comm.agree(Ok::<_, Error>(())).unwrap();
        let agreeing = comm.take_traffic();
        // From rank 0 to rank 31, by way of a rank on each level.
        let mut outgoing = vec![Vec::new(); 32];
        outgoing[31] = vec![0u8; if comm.rank() == 0 { 84 } else { 0 }];
        comm.exchange(outgoing);
        [agreeing, comm.take_traffic()]
    });
    assert!(traffic.as_flattened().iter().all(|traffic| traffic.messages == 2 * 5));
    assert_eq!(traffic.iter().map(|[_, relaying]| relaying.bytes).sum::<u64>(), 2 * 5 * (84 + 16));
}

#[test]
#[should_panic(expected = "another rank left out a collective call")]
fn a_rank_that_leaves_early_does_not_hang_the_others() {
    Threads::run(5, |comm| comm.rank() == 3 || comm.share(&[1u8]).is_empty());
}
