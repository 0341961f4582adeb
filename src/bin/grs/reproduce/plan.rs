//! Which problems are run, in which ways and under which limits.

use clap::ValueEnum;
use granular_sieve::catalog::{self, Entry};
use serde::Serialize;

use super::sources::{POOL, Reference, answer};
use crate::flags::Given;

/// A scalable function is run at each of these: its lowest, the last that the paper splits in 60, and
/// then doubling up to the paper's highest.
pub const DIMENSIONS: [usize; 4] = [2, 3, 6, 12];

/// The paper's Table 2, in its order, with its results.
pub const HARDEST: [(&str, &str); 10] = [
    ("de-villiers-glasser-02", "Failure"),
    ("damavandi", "Discontinuous"),
    ("cross-leg-table", "Failure"),
    ("xin-she-yang-03", "Success"),
    ("sine-envelope", "Success"),
    ("whitley", "Success"),
    ("zimmerman", "Success"),
    ("griewank", "Failure"),
    ("trefethen", "Success"),
    ("bukin-06", "Success"),
];

/// Run in the highest dimension, as the catalog defines them.
const BEYOND: [&str; 4] = ["rastrigin", "ackley-01", "griewank", "styblinski-tang"];

/// Some of every kind that the tables count, and quick in every way.
pub const QUICK: [&str; 8] =
    ["ackley-01", "adjiman", "branin-01", "deb-03", "hartmann-3", "himmelblau", "mishra-10", "trefethen"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Way {
    /// The paper's method as its authors ran it
    Log,
    /// The paper's method as it is printed
    Linear,
    /// The certified method
    Certified,
}

pub const WAYS: [Way; 3] = [Way::Log, Way::Linear, Way::Certified];

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Limits {
    /// For a formula of Table 1, and for an erratum.
    pub seconds: f64,
    pub hardest_seconds: f64,
    pub beyond_seconds: f64,
    /// In one level of the paper's method, in two dimensions. A box of n sides counts n/2 times.
    pub paper_boxes: usize,
}

/// A formula on a domain.
#[derive(Clone)]
pub struct Case {
    pub entry: &'static Entry,
    pub reference: &'static Reference,
    pub formula: &'static str,
    pub domain: Vec<[f64; 2]>,
}

/// One run, as options that `grs solve` and the element take too.
#[derive(Clone)]
pub struct Job {
    pub way: Way,
    pub options: Given,
}

impl Case {
    fn new(reference: &'static Reference, formula: Option<&'static str>) -> Self {
        let entry = catalog::find(&reference.id).expect("every function is in the catalog");
        Self { entry, reference, formula: formula.unwrap_or(entry.formula), domain: reference.domain.clone() }
    }

    pub fn of_catalog(id: &str) -> Self {
        Self::new(&answer(id).reference, None)
    }

    fn at(self, dimension: usize) -> Self {
        Self { domain: vec![self.domain[0]; dimension], ..self }
    }

    /// Whether the reference's answers are for this dimension.
    pub fn is_lowest(&self) -> bool {
        self.domain.len() == self.reference.domain.len()
    }

    pub fn options(&self) -> Given {
        let mut sides: Vec<String> = self.domain.iter().map(|[lo, hi]| format!("{lo}..{hi}")).collect();
        if sides.iter().all(|side| *side == sides[0]) {
            sides.truncate(1);
        }
        vec![
            ("formula", self.formula.into()),
            ("dimension", self.domain.len().to_string()),
            ("domain", sides.join(", ")),
        ]
    }

    pub fn job(&self, way: Way, seconds: f64, limits: &Limits) -> Job {
        let mut options = self.options();
        let dimension = self.domain.len();
        options.extend(match way {
            Way::Certified => vec![("method", "certified".into()), ("tolerance", "1e-6".into())],
            _ => vec![
                ("method", "paper".into()),
                ("scale", if way == Way::Log { "log" } else { "linear" }.into()),
                ("first-split", if dimension <= 3 { "60" } else { "2" }.into()),
                ("max-boxes", (2 * limits.paper_boxes / dimension).to_string()),
            ],
        });
        options.push(("time-limit", seconds.to_string()));
        Job { way, options }
    }
}

pub struct Plan {
    pub limits: Limits,
    /// Of Table 1.
    pub formulas: Vec<Case>,
    pub hardest: Vec<Case>,
    pub beyond: Vec<Case>,
    /// Checked for errata.
    pub catalog: Vec<Case>,
}

impl Plan {
    /// For the functions that are `wanted`, at these dimensions where they are scalable.
    pub fn new(limits: Limits, dimensions: &[usize], wanted: &dyn Fn(&str) -> bool) -> Self {
        let mut formulas = Vec::new();
        for function in POOL.iter().filter(|function| wanted(&function.reference.id)) {
            let case = Case::new(&function.reference, Some(&function.formula));
            if function.scalable {
                formulas.extend(dimensions.iter().map(|&dimension| case.clone().at(dimension)));
            } else {
                formulas.push(case);
            }
        }
        let pooled_or_not = |id| {
            formulas.iter().find(|case| case.entry.id == id).cloned().unwrap_or_else(|| Case::of_catalog(id))
        };
        let highest = dimensions[dimensions.len() - 1];
        Self {
            limits,
            hardest: HARDEST.iter().map(|(id, _)| *id).filter(|id| wanted(id)).map(pooled_or_not).collect(),
            beyond: BEYOND
                .into_iter()
                .filter(|id| wanted(id))
                .map(|id| Case::of_catalog(id).at(highest))
                .collect(),
            catalog: catalog::entries()
                .iter()
                .filter(|entry| wanted(entry.id))
                .map(|entry| Case::of_catalog(entry.id))
                .collect(),
            formulas,
        }
    }

    pub fn formula_job(&self, case: &Case, way: Way) -> Job {
        case.job(way, self.limits.seconds, &self.limits)
    }

    pub fn hardest_job(&self, case: &Case, way: Way) -> Job {
        case.job(way, self.limits.hardest_seconds, &self.limits)
    }

    pub fn beyond_job(&self, case: &Case) -> Job {
        case.job(Way::Certified, self.limits.beyond_seconds, &self.limits)
    }

    /// Every run, the longest allowed first, so that no core is left with one at the end.
    pub fn jobs(&self) -> Vec<Job> {
        let mut jobs: Vec<Job> = self.beyond.iter().map(|case| self.beyond_job(case)).collect();
        jobs.extend(self.hardest.iter().flat_map(|case| WAYS.map(|way| self.hardest_job(case, way))));
        jobs.extend(self.formulas.iter().flat_map(|case| WAYS.map(|way| self.formula_job(case, way))));
        jobs.extend(self.catalog.iter().map(|case| self.formula_job(case, Way::Certified)));
        jobs
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rule_for_dimensions_gives_at_least_the_papers_248_formulas() {
        let limits = Limits { seconds: 1.0, hardest_seconds: 1.0, beyond_seconds: 1.0, paper_boxes: 1 };
        let plan = Plan::new(limits, &DIMENSIONS, &|_| true);
        assert_eq!(plan.formulas.iter().filter(|case| case.is_lowest()).count(), 134);
        assert!(plan.formulas.len() >= 248);
    }
}
