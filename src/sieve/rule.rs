//! What the level loop asks of a method.

use super::{Inspection, Level, Minimizer, Problem, Run, Stop, Tile, Window};
use crate::Error;

pub enum Step {
    /// This fraction of the level is done.
    Working(f64),
    /// A level is complete; it may be the last.
    Level(Level, Option<Stop>),
    Stop(Stop),
}

#[derive(Clone)]
pub struct Findings {
    pub value: f64,
    pub range: [f64; 2],
    pub minimizers: Vec<Minimizer>,
}

impl Findings {
    /// No point at all. The minimum is at least `bound`.
    pub fn none(bound: f64) -> Self {
        Self { value: f64::INFINITY, range: [bound, f64::INFINITY], minimizers: Vec::new() }
    }
}

pub trait Rule {
    /// Does a millisecond or so of work.
    fn work(&mut self, problem: &Problem) -> Result<Step, Error>;

    /// What has been found, whenever the run stops. Frees all that drawing does not need.
    fn conclude(&mut self, stop: &Stop) -> Findings;

    fn runs(&self) -> Vec<Run>;

    fn evaluations(&self) -> u64;

    fn tiles(&self, frame: usize, window: &Window, visit: &mut dyn FnMut(Tile));

    fn inspect(&self, problem: &Problem, frame: usize, id: usize) -> Inspection;
}
