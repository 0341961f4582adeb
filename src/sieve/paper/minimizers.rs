//! The minimizers of a run: connected groups of the good boxes within the tolerance of the best.
//!
//! There can be millions, so an earlier box whose descendants all count stands for them as one piece.

use std::ops::Range;

use super::bits::Bits;
use super::block::value;
use super::sweep::Swept;
use super::tree::Tree;
use crate::numeric::Interval;
use crate::sieve::{Minimizer, groups};

/// Past this many sides, the pieces are taken from an earlier level, and may join groups.
const MOST_SIDES: usize = 1 << 20;

pub fn find(swept: &Swept, tree: &Tree) -> Vec<Minimizer> {
    let (axes, last) = (&swept.lattice.axes, tree.depth() - 1);
    let mut counted = Bits::with_capacity(tree.layer(last).boxes);
    for block in &swept.blocks {
        match block.values.is_empty() {
            true => counted.fill(block.range.len(), false),
            false if block.extremes.are_finite => counted.extend(&block.values, swept.cutoff),
            // A box that is still without a point has NaN, which `min` turns into +∞.
            false => {
                let values: Vec<f64> = block.values.iter().map(|value| value.min(f64::INFINITY)).collect();
                counted.extend(&values, swept.cutoff);
            }
        }
    }
    let gather = |deepest: usize| {
        let mut pieces = Pieces { tree, counted: &counted, deepest, cells: Vec::new(), boxes: Vec::new() };
        pieces.gather(0, 0, &vec![0.0; axes.len()]).then_some((pieces.cells, pieces.boxes))
    };
    let whole = || {
        (
            axes.iter().map(|axis| Interval::new(0.0, axis.cells)).collect(),
            std::iter::once(0..tree.layer(last).boxes).collect(),
        )
    };
    let (cells, boxes) = (0..=last).rev().find_map(gather).unwrap_or_else(whole);

    let report = |group: Vec<usize>| {
        let best_of = |a: (usize, f64), b: (usize, f64)| if b.1 < a.1 { b } else { a };
        let indices = group.iter().flat_map(|&piece| boxes[piece].clone());
        let (index, value) = indices.map(|i| (i, value(&swept.blocks, i))).fold((0, f64::INFINITY), best_of);
        let hull =
            groups::hull(group.iter().map(|piece| &cells[piece * axes.len()..][..axes.len()]), axes.len());
        let hull: Vec<Interval> =
            axes.iter().zip(hull).map(|(axis, cells)| axis.between(cells.lo, cells.hi)).collect();
        let center: Vec<f64> =
            axes.iter().zip(tree.cell(last, index)).map(|(axis, cell)| axis.center(cell)).collect();
        let representatives = &swept.blocks[index / swept.blocks[0].range.len()].representatives;
        let point = representatives.iter().find(|entry| entry.0 == index).map_or(&center, |entry| &entry.1);
        Minimizer::new(point, value, &hull)
    };
    groups::connected(&cells, axes.len(), &mut |_, _| true).into_iter().map(report).collect()
}

struct Pieces<'a> {
    tree: &'a Tree,
    counted: &'a Bits,
    deepest: usize,
    /// Each piece's sides, in cells of the last level.
    cells: Vec<Interval>,
    /// Each piece's boxes at the last level.
    boxes: Vec<Range<usize>>,
}

impl Pieces<'_> {
    /// Adds the pieces among the children at `depth` of the parent with this number and cell.
    /// False if there are too many.
    fn gather(&mut self, depth: usize, parent: usize, cell: &[f64]) -> bool {
        let (layer, last) = (self.tree.layer(depth), self.tree.depth() - 1);
        let axes = &layer.lattice.axes;
        let scales = || {
            axes.iter()
                .zip(&self.tree.layer(last).lattice.axes)
                .map(|(axis, finest)| finest.cells / axis.cells)
        };
        let volume: f64 = scales().product();
        for child in 0..layer.children {
            let index = parent * layer.children + child;
            let boxes = self.tree.descendants(depth, index..index + 1, last);
            let count = self.counted.count_in(&boxes);
            if count == 0 {
                continue;
            }
            let cell = axes.iter().zip(cell).map(|(axis, &parent)| axis.cell(parent, child));
            if depth == self.deepest || count as f64 == volume {
                self.cells.extend(
                    cell.zip(scales()).map(|(cell, scale)| Interval::new(cell * scale, (cell + 1.0) * scale)),
                );
                self.boxes.push(boxes);
            } else if !self.gather(depth + 1, layer.good.rank(index), &cell.collect::<Vec<f64>>()) {
                return false;
            }
            if self.cells.len() > MOST_SIDES {
                return false;
            }
        }
        true
    }
}
