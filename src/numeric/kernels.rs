//! Sine, cosine, exp and log over slices, in vectors and without branches.
//!
//! Each is within 4 ulp of `libm`, to which it leaves arguments outside its range. They use no fused
//! multiply-add, so native and wasm builds agree to the bit. The coefficients are Chebyshev fits.
//! A slice's length is a multiple of [`WIDTH`].

use std::f64::consts::{FRAC_1_PI, FRAC_1_SQRT_2, LOG2_E};

use super::{Extremes, Lanes, WIDTH};

/// Adding this rounds to an integer, and leaves that integer in the low bits.
const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;
/// π and ln 2 in parts short enough to multiply exactly by a count of periods.
const PI_PARTS: [f64; 3] = [3.1415926534682512, 1.215420100718692e-10, 5.825464112186712e-20];
const LN_2_PARTS: [f64; 2] = [0.6931471803691238, 1.9082149292705877e-10];
const LARGEST_ANGLE: f64 = 1e6;

/// (sin(r) − r) / r³ in r², for |r| ≤ π/2.
const SIN: [f64; 8] = [
    2.7314368769379893e-15,
    -7.643969663988074e-13,
    1.6058977292642743e-10,
    -2.505210761669045e-8,
    2.7557319219160833e-6,
    -0.00019841269841254966,
    0.008333333333333316,
    -0.16666666666666666,
];
/// (exp(r) − 1 − r) / r², for |r| ≤ ln(2)/2.
const EXP: [f64; 10] = [
    2.510038549551032e-8,
    2.7620088445409746e-7,
    2.7557268459997064e-6,
    2.4801521295954376e-5,
    0.00019841269863053618,
    0.0013888888917213717,
    0.008333333333330062,
    0.04166666666662413,
    0.16666666666666669,
    0.5000000000000001,
];
/// (2 atanh(s) − 2s) / s³ in s², for |s| ≤ 3 − 2√2.
const LN: [f64; 7] = [
    0.14616585424888623,
    0.15331710618210773,
    0.18182889455674947,
    0.22222211130259878,
    0.2857142862600327,
    0.39999999999899444,
    0.666666666666667,
];

/// Horner's rule, written out: a build for size would leave a loop as it is.
macro_rules! polynomial {
    ($coefficients:ident, $x:ident, $($i:literal)+) => {{
        let sum = Lanes::from($coefficients[0]);
        $(let sum = sum * $x + $coefficients[$i];)+
        sum
    }};
}

/// Runs `kernel` on all of `xs`, then mends the lanes outside `lo..=hi` with `fallback`.
#[inline(always)]
fn run(
    xs: &[f64],
    out: &mut [f64],
    [lo, hi]: [f64; 2],
    kernel: impl Fn(Lanes) -> Lanes,
    fallback: fn(f64) -> f64,
) {
    let (groups, results) = (xs.as_chunks::<WIDTH>().0, out.as_chunks_mut::<WIDTH>().0);
    for i in 0..groups.len().min(results.len()) {
        results[i] = kernel(Lanes(groups[i])).0;
    }
    mend(xs, out, [lo, hi], fallback);
}

fn mend(xs: &[f64], out: &mut [f64], [lo, hi]: [f64; 2], fallback: fn(f64) -> f64) {
    let Extremes { least, most, are_finite } = Extremes::of([xs]);
    if !(are_finite && lo <= least && most <= hi) {
        for (y, &x) in out.iter_mut().zip(xs).filter(|(_, x)| !(lo..=hi).contains(x)) {
            *y = fallback(x);
        }
    }
}

/// (−1)^k sin(x − (k − `phase`)π) for the nearest k: the sine at phase 0, the cosine at phase ½.
#[inline(always)]
fn wave(x: Lanes, phase: f64) -> Lanes {
    let rounded = x * FRAC_1_PI + phase + ROUNDER;
    let turns = rounded - ROUNDER - phase;
    let r = x - turns * PI_PARTS[0] - turns * PI_PARTS[1] - turns * PI_PARTS[2];
    let r = r ^ rounded.shift_left::<63>();
    let z = r * r;
    (r + r * z * polynomial!(SIN, z, 1 2 3 4 5 6 7)).min(1.0.into()).max((-1.0).into())
}

fn waves(xs: &[f64], out: &mut [f64], phase: f64, fallback: fn(f64) -> f64) {
    run(xs, out, [-LARGEST_ANGLE, LARGEST_ANGLE], |x| wave(x, phase), fallback);
}

pub fn sin(xs: &[f64], out: &mut [f64]) {
    waves(xs, out, 0.0, libm::sin);
}

pub fn cos(xs: &[f64], out: &mut [f64]) {
    waves(xs, out, 0.5, libm::cos);
}

pub fn exp(xs: &[f64], out: &mut [f64]) {
    let kernel = |x: Lanes| {
        let rounded = x * LOG2_E + ROUNDER;
        let k = rounded - ROUNDER;
        let r = x - k * LN_2_PARTS[0] - k * LN_2_PARTS[1];
        let two_to_k = rounded.shift_left::<52>().add_bits(1.0.into());
        (r + r * r * polynomial!(EXP, r, 1 2 3 4 5 6 7 8 9) + 1.0) * two_to_k
    };
    run(xs, out, [-700.0, 700.0], kernel, libm::exp);
}

pub fn ln(xs: &[f64], out: &mut [f64]) {
    let kernel = |x: Lanes| {
        // x = 2^k m, with m in [√½, √2).
        let one = Lanes::from(1.0);
        let biased = x.add_bits(one.sub_bits(FRAC_1_SQRT_2.into())).shift_right::<52>();
        let k = (biased | ROUNDER) - (ROUNDER + 1023.0);
        let f = x.sub_bits(biased.shift_left::<52>()).add_bits(one) - 1.0;
        let s = f / (f + 2.0);
        let z = s * s;
        k * LN_2_PARTS[0] + (f - (s * (f - z * polynomial!(LN, z, 1 2 3 4 5 6)) - k * LN_2_PARTS[1]))
    };
    run(xs, out, [f64::MIN_POSITIVE, f64::MAX], kernel, libm::log);
}
