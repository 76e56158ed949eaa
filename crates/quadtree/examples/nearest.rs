//! Finds the point nearest to a query, skipping each cell that cannot hold a nearer one.
#![allow(clippy::print_stdout)]

use quadtree::{BuildError, Bump, Options, Quadtree};

fn main() -> Result<(), BuildError> {
    let points: Vec<[f64; 2]> =
        (0..100_000).map(f64::from).map(|i| [i.sqrt() * i.cos(), i.sqrt() * i.sin()]).collect();
    let query = [12.0, -34.0];
    let distance = |point: [f64; 2]| (point[0] - query[0]).hypot(point[1] - query[1]);

    let arena = Bump::new();
    let tree = Quadtree::build(&arena, &points, &Options::new(16))?;
    let (mut best, mut visited) = (points[0], 0);
    let mut stack = vec![tree.root()];
    while let Some(node) = stack.pop() {
        let cell = node.small_cell();
        if distance(cell.centre()) - cell.side() >= distance(best) {
            continue;
        }
        visited += 1;
        let mut children: Vec<_> = tree.children(node).iter().collect();
        children.sort_by(|a, b| {
            distance(b.small_cell().centre()).total_cmp(&distance(a.small_cell().centre()))
        });
        stack.extend(children);
        if node.is_leaf() {
            let own = tree.points(node).iter().map(|&index| points[index as usize]);
            best = own.fold(
                best,
                |best, point| if distance(point) < distance(best) { point } else { best },
            );
        }
    }
    println!("nearest to {query:?} is {best:.3?}, after {visited} of {} nodes", tree.nodes().len());
    Ok(())
}
