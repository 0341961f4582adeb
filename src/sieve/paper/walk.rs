//! A descent from the domain to the boxes of one level, as far as a window can tell them apart.

use std::ops::Range;

use super::lattice::Axis;
use super::tree::Tree;
use crate::numeric::Interval;
use crate::sieve::{Fate, Tile, Window};

pub fn tiles(tree: &Tree, target: usize, window: &Window, visit: &mut dyn FnMut(Tile)) {
    let hidden_children = |depth| {
        let axes =
            tree.layer(depth).lattice.axes.iter().enumerate().filter(|(i, _)| !window.axes.contains(i));
        axes.fold(vec![0], |offsets, (_, axis)| {
            (0..axis.parts)
                .flat_map(|part| offsets.iter().map(move |offset| offset + part * axis.stride))
                .collect()
        })
    };
    let hidden: Vec<Vec<usize>> = (0..=target).map(hidden_children).collect();
    let mut volumes = vec![1.0; target + 1];
    for depth in (0..target).rev() {
        volumes[depth] = volumes[depth + 1] * tree.layer(depth + 1).children as f64;
    }
    let mut walk = Walk { tree, target, window, hidden, volumes, can_merge: false, visit };
    walk.can_merge = !walk.is_line() && walk.is_grain(target) && walk.hidden[target].len() == 1;
    walk.children(0, 0, [0.0; 2]);
}

struct Walk<'a> {
    tree: &'a Tree,
    target: usize,
    window: &'a Window,
    /// For each depth, the children that differ only along the axes out of sight.
    hidden: Vec<Vec<usize>>,
    /// For each depth, how many boxes of the target fill one of its own.
    volumes: Vec<f64>,
    /// The picture is of a plane, and too coarse for single boxes.
    can_merge: bool,
    visit: &'a mut dyn FnMut(Tile),
}

/// The parts of one parent along one axis of the window, a few to a tile where they are under its grain.
struct Strip<'a> {
    axis: &'a Axis,
    first_cell: f64,
    /// Those that may meet the window.
    parts: Range<usize>,
    step: usize,
}

impl<'a> Strip<'a> {
    fn new(axis: &'a Axis, parent: f64, bounds: Interval, grain: f64) -> Self {
        let first_cell = parent * axis.parts as f64;
        let step = ((grain / axis.side) as usize).clamp(1, axis.parts);
        let part = |x: f64| (x - axis.domain.lo) / axis.side - first_cell;
        let start = (part(bounds.lo) - 2.0) as usize / step * step;
        let end = ((part(bounds.hi) + 3.0) as usize).clamp(1, axis.parts);
        Self { axis, first_cell, parts: if axis.parts <= 4 { 0..axis.parts } else { start..end }, step }
    }

    /// The parts of the tile that starts at one, and its side.
    #[inline(always)]
    fn tile(&self, start: usize) -> (Range<usize>, Interval) {
        let end = self.axis.parts.min(start + self.step);
        (start..end, self.axis.between(self.first_cell + start as f64, self.first_cell + end as f64))
    }
}

