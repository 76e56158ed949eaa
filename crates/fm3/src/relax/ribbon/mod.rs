//! Keeps long, thin meshes from twisting.
//!
//! Their coarse levels are paths, which do not record which side is which, so each stretch picks its
//! sides at random. A sweep along the graph orders the nodes across it, and the drawing is made to agree.

mod sweep;

use fm3_graph::Graph;
use fm3_graph::plane::Vec2;
use multilevel::Point;

use crate::edge_averages::typical_edge;
use sweep::Rung;
pub(super) use sweep::Sweep;

/// A rung whose offsets correlate this well with its order is drawn the right way round already.
const AGREEMENT: f32 = 0.7;

/// Nodes that are put in order get at least this many edges between them, lest the forces swap them.
const SPACING: f32 = 0.5;

/// `sweep` is that of `graph`.
pub(super) fn untwist(graph: &Graph, sweep: &Sweep, positions: &mut [Point]) {
    let spacing = SPACING * typical_edge(graph, positions);
    let centre = |rung: &Rung| {
        let places = rung.nodes.iter().map(|&node| Vec2::from(positions[node as usize]));
        places.fold(Vec2::default(), |sum, place| sum + place) / rung.nodes.len() as f32
    };
    let centres: Vec<Vec2<f32>> = sweep.rungs.iter().map(centre).collect();
    let sections: Vec<Section> =
        (0..centres.len()).map(|index| Section::new(sweep, &centres, index, positions)).collect();
    // Where the ribbon forks, the drawing cannot be mirrored. Those rungs are the widest.
    let vote =
        |section: &Section| section.agreement * section.offsets.len().saturating_pow(3) as f32;
    let side = sections.iter().map(vote).sum::<f32>().signum();

    for (rung, section) in sweep.rungs.iter().zip(sections) {
        let mut sorted = section.offsets.clone();
        sorted.sort_by(f32::total_cmp);
        let least_width = spacing * (sorted.len() - 1) as f32;
        let is_wide = sorted[sorted.len() - 1] - sorted[0] >= least_width;
        if is_wide && section.agreement * side > AGREEMENT {
            continue;
        }
        for (rank, (&node, offset)) in rung.nodes.iter().zip(section.offsets).enumerate() {
            let rank = if side > 0.0 { rank } else { sorted.len() - 1 - rank };
            let wanted =
                if is_wide { sorted[rank] } else { spacing * rank as f32 - least_width / 2.0 };
            let position = &mut positions[node as usize];
            *position = (Vec2::from(*position) + section.across * (wanted - offset)).into();
        }
    }
}

/// How a rung is drawn.
struct Section {
    /// The unit vector to the left of the ribbon's course.
    across: Vec2<f32>,
    /// Of each node from the centre, along that.
    offsets: Vec<f32>,
    /// The correlation of the offsets with the order.
    agreement: f32,
}

impl Section {
    fn new(sweep: &Sweep, centres: &[Vec2<f32>], index: usize, positions: &[Point]) -> Self {
        let nodes = &sweep.rungs[index].nodes;
        // Over about its width, a ribbon's course is steady.
        let walk = |next: fn(&Rung) -> usize| {
            centres[(0..=nodes.len() / 2).fold(index, |rung, _| next(&sweep.rungs[rung]))]
        };
        let course = walk(|rung| rung.next) - walk(|rung| rung.previous);
        let across = course.left() / course.length().max(f32::MIN_POSITIVE);
        let offset =
            |&node: &u32| across.dot(Vec2::from(positions[node as usize]) - centres[index]);
        let offsets: Vec<f32> = nodes.iter().map(offset).collect();
        let (mut product, mut squares) = (0.0, Vec2::<f32>::default());
        for (rank, &offset) in offsets.iter().enumerate() {
            let rank = rank as f32 - (nodes.len() - 1) as f32 / 2.0;
            product += rank * offset;
            squares += Vec2::new(rank * rank, offset * offset);
        }
        Self { across, offsets, agreement: product / squares.area().sqrt().max(f32::MIN_POSITIVE) }
    }
}
