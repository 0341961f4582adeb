//! Guessing M: run with M₁, 2M₁, 4M₁, … until two runs agree, then check once more with M + M₁.

use super::criterion::Criterion;
use crate::sieve::Scale;
use crate::sieve::rule::Findings;

/// The paper's hardest case took 11 runs.
const MOST_RUNS: usize = 40;

/// How a run ended.
pub struct Ending {
    pub criterion: Criterion,
    pub findings: Findings,
}

pub enum Next {
    Try(f64),
    Agreed,
    GiveUp,
}

/// M₁, from the steepest difference quotient of the first partition, as the paper's authors take it.
pub fn first_guess(steepest: f64, scale: Scale) -> f64 {
    if scale == Scale::Log && steepest >= 100.0 { 50.0 } else { steepest.clamp(0.1, 1e290) }
}

/// What follows these runs, of which there is at least one.
pub fn next(endings: &[Ending], tolerance: f64) -> Next {
    let first = endings[0].criterion.lipschitz;
    let (mut doubled, mut is_checking) = (2.0 * first, false);
    for pair in endings.windows(2) {
        match (agree(&pair[0], &pair[1], tolerance), is_checking) {
            (true, true) => return Next::Agreed,
            (true, false) => is_checking = true,
            (false, _) => (doubled, is_checking) = (2.0 * doubled, false),
        }
    }
    match endings.len() {
        MOST_RUNS.. => Next::GiveUp,
        _ => Next::Try(if is_checking { doubled + first } else { doubled }),
    }
}

/// Runs can end at different depths, so either their minima or their best centers may agree.
fn agree(a: &Ending, b: &Ending, tolerance: f64) -> bool {
    let squared_distance = a.best_center().iter().zip(b.best_center()).map(|(x, y)| (x - y) * (x - y));
    (a.criterion.best - b.criterion.best).abs() <= tolerance
        || squared_distance.sum::<f64>().sqrt() <= a.criterion.diameter.max(b.criterion.diameter)
}

impl Ending {
    fn best_center(&self) -> &[f64] {
        let best = self.findings.minimizers.iter().min_by(|a, b| a.value.total_cmp(&b.value));
        best.map_or(&[], |minimizer| &minimizer.point)
    }
}
