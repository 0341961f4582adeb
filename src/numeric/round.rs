//! Directed rounding without a rounding mode, which WebAssembly lacks.
//!
//! Each operation is done to nearest and then moved one step down, unless it is known to be exact.
//! Keeping exact results exact is what lets `1 - x^2` be provably zero at x = 1. Upper bounds come
//! from these by symmetry.

/// The double below `x` if `inexact`. A positive zero stays: IEEE gives an underflow its true sign.
#[inline]
fn down_if(x: f64, inexact: bool) -> f64 {
    let bits = x.to_bits() as i64;
    let step = (inexact & (bits != 0) & (x > f64::NEG_INFINITY)) as i64;
    f64::from_bits(bits.wrapping_sub(step * ((bits >> 63) | 1)) as u64)
}

/// `x` moved `steps` doubles down.
#[inline]
pub fn down(x: f64, steps: u32) -> f64 {
    (0..steps).fold(x, |x, _| down_if(x, true))
}

#[inline]
pub fn up(x: f64, steps: u32) -> f64 {
    -down(-x, steps)
}

/// True only if the significands of `a` and `b` multiply within 53 bits, into a normal `product`.
#[inline]
fn is_exact_product(a: f64, b: f64, product: f64) -> bool {
    let spare_bits = |x: f64| (x.to_bits() | 1 << 52).trailing_zeros();
    let (i, j) = (spare_bits(a), spare_bits(b));
    ((i + j > 52) | (i == 52) | (j == 52)) & (product.abs() > f64::MIN_POSITIVE) & product.is_finite()
}

#[inline]
pub fn add_down(a: f64, b: f64) -> f64 {
    // Knuth's two-sum gives the rounding error exactly; it is NaN after an overflow.
    let sum = a + b;
    let b_part = sum - a;
    let error = (a - (sum - b_part)) + (b - b_part);
    let at_or_below = error >= 0.0;
    down_if(sum, !at_or_below)
}

#[inline]
pub fn add_up(a: f64, b: f64) -> f64 {
    -add_down(-a, -b)
}

/// Zero times an infinite end is zero: an infinite end stands for large reals.
#[inline]
pub fn mul_down(a: f64, b: f64) -> f64 {
    if (a == 0.0) | (b == 0.0) {
        return 0.0;
    }
    let product = a * b;
    down_if(product, !is_exact_product(a, b, product))
}

#[inline]
pub fn mul_up(a: f64, b: f64) -> f64 {
    -mul_down(-a, b)
}

#[inline]
pub fn div_down(a: f64, b: f64) -> f64 {
    if a == 0.0 || b.is_infinite() {
        return 0.0;
    }
    let quotient = a / b;
    down_if(quotient, !(quotient * b == a && is_exact_product(quotient, b, a)))
}

#[inline]
pub fn div_up(a: f64, b: f64) -> f64 {
    -div_down(-a, b)
}

/// The square root of `x`, and how many steps it may be off.
#[inline]
pub fn sqrt(x: f64) -> (f64, u32) {
    let root = x.sqrt();
    let exact = x == 0.0 || (root * root == x && is_exact_product(root, root, x));
    (root, !exact as u32)
}
