//! One level's work, in passes that can pause: place the parents, evaluate the centers, test them.

use super::bits::Bits;
use super::criterion::Criterion;
use super::lattice::Lattice;
use super::pseudo_m;
use super::sampler::{Block, Grid, Samplers};
use super::tree::Layer;
use crate::Error;
use crate::sieve::{Fate, Problem, Scale};

/// Boxes that a light pass handles between two looks at the clock.
const SLICE: usize = 1 << 16;

pub enum Progress {
    Partial(f64),
    Complete,
    OutOfMemory,
}

pub struct Sweep {
    lattice: Lattice,
    parent_count: usize,
    boxes: usize,
    tolerance: f64,
    /// The cells of the last level's good boxes, by columns.
    parents: Vec<Vec<f64>>,
    blocks: Vec<Block>,
    evaluated: usize,
    criterion: Criterion,
    /// While M is being guessed: the boxes compared with their neighbours, and the steepest quotient.
    guess: Option<(usize, f64)>,
    tested_blocks: usize,
    good: Bits,
    excluded: Vec<(u32, Fate)>,
}

/// What the next level, or the report, needs of a complete level.
pub struct Swept {
    pub lattice: Lattice,
    pub criterion: Criterion,
    parents: Vec<Vec<f64>>,
    /// Those with no value up to `cutoff` have let their values go.
    pub blocks: Vec<Block>,
    /// Boxes with a value up to this are good, and within the tolerance of the best.
    pub cutoff: f64,
}

/// The value at a box's center.
pub fn value(blocks: &[Block], index: usize) -> f64 {
    let block = &blocks[index / blocks[0].range.len()];
    block.values.get(index - block.range.start).copied().unwrap_or(f64::INFINITY)
}

impl Sweep {
    pub fn new(
        lattice: Lattice,
        parent_count: usize,
        scale: Scale,
        lipschitz: Option<f64>,
        tolerance: f64,
    ) -> Self {
        let boxes = parent_count * lattice.children() as usize;
        Self {
            parent_count,
            boxes,
            tolerance,
            parents: vec![Vec::new(); lattice.axes.len()],
            blocks: Vec::new(),
            evaluated: 0,
            criterion: Criterion {
                best: f64::INFINITY,
                diameter: lattice.diameter(),
                lipschitz: lipschitz.unwrap_or(0.0),
                scale,
            },
            guess: lipschitz.is_none().then_some((0, 0.0)),
            tested_blocks: 0,
            good: Bits::with_capacity(boxes),
            excluded: Vec::new(),
            lattice,
        }
    }

    pub fn work(
        &mut self,
        problem: &Problem,
        samplers: &mut Samplers,
        previous: Option<(&Swept, &Layer)>,
    ) -> Result<Progress, Error> {
        let has_memory = if self.parents[0].len() < self.parent_count {
            self.place_parents(previous)
        } else if self.evaluated < self.boxes {
            self.evaluate(problem, samplers)?
        } else if let Some(guess) = self.guess {
            self.compare_neighbours(guess);
            true
        } else {
            self.test_blocks();
            true
        };
        let is_complete = self.evaluated == self.boxes && self.tested_blocks == self.blocks.len();
        Ok(match (has_memory, is_complete) {
            (false, _) => Progress::OutOfMemory,
            (true, true) => Progress::Complete,
            (true, false) => Progress::Partial(self.evaluated as f64 / self.boxes as f64),
        })
    }

    /// False if memory ran out.
    fn place_parents(&mut self, previous: Option<(&Swept, &Layer)>) -> bool {
        let Some((swept, layer)) = previous else {
            self.parents.iter_mut().for_each(|column| column.push(0.0));
            return true;
        };
        let placed = self.parents[0].len();
        let children = layer.children as u32;
        let mut family = Vec::with_capacity(SLICE.min(self.parent_count - placed) / 4 + 1);
        let members = layer.good.members_from(placed).take(family.capacity()).map(|index| index as u32);
        match children.is_power_of_two() {
            true => family.extend(members.map(|index| (index >> children.ilog2(), index & (children - 1)))),
            false => family.extend(members.map(|index| (index / children, index % children))),
        }
        for ((column, above), axis) in self.parents.iter_mut().zip(&swept.parents).zip(&swept.lattice.axes) {
            if column.try_reserve_exact(self.parent_count - placed).is_err() {
                return false;
            }
            // Most levels have few children to a parent, and a table spares the divisions.
            let offsets: Vec<f64> = (0..layer.children.min(64)).map(|child| axis.cell(0.0, child)).collect();
            column.extend(family.iter().map(|&(parent, child)| match offsets.get(child as usize) {
                Some(offset) => above[parent as usize] * axis.parts as f64 + offset,
                None => axis.cell(above[parent as usize], child as usize),
            }));
        }
        true
    }

    /// False if memory ran out.
    fn evaluate(&mut self, problem: &Problem, samplers: &mut Samplers) -> Result<bool, Error> {
        let grid = Grid { lattice: &self.lattice, parents: &self.parents };
        let Some(blocks) = samplers.sample(problem, &grid, self.evaluated..self.boxes)? else {
            return Ok(false);
        };
        for mut block in blocks {
            self.evaluated = block.range.end;
            self.criterion.best = self.criterion.best.min(block.least);
            self.excluded.append(&mut block.excluded);
            self.blocks.push(block);
        }
        Ok(true)
    }

    /// The first level is one whole grid, so a box's neighbours are a stride away.
    fn compare_neighbours(&mut self, (start, mut steepest): (usize, f64)) {
        let end = self.boxes.min(start + SLICE / 8);
        let height =
            |index: usize| self.criterion.scale.height(self.criterion.best, value(&self.blocks, index));
        for index in start..end {
            let here = height(index);
            for axis in self.lattice.axes.iter().filter(|axis| index / axis.stride % axis.parts > 0) {
                let quotient = (here - height(index - axis.stride)).abs() / axis.side;
                steepest = if quotient.is_finite() { steepest.max(quotient) } else { steepest };
            }
        }
        self.guess = (end < self.boxes).then_some((end, steepest));
        self.criterion.lipschitz = pseudo_m::first_guess(steepest, self.criterion.scale);
    }

    fn cutoff(&self) -> f64 {
        self.criterion.threshold().min(self.criterion.best + self.tolerance).min(f64::MAX)
    }

    /// An excluded box has the value +∞ and goes. One still without a point has NaN, and stays.
    fn test_blocks(&mut self) {
        let (threshold, cutoff) = (self.criterion.threshold().min(f64::MAX), self.cutoff());
        let count = SLICE.div_ceil(self.blocks[0].range.len());
        for block in self.blocks[self.tested_blocks..].iter_mut().take(count) {
            if block.is_regular && (block.most <= threshold || block.least > threshold) {
                self.good.fill(block.range.len(), block.most <= threshold);
            } else {
                let is_bad = |value: f64| value > threshold;
                self.good.extend(&block.values, |value| !is_bad(value));
            }
            if block.least > cutoff {
                (block.values, block.representatives) = (Vec::new(), Vec::new());
            }
            self.tested_blocks += 1;
        }
    }

    pub fn finish(self) -> (Swept, Layer) {
        let cutoff = self.cutoff();
        let Self { lattice, parents, blocks, criterion, boxes, good, excluded, .. } = self;
        let layer =
            Layer { children: lattice.children() as usize, lattice: lattice.clone(), boxes, good, excluded };
        (Swept { lattice, criterion, parents, blocks, cutoff }, layer)
    }
}
