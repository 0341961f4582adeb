//! Enclosures hold what they claim, over random formulas and boxes.
//!
//! A sample is itself an enclosure, at one point, since plain doubles can be far off.

use fastrand::Rng;
use granular_sieve::formula::text::Formula;
use granular_sieve::formula::{Builder, Enclosure, Tape};
use granular_sieve::numeric::Interval;

use crate::random;

const N: usize = 2;

/// Runs `check` on many formulas with a box each. It returns how many claims it was able to check.
fn for_random_boxes(
    seed: u64,
    mut check: impl FnMut(&mut Rng, &Tape, &mut Enclosure, &[Interval]) -> Result<usize, String>,
) {
    let (mut rng, mut checked) = (Rng::with_seed(seed), 0);
    for _ in 0..6000 {
        let text = random::formula(&mut rng, N, 3);
        let Ok(Formula { tape, .. }) = Formula::compile(&text, Some(N)) else { continue };
        let mut builder = Builder::new();
        let output = builder.import_tightened(&tape);
        let (mut whole, sides) = (Enclosure::new(builder.finish(&[output]), N), random::sides(&mut rng, N));
        whole.evaluate(&sides);
        checked += check(&mut rng, &tape, &mut whole, &sides)
            .unwrap_or_else(|fault| panic!("{text} on {sides:?}: {fault}"));
    }
    assert!(checked > 5000, "only {checked} claims were checked");
}

/// The value of the formula as typed, where it provably has one.
pub fn value_at(tape: &Tape, point: &[f64]) -> Option<Interval> {
    let mut at = Enclosure::new(tape.clone(), point.len());
    at.evaluate(&random::as_sides(point));
    (!at.flaws(0).has_gap).then(|| at.output(0))
}

fn gradient(enclosure: &mut Enclosure) -> [Interval; N] {
    let mut gradient = [Interval::ZERO; N];
    enclosure.gradient(&[(0, 1.0)], &mut gradient);
    gradient
}

fn claim(holds: bool, fault: impl FnOnce() -> String) -> Result<usize, String> {
    if holds { Ok(1) } else { Err(fault()) }
}

/// Two points that differ along one axis, and that axis.
fn chord(rng: &mut Rng, sides: &[Interval]) -> (Vec<f64>, Vec<f64>, usize) {
    let (a, axis) = (random::point(rng, sides), rng.usize(..N));
    let mut b = a.clone();
    b[axis] = random::point(rng, sides)[axis];
    (a, b, axis)
}

#[test]
fn an_enclosure_holds_every_sampled_value() {
    for_random_boxes(1, |rng, tape, whole, sides| {
        let has_gap = whole.flaws(0).has_gap;
        let check = |point: Vec<f64>| match (value_at(tape, &point), tape.evaluate(&point)) {
            (Some(value), plain) => {
                let is_near = !value.is_bounded()
                    || !plain.is_finite()
                    || value.inflate(1e-9 * (1.0 + plain.abs())).contains(plain);
                claim(whole.output(0).meets(value) && is_near, || format!("{value:?}, {plain} at {point:?}"))
            }
            (None, plain) => claim(has_gap || !plain.is_nan() || !whole.output(0).is_bounded(), || {
                format!("a gap at {point:?}")
            }),
        };
        (0..8).map(|_| random::point(rng, sides)).map(check).sum()
    });
}

#[test]
fn a_gradient_holds_the_slope_of_every_chord() {
    for_random_boxes(2, |rng, tape, whole, sides| {
        let (slopes, broken) = (gradient(whole), whole.flaws(0).broken);
        let check = |(a, b, axis): (Vec<f64>, Vec<f64>, usize)| match (value_at(tape, &a), value_at(tape, &b))
        {
            (Some(from), Some(to)) if broken >> axis & 1 == 0 => {
                let rise = slopes[axis] * (Interval::point(b[axis]) - a[axis]);
                claim(rise.meets(to - from), || format!("{slopes:?} from {a:?} to {b:?}"))
            }
            _ => Ok(0),
        };
        (0..8).map(|_| chord(rng, sides)).map(check).sum()
    });
}

#[test]
fn a_hessian_holds_the_change_of_gradient_along_every_chord() {
    for_random_boxes(3, |rng, _, whole, sides| {
        if whole.flaws(0).kinked != 0 || whole.flaws(0).has_gap {
            return Ok(0);
        }
        let mut hessian = [Interval::ZERO; N * N];
        gradient(whole);
        whole.find_tangents();
        whole.hessian(&mut hessian);
        let mut gradient_at = |point: &[f64]| {
            whole.evaluate(&random::as_sides(point));
            gradient(whole)
        };
        let check = |(a, b, axis): (Vec<f64>, Vec<f64>, usize)| {
            let (from, to, run) = (gradient_at(&a), gradient_at(&b), Interval::point(b[axis]) - a[axis]);
            claim((0..N).all(|i| (hessian[i * N + axis] * run).meets(to[i] - from[i])), || {
                format!("{hessian:?} from {a:?} to {b:?}")
            })
        };
        (0..8).map(|_| chord(rng, sides)).map(check).sum()
    });
}

#[test]
fn narrowing_keeps_every_point_that_meets_the_target() {
    for_random_boxes(4, |rng, tape, whole, sides| {
        let point = random::point(rng, sides);
        let Some(value) = value_at(tape, &point) else { return Ok(0) };
        let target = rng.choice([value, Interval::up_to(value.hi), -Interval::up_to(-value.lo)]).unwrap();
        let (mut narrowed, mut by_cases) = (sides.to_vec(), sides.to_vec());
        let is_alive = whole.narrow([(0, target)], &mut narrowed);
        let values = whole.narrow_by_cases(&[(0, target)], &mut by_cases);
        let keeps = |sides: &[Interval]| sides.iter().zip(&point).all(|(side, &x)| side.contains(x));
        let plain = claim(is_alive && keeps(&narrowed), || format!("{point:?} is not in {narrowed:?}"))?;
        Ok(plain
            + claim(values.meets(value) && keeps(&by_cases), || {
                format!("{point:?} is in no case: {by_cases:?}")
            })?)
    });
}

#[test]
fn batches_agree_with_single_points() {
    for_random_boxes(5, |rng, tape, _, sides| {
        let points: Vec<Vec<f64>> = (0..11).map(|_| random::point(rng, sides)).collect();
        let [xs, ys] = [0, 1].map(|i| points.iter().map(|point| point[i]).collect::<Vec<_>>());
        let mut values = vec![0.0; points.len()];
        tape.evaluate_columns(&[&xs, &ys], &mut values);
        // Next to a jump or an edge, a last bit decides; those points have wide enclosures.
        let check = |(point, value): (&Vec<f64>, f64)| match value_at(tape, point)
            .filter(|value| value.width() < 1e-9)
        {
            Some(expected) => {
                claim(expected.inflate(1e-7).contains(value) || !tape.evaluate(point).is_finite(), || {
                    format!("{value} at {point:?}")
                })
            }
            None => Ok(0),
        };
        points.iter().zip(values).map(check).sum()
    });
}
