//! Ids that wait for their nodes.
//!
//! Among a million ids, a look-up takes as long as parsing its item. So a parser only queues ids,
//! and another thread looks them up in batches, in the same order.

use std::sync::mpsc::{Receiver, sync_channel};

use fm3_document::raw::{Interner, Texts};

use crate::pipeline::wait_for;

/// The bytes of ids in a batch: enough work to be worth waking a thread.
pub(super) const BATCH: usize = 1 << 18;

#[derive(Clone, Copy, Debug)]
enum Role {
    Row { declares: bool },
    End { side: u8 },
}

#[derive(Debug, Default)]
struct Batch {
    ids: Texts,
    roles: Vec<Role>,
}

/// What the ids turned out to be.
#[derive(Debug, Default)]
pub(super) struct Found {
    pub(super) names: Interner,
    pub(super) edges: Vec<[u32; 2]>,
    /// The node of each row.
    pub(super) nodes: Vec<u32>,
    /// Whether each row declares its node.
    pub(super) declares: Vec<bool>,
    /// The end of an edge whose other end has not come yet.
    first_end: Option<u32>,
}

impl Found {
    /// Leaves `batch` empty.
    fn add(&mut self, batch: &mut Batch) {
        let mut nodes = Vec::with_capacity(batch.ids.len());
        self.names.intern_all(&batch.ids, &mut nodes);
        batch.ids.truncate(0);
        for (role, node) in batch.roles.drain(..).zip(nodes) {
            match role {
                Role::Row { declares } => {
                    self.nodes.push(node);
                    self.declares.push(declares);
                }
                Role::End { side } => match self.first_end.take() {
                    None => self.first_end = Some(node),
                    Some(first) if side == 1 => self.edges.push([first, node]),
                    Some(first) => self.edges.push([node, first]),
                },
            }
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Queue {
    batch: Batch,
    /// Away while `running`.
    found: Found,
    running: Option<Receiver<(Found, Batch)>>,
    rows: u32,
    ends: usize,
    /// The size of the names when they were last here.
    name_bytes: usize,
}

impl Queue {
    /// Goes on from the nodes that have these `names`.
    pub(super) fn after(names: Interner) -> Self {
        let name_bytes = names.bytes();
        Self { found: Found { names, ..Found::default() }, name_bytes, ..Self::default() }
    }

    /// Declares a node. The row that this returns stands for it in attributes and nesting.
    #[inline]
    pub(super) fn declare(&mut self, id: &str) -> u32 {
        self.row(id, true)
    }

    /// Like [`Queue::declare`], for a node that is only referred to.
    pub(super) fn mention(&mut self, id: &str) -> u32 {
        self.row(id, false)
    }

    /// Adds the source (`side` 0) or the target of an edge. Either may come first.
    #[inline]
    pub(super) fn end(&mut self, side: usize, id: &str) {
        self.ends += 1;
        self.push(id, Role::End { side: side as u8 });
    }

    #[inline]
    pub(super) fn edge_count(&self) -> usize {
        self.ends / 2
    }

    /// About how much memory all that was queued takes.
    #[inline]
    pub(super) fn bytes(&self) -> usize {
        self.name_bytes + (self.ends + self.rows as usize) * size_of::<u32>()
    }

    /// Waits until each id so far has its node.
    pub(super) fn found(&mut self) -> &mut Found {
        self.collect();
        self.found.add(&mut self.batch);
        self.name_bytes = self.found.names.bytes();
        &mut self.found
    }

    #[inline]
    fn row(&mut self, id: &str, declares: bool) -> u32 {
        self.push(id, Role::Row { declares });
        self.rows += 1;
        self.rows - 1
    }

    #[inline]
    fn push(&mut self, id: &str, role: Role) {
        self.batch.ids.push(id);
        self.batch.roles.push(role);
        if self.batch.ids.bytes() >= BATCH {
            self.hand_over();
        }
    }

    /// Waits for the running batch, if any, and returns it emptied.
    fn collect(&mut self) -> Option<Batch> {
        let (found, batch) = wait_for(&self.running.take()?);
        (self.name_bytes, self.found) = (found.names.bytes(), found);
        Some(batch)
    }

    #[cold]
    fn hand_over(&mut self) {
        let spare = self.collect().unwrap_or_default();
        let mut batch = std::mem::replace(&mut self.batch, spare);
        let (mut found, (sender, result)) = (std::mem::take(&mut self.found), sync_channel(1));
        self.running = Some(result);
        rayon::spawn(move || {
            found.add(&mut batch);
            _ = sender.send((found, batch));
        });
    }
}
