//! From texts to their numbers.

use std::hash::{BuildHasher, Hasher};
use std::hint::black_box;

use crate::texts::Texts;

/// So many look-ups wait for memory together.
const GROUP: usize = 128;

/// Part of the hash is kept, so that growing the table touches no text.
#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    number: u32,
}

const NONE: u32 = u32::MAX;

/// `a == b`, without a call for the usual lengths of ids.
#[inline(always)]
fn same(a: &[u8], b: &[u8]) -> bool {
    fn at_both_ends<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        a.first_chunk::<N>() == b.first_chunk() && a.last_chunk::<N>() == b.last_chunk()
    }
    match a.len() {
        length if length != b.len() => false,
        4..8 => at_both_ends::<4>(a, b),
        8..=16 => at_both_ends::<8>(a, b),
        _ => a == b,
    }
}

/// Brings both ends of each span of `items` into the cache. No load waits for another.
#[inline(always)]
fn touch<T>(items: &[T], spans: impl Iterator<Item = (usize, usize)>, read: impl Fn(&T) -> u32) {
    let at = |index: usize| items.get(index).map_or(0, &read);
    black_box(spans.fold(0, |sum, (start, end)| sum ^ at(start) ^ at(end)));
}

/// Numbers distinct texts in order of first appearance.
///
/// The table is our own, with linear probing, because [`Interner::intern_all`] must take the steps
/// of a look-up apart.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Interner {
    texts: Texts,
    /// None, or a power of two. They are nearly in the order of their hashes, so growing streams.
    slots: Vec<Slot>,
    hasher: foldhash::fast::RandomState,
}

#[doc(hidden)]
impl Interner {
    #[inline]
    pub fn len(&self) -> usize {
        self.texts.len()
    }

    pub fn is_empty(&self) -> bool {
        self.texts.is_empty()
    }

    #[inline]
    pub fn get(&self, number: u32) -> &str {
        self.texts.get(number as usize)
    }

    /// About how much memory it takes.
    #[inline]
    pub fn bytes(&self) -> usize {
        self.texts.bytes() + 2 * size_of::<Slot>() * self.len()
    }

    pub fn find(&self, text: &str) -> Option<u32> {
        let slot = self.slots.get(self.slot_of(text, self.hash(text.as_bytes())))?;
        (slot.number != NONE).then_some(slot.number)
    }

    #[inline]
    pub fn intern(&mut self, text: &str) -> u32 {
        self.make_room(1);
        self.find_or_add(text, self.hash(text.as_bytes()))
    }

    /// Interns each of `texts` in turn, and appends its number to `numbers`.
    ///
    /// In a large table a look-up misses the cache three times, each depending on the last: at the
    /// slot, at the text's place, and at its letters. Taken step by step for a group, they overlap.
    pub fn intern_all(&mut self, texts: &Texts, numbers: &mut Vec<u32>) {
        let (mut likely, mut spans) = ([Slot { hash: 0, number: NONE }; GROUP], [(0, 0); GROUP]);
        for first in (0..texts.len()).step_by(GROUP) {
            let count = GROUP.min(texts.len() - first);
            let (likely, spans) = (&mut likely[..count], &mut spans[..count]);
            self.make_room(count);
            for (index, slot) in (first..).zip(&mut *likely) {
                slot.hash = self.hash(texts.letters_of(index));
            }
            touch(
                &self.slots,
                likely.iter().map(|slot| self.home(slot.hash)).map(|at| (at, at + 2)),
                |slot| slot.hash,
            );
            for slot in &mut *likely {
                slot.number = self.slots[self.probe(slot.hash, |_| true)].number;
            }
            for (slot, place) in likely.iter().zip(&mut *spans) {
                let span = self.texts.span(slot.number as usize);
                *place = (span.start, span.end);
            }
            touch(self.texts.letters(), spans.iter().copied(), |&letter| letter.into());
            numbers.extend((first..).zip(likely).zip(spans).map(
                |((index, slot), (start, end))| {
                    let is_right = slot.number != NONE
                        && same(&self.texts.letters()[*start..*end], texts.letters_of(index));
                    if is_right {
                        slot.number
                    } else {
                        self.find_or_add(texts.get(index), slot.hash)
                    }
                },
            ));
        }
    }

