//! Huffman's codes, in the canonical form that their lengths alone define.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

const LONGEST: u8 = 15;

#[derive(Clone, Copy)]
pub(super) struct Word {
    /// In the order in which they are written.
    pub(super) bits: u16,
    pub(super) length: u8,
}

/// A word for each symbol, given how often each occurs. One that never does may have the length 0.
pub(super) fn words(counts: &[u32]) -> Vec<Word> {
    let lengths = limited_lengths(counts);
    let mut words: Vec<Word> = lengths.iter().map(|&length| Word { bits: 0, length }).collect();
    let mut next = 0_u32;
    for length in 1..=LONGEST {
        for word in words.iter_mut().filter(|word| word.length == length) {
            word.bits = reversed(next as u16, length);
            next += 1;
        }
        next <<= 1;
    }
    words
}

/// A word is written from its highest bit on, and all else from its lowest.
pub(super) fn reversed(word: u16, length: u8) -> u16 {
    word.reverse_bits() >> (u16::BITS - u32::from(length))
}

/// Halving the counts evens them out, until the rarest symbol's word is short enough.
fn limited_lengths(counts: &[u32]) -> Vec<u8> {
    let mut counts = counts.to_vec();
    // A code needs two words.
    counts[..2].iter_mut().for_each(|count| *count = 1.max(*count));
    loop {
        let lengths = best_lengths(&counts);
        if lengths.iter().all(|&length| length <= LONGEST) {
            return lengths;
        }
        counts.iter_mut().for_each(|count| *count = count.div_ceil(2));
    }
}

/// The depths in Huffman's tree, whose forks are numbered after the symbols.
fn best_lengths(counts: &[u32]) -> Vec<u8> {
    let used = counts.iter().copied().zip(0..).filter(|&(count, _)| count > 0);
    let mut tops: BinaryHeap<Reverse<(u32, usize)>> = used.map(Reverse).collect();
    let mut parents = vec![None; counts.len()];
    while let (Some(Reverse(rarest)), Some(Reverse(next))) = (tops.pop(), tops.pop()) {
        let fork = parents.len();
        parents[rarest.1] = Some(fork);
        parents[next.1] = Some(fork);
        parents.push(None);
        tops.push(Reverse((rarest.0 + next.0, fork)));
    }
    let mut depths = vec![0; parents.len()];
    for (node, parent) in parents.into_iter().enumerate().rev() {
        depths[node] = parent.map_or(0, |parent: usize| depths[parent] + 1);
    }
    depths.truncate(counts.len());
    depths
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_code_is_complete_and_short_enough_however_uneven_its_counts() {
        assert_eq!(best_lengths(&[8, 0, 1, 4, 1, 2]), [1, 0, 4, 2, 4, 3]);
        let doubling: Vec<u32> = (0..30).map(|power| 1 << power).collect();
        for counts in [&doubling[..], &[0; 30], &[0, 0, 7]] {
            let lengths = limited_lengths(counts);
            let room = lengths.iter().filter(|&&it| it > 0).map(|&it| 1_u32 << (LONGEST - it));
            assert_eq!(room.sum::<u32>(), 1 << LONGEST, "{counts:?}");
        }
    }
}
