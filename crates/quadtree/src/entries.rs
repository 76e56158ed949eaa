//! Points with their Morton keys, and a radix sort for them.

use rayon::prelude::*;

use crate::square::POINTS_PER_TASK;

/// A Morton key above a point's index.
pub(crate) type Entry = u64;

const DIGIT_BITS: u32 = 8;
const DIGITS: usize = 1 << DIGIT_BITS;

/// More entries than this leave the second-level cache, and are first dealt into buckets.
const MOST_IN_CACHE: usize = 2 * POINTS_PER_TASK;

/// The tasks that deal.
const DEALERS: usize = 16;

/// Where each digit's entries end.
type Ends = [u32; DIGITS];

pub(crate) fn key(entry: Entry) -> u32 {
    (entry >> 32) as u32
}

pub(crate) fn index(entry: Entry) -> u32 {
    entry as u32
}

/// Sorts by key, in linear time, which way C needs for its bound. `spare` is as long as `entries`.
pub(crate) fn sort(entries: &mut [Entry], spare: &mut [Entry]) {
    let count = entries.len();
    // In a deep tree most points share one key, round after round. They need not move.
    let middle = key(entries[count / 2]);
    if key(entries[count / 4]) == middle && key(entries[count / 4 * 3]) == middle {
        let (below, above) = set_aside(entries, middle);
        sort_by_digits(below, &mut spare[..below.len()]);
        sort_by_digits(above, &mut spare[..above.len()]);
    } else {
        sort_by_digits(entries, spare);
    }
}

fn sort_by_digits(entries: &mut [Entry], spare: &mut [Entry]) {
    let count = entries.len();
    if count < DIGITS {
        return entries.sort_unstable();
    }
    let first = key(entries[0]);
    let differing =
        |chunk: &[Entry]| chunk.iter().fold(0, |bits, &entry| bits | (key(entry) ^ first));
    let bits = if count <= MOST_IN_CACHE {
        differing(entries)
    } else {
        entries.par_chunks(POINTS_PER_TASK).map(differing).reduce(|| 0, |a, b| a | b)
    };
    let width = u32::BITS - bits.leading_zeros();
    if count <= MOST_IN_CACHE || width == 0 {
        sort_from_lowest_digit(entries, spare, width);
    } else {
        sort_from_highest_digit(entries, spare, width.saturating_sub(DIGIT_BITS));
    }
}

/// The keys differ only in their low `width` bits.
fn sort_from_lowest_digit<'a>(mut from: &'a mut [Entry], mut to: &'a mut [Entry], width: u32) {
    for shift in (0..width).step_by(DIGIT_BITS as usize) {
        deal(from, to, shift);
        std::mem::swap(&mut from, &mut to);
    }
    if width.div_ceil(DIGIT_BITS) % 2 == 1 {
        to.copy_from_slice(from);
    }
}

/// Each dealer sorts its hand by the digit at `shift`. Each bucket then collects from all hands.
fn sort_from_highest_digit(entries: &mut [Entry], spare: &mut [Entry], shift: u32) {
    let hand = entries.len().div_ceil(DEALERS);
    let mut ends = [[0; DIGITS]; DEALERS];
    let hands = entries.par_chunks(hand).zip(spare.par_chunks_mut(hand)).zip(&mut ends);
    hands.for_each(|((from, to), ends)| *ends = deal(from, to, shift));
    let pile = |ends: &Ends, digit: usize| {
        digit.checked_sub(1).map_or(0, |before| ends[before] as usize)..ends[digit] as usize
    };
    let sizes = std::array::from_fn(|digit| ends.iter().map(|ends| pile(ends, digit).len()).sum());
    let mut buckets = cut(entries, &sizes);
    buckets.par_iter_mut().enumerate().for_each(|(digit, bucket)| {
        let mut filled = 0;
        for (hand, ends) in spare.chunks(hand).zip(&ends) {
            let pile = &hand[pile(ends, digit)];
            bucket[filled..][..pile.len()].copy_from_slice(pile);
            filled += pile.len();
        }
    });
    let tasks = buckets.into_par_iter().zip(cut(spare, &sizes)).with_max_len(4);
    tasks.for_each(|(bucket, spare)| sort_by_digits(bucket, spare));
}

fn cut<'a>(mut entries: &'a mut [Entry], sizes: &[usize; DIGITS]) -> [&'a mut [Entry]; DIGITS] {
    sizes.map(|size| entries.split_off_mut(..size).expect("the sizes add up"))
}

/// A stable counting sort by the digit at `shift` in the keys.
fn deal(from: &[Entry], to: &mut [Entry], shift: u32) -> Ends {
    let digit = |entry: Entry| (entry >> (32 + shift)) as usize % DIGITS;
    // The cursors begin at the starts, and so finish as the ends.
    let mut cursors = [0; DIGITS];
    from.iter().for_each(|&entry| cursors[digit(entry)] += 1);
    let mut total = 0;
    cursors.iter_mut().for_each(|cursor| total += std::mem::replace(cursor, total));
    for &entry in from {
        let cursor = &mut cursors[digit(entry)];
        to[*cursor as usize] = entry;
        *cursor += 1;
    }
    cursors
}

/// Moves keys below `pivot` to the front and those above it to the back, and returns both parts.
fn set_aside(entries: &mut [Entry], pivot: u32) -> (&mut [Entry], &mut [Entry]) {
    let (mut below, mut next, mut above) = (0, 0, entries.len());
    while let Some(skipped) = entries[next..above].iter().position(|&entry| key(entry) != pivot) {
        next += skipped;
        if key(entries[next]) < pivot {
            entries.swap(below, next);
            (below, next) = (below + 1, next + 1);
        } else {
            above -= 1;
            entries.swap(next, above);
        }
    }
    let (front, back) = entries.split_at_mut(above);
    (&mut front[..below], back)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorts_keys_of_any_spread() {
        let mut state = 1u64;
        for (count, mask) in
            [(300, !0), (5000, 0xff_ffff), (70_000, !0), (200_000, 0x8000_0f3f), (50_000, 3)]
        {
            let mut entries: Vec<Entry> = (0..count)
                .map(|index| {
                    state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                    (state >> 32 & mask) << 32 | index
                })
                .collect();
            let mut expected = entries.clone();
            expected.sort_unstable();
            sort(&mut entries, &mut vec![0; count as usize]);
            assert!(entries.is_sorted_by_key(|&entry| key(entry)), "{count}");
            entries.sort_unstable();
            assert!(entries == expected, "{count}");
        }
    }
}
