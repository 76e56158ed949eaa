//! Groups and direction. The invariants check boxes, overlaps and warnings in every drawing.

#[allow(dead_code, reason = "each test file uses a part")]
mod support;

use std::ops::ControlFlow;
use std::sync::Mutex;

use fm3::{
    Animation, Concession, Direction, Graph, Group, InstructionSet, Layout, LayoutError, Options,
    Preset, Start, Style,
};
use fm3_graph::random::Random;
use support::diagram_invariants::against;
use support::*;

const WAYS: [Direction; 4] = [Direction::Down, Direction::Up, Direction::Left, Direction::Right];

fn boxes(count: usize, arrows: &[[u32; 2]]) -> (Graph, Options) {
    let mut options = with_preset(Preset::Fast);
    options.sizes = (0..count).map(|node| [54.0 + (node * 37 % 50) as f64, 36.0]).collect();
    options.arrows = arrows.to_vec();
    options.direction = Direction::Down;
    (Graph::from_edges(count, arrows).unwrap(), options)
}

/// Each node has arrows from some of those just before it.
fn acyclic(count: usize, arrows_each: usize) -> (Graph, Options) {
    let random = &mut Random::new(3);
    let heads = (1..count).flat_map(|head| std::iter::repeat_n(head, arrows_each));
    let arrows = heads.map(|head| [(head - 1 - random.below(head.min(12))) as u32, head as u32]);
    boxes(count, &arrows.collect::<Vec<_>>())
}

/// Runs of ten nodes, every third of which holds the next two.
fn modules(count: u32) -> Vec<Group> {
    let group = |index: u32| {
        let mut group = Group::new(10 * index..10 * index + 10).with_title([90.0, 17.0]);
        group.parent = Some(index as usize / 3 * 3).filter(|&outer| outer != index as usize);
        group
    };
    (0..count / 10).map(group).collect()
}

fn checked(graph: &Graph, options: &Options) -> Layout {
    let layout = fm3::layout(graph, options).unwrap();
    invariants::check(graph, options, &layout);
    layout
}

fn extent(positions: &[[f64; 2]]) -> [f64; 2] {
    let [low, high] = bounds(positions.iter().copied());
    [high[0] - low[0], high[1] - low[1]]
}

#[test]
fn every_arrow_of_an_acyclic_graph_follows_with_room_for_its_head() {
    let (graph, mut options) = acyclic(30, 2);
    for (direction, preset) in
        WAYS.into_iter().zip([Preset::Best, Preset::Balanced, Preset::Fast, Preset::Fast])
    {
        (options.direction, options.preset) = (direction, preset);
        let layout = checked(&graph, &options);
        assert_eq!(against(&options, &layout), 0);
        let axis = usize::from(matches!(direction, Direction::Down | Direction::Up));
        for ends in &options.arrows {
            let [a, b] = ends.map(|end| layout.positions()[end as usize][axis]);
            let halves: f64 = ends.iter().map(|&end| options.sizes[end as usize][axis] / 2.0).sum();
            assert!((a - b).abs() - halves > 39.9);
        }
    }
}

#[test]
fn each_cycle_costs_one_arrow() {
    let ring = |start: u32| (0..5).map(move |step| [start + step, start + (step + 1) % 5]);
    let arrows: Vec<_> = ring(0).chain(ring(4)).chain([[8, 9], [9, 8], [3, 3]]).collect();
    let (graph, options) = boxes(10, &arrows);
    let layout = checked(&graph, &options);
    assert_eq!(layout.concessions(), [Concession::DirectionToCycles(3)]);
    assert_eq!(
        layout.concessions()[0].to_string(),
        "the direction gave way to cycles: 3 edges do not follow it"
    );
}

#[test]
fn a_chain_is_straight_and_a_tree_has_no_crossings() {
    let (graph, options) = boxes(6, &[[0, 1], [1, 2], [2, 3], [3, 4], [4, 5]]);
    assert!(extent(&draw(&graph, &options))[0] < 1e-6);
    for is_reversed in [false, true] {
        let arrow =
            |child| if is_reversed { [child, (child - 1) / 3] } else { [(child - 1) / 3, child] };
        let (graph, options) = boxes(40, &(1..40).map(arrow).collect::<Vec<_>>());
        assert_eq!(crossings(&graph, &draw(&graph, &options)), 0.0);
    }
}

