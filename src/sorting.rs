//! Sorting for code whose speed does not matter.
//!
//! The standard library's sort is compiled again for every type and closure, which makes the first
//! build long. These share one sort of positions.

use std::cmp::Ordering;

/// Like [`slice::sort_by`].
pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    for (one, other) in sorting_swaps(items.len(), &|a, b| compare(&items[a], &items[b])) {
        items.swap(one, other);
    }
}

/// Like [`slice::sort_by_key`].
pub(crate) fn sort_by_key<T, Key: Ord>(items: &mut [T], key: impl Fn(&T) -> Key) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

/// Like [`slice::sort`].
pub(crate) fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// The swaps that bring `count` positions into order, and keep that of equal ones.
fn sorting_swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    let mut swaps = Vec::new();
    for start in 0..count {
        let mut position = start;
        loop {
            let source = std::mem::replace(&mut sources[position], position);
            if source == start {
                break;
            }
            swaps.push((position, source));
            position = source;
        }
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_short_list_sorts_as_in_the_standard_library() {
        for length in 0..=5 {
            for code in 0..4_u32.pow(length) {
                let keyed = (0..length).map(|position| (code / 4_u32.pow(position) % 4, position));
                let mut ours: Vec<_> = keyed.collect();
                let mut expected = ours.clone();
                sort_by_key(&mut ours, |item| item.0);
                expected.sort_by_key(|item| item.0);
                assert_eq!(ours, expected);
            }
        }
    }
}
