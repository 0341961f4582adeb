//! Settings under which a problem reads well on screen and ends soon.
//!
//! The paper's own settings take millions of boxes on most functions. Here short pilot runs find a tolerance,
//! an M or a scale under which it converges on a small budget. Budgets count boxes and never time, so every
//! machine chooses alike.

use std::time::Duration;

use super::{Options, Value};
use crate::catalog::featured::{FEATURED, Featured};
use crate::sieve::{Goal, Method, Objective, Problem, Progress, Sieve, Status};

type Given<'a> = [(&'a str, &'a str)];
type Settings = Vec<(&'static str, String)>;

/// Whoever gives one of these has chosen how to sieve, and gets the documented defaults for the others.
const CHOICES: [&str; 5] = ["first-split", "split", "lipschitz", "scale", "tolerance"];
const PROBLEM: [&str; 6] = ["function", "formula", "dimension", "domain", "constraints", "goal"];
/// The operations that one level of a pilot run may cost, and the most boxes whatever they cost.
const LEVEL_COST: usize = 6_000_000;
const MOST_BOXES: usize = 150_000;
const MOST_TRIES: usize = 8;
/// The paper's tolerance, and how many times wider one may be that is still preferred to a smaller M.
const TOLERANCE: f64 = 1e-3;
const LOOSEST: f64 = 20.0;

/// The settings to add to the options `given` by their attribute names. Faulty options get none.
pub fn preset(given: &Given) -> Settings {
    let has = |name: &str| given.iter().any(|(other, _)| *other == name);
    let Some(problem) = problem(given, &Vec::new()) else { return Vec::new() };
    let featured = FEATURED.iter().find(|featured| is_featured(featured, given));
    let free = problem.domain.iter().filter(|side| side.lo < side.hi).count();
    let parts = featured
        .map_or(["24", "24", "20", "10", "6", "4", "3", "2"][free.min(7)], |featured| featured.settings[0]);
    let mut settings = vec![("first-split", parts.to_string())];
    if matches!(problem.method, Method::Certified) {
        // A fine first partition would leave this method no second level to show.
        settings = if free <= 2 { vec![("first-split", "4".into())] } else { Vec::new() };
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

/// What gives way when a pilot run needs too many boxes.
#[derive(Clone, Copy)]
enum Concession {
    /// The pseudo-M scheme stays, and stops at the last level that fitted.
    Tolerance,
    /// The tolerance stays, and M shrinks: the more, the further δ still had to go.
    Lipschitz,
}

/// A pilot run that converged.
struct Pilot {
    settings: Settings,
    /// The value found, negated when maximizing.
    value: f64,
    /// How many times wider than wanted its tolerance is.
    looseness: f64,
}

/// Of a few ways to stay within budget, the most faithful to the paper that does about as well as any.
fn piloted(given: &Given, problem: &Problem, mut base: Settings) -> Settings {
    let Objective::Formula(tape) = &problem.objective else { return base };
    let cost: usize = problem.constraints.iter().chain([tape]).map(|tape| tape.ops().len()).sum();
    let boxes = (LEVEL_COST / (cost + problem.domain.len())).min(MOST_BOXES);
    // The tolerance is also a length, and on a tiny domain the default would end the run at once.
    let longest = problem.domain.iter().map(|side| side.width()).fold(0.0, f64::max);
    let tolerance = round_up(longest / 1000.0).min(TOLERANCE);
    if tolerance < TOLERANCE {
        set(&mut base, "tolerance", tolerance);
    }
    let log = [base.clone(), vec![("scale", "log".into())]].concat();
    let mut pilots = Vec::new();
    for (settings, concession) in
        [(&base, Concession::Tolerance), (&base, Concession::Lipschitz), (&log, Concession::Lipschitz)]
    {
        match fly(given, settings.clone(), concession, boxes, tolerance) {
            Some(pilot) if pilot.settings == base => return pilot.settings,
            pilot => pilots.extend(pilot),
        }
    }
    let best = pilots.iter().map(|pilot| pilot.value).fold(f64::INFINITY, f64::min);
    let is_fine = |pilot: &&Pilot| pilot.value <= best + tolerance * best.abs().max(1.0);
    let chosen = pilots.iter().filter(is_fine).min_by_key(|pilot| pilot.looseness > LOOSEST);
    chosen.map_or(base, |pilot| pilot.settings.clone())
}

/// Concedes until the run ends with no level over `boxes`.
fn fly(
    given: &Given,
    mut settings: Settings,
    concession: Concession,
    boxes: usize,
    wanted: f64,
) -> Option<Pilot> {
    let mut tolerance = wanted;
    for _ in 0..MOST_TRIES {
        let mut sieve = Sieve::new(Problem { max_boxes: Some(boxes), ..problem(given, &settings)? }).ok()?;
        while sieve.advance(Duration::MAX).ok()? != Progress::Done {}
        let (last, outcome) = (sieve.levels().last()?, sieve.outcome()?);
        if outcome.status != Status::Limit {
            let value = if sieve.problem().goal == Goal::Max { -outcome.value } else { outcome.value };
            return Some(Pilot { settings, value, looseness: tolerance / wanted });
        }
        let reached = last.delta * last.lipschitz?.min(1.0);
        match concession {
            Concession::Tolerance => {
                tolerance = round_up(reached);
                set(&mut settings, "tolerance", tolerance);
            }
            Concession::Lipschitz => {
                set(
                    &mut settings,
                    "lipschitz",
                    round_up(last.lipschitz? / (reached / wanted).sqrt().max(3.0)),
                );
            }
        }
    }
    None
}

fn set(settings: &mut Settings, name: &'static str, value: f64) {
    settings.retain(|(other, _)| *other != name);
    settings
        .push((name, if (1e-4..1e6).contains(&value) { value.to_string() } else { format!("{value:e}") }));
}

/// The next number with one significant digit.
fn round_up(value: f64) -> f64 {
    let decade = libm::pow(10.0, libm::log10(value).floor());
    crate::numeric::parse_decimal(&format!("{:.0e}", (value / decade).ceil() * decade)).unwrap_or(value)
}