impl Walk<'_> {
    fn is_line(&self) -> bool {
        self.window.axes[0] == self.window.axes[1]
    }

    /// Whether the window cannot tell the boxes of a depth apart.
    fn is_grain(&self, depth: usize) -> bool {
        let (axes, Window { axes: [x, y], grain, .. }) = (&self.tree.layer(depth).lattice.axes, self.window);
        axes[*x].side <= grain[0] && (self.is_line() || axes[*y].side <= grain[1])
    }

    /// Visits the children at `depth` of the parent with this number and cell.
    fn children(&mut self, depth: usize, parent: usize, cell: [f64; 2]) {
        let (layer, window, is_line) = (self.tree.layer(depth), self.window, self.is_line());
        let is_grain = self.is_grain(depth);
        let strip = |i: usize| {
            let grain = if is_grain { window.grain[i] } else { 0.0 };
            Strip::new(&layer.lattice.axes[window.axes[i]], cell[i], window.bounds[i], grain)
        };
        let (across, up) = (strip(0), strip(1));
        for row in if is_line { 0..1 } else { up.parts.clone() }.step_by(up.step) {
            let (rows, height) = if is_line { (0..1, Interval::ENTIRE) } else { up.tile(row) };
            for column in across.parts.clone().step_by(across.step) {
                let (columns, width) = across.tile(column);
                if !window.meets([width, height]) {
                    continue;
                }
                let sides = [width, if is_line { width } else { height }];
                let first = parent * layer.children + column * across.axis.stride + row * up.axis.stride;
                if depth == self.target && columns.len() * rows.len() == 1 {
                    self.emit_box(first, sides);
                } else if is_grain {
                    let shape = [(columns.len(), across.axis.stride), (rows.len(), up.axis.stride)];
                    self.emit_merged(depth, first, shape, sides);
                } else if let Some(fate) = self.common_fate(depth, first, sides) {
                    (self.visit)(Tile { sides, fate, id: None });
                } else {
                    let cell = [across.first_cell + column as f64, up.first_cell + row as f64];
                    for i in 0..self.hidden[depth].len() {
                        let index = first + self.hidden[depth][i];
                        if layer.good.contains(index) {
                            self.children(depth + 1, layer.good.rank(index), cell);
                        }
                    }
                }
            }
        }
    }

    /// The fate of the boxes that fill one, if they share it and are too small to tell apart. The
    /// tile has to be a small part of the window, so that looking closer at it tells more.
    fn common_fate(&self, depth: usize, index: usize, sides: [Interval; 2]) -> Option<Fate> {
        let is_small = |i: usize| 4.0 * sides[i].width() <= self.window.bounds[i].width();
        if !(self.can_merge && is_small(0) && is_small(1) && self.tree.layer(depth).good.contains(index)) {
            return None;
        }
        let boxes = self.tree.descendants(depth, index..index + 1, self.target);
        let good = self.tree.layer(self.target).good.count_in(&boxes);
        let is_full = boxes.len() as f64 == self.volumes[depth];
        (is_full && (good == 0 || good == boxes.len())).then(|| self.tree.fate(self.target, boxes.start))
    }

    /// One tile for the boxes that stand behind `first`: a good one, if there is any.
    fn emit_box(&mut self, first: usize, sides: [Interval; 2]) {
        let good = &self.tree.layer(self.target).good;
        let mut behind = self.hidden[self.target].iter().map(|offset| first + offset);
        let index = behind.find(|&index| good.contains(index)).unwrap_or(first);
        (self.visit)(Tile { sides, fate: self.tree.fate(self.target, index), id: Some(index) });
    }

    /// One tile for a block of boxes, given by a count and a stride for each axis, and for their descendants.
    fn emit_merged(&mut self, depth: usize, first: usize, shape: [(usize, usize); 2], sides: [Interval; 2]) {
        let [(columns, column_stride), (rows, row_stride)] = shape;
        // Boxes with consecutive numbers are counted at once.
        let (runs, length) = if column_stride == 1 { (1, columns) } else { (columns, 1) };
        let mut fate = None;
        for offset in &self.hidden[depth] {
            for i in 0..rows * runs {
                let start = first + offset + i / runs * row_stride + i % runs * column_stride;
                let boxes = self.tree.descendants(depth, start..start + length, self.target);
                if self.tree.layer(self.target).good.count_in(&boxes) > 0 {
                    return (self.visit)(Tile { sides, fate: Fate::Good, id: None });
                } else if !boxes.is_empty() {
                    fate = Some(self.tree.fate(self.target, boxes.start));
                }
            }
        }
        if let Some(fate) = fate {
            (self.visit)(Tile { sides, fate, id: None });
        }
    }
}
