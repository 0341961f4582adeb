//! Arithmetic that the rest stands on: outward-rounded intervals, and vector kernels.

mod interval;
pub mod kernels;
mod power;
mod round;
mod stepwise;
mod trig;

pub use interval::{Interval, max, min};
