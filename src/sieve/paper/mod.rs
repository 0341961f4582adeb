//! The paper's method: Section 2 of Qian, Dai, Zhang and Chen, with the pseudo-M scheme of Section 3.
//!
//! The rule itself is in `criterion.rs`. This file takes it from level to level, and from run to run.

mod bits;
mod block;
mod criterion;
mod family;
mod lattice;
mod minimizers;
mod pseudo_m;
mod represent;
mod sampler;
mod sweep;
mod tree;
mod walk;

use super::problem::free_axes;
use super::rule::{Findings, Rule, Step};
use super::{Inspection, Level, Problem, Run, Scale, Stop, Tile, Window};
use crate::Error;
use lattice::Lattice;
use pseudo_m::{Ending, Next};
use sampler::Samplers;
use sweep::{Sweep, Swept};
use tree::Tree;

const DEFAULT_MAX_BOXES: usize = 16_000_000;

pub struct Paper {
    scale: Scale,
    tolerance: f64,
    first_split: u32,
    split: u32,
    max_boxes: usize,
    is_guessing: bool,
    /// This run's M. The first guess waits for the first level's values.
    lipschitz: Option<f64>,
    samplers: Samplers,
    /// One for each run.
    trees: Vec<Tree>,
    endings: Vec<Ending>,
    /// This run's last complete level.
    last: Option<Swept>,
    sweep: Option<Sweep>,
}

impl Paper {
    pub fn new(problem: &Problem, lipschitz: Option<f64>, scale: Scale) -> Result<Self, Error> {
        let first_split =
            problem.first_split.unwrap_or(if free_axes(&problem.domain).count_ones() <= 3 { 60 } else { 2 });
        let max_boxes = problem.max_boxes.unwrap_or(DEFAULT_MAX_BOXES);
        problem.check_first_partition(first_split, max_boxes)?;
        let split = problem.split.unwrap_or(2);
        Ok(Self {
            scale,
            tolerance: problem.precision(),
            first_split,
            split,
            max_boxes,
            is_guessing: lipschitz.is_none(),
            lipschitz,
            samplers: Samplers::new(problem, split),
            trees: Vec::new(),
            endings: Vec::new(),
            last: None,
            sweep: None,
        })
    }

    /// The next level of this run, or the first of a new one.
    fn begin_level(&mut self, problem: &Problem) -> Sweep {
        let lattice = match &self.last {
            Some(last) => last.lattice.refined(self.split),
            None => {
                self.trees.push(Tree::default());
                Lattice::whole(&problem.domain).refined(self.first_split)
            }
        };
        Sweep::new(lattice, self.tree().good_count(), self.scale, self.lipschitz, self.tolerance)
    }

    fn tree(&self) -> &Tree {
        &self.trees[self.trees.len() - 1]
    }

    fn end_level(&mut self, sweep: Sweep) -> Step {
        let (swept, layer) = sweep.finish();
        let (criterion, boxes, good) = (swept.criterion, layer.boxes, layer.good.count());
        let run = self.trees.len();
        self.trees[run - 1].push(layer);
        self.lipschitz = Some(criterion.lipschitz);
        let level = Level {
            level: self.tree().depth(),
            run,
            lipschitz: self.lipschitz,
            delta: criterion.diameter,
            best: criterion.best,
            threshold: criterion.threshold(),
            range: criterion.range(),
            boxes,
            good,
            evaluations: self.evaluations(),
        };
        let next = swept.lattice.refined(self.split);
        let needed = good as f64 * next.children();
        let stop = if good == 0 {
            Some(Stop::Infeasible)
        } else if criterion.is_fine(self.tolerance) {
            Some(if criterion.best.is_finite() { Stop::Fine } else { Stop::NoPoint })
        } else if needed > self.max_boxes as f64 {
            Some(Stop::Boxes { needed, limit: self.max_boxes })
        } else {
            (!next.is_exact()).then_some(Stop::Precision)
        };
        self.last = Some(swept);
        Step::Level(
            level,
            if stop == Some(Stop::Fine) && self.is_guessing { self.guess_again() } else { stop },
        )
    }

    /// Closes a pseudo-M run. `None` if another follows.
    fn guess_again(&mut self) -> Option<Stop> {
        self.end_run();
        match pseudo_m::next(&self.endings, self.tolerance) {
            Next::Agreed => Some(Stop::Fine),
            Next::GiveUp => Some(Stop::Unsettled),
            Next::Try(lipschitz) => {
                self.lipschitz = Some(lipschitz);
                None
            }
        }
    }

    fn end_run(&mut self) {
        if let Some(last) = self.last.take() {
            let minimizers = minimizers::find(&last, self.tree());
            let findings = Findings { value: last.criterion.best, range: last.criterion.range(), minimizers };
            self.endings.push(Ending { criterion: last.criterion, findings });
        }
    }

    /// The tree of a frame's run, and the frame's depth in it.
    fn locate(&self, mut frame: usize) -> (&Tree, usize) {
        for tree in &self.trees {
            if frame < tree.depth() {
                return (tree, frame);
            }
            frame -= tree.depth();
        }
        (self.tree(), self.tree().depth() - 1)
    }
}

impl Rule for Paper {
    fn work(&mut self, problem: &Problem) -> Result<Step, Error> {
        let mut sweep = self.sweep.take().unwrap_or_else(|| self.begin_level(problem));
        let previous = self.last.as_ref().zip(self.trees.last().and_then(Tree::last));
        match sweep.work(problem, &mut self.samplers, previous)? {
            sweep::Progress::Complete => Ok(self.end_level(sweep)),
            sweep::Progress::OutOfMemory => Ok(Step::Stop(Stop::Memory)),
            sweep::Progress::Partial(fraction) => {
                self.sweep = Some(sweep);
                Ok(Step::Working(fraction))
            }
        }
    }

    fn conclude(&mut self, stop: &Stop) -> Findings {
        self.sweep = None;
        self.end_run();
        // A run that a limit cut short may be behind an earlier one.
        let counted = if *stop == Stop::Fine { self.endings.len() - 1 } else { 0 };
        let findings = self.endings[counted..].iter().rev().map(|ending| &ending.findings);
        match findings.min_by(|a, b| a.value.total_cmp(&b.value)) {
            _ if *stop == Stop::Infeasible => Findings::none(f64::INFINITY),
            Some(findings) => findings.clone(),
            None => Findings::none(f64::NEG_INFINITY),
        }
    }

    fn runs(&self) -> Vec<Run> {
        self.endings
            .iter()
            .map(|ending| Run { lipschitz: ending.criterion.lipschitz, value: ending.criterion.best })
            .collect()
    }

    fn evaluations(&self) -> u64 {
        self.samplers.evaluations()
    }

    fn tiles(&self, frame: usize, window: &Window, visit: &mut dyn FnMut(Tile)) {
        let (tree, depth) = self.locate(frame);
        walk::tiles(tree, depth, window, visit);
    }

    fn inspect(&self, problem: &Problem, frame: usize, id: usize) -> Inspection {
        let (tree, depth) = self.locate(frame);
        let sides = tree.layer(depth).lattice.sides(tree.cell(depth, id));
        let (point, value) = self.samplers.sample_in(problem, &sides).unzip();
        Inspection { sides, point, value, bound: None, fate: tree.fate(depth, id) }
    }
}
