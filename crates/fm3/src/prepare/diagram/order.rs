//! An order that few arrows go against.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::lists::Lists;

/// Passes that move single items to their best place. Later ones gain next to nothing.
const SIFTING_PASSES: usize = 4;

/// For each item, its strongly connected component. Arrows between two lead to the higher number.
pub(crate) fn strong_components(count: usize, arrows: &[[usize; 2]]) -> Vec<usize> {
    // Kosaraju's two searches, without recursion, since a chain may be as long as the graph.
    let [heads, tails] = heads_and_tails(count, arrows.iter());
    let (mut finished, mut is_seen) = (Vec::with_capacity(count), vec![false; count]);
    let mut path = Vec::new();
    for root in (0..count).rev() {
        if !std::mem::replace(&mut is_seen[root], true) {
            path.push((root, heads[root].iter()));
        }
        while let Some((item, rest)) = path.last_mut() {
            if let Some(&head) = rest.find(|&&head| !is_seen[head]) {
                is_seen[head] = true;
                path.push((head, heads[head].iter()));
            } else {
                finished.push(*item);
                path.pop();
            }
        }
    }
    let (mut components, mut waiting) = (vec![usize::MAX; count], Vec::new());
    for (component, &root) in finished.iter().rev().enumerate() {
        waiting.push(root);
        while let Some(item) = waiting.pop() {
            if components[item] == usize::MAX {
                components[item] = component;
                waiting.extend(&tails[item]);
            }
        }
    }
    components
}

/// The place of each item. Only arrows on cycles go against it. An arrow may come several times.
pub(crate) fn places(count: usize, arrows: &[[usize; 2]]) -> Vec<usize> {
    let components = strong_components(count, arrows);
    let on_cycles = arrows.iter().filter(|[tail, head]| components[*tail] == components[*head]);
    let ends = heads_and_tails(count, on_cycles);
    // Where the choice is free, a cycle starts at an item that arrows from outside lead to.
    let mut is_entry = vec![false; count];
    arrows.iter().for_each(|&[tail, head]| is_entry[head] |= components[tail] != components[head]);
    let mut keys = peel(&ends, &is_entry);
    let mut order: Vec<usize> = (0..count).collect();
    for _ in 0..SIFTING_PASSES {
        let has_moved = sift(&ends, &mut keys);
        order.sort_by(|&a, &b| components[a].cmp(&components[b]).then(keys[a].total_cmp(&keys[b])));
        order.iter().enumerate().for_each(|(place, &item)| keys[item] = place as f64);
        if !has_moved {
            break;
        }
    }
    keys.into_iter().map(|key| key as usize).collect()
}

/// For each item, the heads of its arrows out, and the tails of its arrows in.
fn heads_and_tails<'a>(
    count: usize,
    arrows: impl Iterator<Item = &'a [usize; 2]> + Clone,
) -> [Lists; 2] {
    [0, 1].map(|from| Lists::new(count, arrows.clone().map(|ends| (ends[from], ends[1 - from]))))
}

/// Eades, Lin and Smyth (1993): sinks go to the back and sources to the front. Failing those, the
/// item whose arrows out most exceed its arrows in goes to the front.
fn peel([heads, tails]: &[Lists; 2], is_entry: &[bool]) -> Vec<f64> {
    let count = is_entry.len();
    let mut degrees: Vec<[i64; 2]> =
        (0..count).map(|item| [heads[item].len() as i64, tails[item].len() as i64]).collect();
    let entry = |item: usize, [out, into]: [i64; 2]| {
        (if out == 0 || into == 0 { i64::MAX } else { out - into }, is_entry[item], Reverse(item))
    };
    let on_cycles = (0..count).filter(|&item| degrees[item][0] > 0);
    let mut queue: BinaryHeap<_> = on_cycles.map(|item| entry(item, degrees[item])).collect();
    let (mut keys, mut is_taken) = (vec![0.0; count], vec![false; count]);
    let mut from_end = count as f64;
    while let Some(top @ (.., Reverse(item))) = queue.pop() {
        if is_taken[item] || top != entry(item, degrees[item]) {
            continue;
        }
        is_taken[item] = true;
        keys[item] = if degrees[item][0] == 0 { from_end } else { -from_end };
        from_end -= 1.0;
        for (others, side) in [(&tails[item], 0), (&heads[item], 1)] {
            for &other in others.iter().filter(|&&other| !is_taken[other]) {
                degrees[other][side] -= 1;
                queue.push(entry(other, degrees[other]));
            }
        }
    }
    keys
}

/// Moves each item to where the fewest of its arrows go against the order.
fn sift([heads, tails]: &[Lists; 2], keys: &mut [f64]) -> bool {
    let (mut has_moved, mut passed) = (false, Vec::new());
    for item in 0..keys.len() {
        passed.clear();
        passed.extend(heads[item].iter().map(|&head| (keys[head], 1)));
        passed.extend(tails[item].iter().map(|&tail| (keys[tail], -1)));
        passed.sort_by(|a, b| a.0.total_cmp(&b.0));
        let Some(&(first, _)) = passed.first() else { continue };
        let now: i64 = passed.iter().filter(|(key, _)| *key < keys[item]).map(|step| step.1).sum();
        let (mut against, mut best) = (0, (0, first - 1.0));
        for (index, &(key, change)) in passed.iter().enumerate() {
            against += change;
            let next = passed.get(index + 1).map_or(key + 1.0, |next| next.0);
            if against < best.0 && next > key {
                best = (against, key.midpoint(next));
            }
        }
        if best.0 < now {
            (keys[item], has_moved) = (best.1, true);
        }
    }
    has_moved
}
