//! The right answer for a case, and where it comes from.

use serde::Serialize;

use super::journal::{Group, Record};
use super::plan::Case;
use super::sources::closed_form;

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Source {
    BestKnown,
    ClosedForm,
    Certified,
}

pub enum Minimizers {
    /// All of them, from a source that owes nothing to our runs.
    Listed(Vec<Group>),
    /// All of them, as the certified run found them.
    Proved(Vec<Group>),
    Continuum,
    Unknown,
}

pub struct Truth {
    pub minimum: f64,
    pub source: Source,
    pub minimizers: Minimizers,
}

/// The size that errors in a value are measured against.
pub fn size(value: f64) -> f64 {
    value.abs().max(1.0)
}

pub fn at_point(point: &[f64]) -> Group {
    Group { point: point.to_vec(), hull: point.iter().map(|&x| [x, x]).collect() }
}

impl Truth {
    /// Independent sources come first; `proof` is the certified run of the case.
    pub fn of(case: &Case, proof: &Record) -> Option<Self> {
        let reference = case.reference;
        let (minimum, source, is_continuum, points) = if case.is_lowest() {
            // Above two dimensions the list does not claim to be complete.
            let is_complete = case.domain.len() <= 2 && reference.minimizer_set.is_none();
            let points = is_complete.then(|| reference.best_known_minimizers.clone());
            (reference.best_known_minimum, Source::BestKnown, reference.is_continuum(), points)
        } else if let Some(form) = closed_form(case.entry.id, case.domain.len()) {
            (form.minimum, Source::ClosedForm, form.is_continuum, form.minimizer.map(|point| vec![point]))
        } else {
            (proof.value.filter(|_| proof.converged)?, Source::Certified, false, None)
        };
        let minimizers = match points {
            Some(points) => Minimizers::Listed(points.iter().map(|point| at_point(point)).collect()),
            None if is_continuum => Minimizers::Continuum,
            None if proof.converged => Minimizers::Proved(proof.groups.clone()),
            None => Minimizers::Unknown,
        };
        Some(Self { minimum, source, minimizers })
    }

    /// Whether a proven range leaves the minimum out, by more than the reference's own rounding.
    pub fn is_excluded_by(&self, [lo, hi]: [Option<f64>; 2]) -> bool {
        let rounding = 1e-9 * size(self.minimum);
        lo.is_some_and(|lo| lo > self.minimum + rounding) || hi.is_some_and(|hi| hi < self.minimum - rounding)
    }
}
