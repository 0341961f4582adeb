//! Evaluates the centers of a level, a block at a time.

use std::ops::Range;

use super::lattice::Lattice;
use super::represent::{Representative, Scout};
use crate::Error;
use crate::formula::{Batch, Binary, Builder, Constant, LANES, Node, Tape};
use crate::numeric::{Interval, max, min};
use crate::sieve::{Callback, Fate, Objective, Problem, parallel};

/// A level's boxes: the children of these parents, whose cells come by columns.
pub struct Grid<'a> {
    pub lattice: &'a Lattice,
    pub parents: &'a [Vec<f64>],
}

/// The values of consecutive boxes. All of a level's blocks but the last have one length, a
/// multiple of 64. Small blocks let the allocator reuse one level's memory for the next.
pub struct Block {
    pub range: Range<usize>,
    pub values: Vec<f64>,
    pub least: f64,
    pub most: f64,
    /// Every value is finite.
    pub is_regular: bool,
    pub excluded: Vec<(u32, Fate)>,
    /// The points that stand in for centers without a value.
    pub representatives: Vec<(usize, Vec<f64>)>,
}

pub struct Samplers(Vec<Sampler>);

#[derive(Clone)]
struct Sampler {
    /// One box to a lane.
    single: Batch,
    /// One parent to a lane, with an output for each child. Children share coordinates, so
    /// whatever depends on only some of the variables is computed once for several.
    family: Option<(usize, Batch)>,
    scout: Scout,
    /// Tape operations for one box.
    cost: usize,
    evaluations: u64,
}

/// The function to minimize where the constraints hold, and NaN elsewhere. 0 stands in for a callback.
fn feasible_value(builder: &mut Builder, problem: &Problem, point: &[Node]) -> Node {
    let (zero, undefined) = (builder.constant(Constant::exact(0.0)), builder.constant(Constant::UNDEFINED));
    let value = problem.formula().map_or(zero, |tape| builder.import(tape, point));
    let value = problem.goal.signed_node(builder, value);
    problem.constraints.iter().fold(value, |value, constraint| {
        let excess = builder.import(constraint, point);
        let holds = builder.binary(Binary::LessEq, excess, zero);
        builder.select(holds, value, undefined)
    })
}

/// The tape of all one parent's children. Its variables are each axis's parts in turn.
fn family_tape(problem: &Problem, lattice: &Lattice) -> Tape {
    let mut builder = Builder::new();
    let child = |child: usize| {
        let mut first = 0;
        let coordinates = lattice.axes.iter().map(|axis| {
            first += axis.parts;
            builder.variable(first - axis.parts + child / axis.stride % axis.parts)
        });
        let point: Vec<Node> = coordinates.collect();
        feasible_value(&mut builder, problem, &point)
    };
    let outputs: Vec<Node> = (0..lattice.children() as usize).map(child).collect();
    builder.finish(&outputs)
}

fn callback(problem: &Problem) -> Option<&Callback> {
    match &problem.objective {
        Objective::Callback(callback) => Some(callback),
        Objective::Formula(_) => None,
    }
}

impl Samplers {
    pub fn new(problem: &Problem, split: u32) -> Self {
        let whole = Lattice::whole(&problem.domain);
        let (tape, lattice) = (family_tape(problem, &whole), whole.refined(split));
        let (children, cost) = (lattice.children(), tape.len());
        let family = (problem.formula().is_some() && children <= 64.0 && children * cost as f64 <= 20_000.0)
            .then(|| {
                let variables = lattice.axes.iter().map(|axis| axis.parts).sum();
                (children as usize, Batch::new(&family_tape(problem, &lattice), variables))
            });
        let single = Batch::new(&tape, whole.axes.len());
        Self(parallel::workers(Sampler {
            single,
            family,
            scout: Scout::new(problem, tape),
            cost,
            evaluations: 0,
        }))
    }

    pub fn evaluations(&self) -> u64 {
        self.0.iter().map(|sampler| sampler.evaluations).sum()
    }

    /// Evaluates the first few blocks of `boxes`. `None` if memory ran out.
    pub fn sample(
        &mut self,
        problem: &Problem,
        grid: &Grid,
        boxes: Range<usize>,
    ) -> Result<Option<Vec<Block>>, Error> {
        let callback = callback(problem);
        let (length, count) = match callback {
            Some(_) => (64, 1),
            None => self.0[0].helping(grid, self.0.len()),
        };
        let starts = boxes.clone().step_by(length).take(count);
        let blocks: Option<Vec<Block>> =
            starts.map(|start| Block::new(start..boxes.end.min(start + length))).collect();
        let Some(mut blocks) = blocks else { return Ok(None) };
        if callback.is_some() {
            self.0[0].fill(grid, callback, &mut blocks[0])?;
        } else {
            // Only a callback can fail.
            parallel::each(&mut self.0, &mut blocks, 2, |sampler, block| {
                drop(sampler.fill(grid, None, block))
            });
        }
        Ok(Some(blocks))
    }

    /// The point that stands for a box, and its value.
    pub fn sample_in(&self, problem: &Problem, sides: &[Interval]) -> Option<(Vec<f64>, f64)> {
        self.0[0].scout.clone().sample(sides, callback(problem))
    }
}

impl Block {
    fn new(range: Range<usize>) -> Option<Self> {
        let mut values = Vec::new();
        values.try_reserve_exact(range.len()).ok()?;
        Some(Self {
            range,
            values,
            least: f64::INFINITY,
            most: f64::NEG_INFINITY,
            is_regular: true,
            excluded: Vec::new(),
            representatives: Vec::new(),
        })
    }

