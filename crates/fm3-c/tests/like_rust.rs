//! Each option and each result means what it does in Rust.
#![allow(unsafe_code, reason = "it calls the C interface")]

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ptr::{from_mut, null};
use std::thread::{self, ThreadId};

use fm3::{Concession, Direction, Graph, Group, Preset, Start, Style};
use fm3_c::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn set(options: &mut Options, key: i32, value: impl Into<i64>) {
    assert_eq!(fm3_options_set_int(Some(options), key, value.into()), FM3_OK);
}

fn count<T>(items: &[T]) -> i32 {
    items.len().try_into().unwrap()
}

/// C's options with the sizes, starts, arrows and groups of Rust's.
fn with_arrays_of(model: &fm3::Options) -> Options {
    let mut options = Options::default();
    let fm3::Options { sizes, starts, arrows, groups, .. } = model;
    let split = |start: &Start| match *start {
        Start::At(position) => (position, FM3_START_AT),
        Start::Pinned(position) => (position, FM3_START_PINNED),
        _ => ([f64::NAN; 2], FM3_START_FREE),
    };
    let (positions, kinds): (Vec<_>, Vec<_>) = starts.iter().map(split).unzip();
    let positions = positions.as_ptr().cast();
    // SAFETY: each count is that of its array.
    let codes = unsafe {
        [
            fm3_options_set_sizes(Some(&mut options), count(sizes), sizes.as_ptr().cast()),
            fm3_options_set_starts(Some(&mut options), count(starts), positions, kinds.as_ptr()),
            fm3_options_set_arrows(Some(&mut options), count(arrows), arrows.as_ptr().cast()),
        ]
    };
    assert_eq!(codes, [FM3_OK; 3]);
    for Group { members, parent, node, title, has_title_below, .. } in groups {
        // SAFETY: the count is that of the array.
        let code = unsafe {
            fm3_options_add_group(
                Some(&mut options),
                count(members),
                members.as_ptr().cast(),
                parent.map_or(FM3_NONE, |parent| parent as i32),
                node.map_or(FM3_NONE, u32::cast_signed),
                title[0],
                title[1],
                (*has_title_below).into(),
            )
        };
        assert_eq!(code, FM3_OK);
    }
    options
}

fn draw(
    options: &Options,
    nodes: usize,
    edges: &[[u32; 2]],
    [lengths, weights]: [Option<&[f64]>; 2],
) -> (Vec<[f64; 2]>, Box<Report>) {
    let (mut positions, mut report) = (vec![[0.0; 2]; nodes], MaybeUninit::uninit());
    // SAFETY: the callers give a length and a weight for each edge, and success writes the report.
    unsafe {
        let code = fm3_layout(
            Some(options),
            count(&positions),
            count(edges),
            edges.as_ptr().cast(),
            lengths.map_or(null(), <[f64]>::as_ptr),
            weights.map_or(null(), <[f64]>::as_ptr),
            positions.as_mut_ptr().cast(),
            Some(&mut report),
        );
        assert_eq!(code, FM3_OK);
        (positions, report.assume_init())
    }
}

fn get(report: &Report, key: i32) -> i32 {
    let mut value = MaybeUninit::new(-1);
    assert_eq!(fm3_report_get(Some(report), key, Some(&mut value)), FM3_OK);
    // SAFETY: it has had a value from the start.
    unsafe { value.assume_init() }
}

#[test]
fn each_option_sets_its_own_field() {
    let mut model = fm3::Options::default();
    model.sizes = vec![[1.0, 2.0], [3.0, 4.0]];
    model.starts = vec![Start::At([5.0, 6.0]), Start::Free, Start::Pinned([7.0, 8.0])];
    model.arrows = vec![[2, 1]];
    model.groups = vec![Group::new([]), Group::new([4, 3]).inside(0).with_title([9.0, 10.0])];
    (model.groups[1].node, model.groups[1].has_title_below) = (Some(5), true);
    let mut options = with_arrays_of(&model);

    type Change = fn(&mut fm3::Options);
    let integers: [(i32, i32, Change); _] = [
        (FM3_OPTION_SEED, -1, |it| it.seed = u64::MAX),
        (FM3_OPTION_PRESET, FM3_PRESET_BEST, |it| it.preset = Preset::Best),
        (FM3_OPTION_STYLE, FM3_STYLE_EVEN, |it| it.style = Style::Even),
        (FM3_OPTION_DIRECTION, FM3_DIRECTION_UP, |it| it.direction = Direction::Up),
        (FM3_OPTION_PREFERRED_DIRECTION, FM3_DIRECTION_LEFT, |it| {
            it.preferred_direction = Some(Direction::Left);
        }),
        (FM3_OPTION_PREFERRED_DIRECTION, FM3_DIRECTION_NONE, |it| it.preferred_direction = None),
        (FM3_OPTION_REMOVE_OVERLAPS, 1, |it| it.remove_overlaps = true),
        (FM3_OPTION_BOX_GROUPS, 0, |it| it.box_groups = false),
    ];
    for (key, value, change) in integers {
        set(&mut options, key, value);
        change(&mut model);
        assert!(format!("{options:?}").contains(&format!("{model:?}")), "{key}: {options:?}");
    }
    let mut double = |key, value| {
        assert_eq!(fm3_options_set_double(Some(&mut options), key, value), FM3_OK);
        value
    };
    model.edge_length = double(FM3_OPTION_EDGE_LENGTH, 11.0);
    model.tightness = double(FM3_OPTION_TIGHTNESS, 12.0);
    model.node_gap = Some(double(FM3_OPTION_NODE_GAP, 13.0));
    model.component_gap = Some(double(FM3_OPTION_COMPONENT_GAP, 14.0));
    model.page_ratio = double(FM3_OPTION_PAGE_RATIO, 15.0);
    assert!(format!("{options:?}").contains(&format!("{model:?}")), "{options:?}");
}

