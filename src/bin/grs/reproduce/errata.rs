//! Published answers that our runs contradict, by the paper's four types.

use serde::Serialize;

use super::journal::{Journal, Record};
use super::plan::{Case, Plan, Way};
use super::report::Options;
use super::score::is_near;
use super::sources::{POOL, answer, evaluate};
use super::truth::{at_point, size};
use crate::output::{point, rounded};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[expect(clippy::upper_case_acronyms, reason = "they are the paper's numerals")]
pub enum Type {
    /// The minimum is not the value at the published minimizer, or is reached nowhere.
    I,
    /// The minimizers are incomplete.
    II,
    /// There is a smaller minimum.
    III,
    /// The sources give different formulas.
    IV,
}

#[derive(Serialize)]
pub struct Erratum {
    #[serde(rename = "type")]
    pub kind: Type,
    pub id: &'static str,
    pub name: &'static str,
    /// Who published it: "suite" or "authors".
    pub source: &'static str,
    pub evidence: String,
    /// The certified run that shows it.
    pub options: Options,
}

/// How far a published number may be off through being rounded: a unit of its last decimal.
fn rounding(published: f64) -> f64 {
    let decimals = published.to_string().split_once('.').map(|(_, decimals)| decimals.len() as i32);
    // A small whole number is meant exactly.
    let of_whole = if published.abs() < 100.0 { 0.0 } else { 1.0 };
    decimals.map_or(of_whole, |decimals| 10f64.powi(-decimals)).max(1e-6 * size(published))
}

/// What a proven range, complete or not, says against a published minimum.
fn against_minimum(published: f64, proof: &Record) -> Option<(Type, String)> {
    let stated = format!("The published minimum is {}", rounded(published, 10));
    match (proof.range, proof.groups.first(), proof.value) {
        ([_, Some(hi)], Some(best), Some(value)) if hi < published - rounding(published) => {
            let proved = if proof.converged { ", and that is proved to be the minimum" } else { "" };
            Some((
                Type::III,
                format!("{stated}, but f{} = {}{proved}.", point(&best.point, 7), rounded(value, 10)),
            ))
        }
        ([Some(lo), _], ..) if lo > published + rounding(published) => Some((
            Type::I,
            format!("{stated}, but f is proved to stay above about {} on the domain.", rounded(lo, 7)),
        )),
        _ => None,
    }
}

/// The proven minimum of a catalog's entry, where the published one is wrong.
pub fn correction(case: &Case, proof: &Record) -> Option<f64> {
    against_minimum(case.entry.published_minimum, proof).and(proof.value).filter(|_| proof.converged)
}

fn against_minimizer(case: &Case, minimizer: &[f64]) -> Option<(Type, String)> {
    let (published, value) = (case.entry.published_minimum, evaluate(case.formula, minimizer));
    let at = point(minimizer, 7);
    let evidence = if minimizer.iter().zip(&case.domain).any(|(x, [lo, hi])| x < lo || x > hi) {
        format!("The published minimizer {at} lies outside the domain.")
    } else if !value.is_finite() {
        format!("f is undefined at the published minimizer {at}.")
    } else if (value - published).abs() > rounding(published).max(1e-4 * size(published)) {
        format!(
            "The published minimum is {}, but at its minimizer f{at} = {}.",
            rounded(published, 10),
            rounded(value, 7)
        )
    } else {
        return None;
    };
    Some((Type::I, evidence))
}

