//! The best point so far, and when to look for a better one.

use super::cells::{Cells, center};
use super::cut::Cut;
use super::descent::{Descent, Sample, scattered};
use super::judge::{Case, Judge};
use crate::formula::Tape;
use crate::numeric::Interval;
use crate::sieve::Fate;

/// Searches that may well find nothing get this share of the work.
const SPECULATION: f64 = 0.15;

pub struct Search {
    pub descent: Descent,
    pub domain: Vec<Interval>,
    /// Its value is the proven upper bound on the minimum.
    pub best: Sample,
    /// The best sample since the last descent.
    pending: Option<Sample>,
    tolerance: f64,
    /// The least and greatest value at the first centers.
    first_values: Interval,
    /// Passes over the tape that speculation has taken.
    speculated: u64,
}

impl Search {
    pub fn new(tape: Tape, domain: &[Interval], tolerance: f64) -> Self {
        Self {
            descent: Descent::new(tape, domain.len()),
            domain: domain.to_vec(),
            best: Sample { point: center(domain), value: f64::INFINITY },
            pending: None,
            tolerance,
            first_values: Interval::EMPTY,
            speculated: 0,
        }
    }

    /// How wide the range may be: tolerance × max(|value|, min(1, spread of the first values)).
    pub fn width(&self) -> f64 {
        let spread = self.first_values.width();
        let is_noise = self.first_values.is_empty() || spread <= 1e-13 * self.first_values.magnitude();
        let value = if self.best.value.is_finite() { self.best.value.abs() } else { 0.0 };
        self.tolerance * value.max(if is_noise { 1.0 } else { spread.min(1.0) })
    }

    /// Boxes with a bound under this keep the range from closing.
    pub fn goal(&self) -> f64 {
        (self.best.value - self.width()).next_up().min(self.best.value)
    }

    /// Values up to this cannot be told from the best.
    pub fn tie(&mut self) -> f64 {
        let rounding = self.descent.enclose(&self.best.point).width();
        self.best.value + (4.0 * rounding).max(1e-9 * self.width())
    }

    /// Counts a point among the first centers.
    pub fn survey(&mut self, point: &[f64]) {
        let value = self.descent.merit(point, 0.0);
        if value.is_finite() {
            self.first_values = self.first_values.hull(Interval::point(value));
        }
    }

    /// A coarse or symmetric partition says little of the spread, so these add to it.
    pub fn survey_scattered(&mut self) {
        for k in 0..16 {
            let point: Vec<f64> =
                self.domain.iter().zip(scattered(k, self.domain.len())).map(|(side, t)| side.at(t)).collect();
            self.survey(&point);
        }
    }

    pub fn accept(&mut self, sample: &Sample) {
        if sample.value < self.best.value {
            self.best = sample.clone();
        }
    }

    /// Takes note of a judged box's sample.
    pub fn offer(&mut self, case: &Case) {
        let is_start = case.fate == Fate::Good || case.note.sample < self.best.value;
        if is_start && self.pending.as_ref().is_none_or(|pending| case.note.sample < pending.value) {
            let point = if case.note.sample.is_finite() { case.point.clone() } else { center(&case.sides) };
            self.pending = Some(Sample { point, value: case.note.sample });
        }
    }

    fn can_speculate(&self, work: u64) -> bool {
        self.speculated as f64 <= SPECULATION * work as f64
    }

    /// Descends from the best sample on offer if it beats the best point. While the range `is_open`,
    /// it may do so anyway. `work` is the passes over the tape that judging has taken.
    pub fn follow_up(&mut self, is_open: bool, work: u64) {
        let Some(start) = self.pending.take() else { return };
        let is_new = start.value < self.best.value - 1e-3 * self.width();
        self.accept(&start);
        if is_new || (is_open && self.can_speculate(work)) {
            let before = self.descent.evaluations;
            self.descend_from(&start.point);
            self.speculated += if is_new { 0 } else { self.descent.evaluations - before };
        }
    }

    pub fn descend_from(&mut self, start: &[f64]) {
        let found = self.descent.descend(start, &self.domain, f64::NEG_INFINITY);
        self.accept(&found);
    }

    /// Follows the lowest bound down from the lowest box, depth first. That reaches cusps and
    /// needles that no descent does. Returns a box that cannot be cut, yet keeps the range open.
    pub fn dive(&mut self, cells: &Cells, judge: &mut Judge) -> Option<Case> {
        let (start, before) = (cells.lowest()?, judge.evaluations);
        let mut case = Case::new(cells.sides(start), cells.notes[start]);
        let mut is_alive = true;
        while let (Some([axis, _]), true) =
            (case.note.steepest, is_alive && case.note.values.lo < self.goal())
        {
            let halves = [0, 1].map(|half| {
                let mut child = case.clone();
                Cut::Halves([axis; 2]).apply(half, &mut child.sides);
                judge.judge(&mut child, self.best.value);
                self.offer(&child);
                child
            });
            let key = |case: &Case| (case.note.values.lo, case.note.sample);
            match halves
                .into_iter()
                .filter(|half| half.fate == Fate::Good)
                .reduce(|a, b| if key(&b) < key(&a) { b } else { a })
            {
                Some(lower) if judge.evaluations - before < 1 << 24 >> judge.whole.tape().len().ilog2() => {
                    case = lower
                }
                _ => is_alive = false,
            }
        }
        self.speculated += judge.evaluations - before;
        self.follow_up(false, 0);
        self.descend_from(&center(&case.sides));
        (is_alive && case.note.values.lo < self.goal()).then_some(case)
    }

    /// Whether a level of this many boxes is worth a dive.
    pub fn should_dive(&self, boxes: usize, work: u64) -> bool {
        boxes >= 256 && self.speculated as f64 <= 1.5 * SPECULATION * work as f64
    }
}
