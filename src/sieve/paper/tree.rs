//! A run's history at a bit or two for each box: which were good.
//!
//! The boxes of a level are the children of the last level's good boxes, in order. So counting bits
//! leads from a box to its descendants, and no coordinates need keeping.

use std::ops::Range;

use super::bits::Bits;
use super::lattice::Lattice;
use crate::numeric::Interval;
use crate::sieve::{Fate, Tile, Window};

/// One level.
pub struct Layer {
    pub lattice: Lattice,
    pub children: usize,
    pub boxes: usize,
    pub good: Bits,
    /// The boxes that went for having no point, in order.
    pub excluded: Vec<(u32, Fate)>,
}

/// Depths count from 0.
#[derive(Default)]
pub struct Tree {
    layers: Vec<Layer>,
}

impl Tree {
    pub fn push(&mut self, layer: Layer) {
        self.layers.push(layer);
    }

    pub fn depth(&self) -> usize {
        self.layers.len()
    }

    pub fn layer(&self, depth: usize) -> &Layer {
        &self.layers[depth]
    }

    pub fn last(&self) -> Option<&Layer> {
        self.layers.last()
    }

    /// The parents of the next level. Before the first, that is the domain.
    pub fn good_count(&self) -> usize {
        self.last().map_or(1, |layer| layer.good.count())
    }

    pub fn fate(&self, depth: usize, index: usize) -> Fate {
        let Layer { good, excluded, .. } = &self.layers[depth];
        if good.contains(index) {
            return Fate::Good;
        }
        excluded.binary_search_by_key(&(index as u32), |entry| entry.0).map_or(Fate::Bound, |i| excluded[i].1)
    }

    /// The boxes at depth `to` that lie in box `index` at depth `from`.
    pub fn descendants(&self, from: usize, index: usize, to: usize) -> Range<usize> {
        self.layers[from..=to].windows(2).fold(index..index + 1, |range, pair| {
            pair[0].good.rank(range.start) * pair[1].children..pair[0].good.rank(range.end) * pair[1].children
        })
    }

    pub fn cell(&self, depth: usize, index: usize) -> Vec<f64> {
        let Layer { lattice, children, .. } = &self.layers[depth];
        let parent = depth
            .checked_sub(1)
            .map(|above| self.cell(above, self.layers[above].good.member(index / children)));
        let parent = parent.unwrap_or_else(|| vec![0.0; lattice.axes.len()]);
        lattice.axes.iter().zip(parent).map(|(axis, parent)| axis.cell(parent, index % children)).collect()
    }

    pub fn tiles(&self, depth: usize, window: &Window, visit: &mut dyn FnMut(Tile)) {
        // For each layer, the children that differ only along the axes out of sight.
        let hidden_children = |layer: &Layer| {
            let axes = layer.lattice.axes.iter().enumerate().filter(|(i, _)| !window.axes.contains(i));
            axes.fold(vec![0], |offsets, (_, axis)| {
                (0..axis.parts)
                    .flat_map(|part| offsets.iter().map(move |offset| offset + part * axis.stride))
                    .collect()
            })
        };
        let hidden = self.layers[..=depth].iter().map(hidden_children).collect();
        Walk { tree: self, target: depth, window, hidden, visit }.children(0, 0, [0.0; 2]);
    }
}

/// A descent from the domain to the boxes of one depth, as far as a window can tell them apart.
struct Walk<'a> {
    tree: &'a Tree,
    target: usize,
    window: &'a Window,
    hidden: Vec<Vec<usize>>,
    visit: &'a mut dyn FnMut(Tile),
}

impl Walk<'_> {
    /// Visits the children at `depth` of the parent with this number and cell.
    fn children(&mut self, depth: usize, parent: usize, cell: [f64; 2]) {
        let layer = &self.tree.layers[depth];
        let [x, y] = self.window.axes.map(|i| &layer.lattice.axes[i]);
        let is_line = self.window.axes[0] == self.window.axes[1];
        let is_grain = x.side <= self.window.grain[0] && (is_line || y.side <= self.window.grain[1]);
        for row in 0..if is_line { 1 } else { y.parts } {
            let y_cell = cell[1] * y.parts as f64 + row as f64;
            let y_side = y.between(y_cell, y_cell + 1.0);
            if !is_line && !y_side.meets(self.window.bounds[1]) {
                continue;
            }
            for column in 0..x.parts {
                let x_cell = cell[0] * x.parts as f64 + column as f64;
                let x_side = x.between(x_cell, x_cell + 1.0);
                if !x_side.meets(self.window.bounds[0]) {
                    continue;
                }
                let first = parent * layer.children + column * x.stride + row * y.stride;
                let sides = [x_side, if is_line { x_side } else { y_side }];
                if depth == self.target || is_grain {
                    self.emit(depth, first, sides);
                    continue;
                }
                for i in 0..self.hidden[depth].len() {
                    let index = first + self.hidden[depth][i];
                    if layer.good.contains(index) {
                        self.children(depth + 1, layer.good.rank(index), [x_cell, y_cell]);
                    }
                }
            }
        }
    }

    /// One tile for the boxes that stand behind `first`, and their descendants.
    fn emit(&mut self, depth: usize, first: usize, sides: [Interval; 2]) {
        let good = &self.tree.layers[self.target].good;
        let mut behind = self.hidden[depth].iter().map(|offset| first + offset);
        if depth == self.target {
            let index = behind.find(|&index| good.contains(index)).unwrap_or(first);
            return (self.visit)(Tile { sides, fate: self.tree.fate(depth, index), id: Some(index) });
        }
        let ranges = behind
            .map(|index| self.tree.descendants(depth, index, self.target))
            .filter(|range| !range.is_empty());
        if let Some(has_good) = ranges.map(|range| good.rank(range.end) > good.rank(range.start)).max() {
            (self.visit)(Tile { sides, fate: if has_good { Fate::Good } else { Fate::Bound }, id: None });
        }
    }
}
