//! The N log N bound of ways A and C, by the machine instructions of a build as Valgrind counts them.
//!
//! Run with `cargo test --workspace --test operations -- --ignored --show-output`.

use std::process::Command;

use quadtree::{Bump, Construction, Options, Quadtree};

/// log₂ N. Between these, N log² N grows by three quarters more than N log N does.
const SIZES: [u32; 2] = [9, 16];
const MOST_GROWTH: f64 = 1.1;

/// Tells the copy of a test that runs under Valgrind its size.
const SIZE_VARIABLE: &str = "COUNTED_SIZE";

/// The paper's hardest distribution: halving from 1e25 to 1e-25, and the rest evenly below that. It is
/// 166 levels deep whatever N is, so it takes a constant number of rounds.
fn quasi_converging(count: usize) -> Vec<[f64; 2]> {
    let halving = (0..).map(|step| 0.75e25 * 0.5f64.powi(step)).take_while(|&x| x > 1e-25);
    let even = (0..count).map(|place| 1e-25 * place as f64 / count as f64);
    halving.chain(even).take(count).map(|x| [x, x]).collect()
}

/// A crowd, and stragglers so far apart that each takes a round of its own. Floats have room for more
/// rounds than way C allows to any N. The straggler of each round stands in the middle of the points
/// that are left, so that they neither are in order nor seem alike to a sample.
fn one_straggler_a_round(count: usize) -> Vec<[f64; 2]> {
    const STRAGGLERS: usize = 32;
    let in_crowd = |place: usize| [0.618_034, 0.414_214].map(|turn| (place as f64 * turn).fract());
    let mut points: Vec<_> = (0..count - STRAGGLERS).map(in_crowd).collect();
    for round in 1..=STRAGGLERS as i32 {
        points.insert(points.len().div_ceil(2), [2f64.powi(20 * round); 2]);
    }
    points
}

#[inline(never)]
fn counted_build(points: &[[f64; 2]], construction: Construction) -> usize {
    let mut options = Options::new(25);
    options.construction = construction;
    Quadtree::build(&Bump::new(), points, &options).unwrap().order().len()
}

/// Runs the current test again, under Valgrind.
fn instructions(size: u32) -> f64 {
    let test = std::thread::current().name().unwrap().to_owned();
    let output = Command::new("valgrind")
        .args(["--tool=callgrind", "--callgrind-out-file=/dev/null"])
        .arg("--toggle-collect=*counted_build*")
        .arg(std::env::current_exe().unwrap())
        .args(["--ignored", "--exact", &test])
        .env(SIZE_VARIABLE, size.to_string())
        .output()
        .expect("valgrind is installed");
    let log = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{log}");
    let count = log.lines().find_map(|line| line.split_once("Collected : ")).expect(&log).1;
    count.parse().unwrap()
}

#[allow(clippy::print_stdout, reason = "the counts are of interest when they pass too")]
fn check_bound(distribution: fn(usize) -> Vec<[f64; 2]>, construction: Construction) {
    if let Ok(size) = std::env::var(SIZE_VARIABLE) {
        let points = distribution(1 << size.parse::<u32>().unwrap());
        // Only the thread that enters the function is counted, so it must do all the work.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        return assert_eq!(pool.install(|| counted_build(&points, construction)), points.len());
    }
    let [small, large] = SIZES.map(|size| instructions(size) / f64::from(size << size));
    println!("instructions / (N log₂ N) go from {small:.0} to {large:.0}");
    assert!(1.0 < large && large < MOST_GROWTH * small);
}

#[test]
#[ignore = "needs valgrind"]
fn way_a_keeps_the_bound_on_the_papers_line() {
    check_bound(quasi_converging, Construction::SortedLists);
}

#[test]
#[ignore = "needs valgrind"]
fn way_c_keeps_the_bound_on_the_papers_line() {
    check_bound(quasi_converging, Construction::Hybrid);
}

#[test]
#[ignore = "needs valgrind"]
fn way_c_keeps_the_bound_when_it_uses_every_round() {
    check_bound(one_straggler_a_round, Construction::Hybrid);
}
