//! Random formulas, boxes and points, drawn to hit kinks, jumps, poles and gaps often.

use fastrand::Rng;
use granular_sieve::numeric::Interval;

const FUNCTIONS: &str =
    "sin cos tan asin acos atan sinh cosh tanh exp ln log10 sqrt cbrt abs sign floor ceil round factorial";
const NUMBERS: [&str; 10] = ["0", "1", "2", "3", "0.5", "0.1", "1.5", "pi", "(-1)", "7.3"];
const POWERS: [&str; 11] = ["2", "2", "3", "4", "0", "(-1)", "(-2)", "1.5", "0.3", "(2/3)", "(3/5)"];

pub fn formula(rng: &mut Rng, dimension: usize, depth: u32) -> String {
    if depth == 0 || rng.u8(..8) == 0 {
        return if rng.u8(..4) == 0 {
            rng.choice(NUMBERS).unwrap().into()
        } else {
            format!("x{}", rng.usize(1..=dimension))
        };
    }
    let [a, b, c] = [1, 1, 2].map(|less| formula(rng, dimension, depth.saturating_sub(less)));
    match rng.u8(..24) {
        0..6 => format!("{}({a})", rng.choice(FUNCTIONS.split(' ').collect::<Vec<_>>()).unwrap()),
        6..15 => format!("({a} {} {b})", rng.choice(["+", "+", "-", "-", "*", "*", "/"]).unwrap()),
        15..19 => format!("({a})^{}", rng.choice(POWERS).unwrap()),
        19 | 20 => format!("{}({a}, {b})", rng.choice(["min", "max", "mod", "atan2"]).unwrap()),
        21 => format!("({a})^({b})"),
        22 => format!(
            "if({c} {} {}, {a}, {b})",
            rng.choice(["<", ">=", "==", "!="]).unwrap(),
            rng.choice(NUMBERS).unwrap()
        ),
        _ => rng
            .choice([
                format!("({b}*{c}*ln({c}))"),
                format!("(sin(2*{c})^2/({c})^2)"),
                format!("({c})^({c})"),
                format!("({c}*{a}*{c})"),
            ])
            .unwrap(),
    }
}

fn number(rng: &mut Rng) -> f64 {
    if rng.u8(..3) == 0 { f64::from(rng.i8(-4..=4)) / 2.0 } else { rng.f64() * 8.0 - 4.0 }
}

pub fn sides(rng: &mut Rng, dimension: usize) -> Vec<Interval> {
    let scale = rng.choice([1.0, 1.0, 0.25, 1e-3]).unwrap();
    let side = |_| {
        let (a, b) = (number(rng), number(rng) * scale);
        Interval::point(a).hull(Interval::point(a + b))
    };
    (0..dimension).map(side).collect()
}

pub fn point(rng: &mut Rng, sides: &[Interval]) -> Vec<f64> {
    sides
        .iter()
        .map(|side| if rng.u8(..4) == 0 { side.clamp(number(rng)) } else { side.at(rng.f64()) })
        .collect()
}

pub fn as_sides(point: &[f64]) -> Vec<Interval> {
    point.iter().map(|&x| Interval::point(x)).collect()
}
