//! A set of indices, one bit each, that can count its members below any index at once.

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

    /// Decides one index for each value. Only the last call may pass a number that 64 does not divide.
    #[inline]
    pub fn extend(&mut self, values: &[f64], is_member: impl Fn(f64) -> bool) {
        let byte = |values: &[f64]| {
            values.iter().enumerate().fold(0, |bits, (i, &x)| bits | u64::from(is_member(x)) << i)
        };
        let (words, rest) = values.as_chunks::<64>();
        for values in words {
            self.push(
                values.as_chunks::<8>().0.iter().rev().fold(0, |word, values| word << 8 | byte(values)),
            );
        }
        if !rest.is_empty() {
            self.push(byte(rest));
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
    pub fn rank(&self, index: usize) -> usize {
        let below = |word: &u64| (word & !(u64::MAX << (index % 64))).count_ones();
        self.words.get(index / 64).map_or(self.count, |word| (self.ranks[index / 64] + below(word)) as usize)
    }

    /// The members in order, from the one of this rank on.
    pub fn members_from(&self, rank: usize) -> impl Iterator<Item = usize> {
        let mut at = self.ranks.partition_point(|&before| before as usize <= rank) - 1;
        let mut word =
            (self.ranks[at] as usize..rank).fold(self.words[at], |word, _| word & word.wrapping_sub(1));
        std::iter::from_fn(move || {
            while word == 0 {
                at += 1;
                word = *self.words.get(at)?;
            }
            let member = at * 64 + word.trailing_zeros() as usize;
            word &= word - 1;
            Some(member)
        })
    }
}
