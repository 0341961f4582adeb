//! Functions of intervals that jump.

use super::Interval;

impl Interval {
    pub fn floor(self) -> Self {
        Self::new(self.lo.floor(), self.hi.floor())
    }

    pub fn ceil(self) -> Self {
        Self::new(self.lo.ceil(), self.hi.ceil())
    }

    pub fn round(self) -> Self {
        Self::new(self.lo.round(), self.hi.round())
    }

    /// From the least integer member to the greatest; empty if there is none.
    pub fn whole(self) -> Self {
        Self::new(self.lo.ceil(), self.hi.floor())
    }

    pub fn sign(self) -> Self {
        let sign = |x: f64| f64::from(i8::from(x > 0.0) - i8::from(x < 0.0));
        Self::new(sign(self.lo), sign(self.hi))
    }

    /// The remainder with the sign of the divisor.
    pub fn modulo(self, divisor: Self) -> Self {
        if self.is_point() && divisor.is_point() && divisor.lo != 0.0 {
            // `%` is exact, where a rounded quotient could straddle a jump.
            let rest = self.lo % divisor.lo;
            let wraps = rest != 0.0 && (rest < 0.0) != (divisor.lo < 0.0);
            return Self::point(rest + 0.0) + if wraps { divisor } else { Self::ZERO };
        }
        (self / divisor).map(|quotient| self.remainder(divisor, quotient.floor()))
    }

    /// The remainder at the points where the floor of the quotient lies in `quotient`.
    pub fn remainder(self, divisor: Self, quotient: Self) -> Self {
        (self - divisor * quotient).intersect(divisor.hull(Self::ZERO))
    }

    /// 1 where a comparison holds and 0 where it fails.
    pub fn truth(always: bool, sometimes: bool) -> Self {
        Self::new(u8::from(always).into(), u8::from(sometimes).into())
    }
}
