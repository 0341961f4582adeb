//! The paper's condition (iv): a box whose center is excluded, or has no value, needs another point.

use crate::Error;
use crate::formula::{Enclosure, Tape};
use crate::numeric::Interval;
use crate::sieve::{Callback, Fate, Goal, Problem};

/// Parts of a box to look at before leaving the search to the next level.
const MOST_PARTS: usize = 12;

pub enum Representative {
    Found(Vec<f64>, f64),
    NotYet,
    /// The box has no point, for this reason.
    None(Fate),
}

#[derive(Clone)]
pub struct Scout {
    /// The value where the constraints hold, and NaN elsewhere.
    feasible_value: Tape,
    enclosure: Enclosure,
    goal: Goal,
}

impl Scout {
    pub fn new(problem: &Problem, feasible_value: Tape) -> Self {
        let enclosure = Enclosure::new(problem.interval_tape(), problem.domain.len());
        Self { feasible_value, enclosure, goal: problem.goal }
    }

    pub fn call(&self, callback: &Callback, point: &[f64]) -> Result<f64, Error> {
        callback(point).map(|value| self.goal.signed(value))
    }

    /// A callback is only ever called where the constraints hold.
    fn value(&self, point: &[f64], callback: Option<&Callback>) -> Result<f64, Error> {
        match (self.feasible_value.evaluate(point), callback) {
            (value, Some(callback)) if !value.is_nan() => self.call(callback, point),
            (value, _) => Ok(value),
        }
    }

    /// The center or else the representative of a box, with its value.
    pub fn sample(&mut self, sides: &[Interval], callback: Option<&Callback>) -> Option<(Vec<f64>, f64)> {
        let center: Vec<f64> = sides.iter().map(|side| side.mid()).collect();
        match self.value(&center, callback).ok()? {
            value if value.is_finite() => Some((center, value)),
            _ => match self.search(sides, callback, &mut 0).ok()? {
                Representative::Found(point, value) => Some((point, value)),
                _ => None,
            },
        }
    }

    /// Narrows and halves the box, looking for a center with a value.
    pub fn search(
        &mut self,
        sides: &[Interval],
        callback: Option<&Callback>,
        evaluations: &mut u64,
    ) -> Result<Representative, Error> {
        let outputs = self.enclosure.tape().outputs().len();
        let target = |output: usize| (output, Interval::up_to(if output == 0 { 1e308 } else { 0.0 }));
        let mut pending = std::collections::VecDeque::from([sides.to_vec()]);
        for _ in 0..MOST_PARTS {
            let Some(mut part) = pending.pop_front() else { break };
            self.enclosure.evaluate(&part);
            if !self.enclosure.narrow((0..outputs).map(target), &mut part) {
                continue;
            }
            let center: Vec<f64> = part.iter().map(|side| side.mid()).collect();
            let value = self.value(&center, callback)?;
            *evaluations += 1;
            if value.is_finite() {
                return Ok(Representative::Found(center, value));
            } else if callback.is_some() && !self.feasible_value.evaluate(&center).is_nan() {
                return self.probe(sides, callback, evaluations);
            }
            let share = |i: usize| if sides[i].is_point() { 0.0 } else { part[i].width() / sides[i].width() };
            let axis = (0..part.len()).max_by(|&i, &j| share(i).total_cmp(&share(j))).unwrap_or(0);
            for half in
                [Interval::new(part[axis].lo, center[axis]), Interval::new(center[axis], part[axis].hi)]
            {
                part[axis] = half;
                pending.push_back(part.clone());
            }
        }
        Ok(if pending.is_empty() { Representative::None(self.reason(sides)) } else { Representative::NotYet })
    }

    /// Nothing can be proved of where a callback is undefined. Its box goes if the corners (the
    /// first 64) have no value either.
    fn probe(
        &self,
        sides: &[Interval],
        callback: Option<&Callback>,
        evaluations: &mut u64,
    ) -> Result<Representative, Error> {
        for corner in 0..1 << sides.len().min(6) {
            let end =
                |(i, side): (usize, &Interval)| if corner >> (i % 6) & 1 == 0 { side.lo } else { side.hi };
            let point: Vec<f64> = sides.iter().enumerate().map(end).collect();
            let value = self.value(&point, callback)?;
            *evaluations += 1;
            if value.is_finite() {
                return Ok(Representative::Found(point, value));
            }
        }
        Ok(Representative::None(Fate::Undefined))
    }

    /// Why a box has no point.
    fn reason(&mut self, sides: &[Interval]) -> Fate {
        self.enclosure.evaluate(sides);
        let outputs = self.enclosure.tape().outputs().len();
        if self.enclosure.output(0).is_empty() {
            Fate::Undefined
        } else if (1..outputs).any(|i| self.enclosure.output(i).hi > 0.0 || self.enclosure.flaws(i).has_gap) {
            Fate::Constraint
        } else if self.enclosure.flaws(0).has_gap {
            Fate::Undefined
        } else {
            Fate::Bound
        }
    }
}
