//! Every run with its score: the rows of `results.json`.

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde::Serialize;

use super::journal::Journal;
use super::plan::{Case, HARDEST, Job, Way};
use super::score::{Score, score};
use super::truth::{Minimizers, Source, Truth};

/// By attribute name, as a link to the app takes them.
pub type Options = BTreeMap<&'static str, String>;

/// Table 2 asks for the minimum to within this.
const HARD_MARGIN: f64 = 1e-4;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Run {
    pub way: Way,
    /// Those beyond the row's own.
    pub options: Options,
    #[serde(flatten)]
    pub score: Score,
    /// Why it stopped, if it did not converge.
    pub limit: Option<String>,
    pub value: Option<f64>,
    pub minimizers: usize,
    pub pseudo_m_runs: usize,
    pub seconds: f64,
    /// Whether the value is within `HARD_MARGIN` of the truth, and whether a proven range is that narrow.
    pub is_close: bool,
    pub is_proved: bool,
    /// A proven range that leaves out the truth would be a fault in the engine or in the reference.
    pub excludes_truth: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Row {
    pub id: &'static str,
    pub name: &'static str,
    pub dimension: usize,
    pub is_lowest: bool,
    pub options: Options,
    pub minimum: Option<f64>,
    pub source: Option<Source>,
    /// Where the true minimizers come from: "listed", "proved", "continuum" or "unknown".
    pub minimizers: &'static str,
    /// What the paper's Table 2 says of it.
    pub paper: Option<&'static str>,
    pub runs: Vec<Run>,
}

/// `jobs` gives a case's runs, the certified one last.
pub fn rows(cases: &[Case], journal: &Journal, jobs: impl Fn(&Case) -> Vec<Job> + Sync) -> Vec<Row> {
    cases.par_iter().map(|case| row(case, journal, &jobs(case))).collect()
}

fn row(case: &Case, journal: &Journal, jobs: &[Job]) -> Row {
    let truth = Truth::of(case, journal.get(&jobs[jobs.len() - 1]));
    let options: Options = case.options().into_iter().collect();
    let run = |job: &Job| {
        let (record, is_proof) = (journal.get(job), job.way == Way::Certified);
        let error = record.value.zip(truth.as_ref()).map(|(value, truth)| value - truth.minimum);
        Run {
            way: job.way,
            options: job.options.iter().filter(|(name, _)| !options.contains_key(name)).cloned().collect(),
            score: score(case, record, truth.as_ref()),
            limit: (!record.converged)
                .then(|| record.message.split(". Try").next().unwrap_or_default().into()),
            value: record.value,
            minimizers: record.groups.len(),
            pseudo_m_runs: record.pseudo_m_runs,
            seconds: (record.seconds * 1e3).round() / 1e3,
            is_close: error.is_some_and(|error| error.abs() <= HARD_MARGIN),
            is_proved: is_proof && matches!(record.range, [Some(lo), Some(hi)] if hi - lo <= HARD_MARGIN),
            excludes_truth: is_proof
                && truth.as_ref().is_some_and(|truth| truth.is_excluded_by(record.range)),
        }
    };
    Row {
        id: case.entry.id,
        name: case.entry.name,
        dimension: case.domain.len(),
        is_lowest: case.is_lowest(),
        minimum: truth.as_ref().map(|truth| truth.minimum),
        source: truth.as_ref().map(|truth| truth.source),
        minimizers: match truth.as_ref().map(|truth| &truth.minimizers) {
            Some(Minimizers::Listed(_)) => "listed",
            Some(Minimizers::Proved(_)) => "proved",
            Some(Minimizers::Continuum) => "continuum",
            _ => "unknown",
        },
        paper: HARDEST.iter().find(|(id, _)| *id == case.entry.id).map(|(_, result)| *result),
        runs: jobs.iter().map(run).collect(),
        options,
    }
}
