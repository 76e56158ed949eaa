use crate::{Graph, Rows};

impl Graph {
    /// The subgraph on `nodes`, which it numbers by their place in that list.
    ///
    /// `place` is the inverse of the list: it gives `None` for a node that is left out.
    #[doc(hidden)]
    pub fn subgraph(&self, nodes: &[u32], place: impl Fn(u32) -> Option<u32> + Sync) -> Self {
        let (has_lengths, has_weights) = (self.lengths.is_some(), self.weights.is_some());
        Rows::collect(nodes.len(), has_lengths, has_weights, |range, rows| {
            let mut kept: Vec<(u32, u32)> = Vec::new();
            for &node in &nodes[range] {
                if !has_lengths && !has_weights {
                    rows.push_plain(self.neighbours(node).iter().filter_map(|&v| place(v)));
                    continue;
                }
                kept.clear();
                kept.extend(
                    self.slots(node).filter_map(|s| Some((place(self.targets[s])?, s as u32))),
                );
                kept.sort_unstable();
                let value =
                    |values: Option<&[f32]>, slot: u32| values.map_or(1.0, |v| v[slot as usize]);
                rows.push(
                    kept.iter()
                        .map(|&(v, s)| (v, value(self.lengths(), s), value(self.weights(), s))),
                );
            }
        })
    }
}
