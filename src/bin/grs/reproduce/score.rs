//! The rule that judges a run. `docs/results.md` states it.

use granular_sieve::sieve::Sieve;
use serde::Serialize;

use super::journal::{Group, Record};
use super::plan::Case;
use super::truth::{Minimizers, Truth, size};
use crate::{flags, work};

/// Of the minimum's size.
const VALUE_MARGIN: f64 = 0.01;
/// Of each side of the domain.
const POINT_MARGIN: f64 = 0.001;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Success,
    /// The minimum is right, and the minimizers are not.
    MinimumOnly,
    Wrong,
    /// A limit stopped the run, whatever it had found.
    Limit,
    /// There is no truth to judge it by.
    Unknown,
}

#[derive(Clone, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Score {
    pub verdict: Verdict,
    /// These two hold for a run that a limit stopped too.
    pub has_minimum: bool,
    pub has_minimizers: bool,
    /// True minimizers that no reported one pairs with.
    pub lost: usize,
    /// Reported minimizers that are no true one.
    pub spurious: usize,
}

pub fn is_near(point: &[f64], group: &Group, domain: &[[f64; 2]]) -> bool {
    point.iter().zip(&group.hull).zip(domain).all(|((&x, [lo, hi]), [start, end])| {
        let margin = POINT_MARGIN * (end - start);
        lo - margin <= x && x <= hi + margin
    })
}

/// How many of each side are left when every reported point has taken the nearest free true one in reach.
fn unpaired(reported: &[Group], truth: &[Group], domain: &[[f64; 2]]) -> (usize, usize) {
    let mut free: Vec<&Group> = truth.iter().collect();
    let mut spurious = 0;
    for Group { point, .. } in reported {
        let distance =
            |group: &Group| point.iter().zip(&group.point).map(|(a, b)| (a - b).powi(2)).sum::<f64>();
        let in_reach = (0..free.len()).filter(|&i| is_near(point, free[i], domain));
        match in_reach.min_by(|&i, &j| distance(free[i]).total_cmp(&distance(free[j]))) {
            Some(i) => drop(free.swap_remove(i)),
            None => spurious += 1,
        }
    }
    (free.len(), spurious)
}

/// Whether f comes down to its minimum within reach of `point`: a small certified run decides.
fn is_on_continuum(case: &Case, point: &[f64], minimum: f64) -> bool {
    const MOST_LEVELS: usize = 200;
    let around = point.iter().zip(&case.domain).map(|(x, [lo, hi])| {
        let margin = POINT_MARGIN * (hi - lo);
        [(x - margin).max(*lo), (x + margin).min(*hi)]
    });
    let mut options = Case { domain: around.collect(), ..case.clone() }.options();
    options.push(("max-boxes", "10000".into()));
    let target = minimum + 1e-6 * size(minimum);
    let is_open = |sieve: &Sieve, _| {
        let levels = sieve.levels();
        levels.len() < MOST_LEVELS
            && levels.last().is_none_or(|last| last.range[0] <= target && target < last.range[1])
    };
    let sieve = flags::setup(&options).and_then(|setup| Sieve::new(setup.problem));
    sieve.and_then(|mut sieve| work::drive(&mut sieve, is_open)).is_ok_and(|outcome| outcome.value <= target)
}

/// Of many points on a continuum, so many are checked, evenly spread over the list.
const MOST_CHECKED: usize = 50;

pub fn score(case: &Case, record: &Record, truth: Option<&Truth>) -> Score {
    let within = |truth: &&Truth| {
        record.value.is_some_and(|value| value <= truth.minimum + VALUE_MARGIN * size(truth.minimum))
    };
    let has_minimum = truth.as_ref().is_some_and(within);
    let misses = truth.filter(within).and_then(|truth| match &truth.minimizers {
        Minimizers::Listed(groups) | Minimizers::Proved(groups) => {
            Some(unpaired(&record.groups, groups, &case.domain))
        }
        Minimizers::Continuum => {
            let checked = record.groups.iter().step_by(record.groups.len().div_ceil(MOST_CHECKED).max(1));
            let off = checked.filter(|group| !is_on_continuum(case, &group.point, truth.minimum)).count();
            Some((usize::from(record.groups.is_empty()), off))
        }
        Minimizers::Unknown => None,
    });
    let verdict = match misses {
        _ if !record.converged => Verdict::Limit,
        _ if truth.is_some() && !has_minimum => Verdict::Wrong,
        None => Verdict::Unknown,
        Some((0, 0)) => Verdict::Success,
        Some(_) => Verdict::MinimumOnly,
    };
    let (lost, spurious) = misses.unwrap_or_default();
    Score { verdict, has_minimum, has_minimizers: misses == Some((0, 0)), lost, spurious }
}

#[cfg(test)]
mod tests {
    use super::super::truth::at_point;
    use super::*;

    fn judged(id: &str, converged: bool, value: f64, points: &[&[f64]]) -> (Verdict, usize, usize) {
        let (case, mut record) = (Case::of_catalog(id), Record::default());
        (record.converged, record.value) = (converged, Some(value));
        record.groups = points.iter().map(|point| at_point(point)).collect();
        let score = score(&case, &record, Truth::of(&case, &Record::default()).as_ref());
        (score.verdict, score.lost, score.spurious)
    }

    #[test]
    fn minimizers_must_pair_up_within_a_thousandth_of_each_side() {
        // Price 1 has the four minimizers (±5, ±5), on sides 1000 long.
        let all: [&[f64]; 4] = [&[5.9, 5.0], &[-5.0, 5.0], &[5.0, -5.0], &[-5.0, -5.0]];
        assert_eq!(judged("price-01", true, 0.009, &all), (Verdict::Success, 0, 0));
        assert_eq!(judged("price-01", true, 0.0, &all[..1]), (Verdict::MinimumOnly, 3, 0));
        assert_eq!(
            judged("price-01", true, 0.0, &[all[0], all[0], &[6.1, -5.0]]),
            (Verdict::MinimumOnly, 3, 2)
        );
    }

    #[test]
    fn a_limit_is_counted_apart_from_a_wrong_value() {
        assert_eq!(judged("sphere", true, 0.011, &[&[0.0, 0.0]]).0, Verdict::Wrong);
        assert_eq!(judged("sphere", false, 0.011, &[&[0.0, 0.0]]).0, Verdict::Limit);
    }

    #[test]
    fn points_must_lie_on_a_continuum() {
        assert_eq!(judged("amgm", true, 0.0, &[&[3.0, 3.005]]).0, Verdict::Success);
        assert_eq!(judged("amgm", true, 0.0, &[&[3.0, 3.0], &[3.0, 4.0]]), (Verdict::MinimumOnly, 0, 1));
    }

    #[test]
    fn minimizers_that_no_source_lists_leave_the_verdict_unknown() {
        assert_eq!(judged("hartmann-6", true, -3.3224, &[&[0.0; 6]]).0, Verdict::Unknown);
    }
}
