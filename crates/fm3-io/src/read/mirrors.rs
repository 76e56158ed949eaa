//! Undirected edges that both of their ends list.

#[derive(Default)]
pub(super) struct Mirrors {
    /// How often each edge still waits for its other end.
    open: foldhash::HashMap<[u32; 2], usize>,
    pub(super) matched: usize,
}

impl Mirrors {
    /// False if `target` has already listed this edge.
    pub(super) fn is_new(&mut self, [source, target]: [u32; 2]) -> bool {
        if let Some(count @ 1..) = self.open.get_mut(&[target, source]).filter(|_| source != target)
        {
            *count -= 1;
            self.matched += 1;
            return false;
        }
        *self.open.entry([source, target]).or_default() += 1;
        true
    }
}
