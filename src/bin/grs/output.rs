//! Writing numbers, JSON and files.

use std::io::{ErrorKind, Write};
use std::path::Path;

use serde_value::Value;

use crate::Failure;

/// A reader that has left, as `head` does, is no failure.
pub fn print(text: &str) -> Result<(), Failure> {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::file("standard output".as_ref(), &error))
        }
        _ => Ok(()),
    }
}

pub fn write(path: &Path, text: &str) -> Result<(), Failure> {
    std::fs::write(path, text).map_err(|error| Failure::file(path, &error))
}

/// The shortest digits that give this double back, so a printed range is no narrower than the proven one.
pub fn exact(number: f64) -> String {
    match number.abs() {
        f64::INFINITY => if number > 0.0 { "Infinity" } else { "-Infinity" }.into(),
        size if size == 0.0 || (1e-4..1e15).contains(&size) => number.to_string(),
        _ => format!("{number:e}"),
    }
}

/// To so many significant digits.
pub fn rounded(number: f64, digits: usize) -> String {
    exact(format!("{number:.*e}", digits - 1).parse().unwrap_or(number))
}

pub fn point(coordinates: &[f64], digits: usize) -> String {
    format!("({})", coordinates.iter().map(|&x| rounded(x, digits)).collect::<Vec<_>>().join(", "))
}

/// JSON has no infinities, so they are spelled as strings.
pub fn json(data: &impl serde::Serialize) -> String {
    fn spelled(value: Value) -> Value {
        match value {
            Value::F64(number) if number.is_infinite() => Value::String(exact(number)),
            Value::Option(Some(inner)) => spelled(*inner),
            Value::Seq(items) => Value::Seq(items.into_iter().map(spelled).collect()),
            Value::Map(fields) => {
                Value::Map(fields.into_iter().map(|(name, field)| (name, spelled(field))).collect())
            }
            other => other,
        }
    }
    let value = serde_value::to_value(data).expect("our data is plain");
    serde_json::to_string(&spelled(value)).expect("our keys are strings")
}