#[test]
fn an_edge_that_skips_a_box_passes_beside_it() {
    let (graph, options) = boxes(3, &[[0, 1], [1, 2], [0, 2]]);
    let at = draw(&graph, &options);
    assert!((at[1][0] - (at[0][0] + at[2][0]) / 2.0).abs() > options.sizes[1][0] / 2.0);
}

#[test]
fn a_long_rank_is_split_into_rows() {
    let (graph, options) = boxes(401, &(1..401).map(|leaf| [0, leaf]).collect::<Vec<_>>());
    let [width, height] = extent(&draw(&graph, &options));
    assert!(width < 6000.0 && height < 6000.0, "one row would be 39,000 wide: {width} by {height}");
}

#[test]
fn groups_with_arrows_both_ways_lie_side_by_side() {
    let chains = [[0, 1], [1, 2], [2, 3], [4, 5], [5, 6], [6, 7], [1, 7], [6, 3]];
    let (graph, mut options) = boxes(8, &chains);
    options.groups = vec![Group::new(0..4), Group::new(4..8)];
    assert_eq!(checked(&graph, &options).concessions(), []);

    let (graph, mut options) = acyclic(90, 2);
    options.groups = (0..3).map(|lane| Group::new((lane..90).step_by(3))).collect();
    assert_eq!(checked(&graph, &options).concessions(), []);
}

#[test]
fn an_edge_may_end_at_a_group() {
    let (graph, mut options) = boxes(7, &[[0, 1], [2, 3], [4, 5], [5, 6], [5, 0]]);
    options.groups = vec![Group::new([0, 1]), Group::new([2, 3])];
    (options.groups[0].node, options.groups[1].node) = (Some(5), Some(6));
    let layout = checked(&graph, &options);
    let [first, second] = [layout.group_boxes()[0], layout.group_boxes()[1]];
    assert!(layout.positions()[4][1] > first[1][1] && first[0][1] > second[1][1]);
    options.direction = Direction::None;
    checked(&graph, &options);
}

#[test]
fn groups_that_span_components_are_compact() {
    let (graph, mut options) =
        boxes(60, &(0..15).map(|pair| [pair, 59 - pair]).collect::<Vec<_>>());
    options.groups = modules(60);
    for direction in [Direction::Right, Direction::None] {
        options.direction = direction;
        let [low, high] = checked(&graph, &options).group_boxes()[1];
        let members: f64 = options.sizes[10..20].iter().map(|size| size[0] * size[1]).sum();
        assert!((high[0] - low[0]) * (high[1] - low[1]) < 10.0 * members, "{direction}");
    }
}

#[test]
fn deep_nesting_needs_no_stack() {
    let (graph, mut options) = boxes(2, &[[0, 1]]);
    options.groups = (0..2000).map(|depth| Group::new([]).inside(depth.max(1) - 1)).collect();
    (options.groups[0].parent, options.groups[1999].members) = (None, vec![1]);
    for direction in [Direction::Left, Direction::None] {
        options.direction = direction;
        checked(&graph, &options);
    }
}

#[test]
fn communities_gather_without_boxes() {
    let graph = family("communities:600");
    let mut options = with_preset(Preset::Fast);
    (options.style, options.box_groups) = (Style::Communities, false);
    let share_beside_their_own = |options: &Options| {
        let at = draw(&graph, options);
        let nearest = |a: usize| {
            (0..600)
                .filter(|&b| b != a)
                .min_by(|&b, &c| distance(at[a], at[b]).total_cmp(&distance(at[a], at[c])))
        };
        (0..600).filter(|&node| nearest(node).unwrap() % 4 == node % 4).count() as f64 / 600.0
    };
    assert!(share_beside_their_own(&options) < 0.5);
    options.groups = (0..4).map(|class| Group::new((class..600).step_by(4))).collect();
    assert!(share_beside_their_own(&options) > 0.95);
}

