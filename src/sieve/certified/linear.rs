//! Small dense linear systems, with matrices stored row by row.

use crate::numeric::Interval;

/// Inverts in place by Gauss-Jordan, without pivoting. Returns the least pivot, which is positive
/// exactly if a symmetric matrix is positive definite; `None` if the inverse is not finite.
pub fn invert(matrix: &mut [f64], n: usize) -> Option<f64> {
    let mut least = f64::INFINITY;
    for k in 0..n {
        let pivot = std::mem::replace(&mut matrix[k * n + k], 1.0);
        least = least.min(pivot);
        matrix[k * n..][..n].iter_mut().for_each(|entry| *entry /= pivot);
        for i in (0..n).filter(|&i| i != k) {
            let factor = std::mem::take(&mut matrix[i * n + k]);
            (0..n).for_each(|j| matrix[i * n + j] -= factor * matrix[k * n + j]);
        }
    }
    matrix.iter().all(|entry| entry.is_finite()).then_some(least)
}

/// Equations `row · d ∈ target` that the offsets d of every minimizer from a center must meet.
#[derive(Clone, Default)]
pub struct System {
    pub rows: Vec<Interval>,
    pub targets: Vec<Interval>,
    combined: Vec<Interval>,
}

impl System {
    pub fn clear(&mut self) {
        self.rows.clear();
        self.targets.clear();
    }

    pub fn push(&mut self, row: &[Interval], target: Interval) {
        self.rows.extend_from_slice(row);
        self.targets.push(target);
    }

    /// One Gauss-Seidel step: adds up the equations with these `weights`, and solves the sum for one
    /// offset. Any weights are valid; those of an inverse matrix isolate it.
    pub fn solve_for(&mut self, axis: usize, weights: impl Iterator<Item = f64>, offsets: &mut [Interval]) {
        self.combined.clear();
        self.combined.resize(offsets.len(), Interval::ZERO);
        let mut target = Interval::ZERO;
        for ((row, &row_target), weight) in self.rows.chunks(offsets.len()).zip(&self.targets).zip(weights) {
            if !weight.is_finite() {
                return;
            }
            target += row_target * weight;
            self.combined.iter_mut().zip(row).for_each(|(sum, &entry)| *sum += entry * weight);
        }
        let others = (0..offsets.len()).filter(|&j| j != axis);
        let rest = others.fold(target, |rest, j| rest - self.combined[j] * offsets[j]);
        offsets[axis] = offsets[axis].solve_product(self.combined[axis], rest);
    }
}
