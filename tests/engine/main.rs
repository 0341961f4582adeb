//! The engine, natively: numbers, evaluators and both rules of the sieve.

mod certified;
mod enclosures;
mod oracle;
mod paper;
mod random;
mod support;
mod views;
