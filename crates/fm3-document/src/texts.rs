//! A compact list of texts.

use std::ops::Range;

/// Many texts in one allocation.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Texts {
    text: String,
    ends: Vec<usize>,
}

#[doc(hidden)]
impl Texts {
    #[inline]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The memory that the texts take.
    #[inline]
    pub fn bytes(&self) -> usize {
        self.text.len() + size_of_val(&self.ends[..])
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        &self.text[self.start(index)..self.ends[index]]
    }

    #[inline]
    pub fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.ends.push(self.text.len());
    }

    pub fn truncate(&mut self, count: usize) {
        self.ends.truncate(count);
        self.text.truncate(self.start(self.len()));
    }

    /// Where a text starts among the letters of all, or zero if there is no such text.
    #[inline]
    fn start(&self, index: usize) -> usize {
        self.ends.get(index.wrapping_sub(1)).copied().unwrap_or(0)
    }

    /// Where a text lies among the [letters](Texts::letters) of all, if there is such a text.
    #[inline]
    pub(crate) fn span(&self, index: usize) -> Range<usize> {
        self.start(index)..self.ends.get(index).copied().unwrap_or(0)
    }

    #[inline]
    pub(crate) fn letters(&self) -> &[u8] {
        self.text.as_bytes()
    }

    /// Like [`Texts::get`], which has to look at the letters on both sides.
    #[inline]
    pub(crate) fn letters_of(&self, index: usize) -> &[u8] {
        &self.letters()[self.span(index)]
    }
}