    /// Only the texts with these numbers, numbered anew in this order.
    pub fn select(&self, numbers: impl IntoIterator<Item = u32>) -> Self {
        let (mut texts, mut selected) = (Texts::default(), Self::default());
        numbers.into_iter().for_each(|number| texts.push(self.get(number)));
        selected.make_room(texts.len());
        selected.intern_all(&texts, &mut Vec::new());
        selected
    }

    pub fn into_texts(self) -> Texts {
        self.texts
    }

    #[inline]
    fn hash(&self, letters: &[u8]) -> u32 {
        let mut hasher = self.hasher.build_hasher();
        hasher.write(letters);
        // Linear probing needs better mixing than this hasher promises.
        (hasher.finish().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
    }

    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    /// The first slot from the home of `hash` that is free, or has that hash and a number that `fits`.
    #[inline]
    fn probe(&self, hash: u32, fits: impl Fn(u32) -> bool) -> usize {
        let mut at = self.home(hash);
        while let Some(slot) = self.slots.get(at)
            && !(slot.number == NONE || slot.hash == hash && fits(slot.number))
        {
            at = (at + 1) & (self.slots.len() - 1);
        }
        at
    }

    #[inline]
    fn slot_of(&self, text: &str, hash: u32) -> usize {
        self.probe(hash, |number| same(self.texts.letters_of(number as usize), text.as_bytes()))
    }

    #[inline]
    fn find_or_add(&mut self, text: &str, hash: u32) -> u32 {
        let at = self.slot_of(text, hash);
        if self.slots[at].number == NONE {
            self.slots[at] = Slot { hash, number: self.len() as u32 };
            self.texts.push(text);
        }
        self.slots[at].number
    }

    /// Keeps three slots in eight free, even with so many `more` texts.
    #[inline]
    fn make_room(&mut self, more: usize) {
        let needed = (self.len() + more) * 8 / 5 + 1;
        if needed > self.slots.len() {
            self.grow(needed.next_power_of_two());
        }
    }

    #[cold]
    fn grow(&mut self, size: usize) {
        let old = std::mem::replace(&mut self.slots, vec![Slot { hash: 0, number: NONE }; size]);
        for slot in old.into_iter().filter(|slot| slot.number != NONE) {
            let at = self.probe(slot.hash, |_| false);
            self.slots[at] = slot;
        }
    }
}

#[test]
fn texts_differ_in_any_letter() {
    for length in 0..20 {
        let text = vec![b'a'; length];
        assert!(same(&text, &text) && !same(&text, &vec![b'a'; length + 1]));
        for at in 0..length {
            assert!(!same(&text, &[&text[..at], b"b", &text[at + 1..]].concat()));
        }
    }
}

/// Among so many texts, some have the same hash.
#[test]
fn one_by_one_and_in_groups_texts_are_numbered_as_by_a_plain_map() {
    let (mut texts, mut map) = (Texts::default(), std::collections::HashMap::new());
    let mut expected = Vec::new();
    for step in 0..500_000u64 {
        let text =
            if step % 1000 == 7 { String::new() } else { format!("é{}", step * step % 700_001) };
        texts.push(&text);
        let fresh = map.len() as u32;
        expected.push(*map.entry(text).or_insert(fresh));
    }
    let (mut single, mut grouped, mut numbers) = (Interner::default(), Interner::default(), vec![]);
    assert_eq!(single.find(""), None);
    grouped.intern_all(&texts, &mut numbers);
    assert!(numbers == expected);
    assert!((0..texts.len()).map(|index| single.intern(texts.get(index))).eq(expected));
    assert!(map.iter().all(|(text, &number)| grouped.find(text) == Some(number)));
    let selected = grouped.select([5, 2]);
    assert_eq!(
        [5, 2, 3].map(|number| selected.find(grouped.get(number))),
        [Some(0), Some(1), None]
    );
}