#[test]
fn the_report_tells_what_gave_way() {
    // A cycle, an arrow between pins that points up, and three pins on one spot, of which one is grouped.
    let edges = [[0, 1], [1, 2], [2, 0], [3, 4], [3, 5]];
    let mut model = fm3::Options::default();
    model.direction = Direction::Down;
    model.arrows = edges.to_vec();
    model.sizes = vec![[20.0; 2]; 7];
    model.starts = vec![Start::Free; 3];
    model.starts.extend([0.0, 300.0, 300.0, 300.0].map(|y| Start::Pinned([0.0, y])));
    model.groups = vec![Group::new([6])];
    let expected = fm3::layout(&Graph::from_edges(7, &edges).unwrap(), &model).unwrap();

    let mut options = with_arrays_of(&model);
    set(&mut options, FM3_OPTION_DIRECTION, FM3_DIRECTION_DOWN);
    let (positions, report) = draw(&options, 7, &edges, [None; 2]);
    assert_eq!(positions, expected.positions());
    assert!(expected.concessions().contains(&Concession::GroupsToPins(1)));
    for (key, value) in [
        (FM3_REPORT_STYLE, FM3_STYLE_EVEN),
        (FM3_REPORT_DIRECTION, FM3_DIRECTION_DOWN),
        (FM3_REPORT_BOX_COUNT, 1),
        (FM3_REPORT_OVERLAPPING_PINS, 3),
        (FM3_REPORT_DIRECTION_TO_CYCLES, 1),
        (FM3_REPORT_DIRECTION_TO_GROUPS, 0),
        (FM3_REPORT_DIRECTION_TO_PINS, 2),
        (FM3_REPORT_GROUPS_TO_PINS, 1),
    ] {
        assert_eq!(get(&report, key), value, "{key}");
    }
}

#[test]
fn progress_runs_from_zero_to_one_on_the_calling_thread() {
    type Calls = Vec<(f64, ThreadId)>;
    unsafe extern "C" fn note(share: f64, calls: *mut c_void) -> i32 {
        // SAFETY: the context is the list below, which nothing else uses meanwhile.
        unsafe { &mut *calls.cast::<Calls>() }.push((share, thread::current().id()));
        0
    }
    let (mut options, mut calls) = (Options::default(), Calls::new());
    // SAFETY: `note` takes this list, which outlives the layout.
    unsafe {
        fm3_options_set_progress(Some(&mut options), Some(note), from_mut(&mut calls).cast())
    };
    let tree: Vec<_> = (1..5000).map(|node| [node / 3, node]).collect();
    draw(&options, 5000, &tree, [None; 2]);

    assert!(calls.iter().all(|&(_, id)| id == thread::current().id()));
    let shares: Vec<_> = calls.iter().map(|&(share, _)| share).collect();
    assert!(shares.is_sorted() && matches!(shares[..], [0.0, .., 1.0]), "{shares:?}");
    assert!(shares[shares.len() - 2] < 1.0);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_graph_is_drawn_as_in_rust(
        items in prop::collection::vec(([0..40u32, 0..40], 1.0..200.0, 0.1..10.0), 0..80),
        has_lengths: bool,
        has_weights: bool,
        threads in 0..4,
    ) {
        let (edges, lengths, weights): (Vec<_>, Vec<f64>, Vec<f64>) = items.into_iter().collect();
        let mut graph = Graph::builder(40, &edges);
        graph = if has_lengths { graph.lengths(&lengths) } else { graph };
        graph = if has_weights { graph.weights(&weights) } else { graph };
        let expected = fm3::layout(&graph.build()?, &fm3::Options::default())?;

        let mut options = Options::default();
        set(&mut options, FM3_OPTION_THREADS, threads);
        let values = [has_lengths.then_some(&*lengths), has_weights.then_some(&*weights)];
        prop_assert_eq!(draw(&options, 40, &edges, values).0, expected.positions());
    }
}