/// A flat function's one minimizer may be found far from where it is published, so there must be more
/// groups than published points, or a continuum.
fn against_list(case: &Case, published: &[Vec<f64>], proof: &Record) -> Option<(Type, String)> {
    let best = proof.value.filter(|_| proof.converged)?;
    let is_continuum = case.reference.is_continuum();
    if proof.groups.len() <= published.len() && !is_continuum {
        return None;
    }
    let candidates =
        proof.groups.iter().map(|group| &group.point).chain(&case.reference.best_known_minimizers);
    let unlisted =
        candidates.filter(|x| !published.iter().any(|listed| is_near(x, &at_point(listed), &case.domain)));
    let (example, value) = unlisted
        .take(100)
        .map(|x| (x, evaluate(case.formula, x)))
        .find(|(_, value)| *value <= best + 1e-9 * size(best))?;
    let found = if is_continuum {
        "they form a continuum".into()
    } else {
        format!("the certified sieve finds {}", proof.groups.len())
    };
    let listed = if published.len() == 1 {
        "1 minimizer is".into()
    } else {
        format!("{} minimizers are", published.len())
    };
    Some((
        Type::II,
        format!(
            "{listed} published, but {found}. Not listed: f{} = {}.",
            point(example, 7),
            rounded(value, 7)
        ),
    ))
}

fn of_suite(case: &Case, proof: &Record) -> Vec<(Type, String)> {
    let published = answer(case.entry.id).published_minimizers.clone().unwrap_or_default();
    let mut found: Vec<_> =
        published.iter().find_map(|minimizer| against_minimizer(case, minimizer)).into_iter().collect();
    let of_minimum = against_minimum(case.entry.published_minimum, proof);
    found.extend(if of_minimum.is_none() && !published.is_empty() {
        against_list(case, &published, proof)
    } else {
        of_minimum
    });
    found
}

fn of_authors(case: &Case, proof: &Record) -> Vec<(Type, String)> {
    let Some(function) = POOL.iter().find(|function| function.reference.id == case.entry.id) else {
        return Vec::new();
    };
    let mut found: Vec<_> =
        function.authors_minimum.and_then(|stated| against_minimum(stated, proof)).into_iter().collect();
    if function.differs_from_suite {
        // Some pairs of formulas agree in two dimensions, so the suite's samples in five are tried too.
        let samples = function.reference.samples.iter().chain(&answer(case.entry.id).reference.samples);
        let usable = samples.filter(|sample| function.scalable || sample.x.len() == case.domain.len());
        let mut values = usable.map(|sample| {
            (&sample.x, [case.formula, case.entry.formula].map(|formula| evaluate(formula, &sample.x)))
        });
        found.extend(values.find(|(_, [a, b])| (a - b).abs() > 1e-6 * a.abs().max(b.abs())).map(
            |(x, [theirs, suite])| {
                let note = function.reference.note.as_deref().unwrap_or_default();
                let values = format!(
                    "the authors' formula gives {} and the suite's {}",
                    rounded(theirs, 7),
                    rounded(suite, 7)
                );
                (Type::IV, format!("At {} {values}. {note}", point(x, 7)))
            },
        ));
    }
    found
}

pub fn errata(plan: &Plan, journal: &Journal) -> Vec<Erratum> {
    let suite = plan.catalog.iter().map(|case| (case, "suite"));
    let authors = plan.formulas.iter().filter(|case| case.is_lowest()).map(|case| (case, "authors"));
    let mut errata = Vec::new();
    for (case, source) in suite.chain(authors) {
        let job = plan.formula_job(case, Way::Certified);
        let check = if source == "suite" { of_suite } else { of_authors };
        errata.extend(check(case, journal.get(&job)).into_iter().map(|(kind, evidence)| {
            let options = job.options.iter().cloned().collect();
            Erratum { kind, id: case.entry.id, name: case.entry.name, source, evidence, options }
        }));
    }
    errata.sort_by_key(|erratum| (erratum.kind, erratum.id));
    errata
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_published_minimum_is_wrong_only_beyond_its_own_rounding() {
        let mut proof = Record::default();
        (proof.value, proof.range, proof.groups) =
            (Some(-1.80130341), [Some(-1.8013035), Some(-1.8013034)], vec![at_point(&[0.0])]);
        let kind = |published| against_minimum(published, &proof).map(|(kind, _)| kind);
        assert_eq!(
            [-1.8013, -1.8011, -1.8015, -2.0].map(kind),
            [None, Some(Type::III), Some(Type::I), Some(Type::I)]
        );
    }
}