#[test]
fn auto_takes_a_direction_only_for_boxes_that_can_follow_one() {
    let (graph, mut options) = acyclic(20, 2);
    options.direction = Direction::Auto;
    let chosen = |change: &dyn Fn(&mut Options)| {
        let mut options = options.clone();
        change(&mut options);
        checked(&graph, &options).direction()
    };
    let mutual = |options: &mut Options| {
        let back: Vec<_> =
            options.arrows.iter().step_by(2).map(|&[tail, head]| [head, tail]).collect();
        options.arrows.extend(back);
    };
    assert_eq!(chosen(&|_| ()), Direction::Down);
    assert_eq!(
        chosen(&|options| options.preferred_direction = Some(Direction::Left)),
        Direction::Left
    );
    assert_eq!(chosen(&mutual), Direction::None);
    assert_eq!(chosen(&|options| options.sizes.clear()), Direction::None);
    assert_eq!(chosen(&|options| options.arrows.clear()), Direction::None);
    assert_eq!(chosen(&|options| options.preset = Preset::Classic), Direction::None);
    let upwards = |node| Start::At([0.0, 100.0 * f64::from(node)]);
    assert_eq!(chosen(&|options| options.starts = (0..20).map(upwards).collect()), Direction::None);
    assert_eq!(Options::default().direction, Direction::None);
}

#[test]
fn a_warm_start_keeps_the_drawing_and_fits_new_nodes_in() {
    let (graph, mut options) = acyclic(60, 1);
    options.groups = modules(60);
    for direction in [Direction::Right, Direction::None] {
        (options.direction, options.starts) = (direction, Vec::new());
        let before = draw(&graph, &options);
        options.starts = before.iter().copied().map(Start::At).collect();
        let moves = |after: &[[f64; 2]]| -> Vec<f64> {
            before.iter().zip(after).map(|(&a, &b)| distance(a, b)).collect()
        };
        assert!(moves(&draw(&graph, &options)).iter().all(|&moved| moved < 1e-6), "{direction}");
        options.starts.iter_mut().step_by(13).for_each(|start| *start = Start::Free);
        let layout = checked(&graph, &options);
        assert!(against(&options, &layout) <= 2);
        assert!(median(moves(layout.positions())) < 100.0, "{direction}");
    }
}

#[test]
fn pins_that_leave_room_cost_nothing() {
    let (graph, mut options) = acyclic(30, 1);
    options.starts = vec![Start::Free; 30];
    options.starts[0] = Start::Pinned([-0.0, 500.25]);
    options.starts[29] = Start::Pinned([700.0, -100.0]);
    options.groups = vec![Group::new(0..10), Group::new(20..30)];
    for direction in [Direction::Down, Direction::None] {
        options.direction = direction;
        let layout = checked(&graph, &options);
        assert!(
            layout.concessions().iter().all(|it| matches!(it, Concession::DirectionToGroups(_)))
        );
    }
}

#[test]
fn what_pins_rule_out_is_reported() {
    let (graph, mut options) = boxes(3, &[[0, 1], [1, 2]]);
    options.starts = vec![Start::Pinned([0.0, 0.0]), Start::Free, Start::Pinned([400.0, 300.0])];
    assert!(matches!(checked(&graph, &options).concessions(), [Concession::DirectionToPins(_)]));

    options.starts[1] = Start::Pinned([200.0, 150.0]);
    (options.direction, options.groups) = (Direction::None, vec![Group::new([0, 2])]);
    assert_eq!(checked(&graph, &options).concessions(), [Concession::GroupsToPins(1)]);
}

#[test]
fn the_bits_are_the_same_on_any_threads_and_instructions_and_in_an_animation() {
    let (graph, mut options) = acyclic(60, 2);
    options.groups = modules(60);
    for direction in [Direction::Down, Direction::None] {
        options.direction = direction;
        let expected = checked(&graph, &options);
        for (threads, instructions) in
            [1, 3].into_iter().cycle().zip(InstructionSet::available().filter(|set| set.fuses()))
        {
            options.instructions = instructions;
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            assert_eq!(pool.install(|| fm3::layout(&graph, &options)).unwrap(), expected);
        }
        let mut animation = Animation::new(&graph, &options).unwrap();
        animation.step();
        assert_eq!(animation.positions().len(), 60);
        assert_eq!(animation.finish(), expected);
    }
}

