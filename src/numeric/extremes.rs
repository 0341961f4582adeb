//! One quick look at many numbers.

use super::{Lanes, max, min};

/// The least and the greatest of some numbers, among which NaN counts as neither.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extremes {
    pub least: f64,
    pub most: f64,
    /// Their sum is finite, and so each of them is.
    pub are_finite: bool,
}

impl Extremes {
    pub fn of<'a>(rows: impl IntoIterator<Item = &'a [f64]>) -> Self {
        let (mut least, mut most) = (Lanes::from(f64::INFINITY), Lanes::from(f64::NEG_INFINITY));
        let mut sum = Lanes::from(0.0);
        for row in rows {
            let (groups, rest) = row.as_chunks();
            for group in groups {
                let group = Lanes(*group);
                (least, most, sum) = (least.min(group), most.max(group), sum + group);
            }
            for &x in rest {
                (least, most, sum) = (least.min(x.into()), most.max(x.into()), sum + x);
            }
        }
        Self {
            least: least.0.into_iter().fold(f64::INFINITY, min),
            most: most.0.into_iter().fold(f64::NEG_INFINITY, max),
            are_finite: sum.0.into_iter().sum::<f64>().is_finite(),
        }
    }
}
