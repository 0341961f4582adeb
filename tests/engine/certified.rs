use std::time::Duration;

use granular_sieve::sieve::*;
use serde_json::{Value as Json, json};

use crate::enclosures::value_at;
use crate::random;
use crate::support::*;

/// Checks a case in the form of `problems.json`.
fn check(case: &Json) {
    let (outcome, domain) = (solve(&case["options"]), problem(&case["options"]).domain);
    let context =
        format!("{}: {} {:?} {:?}", case["kind"], outcome.message, outcome.range, outcome.minimizers.first());
    assert_eq!(json!(outcome.status), *case.get("status").unwrap_or(&json!("converged")), "{context}");
    let Some(value) = case["value"].as_f64() else { return };
    let ([lo, hi], rounding) = (outcome.range, 1e-12 * value.abs().max(1e-2));
    assert!(lo - rounding <= value && value <= hi + rounding, "{context}");
    if outcome.status != Status::Converged {
        return;
    }
    let width = 1e-6 * value.abs().max(1.0);
    assert!(hi - lo <= width && !outcome.minimizers.is_empty(), "{context}");
    assert!(outcome.minimizers.iter().all(|found| (found.value - value).abs() <= width), "{context}");
    let Some(points) = case["points"].as_array() else {
        return assert_eq!(
            outcome.minimizers.len() as u64,
            case["groups"].as_u64().unwrap_or(1),
            "{context}"
        );
    };
    assert_eq!(outcome.minimizers.len(), points.len(), "{context}");
    for point in points.iter().map(numbers) {
        let found = outcome
            .minimizers
            .iter()
            .find(|found| holds(found, &point, 1e-9))
            .unwrap_or_else(|| panic!("{context}"));
        assert!(
            found.sides().zip(&domain).all(|(side, whole)| side.width() <= 1e-4 * whole.width()),
            "{context}"
        );
    }
}

#[test]
fn every_reference_problem_is_solved() {
    cases(include_str!("../data/problems.json")).iter().for_each(check);
}

#[test]
fn every_awkward_problem_is_solved() {
    cases(include_str!("../data/awkward.json")).iter().for_each(check);
}

#[test]
fn no_range_excludes_a_best_known_minimum_of_the_pool_even_when_cut_short() {
    for case in cases(include_str!("../../data/paper-pool.json")) {
        let outcome = solve(&json!({"formula": case["formula"], "domain": case["domain"], "maxBoxes": 1000}));
        let (best, points) =
            (case["best_known_minimum"].as_f64().unwrap(), case["best_known_minimizers"].as_array().unwrap());
        let rounding = 1e-11 * best.abs().max(1.0);
        assert!(outcome.range[0] <= best + rounding && best - rounding <= outcome.range[1], "{}", case["id"]);
        let is_kept = |point: Vec<f64>| outcome.minimizers.iter().any(|found| holds(found, &point, 1e-4));
        assert!(points.iter().map(numbers).all(is_kept), "{}", case["id"]);
        if outcome.status == Status::Converged && case["dimension"] == 2 && case["minimizer_set"].is_null() {
            assert_eq!(outcome.minimizers.len(), points.len(), "{}", case["id"]);
        }
    }
}

