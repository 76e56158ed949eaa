//! The tree of section 4 of the galaxy report: built once, then repaired after each step.

/// Half the side of the report's domain. The benchmark's bodies stay inside, and do not coincide.
const REACH: f64 = 25.0;

struct Node {
    centre: [f64; 2],
    half: f64,
    /// Empty, unless it is a leaf.
    bodies: Vec<u32>,
    children: Option<Box<[Node; 4]>>,
}

pub(super) struct RepairedTree {
    root: Node,
    capacity: usize,
    order: Vec<u32>,
}

impl RepairedTree {
    pub(super) fn new(positions: &[[f64; 2]], capacity: usize) -> Self {
        let bodies = (0..positions.len() as u32).collect();
        let root = Node { centre: [0.0; 2], half: REACH, bodies, children: None };
        let mut tree = Self { root, capacity, order: Vec::new() };
        tree.repair(positions);
        tree
    }

    /// Moves bodies to their new leaves, then splits and merges. Returns how many moved.
    pub(super) fn repair(&mut self, positions: &[[f64; 2]]) -> usize {
        let mut strays = Vec::new();
        let moved = self.root.rehome(positions, &mut strays);
        assert!(strays.is_empty(), "a body has left the domain");
        self.order.clear();
        self.root.balance(positions, self.capacity, &mut self.order);
        moved
    }

    /// The bodies, leaf by leaf.
    pub(super) fn order(&self) -> &[u32] {
        &self.order
    }
}

fn is_inside(position: [f64; 2], centre: [f64; 2], half: f64) -> bool {
    ((position[0] - centre[0]).abs() <= half) & ((position[1] - centre[1]).abs() <= half)
}

impl Node {
    /// A stray rises only to the first node that holds it. Those that leave this one stay in `strays`.
    fn rehome(&mut self, positions: &[[f64; 2]], strays: &mut Vec<(u32, [f64; 2])>) -> usize {
        let (first, centre, half) = (strays.len(), self.centre, self.half);
        let Some(children) = &mut self.children else {
            let placed = |body: u32| (body, positions[body as usize]);
            let has_left = |body: &mut u32| !is_inside(placed(*body).1, centre, half);
            strays.extend(self.bodies.extract_if(.., has_left).map(placed));
            return strays.len() - first;
        };
        let moved = children.iter_mut().map(|child| child.rehome(positions, strays)).sum();
        for (body, position) in strays.extract_if(first.., |stray| is_inside(stray.1, centre, half))
        {
            self.insert(body, position);
        }
        moved
    }

    fn insert(&mut self, body: u32, [x, y]: [f64; 2]) {
        let quarter = usize::from(x >= self.centre[0]) + 2 * usize::from(y >= self.centre[1]);
        match &mut self.children {
            Some(children) => children[quarter].insert(body, [x, y]),
            None => self.bodies.push(body),
        }
    }

    fn balance(&mut self, positions: &[[f64; 2]], capacity: usize, order: &mut Vec<u32>) {
        if self.bodies.len() > capacity {
            self.split(positions);
        }
        let Some(children) = &mut self.children else { return order.extend(&self.bodies) };
        let first = order.len();
        children.iter_mut().for_each(|child| child.balance(positions, capacity, order));
        if order.len() - first <= capacity {
            (self.bodies, self.children) = (order[first..].to_vec(), None);
        }
    }

    fn split(&mut self, positions: &[[f64; 2]]) {
        let half = self.half / 2.0;
        self.children =
            Some(Box::new([[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]].map(|side| {
                let centre = [0, 1].map(|axis| self.centre[axis] + side[axis] * half);
                Self { centre, half, bodies: Vec::new(), children: None }
            })));
        for body in std::mem::take(&mut self.bodies) {
            self.insert(body, positions[body as usize]);
        }
    }
}

#[test]
fn a_repaired_tree_has_the_leaves_of_a_new_one() {
    fn leaves(node: &Node) -> Vec<std::collections::BTreeSet<u32>> {
        match &node.children {
            Some(children) => children.iter().flat_map(leaves).collect(),
            None => vec![node.bodies.iter().copied().collect()],
        }
    }
    let mut tree = RepairedTree::new(&fmm_nbody::Bodies::galaxy(2000, 1).positions, 8);
    let moved = fmm_nbody::Bodies::collision(2000, 2).positions;
    assert!(tree.repair(&moved) > 1000);
    assert_eq!(leaves(&tree.root), leaves(&RepairedTree::new(&moved, 8).root));
}
