//! A sum of parts that share no variable is minimized part by part.
//!
//! Sieved together, a few survivors along each of a dozen axes multiply into millions of boxes.

use super::Certified;
use super::cells::{Cells, Note};
use crate::formula::{Tape, Variables, members};
use crate::numeric::Interval;
use crate::sieve::problem::free_axes;
use crate::sieve::rule::{Findings, Rule, Step};
use crate::sieve::{Minimizer, Stop, groups};

/// In fewer variables the plain sieve is quick, and the better picture.
const LEAST_DIMENSION: u32 = 4;
/// The most combinations of the parts' minimizers to list.
const MOST_COMBINATIONS: usize = 1 << 14;

struct Part {
    variables: Variables,
    sieve: Certified,
    findings: Option<Findings>,
}

pub struct Apart {
    parts: Vec<Part>,
    turn: usize,
}

/// What the parts say of the whole.
pub struct Combined {
    /// Boxes that hold every minimizer.
    pub cells: Cells,
    pub best_point: Vec<f64>,
    /// The number of combinations, if some boxes had to stand for many.
    pub too_many: Option<f64>,
}

impl Apart {
    /// `None` unless the function comes apart, and is worth it.
    pub fn new(tape: &Tape, domain: &[Interval], tolerance: f64, max_boxes: usize) -> Option<Self> {
        if tape.outputs().len() > 1 || free_axes(domain).count_ones() < LEAST_DIMENSION {
            return None;
        }
        let tapes = Some(tape.independent_parts()).filter(|tapes| tapes.len() > 1)?;
        let count = tapes.len();
        let part = |(variables, tape): (Variables, Tape)| {
            let own = |(i, side): (usize, &Interval)| {
                if variables >> i & 1 == 1 { *side } else { Interval::point(side.lo) }
            };
            let domain: Vec<Interval> = domain.iter().enumerate().map(own).collect();
            let sieve = Certified::over(tape, &domain, tolerance / count as f64, max_boxes.div_ceil(count));
            Part { variables, sieve, findings: None }
        };
        Some(Self { parts: tapes.into_iter().map(part).collect(), turn: 0 })
    }

    /// Gives the next unfinished part a turn. Returns the share that are finished.
    pub fn work(&mut self) -> f64 {
        let count = self.parts.len();
        let next = (1..=count).map(|i| (self.turn + i) % count).find(|&i| self.parts[i].findings.is_none());
        if let Some(turn) = next {
            self.turn = turn;
            let part = &mut self.parts[turn];
            if let Step::Level(_, Some(stop)) | Step::Stop(stop) = part.sieve.step() {
                part.findings = Some(part.sieve.conclude(&stop));
            }
        }
        self.parts.iter().filter(|part| part.findings.is_some()).count() as f64 / count as f64
    }

    pub fn evaluations(&self) -> u64 {
        self.parts.iter().map(|part| part.sieve.evaluations()).sum()
    }

    /// Ends the parts where they are. A variable that no part uses keeps its side of the `domain`.
    pub fn combine(self, domain: &[Interval], max_boxes: usize) -> Combined {
        let mut boxes = vec![domain.to_vec()];
        let mut best_point = super::cells::center(domain);
        let (mut floor, mut combinations) = (Interval::ZERO, 1.0);
        for Part { variables, mut sieve, findings } in self.parts {
            let Findings { range, minimizers, .. } = findings.unwrap_or_else(|| sieve.conclude(&Stop::Asked));
            members(variables).for_each(|i| best_point[i] = sieve.search.best.point[i]);
            floor += Interval::new(range[0].min(f64::MAX), f64::INFINITY);
            combinations *= minimizers.len() as f64;
            let mut hulls: Vec<Vec<Interval>> =
                minimizers.iter().map(|found| Minimizer::sides(found).collect()).collect();
            if boxes.len() * hulls.len() > MOST_COMBINATIONS.min(max_boxes) {
                hulls = vec![groups::hull(hulls.iter().map(Vec::as_slice), domain.len())];
            }
            let with = |sides: &Vec<Interval>, hull: &Vec<Interval>| {
                let mut sides = sides.clone();
                members(variables).for_each(|i| sides[i] = hull[i]);
                sides
            };
            boxes = boxes.iter().flat_map(|sides| hulls.iter().map(move |hull| with(sides, hull))).collect();
        }
        let mut cells = Cells::new(domain.len());
        boxes.iter().for_each(|sides| cells.push(sides, Note { values: floor, ..Note::BLANK }));
        Combined { cells, best_point, too_many: (combinations > boxes.len() as f64).then_some(combinations) }
    }
}
