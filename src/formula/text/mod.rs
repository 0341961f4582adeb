//! The formula language: text as people type or paste it becomes a tape, and is written back as it
//! was understood. `docs/formulas.md` is its manual.
//!
//! `characters`, `lexer` and `parser` make a `tree`. From it `lower` makes the tape, and `reading`
//! and `mathml` the two written forms.

mod builtins;
mod characters;
mod constraints;
mod domain;
mod fraction;
mod latex;
mod lexer;
pub mod limits;
mod lower;
mod mathml;
mod notes;
mod parser;
mod reading;
mod suggest;
mod token;
mod tree;

pub use constraints::Constraints;
pub use domain::{Domain, checked_interval};
pub(crate) use suggest::{excerpt, nearest};

use self::lower::{Lowering, USUAL_DIMENSION};
use self::notes::Notes;
use self::parser::Parser;
use self::tree::{Expr, Kind, Program};
use super::{MAX_DIMENSION, Node, Tape};
use crate::Error;

pub struct Formula {
    pub tape: Tape,
    pub dimension: usize,
    /// How the text was understood, as plain text that reads back as the same function.
    pub reading: String,
    /// The same, as a `<math>` element.
    pub mathml: String,
    /// The conventions that were applied.
    pub notes: Vec<String>,
}

impl Formula {
    /// Without a `dimension`, it is that of the highest variable used, and at least 2 if `n` is used.
    pub fn compile(text: &str, dimension: Option<usize>) -> Result<Self, Error> {
        if let Some(dimension) = dimension {
            checked_dimension(dimension as f64)?;
        }
        Self::read(text, dimension).map_err(|error| error.in_field("formula"))
    }

    fn read(text: &str, dimension: Option<usize>) -> Result<Self, Error> {
        let mut parser = Parser::new(text)?;
        let result = parser.formula()?;
        let least = parser.declared_variables();
        let mut lowered =
            lower_all(&parser.program, dimension, least, &|lowering| Ok(vec![lowering.number(&result)?]))?;
        note_likely_slips(&parser.program, &result, &mut parser.notes);
        Ok(Self {
            tape: lowered.tapes.remove(0),
            dimension: lowered.dimension,
            reading: reading::reading(&parser.program, &result),
            mathml: mathml::mathml(&parser.program, &result),
            notes: merged(parser.notes, &lowered.notes),
        })
    }
}

/// The value of a text with no variables, such as `1e-3` or `2pi`.
pub fn constant(text: &str) -> Result<f64, Error> {
    let mut parser = Parser::new(text)?;
    let result = parser.formula()?;
    let mut lowering = Lowering::new(&parser.program, None)?;
    let value = lowering.constant(&result, "This number")?;
    if lowering.uses_dimension { Err(result.error("This number cannot depend on n")) } else { Ok(value) }
}

pub fn checked_dimension(number: f64) -> Result<usize, Error> {
    if number.fract() == 0.0 && (1.0..=MAX_DIMENSION as f64).contains(&number) {
        return Ok(number as usize);
    }
    let message = format!("The dimension must be a whole number from 1 to the limit, {MAX_DIMENSION}");
    Err(Error::new(message).in_field("dimension"))
}

struct Lowered {
    tapes: Vec<Tape>,
    dimension: usize,
    notes: Notes,
}

type Outputs<'a> = &'a dyn Fn(&mut Lowering) -> Result<Vec<Node>, Error>;

/// A tape for each output. A `dimension` that is not given is found, and is at least `least`.
fn lower_all(
    program: &Program,
    dimension: Option<usize>,
    least: usize,
    outputs: Outputs,
) -> Result<Lowered, Error> {
    let mut lowering = Lowering::new(program, dimension)?;
    let nodes = outputs(&mut lowering)?;
    let found = lowering.highest.max(least).max(if lowering.uses_dimension { USUAL_DIMENSION } else { 1 });
    if dimension.is_none() && lowering.uses_dimension && found != USUAL_DIMENSION {
        return lower_all(program, Some(found), least, outputs);
    }
    let (mut tapes, mut operations) = (Vec::new(), 0);
    for node in nodes {
        let tape = lowering.builder.finish(&[node]);
        operations += tape.ops().len();
        if operations > limits::MAX_OPERATIONS {
            let limit = limits::MAX_OPERATIONS;
            return Err(Error::new(format!("Together these are too large: the limit is {limit} operations")));
        }
        tapes.push(tape);
    }
    Ok(Lowered { tapes, dimension: dimension.unwrap_or(found), notes: lowering.notes })
}

fn merged(mut notes: Notes, more: &Notes) -> Vec<String> {
    more.0.iter().for_each(|note| notes.add(note));
    notes.0
}

/// Remarks on what is legal, but more often a slip than meant.
fn note_likely_slips(program: &Program, result: &Expr, notes: &mut Notes) {
    let mut is_used = vec![false; program.names.len()];
    let (mut has_letter, mut has_numbered) = (false, false);
    let bodies = program.definitions.iter().map(|definition| &definition.body);
    let mut pending: Vec<&Expr> =
        bodies.filter(|body| !matches!(body.kind, Kind::Numbered(_))).chain([result]).collect();
    while let Some(expr) = pending.pop() {
        match expr.kind {
            Kind::Name(slot) | Kind::Apply(slot) => is_used[slot] = true,
            Kind::Letter(_) => has_letter = true,
            Kind::Numbered(_) => has_numbered = true,
            _ => {}
        }
        pending.extend(&expr.parts);
    }
    if has_letter && has_numbered {
        notes.add("x, y and z are the same variables as x1, x2 and x3. For a square, write x^2.");
    }
    for definition in program.definitions.iter().filter(|definition| !is_used[definition.name]) {
        notes.add(&format!("{} is defined, but never used.", program.names[definition.name]));
    }
}
