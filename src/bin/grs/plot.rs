//! `grs plot`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use granular_sieve::figure::{self, Layout};
use granular_sieve::options;
use granular_sieve::sieve::Sieve;

use crate::flags::{self, Flags};
use crate::{Exit, Failure, output, work};

pub const EXAMPLES: &str = "\
Unless a split, M, a scale or a tolerance is given, the plot uses the app's preset, under which the
boxes can be seen.

Examples:
  grs plot --function himmelblau --output himmelblau.svg
  grs plot --formula \"sin x + sin(10x/3)\" --domain 2.7..7.5 --level 2 > figure.svg";

/// The figure shows at most so many levels, side by side.
const PANELS: usize = 3;

#[derive(Clone, Copy, ValueEnum)]
enum View {
    /// Consecutive levels side by side, as in the paper
    Figure,
    /// One level, beside the range
    Live,
}

#[derive(Args)]
pub struct Plot {
    /// The file to write [default: standard output]
    #[arg(long, short, visible_alias = "out", value_name = "FILE")]
    output: Option<PathBuf>,
    /// The first level shown
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    level: u32,
    /// The layout
    #[arg(long, value_enum, default_value_t = View::Figure)]
    view: View,
    /// The two variables to project on, above two dimensions [default: 1,2]
    #[arg(long, value_name = "I,J", value_delimiter = ',')]
    axes: Vec<usize>,
    #[command(flatten)]
    flags: Flags,
}

impl Plot {
    pub fn run(self) -> Result<Exit, Failure> {
        let mut given = self.flags.given();
        if !given.iter().any(|(name, _)| *name == "method") {
            given.push(("method", "paper".into()));
        }
        let preset =
            options::preset(&given.iter().map(|(name, text)| (*name, text.as_str())).collect::<Vec<_>>());
        given.extend(preset);
        let (mut sieve, _) = flags::start(&given, Sieve::recorded)?;
        let variables = 1..=sieve.problem().domain.len();
        let axes = match self.axes[..] {
            [] => [0, 1],
            [i, j] if i != j && variables.contains(&i) && variables.contains(&j) => [i - 1, j - 1],
            _ => {
                return Err(Failure::bad_input(format!(
                    "--axes: give two different variables, from 1 to {}",
                    variables.end()
                )));
            }
        };

        let level = self.level as usize;
        let outcome = work::drive_in_sight(&mut sieve, level + PANELS - 1)?;
        let reached = sieve.levels().iter().take_while(|level| level.run == 1).count();
        if level > reached {
            let exit =
                if reached == 0 || work::is_interrupted() { work::exit_of(&outcome) } else { Exit::BadInput };
            return Err(Failure {
                exit,
                message: format!("--level: the run ends after {reached} levels, before level {level}"),
            });
        }
        let layout = match self.view {
            View::Figure => Layout::Figure,
            View::Live => Layout::Live,
        };
        let svg = figure::svg(&sieve, level - 1, layout, axes);
        self.output.map_or_else(|| output::print(&svg), |path| output::write(&path, &svg))?;
        Ok(if work::is_interrupted() { Exit::Interrupted } else { Exit::Done })
    }
}