    /// Finds the extremes, in eight lanes that the compiler vectorizes. NaN counts as neither.
    fn survey(&mut self) {
        let (mut least, mut most, mut zeros) = ([f64::INFINITY; 8], [f64::NEG_INFINITY; 8], [0.0; 8]);
        let (groups, rest) = self.values.as_chunks::<8>();
        let last: [f64; 8] = std::array::from_fn(|i| *rest.get(i).unwrap_or(&self.values[0]));
        for group in groups.iter().chain([&last]) {
            least = std::array::from_fn(|i| min(least[i], group[i]));
            most = std::array::from_fn(|i| max(most[i], group[i]));
            zeros = std::array::from_fn(|i| zeros[i] + group[i] * 0.0);
        }
        self.least = least.into_iter().fold(f64::INFINITY, min);
        self.most = most.into_iter().fold(f64::NEG_INFINITY, max);
        self.is_regular = zeros == [0.0; 8];
    }
}

impl Grid<'_> {
    fn cell(&self, index: usize) -> impl Iterator<Item = f64> {
        let children = self.lattice.children() as usize;
        let columns = self.lattice.axes.iter().zip(self.parents);
        columns.map(move |(axis, parents)| axis.cell(parents[index / children], index % children))
    }
}

impl Sampler {
    /// Children to a lane on this grid.
    fn fan(&self, grid: &Grid) -> usize {
        self.family
            .as_ref()
            .map_or(1, |family| if family.0 as f64 == grid.lattice.children() { family.0 } else { 1 })
    }

    /// The length of a block, and how many of them `workers` do in about a millisecond.
    fn helping(&self, grid: &Grid, workers: usize) -> (usize, usize) {
        let boxes = (1 << 18) / self.cost;
        let length = boxes.clamp(1, 4096).next_multiple_of(LANES * self.fan(grid));
        (length, (boxes / length).clamp(1, 8) * if workers > 1 { 4 * workers } else { 1 })
    }

    fn fill(&mut self, grid: &Grid, callback: Option<&Callback>, block: &mut Block) -> Result<(), Error> {
        let fan = self.fan(grid);
        for start in block.range.clone().step_by(LANES * fan) {
            let lanes = start / fan..block.range.end.min(start + LANES * fan) / fan;
            match &mut self.family {
                Some((_, batch)) if fan > 1 => run_families(batch, grid, lanes, fan, &mut block.values),
                _ => run_singles(&mut self.single, grid, lanes, &mut block.values),
            }
        }
        if let Some(callback) = callback {
            for (index, value) in
                block.range.clone().zip(&mut block.values).filter(|(_, value)| !value.is_nan())
            {
                let center =
                    grid.lattice.axes.iter().zip(grid.cell(index)).map(|(axis, cell)| axis.center(cell));
                *value = self.scout.call(callback, &center.collect::<Vec<f64>>())?;
                self.evaluations += 1;
            }
        } else {
            self.evaluations += block.range.len() as u64;
        }
        block.survey();
        if !block.is_regular {
            self.represent(grid, callback, block)?;
            block.survey();
        }
        Ok(())
    }

    /// Deals with the boxes whose centers have no value.
    fn represent(
        &mut self,
        grid: &Grid,
        callback: Option<&Callback>,
        block: &mut Block,
    ) -> Result<(), Error> {
        for (index, value) in
            block.range.clone().zip(&mut block.values).filter(|(_, value)| !value.is_finite())
        {
            *value = match self.scout.search(
                &grid.lattice.sides(grid.cell(index)),
                callback,
                &mut self.evaluations,
            )? {
                Representative::Found(point, value) => {
                    block.representatives.push((index, point));
                    value
                }
                Representative::NotYet => f64::NAN,
                Representative::None(fate) => {
                    block.excluded.push((index as u32, fate));
                    f64::INFINITY
                }
            };
        }
        Ok(())
    }
}

fn run_singles(batch: &mut Batch, grid: &Grid, boxes: Range<usize>, values: &mut Vec<f64>) {
    let children = grid.lattice.children() as usize;
    for (i, (axis, parents)) in grid.lattice.axes.iter().zip(grid.parents).enumerate() {
        // Three counters, fastest first, spare the divisions.
        let (mut repeat, mut part) = (boxes.start % axis.stride, boxes.start / axis.stride % axis.parts);
        let (mut child, mut parent) = (boxes.start % children, boxes.start / children);
        let tick = |counter: &mut usize, period: usize| {
            *counter = if *counter + 1 == period { 0 } else { *counter + 1 };
            *counter == 0
        };
        for center in &mut batch.input(i)[..boxes.len()] {
            *center = axis.center(parents[parent] * axis.parts as f64 + part as f64);
            if tick(&mut repeat, axis.stride) {
                tick(&mut part, axis.parts);
            }
            parent += usize::from(tick(&mut child, children));
        }
    }
    batch.run(boxes.len());
    values.extend_from_slice(&batch.output(0)[..boxes.len()]);
}

fn run_families(batch: &mut Batch, grid: &Grid, parents: Range<usize>, fan: usize, values: &mut Vec<f64>) {
    let columns = grid.lattice.axes.iter().zip(grid.parents);
    let inputs =
        columns.flat_map(|(axis, column)| (0..axis.parts).map(move |part| (*axis, column, part as f64)));
    for (variable, (axis, column, part)) in inputs.enumerate() {
        for (center, parent) in batch.input(variable).iter_mut().zip(&column[parents.clone()]) {
            *center = axis.center(parent * axis.parts as f64 + part);
        }
    }
    batch.run(parents.len());
    let start = values.len();
    values.resize(start + parents.len() * fan, 0.0);
    for child in 0..fan {
        for (family, value) in values[start..].chunks_exact_mut(fan).zip(batch.output(child)) {
            family[child] = *value;
        }
    }
}
