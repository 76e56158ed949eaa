use std::borrow::Cow;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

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
            Self::Texts(texts) => texts.ends.len(),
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

/// Many texts in one allocation.
#[derive(Clone, Debug, Default)]
pub struct Texts {
    text: String,
    ends: Vec<usize>,
}

impl Texts {
    #[inline]
    fn get(&self, index: usize) -> &str {
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }
}

/// Numbers distinct texts in order of first appearance.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Interner {
    texts: Texts,
    /// Half of each hash is kept, so that growing the table touches no text.
    table: HashTable<(u32, u32)>,
    hasher: foldhash::fast::RandomState,
}

fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

#[doc(hidden)]
impl Interner {
    pub fn len(&self) -> usize {
        self.texts.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn get(&self, number: u32) -> &str {
        self.texts.get(number as usize)
    }

    /// About how much memory it takes.
    #[inline]
    pub fn bytes(&self) -> usize {
        self.texts.text.len() + 3 * size_of::<usize>() * self.len()
    }

    pub fn find(&self, text: &str) -> Option<u32> {
        let hash = self.hasher.hash_one(text) as u32;
        let found = self.table.find(widen(hash), |&(h, n)| h == hash && self.get(n) == text);
        found.map(|entry| entry.1)
    }

    #[inline]
    pub fn intern(&mut self, text: &str) -> u32 {
        let hash = self.hasher.hash_one(text) as u32;
        let texts = &mut self.texts;
        let is_same = |&(h, n): &(u32, u32)| h == hash && texts.get(n as usize) == text;
        match self.table.entry(widen(hash), is_same, |entry| widen(entry.0)) {
            Entry::Occupied(entry) => entry.get().1,
            Entry::Vacant(entry) => {
                let number = texts.ends.len() as u32;
                texts.text.push_str(text);
                texts.ends.push(texts.text.len());
                entry.insert((hash, number));
                number
            }
        }
    }

    pub fn into_ids(self) -> Ids {
        Ids::Texts(self.texts)
    }
}
