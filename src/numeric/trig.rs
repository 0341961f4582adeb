//! Circular functions of intervals, and their inverses.

use super::power::{STEPS_PER_ULP, enclose};
use super::{Interval, max};

const HALF_PI: Interval = Interval::new(Interval::PI.lo / 2.0, Interval::PI.hi / 2.0);
const ONE_OVER_PI: Interval =
    Interval::new(std::f64::consts::FRAC_1_PI.next_down(), std::f64::consts::FRAC_1_PI);

impl Interval {
    /// The least and greatest k for which (k + `phase`)π may be a member.
    fn half_turns(self, phase: f64) -> Self {
        (self * ONE_OVER_PI - phase).whole()
    }

    /// The image under a wave that is (−1)^k at (k + `phase`)π, and monotone between.
    fn wave(self, phase: f64, function: fn(f64) -> f64) -> Self {
        let at = enclose(function, 1, 0.0);
        if self.is_point() {
            return at(self.lo).intersect(Self::UNIT);
        }
        let peaks = self.half_turns(phase);
        if peaks.lo < peaks.hi {
            return Self::UNIT;
        }
        let ends = at(self.lo).hull(at(self.hi)).intersect(Self::UNIT);
        match peaks.is_point().then(|| (peaks.lo * 0.5).fract() == 0.0) {
            Some(true) => Self::new(ends.lo, 1.0),
            Some(false) => Self::new(-1.0, ends.hi),
            None => ends,
        }
    }

    pub fn sin(self) -> Self {
        self.wave(0.5, libm::sin)
    }

    pub fn cos(self) -> Self {
        self.wave(0.0, libm::cos)
    }

    pub fn tan(self) -> Self {
        // Within a short interval, the tangent turns from positive to negative only at a pole.
        let is_short_and_clear = || self.width() < 1.5 && self.tan_halves()[0] == Self::ENTIRE;
        if self.half_turns(0.5).is_empty() || is_short_and_clear() {
            self.increasing(enclose(libm::tan, 1, 0.0))
        } else {
            Self::ENTIRE
        }
    }

    /// The tangents on either side of a pole within a short interval; otherwise all reals.
    pub fn tan_halves(self) -> [Self; 2] {
        let [first, last] = [self.lo, self.hi].map(enclose(libm::tan, 1, 0.0));
        if self.width() < 1.5 && first.lo > 0.0 && last.hi < 0.0 {
            [Self::new(first.lo, f64::INFINITY), Self::up_to(last.hi)]
        } else {
            [Self::ENTIRE; 2]
        }
    }

    /// sin(x) / x, which falls from 1 all the way to π and never goes under −0.2173.
    pub fn sinc(self) -> Self {
        let at = |x: f64| if x == 0.0 { Self::ONE } else { Self::point(x).sin() / Self::point(x) };
        let size = self.abs();
        let image = match size.hi {
            0.0 => Self::EMPTY,
            ..=3.0 => Self::new(at(size.hi).lo, at(size.lo).hi),
            _ => size.sin() / size,
        };
        image.intersect(Self::new(-0.2173, 1.0))
    }

    pub fn asin(self) -> Self {
        self.intersect(Self::UNIT).map(|x| x.increasing(enclose(libm::asin, 1, 0.0)))
    }

    pub fn acos(self) -> Self {
        self.intersect(Self::UNIT).map(|x| (-x).increasing(|t| enclose(libm::acos, 1, 1.0)(-t)))
    }

    pub fn atan(self) -> Self {
        self.increasing(enclose(libm::atan, 1, 0.0))
    }

    /// The angle of the point (`x`, `self`), in (−π, π]; 0 at the origin.
    pub fn atan2(self, x: Self) -> Self {
        let [below, above] = self.atan2_halves(x);
        below.hull(above)
    }

    /// The angles for y < 0 and for y ≥ 0: the two sides of the cut.
    pub fn atan2_halves(self, x: Self) -> [Self; 2] {
        // Adding 0.0 turns −0 into +0, which `libm` would take for the other side.
        let angle = |y: f64, x: f64| match libm::atan2(y + 0.0, x + 0.0) {
            0.0 if y == 0.0 => Self::ZERO,
            angle => Self::around(angle, 2 * STEPS_PER_ULP),
        };
        let upper = |y: Self| {
            let least = angle(if x.hi >= 0.0 { y.lo } else { y.hi }, x.hi);
            Self::new(least.lo, angle(if x.lo >= 0.0 { y.hi } else { y.lo }, x.lo).hi)
        };
        [self.signed_parts()[0].map(|y| -upper(-y)), self.intersect(Self::NON_NEGATIVE).map(upper)]
    }

    /// The hull of the members whose cosine lies in `image`.
    pub fn solve_cos(self, image: Self) -> Self {
        let angle = image.acos();
        if angle.is_empty() || self.magnitude() > 1e12 {
            return angle.map(|_| self);
        }
        // The solutions are 2πk ± angle. The search starts safely before `start`, and passes it.
        let first_from = |start: f64| {
            let turn = (start * (0.5 * ONE_OVER_PI.hi) + 0.49).floor();
            let bands = (0..6).map(|i| {
                Self::PI * (2.0 * (turn + (i / 2) as f64)) + if i % 2 == 0 { -angle } else { angle }
            });
            bands.into_iter().find(|band| band.hi >= start).map_or(start, |band| max(band.lo, start))
        };
        self.intersect(Self::new(first_from(self.lo), -first_from(-self.hi)))
    }

    /// The hull of the members whose sine lies in `image`.
    pub fn solve_sin(self, image: Self) -> Self {
        (self - HALF_PI).solve_cos(image).map(|x| self.intersect(x + HALF_PI))
    }
}
