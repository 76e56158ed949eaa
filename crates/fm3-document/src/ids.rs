use std::borrow::Cow;

use crate::interner::Interner;
use crate::texts::Texts;

/// The ids of all nodes, without an allocation for each.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub enum Ids {
    Numbered { first: usize, count: usize },
    Integers(Vec<u32>),
    Texts(Texts),
}

impl Default for Ids {
    fn default() -> Self {
        Self::Integers(Vec::new())
    }
}

#[doc(hidden)]
impl Ids {
    pub fn len(&self) -> usize {
        match self {
            Self::Numbered { count, .. } => *count,
            Self::Integers(ids) => ids.len(),
            Self::Texts(texts) => texts.len(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn get(&self, node: usize) -> Cow<'_, str> {
        match self {
            Self::Texts(texts) => texts.get(node).into(),
            _ => self.text(node, &mut itoa::Buffer::new()).to_owned().into(),
        }
    }

    #[inline]
    pub fn text<'a>(&'a self, node: usize, digits: &'a mut itoa::Buffer) -> &'a str {
        match self {
            Self::Numbered { first, .. } => digits.format(first + node),
            Self::Integers(ids) => digits.format(ids[node]),
            Self::Texts(texts) => texts.get(node),
        }
    }

    /// An index from id to node.
    pub fn interner(&self) -> Interner {
        let mut interner = Interner::default();
        for node in 0..self.len() {
            interner.intern(self.text(node, &mut itoa::Buffer::new()));
        }
        interner
    }
}

impl From<Interner> for Ids {
    fn from(names: Interner) -> Self {
        Self::Texts(names.into_texts())
    }
}
