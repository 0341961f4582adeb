//! The flags that state a problem. They are the element's attributes, and go to the same reader.

use clap::Args;
use granular_sieve::Error;
use granular_sieve::options::{Options, Setup};
use granular_sieve::sieve::{Problem, Sieve};

use crate::Failure;

#[derive(Args)]
pub struct Flags {
    /// A test function's id; `grs list` shows them
    #[arg(long, value_name = "ID", help_heading = "Problem")]
    function: Option<String>,
    /// A formula instead, such as "x^2 + sin(3y)"
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, help_heading = "Problem")]
    formula: Option<String>,
    /// An interval for each variable or one for all, such as "-5..5, 0..2pi"
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, help_heading = "Problem")]
    domain: Option<String>,
    /// The number of variables [default: from the function, the domain or the formula]
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = "Problem")]
    dimension: Option<String>,
    /// Inequalities separated by ";", such as "x^2 + y^2 <= 1"; may be repeated
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, help_heading = "Problem")]
    constraints: Vec<String>,
    /// [default: min]
    #[arg(long, value_name = "min|max", help_heading = "Problem")]
    goal: Option<String>,
    /// A proof, or the paper's estimate [default: certified; paper for a plot]
    #[arg(long, value_name = "certified|paper", help_heading = "Method")]
    method: Option<String>,
    /// The paper's bound on the slope [default: auto, the pseudo-M scheme]
    #[arg(long, value_name = "auto|M", allow_negative_numbers = true, help_heading = "Method")]
    lipschitz: Option<String>,
    /// Whether the paper's method sieves f or log f [default: linear]
    #[arg(long, value_name = "linear|log", help_heading = "Method")]
    scale: Option<String>,
    /// Parts per axis at level 1 [paper: 60, or 2 above three dimensions]
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = "Method")]
    first_split: Option<String>,
    /// Parts per axis at later levels [paper: 2]
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = "Method")]
    split: Option<String>,
    /// When to stop [certified: 1e-6; paper: 1e-3]
    #[arg(long, value_name = "NUMBER", allow_hyphen_values = true, help_heading = "Method")]
    tolerance: Option<String>,
    /// The most boxes in one level, up to 50 million
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = "Limits")]
    max_boxes: Option<String>,
    /// [default: 30]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, help_heading = "Limits")]
    time_limit: Option<String>,
}

/// Options by their attribute names.
pub type Given = Vec<(&'static str, String)>;

impl Flags {
    pub fn given(self) -> Given {
        let constraints = (!self.constraints.is_empty()).then(|| self.constraints.join("; "));
        let all = [
            ("function", self.function),
            ("formula", self.formula),
            ("domain", self.domain),
            ("dimension", self.dimension),
            ("constraints", constraints),
            ("goal", self.goal),
            ("method", self.method),
            ("lipschitz", self.lipschitz),
            ("scale", self.scale),
            ("first-split", self.first_split),
            ("split", self.split),
            ("tolerance", self.tolerance),
            ("max-boxes", self.max_boxes),
            ("time-limit", self.time_limit),
        ];
        all.into_iter().filter_map(|(name, text)| Some((name, text?))).collect()
    }
}

pub fn setup(given: &Given) -> Result<Setup, Error> {
    let mut options = Options::new();
    given.iter().try_for_each(|(name, text)| options.set(name, text.as_str().into()))?;
    options.resolve()
}

/// A sieve, and the reading of its formula. The notes on that reading go to standard error.
pub fn start(given: &Given, make: fn(Problem) -> Result<Sieve, Error>) -> Result<(Sieve, String), Failure> {
    let Setup { problem, formula, notes, .. } = setup(given).map_err(|error| explained(given, &error))?;
    notes.iter().for_each(|note| eprintln!("note: {note}"));
    let sieve = make(problem).map_err(|error| explained(given, &error))?;
    Ok((sieve, formula.map(|formula| formula.reading).unwrap_or_default()))
}

/// The error with its flag, and the text at fault underlined.
fn explained(given: &Given, error: &Error) -> Failure {
    let field = error.field.as_deref().unwrap_or_default();
    let flag: String = field
        .chars()
        .flat_map(|c| c.is_uppercase().then_some('-').into_iter().chain(c.to_lowercase()))
        .collect();
    let mut message = format!("--{flag}: {}", error.message);
    if let (Some((_, text)), Some(span)) = (given.iter().find(|(name, _)| *name == flag), error.span) {
        message += &underlined(text, span);
    }
    Failure::bad_input(message)
}

fn underlined(text: &str, [start, end]: [usize; 2]) -> String {
    const AROUND: usize = 36;
    let (mut line, mut marks, mut at) = (String::new(), String::new(), 0);
    for c in text.chars() {
        if at + AROUND >= start && at < start + 2 * AROUND {
            line.push(if c.is_control() { ' ' } else { c });
            marks.push(if (start..end).contains(&at) { '^' } else { ' ' });
        }
        at += c.len_utf16();
    }
    if line.trim().is_empty() { String::new() } else { format!("\n  {line}\n  {}", marks.trim_end()) }
}
