//! Sine, cosine, exp and log over slices, without branches, so that the compiler vectorizes them.
//!
//! Each is within 4 ulp of `libm`, to which it leaves arguments outside its range. They use no fused
//! multiply-add, so native and wasm builds agree to the bit. The coefficients are Chebyshev fits.

use std::f64::consts::{FRAC_1_PI, FRAC_1_SQRT_2, LOG2_E};

use super::{max, min};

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

#[inline(always)]
fn horner<const N: usize>(coefficients: &[f64; N], x: f64) -> f64 {
    coefficients[1..].iter().fold(coefficients[0], |sum, c| sum * x + c)
}

/// Runs `kernel` on all of `xs`, then mends the lanes outside `lo..=hi` with `fallback`.
#[inline(always)]
fn run(
    xs: &[f64],
    out: &mut [f64],
    [lo, hi]: [f64; 2],
    kernel: impl Fn(f64) -> f64,
    fallback: fn(f64) -> f64,
) {
    let mut outside = 0u64;
    for (y, &x) in out.iter_mut().zip(xs) {
        *y = kernel(x);
        outside |= ((x - lo).to_bits() | (hi - x).to_bits()) >> 63 | u64::from(x.is_nan());
    }
    if outside != 0 {
        for (y, &x) in out.iter_mut().zip(xs).filter(|(_, x)| !(lo..=hi).contains(x)) {
            *y = fallback(x);
        }
    }
}

/// (−1)^k sin(x − (k − `phase`)π) for the nearest k: the sine at phase 0, the cosine at phase ½.
#[inline(always)]
fn wave(x: f64, phase: f64) -> f64 {
    let rounded = x * FRAC_1_PI + phase + ROUNDER;
    let turns = rounded - ROUNDER - phase;
    let r = x - turns * PI_PARTS[0] - turns * PI_PARTS[1] - turns * PI_PARTS[2];
    let z = r * r;
    let sine = max(min(r + r * z * horner(&SIN, z), 1.0), -1.0);
    f64::from_bits(sine.to_bits() ^ (rounded.to_bits() << 63))
}

pub fn sin(xs: &[f64], out: &mut [f64]) {
    run(xs, out, [-LARGEST_ANGLE, LARGEST_ANGLE], |x| wave(x, 0.0), libm::sin);
}

pub fn cos(xs: &[f64], out: &mut [f64]) {
    run(xs, out, [-LARGEST_ANGLE, LARGEST_ANGLE], |x| wave(x, 0.5), libm::cos);
}

pub fn exp(xs: &[f64], out: &mut [f64]) {
    let kernel = |x: f64| {
        let rounded = x * LOG2_E + ROUNDER;
        let k = rounded - ROUNDER;
        let r = x - k * LN_2_PARTS[0] - k * LN_2_PARTS[1];
        let two_to_k = f64::from_bits(rounded.to_bits().wrapping_add(1023) << 52);
        (1.0 + (r + r * r * horner(&EXP, r))) * two_to_k
    };
    run(xs, out, [-700.0, 700.0], kernel, libm::exp);
}

pub fn ln(xs: &[f64], out: &mut [f64]) {
    let kernel = |x: f64| {
        // x = 2^k m, with m in [√½, √2).
        let biased = x.to_bits().wrapping_add(1f64.to_bits() - FRAC_1_SQRT_2.to_bits()) >> 52;
        let k = f64::from_bits(ROUNDER.to_bits() | biased) - (ROUNDER + 1023.0);
        let f = f64::from_bits(x.to_bits().wrapping_sub(biased.wrapping_sub(1023) << 52)) - 1.0;
        let s = f / (2.0 + f);
        let z = s * s;
        k * LN_2_PARTS[0] + (f - (s * (f - z * horner(&LN, z)) - k * LN_2_PARTS[1]))
    };
    run(xs, out, [f64::MIN_POSITIVE, f64::MAX], kernel, libm::log);
}
