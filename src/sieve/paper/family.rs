//! Evaluates all the children of one parent in each lane.
//!
//! Children share coordinates, so whatever depends on only some of the variables is computed once for
//! several. Neighbouring parents share them too, so costly functions of one variable are looked up.

use std::ops::Range;

use super::lattice::{Axis, Lattice};
use crate::formula::{Batch, Builder, LANES, Node, Op, Separated, Tape};
use crate::numeric::Extremes;

#[derive(Clone)]
pub struct Family {
    pub children: usize,
    /// It has an input for each part of each axis, then for each part of each table's outputs.
    batch: Batch,
    tables: Vec<Table>,
    /// The variables that the batch reads, and not only through their tables.
    read: Vec<bool>,
}

/// The values that come of one variable alone.
#[derive(Clone)]
struct Table {
    variable: usize,
    batch: Batch,
    outputs: usize,
}

impl Family {
    /// `None` if a family would be too large to gain from.
    pub fn new(tape: &Tape, lattice: &Lattice) -> Option<Self> {
        let (axes, children) = (&lattice.axes, lattice.children());
        if children > 64.0 || children * tape.len() as f64 > 20_000.0 {
            return None;
        }
        let Separated { alone, rest } = tape.separated(axes.len());
        let table = |(variable, tape): &(usize, Tape)| Table {
            variable: *variable,
            batch: Batch::new(tape, axes.len()),
            outputs: tape.outputs().len(),
        };
        let tables: Vec<Table> = alone.iter().map(table).collect();
        let mut arguments: Vec<&Axis> = axes.iter().collect();
        for table in &tables {
            arguments.resize(arguments.len() + table.outputs, &axes[table.variable]);
        }
        let (mut builder, mut outputs, mut inputs) = (Builder::new(), Vec::new(), 0);
        for child in 0..children as usize {
            inputs = 0;
            let input = |axis: &&Axis| {
                inputs += axis.parts;
                builder.variable(inputs - axis.parts + child / axis.stride % axis.parts)
            };
            let point: Vec<Node> = arguments.iter().map(input).collect();
            outputs.push(builder.import(&rest, &point));
        }
        let read = (0..axes.len()).map(|i| rest.ops().contains(&Op::Variable(i as u32))).collect();
        let batch = Batch::new(&builder.finish(&outputs), inputs);
        Some(Self { children: outputs.len(), batch, tables, read })
    }

    /// Readies the batch for some of the parents, whose cells come by columns.
    pub fn place(&mut self, lattice: &Lattice, columns: &[Vec<f64>], parents: Range<usize>) -> &mut Batch {
        let mut input = 0;
        for (i, axis) in lattice.axes.iter().enumerate() {
            for part in (0..axis.parts).filter(|_| self.read[i]) {
                axis.centers(&columns[i][parents.clone()], part, self.batch.input(input + part));
            }
            input += axis.parts;
        }
        for table in &mut self.tables {
            let axis = &lattice.axes[table.variable];
            table.fill(axis, &columns[table.variable][parents.clone()], &mut self.batch, input);
            input += table.outputs * axis.parts;
        }
        &mut self.batch
    }
}

impl Table {
    /// Writes its values for each part of these `cells` to the inputs of `family`, from `first` on.
    fn fill(&mut self, axis: &Axis, cells: &[f64], family: &mut Batch, first: usize) {
        let (Extremes { least, most, .. }, parts) = (Extremes::of([cells]), axis.parts as f64);
        let span = (most - least + 1.0) * parts;
        if span > LANES as f64 {
            for part in 0..axis.parts {
                axis.centers(cells, part, self.batch.input(self.variable));
                self.batch.run(cells.len());
                for output in 0..self.outputs {
                    *family.input(first + output * axis.parts + part) = *self.batch.output(output);
                }
            }
            return;
        }
        for (i, center) in self.batch.input(self.variable)[..span as usize].iter_mut().enumerate() {
            *center = axis.center(least * parts + i as f64);
        }
        self.batch.run(span as usize);
        let mut places = [0u8; LANES];
        for (place, cell) in places.iter_mut().zip(cells) {
            // Adding 2⁵² leaves a small whole number in the low bits, sooner than a cast would.
            *place = ((cell - least) * parts + (1u64 << 52) as f64).to_bits() as u8;
        }
        for output in 0..self.outputs {
            let values = self.batch.output(output);
            for part in 0..axis.parts {
                for (value, place) in family.input(first + output * axis.parts + part).iter_mut().zip(&places)
                {
                    *value = values[(usize::from(*place) + part) % LANES];
                }
            }
        }
    }
}
