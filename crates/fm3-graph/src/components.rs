use crate::Graph;

const UNSEEN: u32 = u32::MAX;

/// The connected components of a graph, in the order of their lowest nodes.
#[derive(Clone, Debug)]
pub struct Components {
    /// All nodes, one component after another, each in breadth-first order.
    order: Vec<u32>,
    /// The inverse of `order`.
    places: Vec<u32>,
    starts: Vec<u32>,
}

impl Graph {
    /// Finds the connected components, in linear time.
    pub fn components(&self) -> Components {
        let mut order = Vec::with_capacity(self.node_count());
        let mut places = vec![UNSEEN; self.node_count()];
        let mut starts = vec![0];
        for root in self.nodes() {
            if places[root as usize] != UNSEEN {
                continue;
            }
            let mut head = order.len();
            places[root as usize] = head as u32;
            order.push(root);
            while let Some(&node) = order.get(head) {
                head += 1;
                for &next in self.neighbours(node) {
                    if places[next as usize] == UNSEEN {
                        places[next as usize] = order.len() as u32;
                        order.push(next);
                    }
                }
            }
            starts.push(order.len() as u32);
        }
        Components { order, places, starts }
    }
}

impl Components {
    /// The number of components.
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The nodes of a component, in breadth-first order from its lowest.
    pub fn nodes(&self, component: usize) -> &[u32] {
        &self.order[self.starts[component] as usize..self.starts[component + 1] as usize]
    }

    /// The component of each node.
    pub fn labels(&self) -> Vec<u32> {
        let mut labels = vec![0; self.order.len()];
        for component in 0..self.count() {
            for &node in self.nodes(component) {
                labels[node as usize] = component as u32;
            }
        }
        labels
    }

    /// One component of `graph` as a graph of its own, numbered as in [`Components::nodes`].
    pub fn subgraph(&self, graph: &Graph, component: usize) -> Graph {
        let start = self.starts[component];
        graph.subgraph(self.nodes(component), |node| Some(self.places[node as usize] - start))
    }
}
