//! Eight doubles at once: four simd128 vectors on the web, and elsewhere an array that the compiler
//! vectorizes. The four chains of a long calculation hide each other's latency.
//!
//! A build for size vectorizes nothing by itself, hence the intrinsics and `inline(always)`.

#[cfg(target_feature = "simd128")]
use std::arch::wasm32::*;
use std::ops::{Add, BitOr, BitXor, Div, Mul, Sub};

pub const WIDTH: usize = 8;

#[derive(Clone, Copy)]
pub struct Lanes(pub [f64; WIDTH]);

/// Lanes from two others: by an expression in pairs of vectors, or else by one in pairs of doubles.
macro_rules! lanewise {
    ($a:expr, $b:expr, |$x:ident, $y:ident| $vector:expr, $scalar:expr) => {{
        #[cfg(target_feature = "simd128")]
        let result = {
            let ([a, b, c, d], [e, f, g, h]) = ($a.vectors(), $b.vectors());
            let each = |$x: v128, $y: v128| $vector;
            Lanes::from_vectors([each(a, e), each(b, f), each(c, g), each(d, h)])
        };
        #[cfg(not(target_feature = "simd128"))]
        let result = Lanes(std::array::from_fn(|i| {
            let ($x, $y) = ($a.0[i], $b.0[i]);
            $scalar
        }));
        result
    }};
}

macro_rules! operator {
    ($name:ident, $method:ident, $vector:ident, $scalar:expr) => {
        impl $name for Lanes {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                lanewise!(self, other, |x, y| $vector(x, y), $scalar(x, y))
            }
        }

        impl $name<f64> for Lanes {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.$method(Self::from(other))
            }
        }
    };
}

operator!(Add, add, f64x2_add, f64::add);
operator!(Sub, sub, f64x2_sub, f64::sub);
operator!(Mul, mul, f64x2_mul, f64::mul);
operator!(Div, div, f64x2_div, f64::div);
operator!(BitOr, bitor, v128_or, on_bits(u64::bitor));
operator!(BitXor, bitxor, v128_xor, on_bits(u64::bitxor));

#[cfg(not(target_feature = "simd128"))]
#[inline(always)]
fn on_bits(operation: impl Fn(u64, u64) -> u64) -> impl Fn(f64, f64) -> f64 {
    move |x, y| f64::from_bits(operation(x.to_bits(), y.to_bits()))
}

impl From<f64> for Lanes {
    #[inline(always)]
    fn from(x: f64) -> Self {
        Self([x, x, x, x, x, x, x, x])
    }
}

#[cfg(target_feature = "simd128")]
impl Lanes {
    #[inline(always)]
    fn vectors(self) -> [v128; 4] {
        // SAFETY: both are 64 bytes, for which any bits are valid.
        unsafe { std::mem::transmute(self.0) }
    }

    #[inline(always)]
    fn from_vectors(vectors: [v128; 4]) -> Self {
        // SAFETY: as above.
        Self(unsafe { std::mem::transmute::<[v128; 4], [f64; WIDTH]>(vectors) })
    }
}

impl Lanes {
    /// Keeps its own lane where either is NaN, as does [`max`](Self::max).
    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        lanewise!(self, other, |x, y| f64x2_pmin(x, y), super::min(x, y))
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        lanewise!(self, other, |x, y| f64x2_pmax(x, y), super::max(x, y))
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        lanewise!(self, self, |x, _y| f64x2_abs(x), x.abs())
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        lanewise!(self, self, |x, _y| f64x2_sqrt(x), x.sqrt())
    }

    /// Adds the lanes' bits as integers, with wrapping.
    #[inline(always)]
    pub fn add_bits(self, other: Self) -> Self {
        lanewise!(self, other, |x, y| i64x2_add(x, y), on_bits(u64::wrapping_add)(x, y))
    }

    #[inline(always)]
    pub fn sub_bits(self, other: Self) -> Self {
        lanewise!(self, other, |x, y| i64x2_sub(x, y), on_bits(u64::wrapping_sub)(x, y))
    }

    #[inline(always)]
    pub fn shift_left<const BITS: u32>(self) -> Self {
        lanewise!(self, self, |x, _y| i64x2_shl(x, BITS), f64::from_bits(x.to_bits() << BITS))
    }

    #[inline(always)]
    pub fn shift_right<const BITS: u32>(self) -> Self {
        lanewise!(self, self, |x, _y| u64x2_shr(x, BITS), f64::from_bits(x.to_bits() >> BITS))
    }

    /// Bit i tells whether lane i is above `limit`.
    #[inline(always)]
    pub fn above(self, limit: f64) -> u8 {
        #[cfg(target_feature = "simd128")]
        {
            let ([a, b, c, d], limit) = (self.vectors(), f64x2_splat(limit));
            let pack = |x, y| i32x4_shuffle::<0, 2, 4, 6>(f64x2_gt(x, limit), f64x2_gt(y, limit));
            i32x4_bitmask(pack(a, b)) | i32x4_bitmask(pack(c, d)) << 4
        }
        #[cfg(not(target_feature = "simd128"))]
        (0..WIDTH).fold(0, |bits, i| bits | u8::from(self.0[i] > limit) << i)
    }
}
