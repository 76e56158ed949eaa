//! Barnes and Hut's tree code, for positive charges, on the reduced quadtree with leaves of one.

use anyhow::Result;
use fmm_core::Charges;
use quadtree::{Bump, Options, Quadtree};
use rayon::prelude::*;

/// A node as one charge at its centre of charge.
#[derive(Clone, Default)]
struct Lump {
    centre: [f64; 2],
    charge: f64,
    /// Nearer than the root of this, the node is opened.
    squared_reach: f64,
    children: std::ops::Range<usize>,
}

/// A node acts as one charge where its side over the distance is below `angle`.
pub(super) fn solve(angle: f64, sources: Charges<'_>, fields: &mut [[f64; 2]]) -> Result<()> {
    let arena = Bump::new();
    let tree = Quadtree::build(&arena, sources.points, &Options::new(1))?;
    let mut lumps = vec![Lump::default(); tree.nodes().len()];
    for (index, node) in tree.nodes().iter().enumerate().rev() {
        let own = if node.is_leaf() { tree.points(node) } else { &[] };
        let own = own.iter().map(|&i| (sources.points[i as usize], sources.charges[i as usize]));
        let parts =
            own.chain(lumps[node.child_range()].iter().map(|lump| (lump.centre, lump.charge)));
        let charge: f64 = parts.clone().map(|part| part.1).sum();
        let centre = [0, 1].map(|axis| parts.clone().map(|(at, q)| at[axis] * (q / charge)).sum());
        let squared_reach = (node.small_cell().side() / angle).powi(2);
        lumps[index] = Lump { centre, charge, squared_reach, children: node.child_range() };
    }
    // In the order of the tree, successive points open much the same nodes.
    let walk = |&index: &u32| field(&lumps, 0..1, sources.points[index as usize]);
    let sorted: Vec<_> = tree.order().par_iter().map(walk).collect();
    tree.order().iter().zip(sorted).for_each(|(&index, field)| fields[index as usize] = field);
    Ok(())
}

fn field(lumps: &[Lump], siblings: std::ops::Range<usize>, point: [f64; 2]) -> [f64; 2] {
    lumps[siblings].iter().fold([0.0; 2], |sum, lump| {
        let (x, y) = (point[0] - lump.centre[0], point[1] - lump.centre[1]);
        let square = x * x + y * y;
        let part = if square > lump.squared_reach {
            [x, y].map(|offset| offset * (lump.charge / square))
        } else {
            field(lumps, lump.children.clone(), point)
        };
        [sum[0] + part[0], sum[1] + part[1]]
    })
}