#[test]
fn rows_report_progress_and_can_be_cancelled() {
    let (graph, options) = acyclic(40, 2);
    let shares = Mutex::new(Vec::new());
    let record = |share| {
        shares.lock().unwrap().push(share);
        ControlFlow::Continue(())
    };
    fm3::layout_with_progress(&graph, &options, record).unwrap();
    let shares = shares.into_inner().unwrap();
    assert!((0..10).all(|tenth| shares.iter().any(|share| (share * 10.0) as u32 == tenth)));
    assert_eq!(shares.last(), Some(&1.0));
    let stop = |share| if share > 0.3 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    assert_eq!(fm3::layout_with_progress(&graph, &options, stop), Err(LayoutError::Cancelled));
}

#[test]
fn bad_groups_and_arrows_are_refused() {
    let (graph, options) = boxes(3, &[[0, 1]]);
    let message = |change: &dyn Fn(&mut Options)| {
        let mut options = options.clone();
        change(&mut options);
        fm3::layout(&graph, &options).unwrap_err().to_string()
    };
    for (groups, expected) in [
        (vec![Group::new([0]).inside(0)], "group 0 must come after its parent"),
        (vec![Group::new([])], "group 0 holds no node"),
        (vec![Group::new([3])], "does not have"),
        (vec![Group::new([1]), Group::new([1])], "in a group already"),
        (vec![Group::new([1]).with_title([f64::NAN, 1.0])], "title"),
    ] {
        assert!(
            message(&|options| options.groups = groups.clone()).contains(expected),
            "{expected}"
        );
    }
    assert_eq!(message(&|options| options.arrows.push([0, 2])), "arrow 1 is no edge of the graph");
    assert_eq!(message(&|options| options.arrows.push([7, 7])), "arrow 1 is no edge of the graph");
    assert!(message(&|options| options.arrows.clear()).contains("needs arrows"));
    assert!(message(&|options| options.preset = Preset::Classic).contains("classic"));
    assert!(message(&|options| options.node_gap = Some(-1.0)).contains("node gap"));
}

fn random_diagram(random: &mut Random) -> (Graph, Options) {
    let count = random.below(25);
    let edges =
        (0..random.below(2 * count + 1)).map(|_| [0; 2].map(|_| random.below(count) as u32));
    let (graph, mut options) = boxes(count, &edges.collect::<Vec<_>>());
    options.seed = random.bits();
    options.arrows.truncate(options.arrows.len().div_ceil(1 + random.below(2)));
    options.direction = Direction::ALL[random.below(Direction::ALL.len())];
    options.node_gap = [None, None, Some(0.0), Some(90.0)][random.below(4)];
    options.component_gap = [None, Some(0.0)][random.below(2)];
    let largest = [0.0, 100.0, 100.0, 1e4, 1e14][random.below(5)];
    options.sizes.fill_with(|| [largest * random.unit().powi(2), largest * random.unit().powi(2)]);
    for node in 0..count as u32 {
        let groups = &mut options.groups;
        let (some, choice) = (random.below(groups.len() + 1), random.below(8));
        if choice < 2 {
            let mut group = Group::new([node]).with_title([400.0 * random.unit(), 20.0]);
            (group.parent, group.has_title_below) =
                ((some < groups.len()).then_some(some), choice == 0);
            groups.push(group);
        } else if let Some(group) = groups.get_mut(some) {
            match group.node {
                None if choice == 2 && options.seed % 3 == 0 => group.node = Some(node),
                _ => group.members.push(node),
            }
        }
    }
    let [given, pinned] = [[0, 0], [0, 0], [2, 2], [9, 0], [7, 2], [10, 10]][random.below(6)];
    let mut start = || match (random.below(10), (random.in_square() * 600.0).into()) {
        (tenth, position) if tenth < pinned => Start::Pinned(position),
        (tenth, position) if tenth < given => Start::At(position),
        _ => Start::Free,
    };
    options.starts = (0..if given > 0 { count } else { 0 }).map(|_| start()).collect();
    (graph, options)
}

#[test]
fn any_diagram_keeps_the_invariants() {
    let cases = std::env::var("PROPTEST_CASES").map_or(250, |cases| cases.parse().unwrap());
    for seed in 0..cases {
        let (graph, options) = random_diagram(&mut Random::new(seed));
        let outcome = std::panic::catch_unwind(|| checked(&graph, &options));
        assert!(outcome.is_ok(), "seed {seed}: {options:?}");
    }
}
