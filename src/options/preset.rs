//! Settings under which a problem reads well on screen and ends soon.
//!
//! The paper's own settings take millions of boxes on most functions. Here a short pilot run finds how deep the
//! sieve can go on a small budget, and the tolerance is set to stop there. Budgets count boxes and never time,
//! so every machine chooses alike.

use std::time::Duration;

use super::{Options, Value};
use crate::catalog::featured::{FEATURED, Featured};
use crate::sieve::{Method, Objective, Problem, Progress, Sieve, Status};

type Given<'a> = [(&'a str, &'a str)];
type Settings = Vec<(&'static str, String)>;

/// Whoever gives one of these has chosen how to sieve, and gets the documented defaults for the others.
const CHOICES: [&str; 5] = ["first-split", "split", "lipschitz", "scale", "tolerance"];
const PROBLEM: [&str; 6] = ["function", "formula", "dimension", "domain", "constraints", "goal"];
/// The operations that one level of a pilot run may cost, and the most boxes whatever they cost.
const LEVEL_COST: usize = 6_000_000;
const MOST_BOXES: usize = 150_000;
/// A run shallower than this shows too little of the sieve.
const LEAST_LEVELS: usize = 5;

/// The settings to add to the options `given` by their attribute names. Faulty options get none.
pub fn preset(given: &Given) -> Settings {
    let has = |name: &str| given.iter().any(|(other, _)| *other == name);
    let Some(problem) = problem(given, &Vec::new()) else { return Vec::new() };
    let featured = FEATURED.iter().find(|featured| is_featured(featured, given));
    let free = problem.domain.iter().filter(|side| side.lo < side.hi).count();
    let parts =
        featured.map_or(["24", "24", "16", "8", "4", "2"][free.min(5)], |featured| featured.settings[0]);
    let mut settings = vec![("first-split", parts.to_string())];
    if matches!(problem.method, Method::Certified) {
        settings.truncate(usize::from(free <= 2));
    } else if !CHOICES.into_iter().any(has) {
        match featured {
            Some(Featured { settings: [_, lipschitz, tolerance], .. }) => {
                settings.extend([("lipschitz", lipschitz.to_string()), ("tolerance", tolerance.to_string())]);
            }
            None => settings = piloted(given, &problem, settings),
        }
    }
    settings.retain(|(name, _)| !has(name));
    settings
}

fn is_featured(featured: &Featured, given: &Given) -> bool {
    let function = [("function", featured.id)];
    let own = if featured.problem.is_empty() { &function } else { featured.problem };
    let mut stated = given.iter().filter(|pair| PROBLEM.contains(&pair.0) && **pair != ("goal", "min"));
    own.iter().all(|pair| given.contains(pair)) && stated.all(|pair| own.contains(pair))
}

fn problem(given: &Given, settings: &Settings) -> Option<Problem> {
    let mut options = Options::new();
    for (name, value) in
        given.iter().copied().chain(settings.iter().map(|(name, value)| (*name, value.as_str())))
    {
        options.set(name, Value::Text(value.into())).ok()?;
    }
    Some(options.resolve().ok()?.problem)
}

/// A pilot run that converged.
struct Pilot {
    settings: Settings,
    levels: usize,
}

fn piloted(given: &Given, problem: &Problem, base: Settings) -> Settings {
    let Objective::Formula(tape) = &problem.objective else { return base };
    let cost: usize = problem.constraints.iter().chain([tape]).map(|tape| tape.ops().len()).sum();
    let boxes = (LEVEL_COST / (cost + problem.domain.len())).min(MOST_BOXES);
    let linear = deepest(given, base.clone(), boxes);
    if let Some(pilot) = linear.as_ref().filter(|pilot| pilot.levels >= LEAST_LEVELS) {
        return pilot.settings.clone();
    }
    let log = deepest(given, [base.clone(), vec![("scale", "log".into())]].concat(), boxes);
    [log, linear].into_iter().flatten().max_by_key(|pilot| pilot.levels).map_or(base, |pilot| pilot.settings)
}

/// Loosens the tolerance until the run ends with no level over `boxes`.
fn deepest(given: &Given, mut settings: Settings, boxes: usize) -> Option<Pilot> {
    for _ in 0..5 {
        let mut sieve = Sieve::new(Problem { max_boxes: Some(boxes), ..problem(given, &settings)? }).ok()?;
        while !matches!(sieve.advance(Duration::from_secs(1)).ok()?, Progress::Done) {}
        let last = sieve.levels().last()?;
        if sieve.outcome()?.status != Status::Limit {
            return Some(Pilot { settings, levels: last.level as usize });
        }
        settings.retain(|(name, _)| *name != "tolerance");
        settings.push(("tolerance", round_up(last.delta * last.lipschitz?.min(1.0)).to_string()));
    }
    None
}

/// The next number with one significant digit.
fn round_up(value: f64) -> f64 {
    let decade = libm::pow(10.0, libm::log10(value).floor());
    format!("{:.0e}", (value / decade).ceil() * decade).parse().unwrap_or(value)
}
