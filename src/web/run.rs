//! A sieve, for JavaScript to advance a little at a time.

use std::time::Duration;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::{options, to_js};
use crate::Error;
use crate::catalog::Entry;
use crate::formula::text::Formula;
use crate::options::Setup;
use crate::sieve::{Goal, Method, Progress, Scale, Sieve, lost_minimizers};

#[wasm_bindgen]
pub struct Run {
    pub(super) sieve: Sieve,
    formula: Option<Formula>,
    notes: Vec<String>,
    entry: Option<&'static Entry>,
}

/// The `Problem` of www/engine/problem.ts.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Description<'a> {
    entry: Option<&'a str>,
    reading: Option<&'a str>,
    mathml: Option<&'a str>,
    notes: &'a [String],
    dimension: usize,
    domain: Vec<[f64; 2]>,
    goal: &'a str,
    method: &'a str,
    lipschitz: Option<f64>,
    scale: Option<&'a str>,
    first_split: Option<u32>,
    split: Option<u32>,
    tolerance: Option<f64>,
    max_boxes: Option<usize>,
    time_limit: Option<f64>,
}

#[wasm_bindgen]
impl Run {
    /// `options` are the module's, or attributes and their texts. Only a `recorded` run can be drawn.
    #[wasm_bindgen(constructor)]
    pub fn new(options: &js_sys::Object, recorded: bool) -> Result<Run, Error> {
        let Setup { problem, formula, notes, entry } = options::read(options)?.resolve()?;
        let sieve = if recorded { Sieve::recorded(problem) } else { Sieve::new(problem) }?;
        Ok(Run { sieve, formula, notes, entry })
    }

    /// Works for about this long, or to the end of a level. Returns the share of the level that is done.
    pub fn advance(&mut self, milliseconds: f64) -> Result<f64, Error> {
        let budget = Duration::from_micros((milliseconds * 1e3) as u64);
        Ok(match self.sieve.advance(budget)? {
            Progress::Working(fraction) => fraction,
            Progress::Level(_) | Progress::Done => 1.0,
        })
    }

    pub fn stop(&mut self) {
        self.sieve.stop();
    }

    /// The number of levels so far, in all pseudo-M runs.
    #[wasm_bindgen(getter)]
    pub fn frames(&self) -> usize {
        self.sieve.levels().len()
    }

    #[wasm_bindgen(getter)]
    pub fn done(&self) -> bool {
        self.sieve.outcome().is_some()
    }

    #[wasm_bindgen(unchecked_return_type = "Level | undefined")]
    pub fn level(&self, frame: usize) -> JsValue {
        to_js(&self.sieve.levels().get(frame))
    }

    #[wasm_bindgen(unchecked_return_type = "Result['runs']")]
    pub fn runs(&self) -> JsValue {
        to_js(&self.sieve.runs())
    }

    #[wasm_bindgen(unchecked_return_type = "Result | undefined")]
    pub fn outcome(&self) -> JsValue {
        to_js(&self.sieve.outcome())
    }

    /// The minimizers of `proof` that this run lost, by their indices. Empty until both are done.
    pub fn lost(&self, proof: &Run) -> Vec<usize> {
        let outcomes = self.sieve.outcome().zip(proof.sieve.outcome());
        let domain = &self.sieve.problem().domain;
        outcomes.map_or(Vec::new(), |(estimate, proof)| lost_minimizers(estimate, proof, domain))
    }

    #[wasm_bindgen(unchecked_return_type = "Problem")]
    pub fn problem(&self) -> JsValue {
        let problem = self.sieve.problem();
        let (lipschitz, scale) = match problem.method {
            Method::Paper { lipschitz, scale: Scale::Linear } => (lipschitz, Some("linear")),
            Method::Paper { lipschitz, scale: Scale::Log } => (lipschitz, Some("log")),
            Method::Certified => (None, None),
        };
        to_js(&Description {
            entry: self.entry.map(|entry| entry.id),
            reading: self.formula.as_ref().map(|formula| formula.reading.as_str()),
            mathml: self.formula.as_ref().map(|formula| formula.mathml.as_str()),
            notes: &self.notes,
            dimension: problem.domain.len(),
            domain: problem.domain.iter().map(|side| [side.lo, side.hi]).collect(),
            goal: if problem.goal == Goal::Min { "min" } else { "max" },
            method: problem.method.name(),
            lipschitz,
            scale,
            first_split: problem.first_split,
            split: problem.split,
            tolerance: problem.tolerance,
            max_boxes: problem.max_boxes,
            time_limit: problem.time_limit,
        })
    }
}