#[test]
fn no_sample_ever_beats_a_proven_lower_bound() {
    let (mut rng, mut converged) = (fastrand::Rng::with_seed(6), 0);
    for _ in 0..1500 {
        let n = rng.usize(1..=4);
        let (sides, formula) =
            (random::sides(&mut rng, n), [0; 2].map(|_| random::formula(&mut rng, n, 3)).join(" + "));
        let constraints: Vec<String> = (0..rng.usize(..5).saturating_sub(2))
            .map(|_| format!("{} + x1 <= 1", random::formula(&mut rng, n, 2)))
            .collect();
        let domain: Vec<_> = sides.iter().map(|side| [side.lo, side.hi]).collect();
        let options =
            json!({"formula": formula, "domain": domain, "constraints": constraints, "maxBoxes": 200});
        let (problem, outcome) = (problem(&options), solve(&options));
        let value = |point: &[f64]| {
            let is_feasible =
                problem.constraints.iter().all(|g| value_at(g, point).is_some_and(|excess| excess.hi <= 0.0));
            value_at(problem.formula().unwrap(), point).filter(|_| is_feasible)
        };
        for point in (0..60).map(|_| random::point(&mut rng, &sides)) {
            let Some(sample) = value(&point) else { continue };
            assert!(
                outcome.range[0] <= sample.hi,
                "{options} has {sample:?} at {point:?}: {:?}",
                outcome.range
            );
            let is_minimizer = sample.hi <= outcome.range[0] && sample.is_bounded();
            assert!(
                !is_minimizer || outcome.minimizers.iter().any(|found| holds(found, &point, 0.0)),
                "{options} lost {point:?}"
            );
        }
        for found in &outcome.minimizers {
            assert!(value(&found.point).is_none_or(|at| at.lo <= found.value), "{options}: {found:?}");
        }
        converged += usize::from(outcome.status == Status::Converged);
    }
    assert!(converged > 700, "only {converged} converged");
}

#[test]
fn both_promises_hold_wherever_a_run_is_stopped() {
    let minimizers = solve(&json!({"function": "shubert-01"})).minimizers;
    assert_eq!(minimizers.len(), 18);
    for steps in 0..40 {
        let mut sieve = Sieve::new(problem(&json!({"function": "shubert-01"}))).unwrap();
        (0..steps).for_each(|_| drop(sieve.advance(Duration::ZERO)));
        sieve.stop();
        let outcome = sieve.finish().unwrap();
        assert!(outcome.range[0] <= -186.7309088 && -186.7309089 <= outcome.range[1]);
        assert!(minimizers.iter().all(|truth| outcome.minimizers.iter().any(|found| holds(
            found,
            &truth.point,
            1e-6
        ))));
    }
}

#[test]
fn a_pole_ends_in_a_limit_that_says_where() {
    let outcome = solve(&json!({"formula": "1/(x - 0.25)", "domain": "-1..1"}));
    assert_eq!((outcome.status, outcome.range[0]), (Status::Limit, f64::NEG_INFINITY));
    assert!(outcome.message.contains("x = 0.25"), "{}", outcome.message);
}

#[test]
fn maximizing_reports_in_the_functions_own_sign() {
    let outcome = solve(&json!({"formula": "3 - (x - 1)^2", "domain": "-2..2", "goal": "max"}));
    assert_eq!(
        (outcome.value, outcome.range, &outcome.minimizers[0].point[..]),
        (3.0, [3.0, 3.0], &[1.0][..])
    );
    let nowhere = solve(&json!({"formula": "ln(x)", "domain": "-2..-1", "goal": "max"}));
    assert_eq!(
        (nowhere.status, nowhere.value, nowhere.range),
        (Status::Infeasible, f64::NEG_INFINITY, [f64::NEG_INFINITY; 2])
    );
}

#[test]
fn given_splits_are_used() {
    let levels = solve(&json!({"function": "shubert-01", "firstSplit": 4, "split": 3})).levels;
    assert_eq!([levels[0].boxes, levels[1].boxes], [16, 9 * levels[0].good]);
}

#[test]
fn twelve_dimensions_converge() {
    for (id, each) in
        [("rastrigin", 0.0), ("ackley-01", 0.0), ("griewank", 0.0), ("styblinski-tang", -39.16616570377142)]
    {
        // A lopsided domain, so that no center lands on the answer.
        let outcome = solve(&json!({"function": id, "dimension": 12, "domain": "-4.3..5.9"}));
        assert_eq!((outcome.status, outcome.minimizers.len()), (Status::Converged, 1), "{id}");
        assert_close(outcome.value, 12.0 * each, 1e-6);
    }
}
