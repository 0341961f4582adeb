//! A set of indices, one bit each, that can count its members below any index at once.

use std::ops::Range;

use crate::numeric::Lanes;

#[derive(Default)]
pub struct Bits {
    words: Vec<u64>,
    /// The members before each word.
    ranks: Vec<u32>,
    count: usize,
}

impl Bits {
    pub fn with_capacity(indices: usize) -> Self {
        let words = indices.div_ceil(64);
        Self { words: Vec::with_capacity(words), ranks: Vec::with_capacity(words), count: 0 }
    }

    /// Decides the next 64 indices.
    pub fn push(&mut self, word: u64) {
        self.words.push(word);
        self.ranks.push(self.count as u32);
        self.count += word.count_ones() as usize;
    }

    /// Decides one index for each value: it is a member unless its value is above `limit`. Only the last
    /// call may pass a number of values that 64 does not divide.
    pub fn extend(&mut self, values: &[f64], limit: f64) {
        let (words, rest) = values.as_chunks::<64>();
        for values in words {
            let mut above = 0;
            for group in values.as_chunks().0 {
                above = above >> 8 | u64::from(Lanes(*group).above(limit)) << 56;
            }
            self.push(!above);
        }
        if !rest.is_empty() {
            let above = rest.iter().rev().fold(0, |bits, &x| bits << 1 | u64::from(x > limit));
            self.push(!above & !(u64::MAX << rest.len()));
        }
    }

    /// Like [`extend`](Self::extend), with one answer for `count` indices.
    pub fn fill(&mut self, count: usize, are_members: bool) {
        for left in (1..=count).rev().step_by(64) {
            self.push(if are_members { u64::MAX >> 64usize.saturating_sub(left) } else { 0 });
        }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn contains(&self, index: usize) -> bool {
        self.words[index / 64] >> (index % 64) & 1 == 1
    }

    /// The number of members below `index`.
    #[inline(always)]
    pub fn rank(&self, index: usize) -> usize {
        let at = index / 64;
        if at >= self.words.len() {
            return self.count;
        }
        (self.ranks[at] + (self.words[at] & !(u64::MAX << (index % 64))).count_ones()) as usize
    }

    pub fn count_in(&self, indices: &Range<usize>) -> usize {
        self.rank(indices.end) - self.rank(indices.start)
    }

    /// The member with this many below it.
    pub fn member(&self, rank: usize) -> usize {
        let at = self.ranks.partition_point(|&before| before as usize <= rank) - 1;
        let word =
            (self.ranks[at] as usize..rank).fold(self.words[at], |word, _| word & word.wrapping_sub(1));
        at * 64 + word.trailing_zeros() as usize
    }

    pub fn words(&self) -> &[u64] {
        &self.words
    }
}
