//! The grid that one level's boxes lie on.
//!
//! A box is a cell: one integer for each axis, held in a double. Centers are computed from cells,
//! never accumulated, so nothing drifts and neighbours are found exactly.

use crate::numeric::{Interval, Lanes, WIDTH};

#[derive(Clone, Copy, Debug)]
pub struct Axis {
    pub domain: Interval,
    /// Cells along the whole domain.
    pub cells: f64,
    pub side: f64,
    /// Cells along one cell of the level before; 1 for a fixed variable.
    pub parts: usize,
    /// How far apart two children that are neighbours on this axis are numbered.
    pub stride: usize,
}

/// Box i of a level is child i mod m of its parent i div m, for m [`children`](Self::children).
#[derive(Clone, Debug)]
pub struct Lattice {
    pub axes: Vec<Axis>,
}

impl Axis {
    #[inline]
    pub fn center(&self, cell: f64) -> f64 {
        self.domain.lo + (cell + 0.5) * self.side
    }

    /// The center of one part of each parent.
    pub fn centers(&self, parents: &[f64], part: usize, centers: &mut [f64]) {
        let (parts, middle, side, lo) = (self.parts as f64, part as f64 + 0.5, self.side, self.domain.lo);
        let (groups, rest) = parents.as_chunks::<WIDTH>();
        let (results, last) = centers.split_at_mut(groups.len() * WIDTH);
        for (result, group) in results.as_chunks_mut().0.iter_mut().zip(groups) {
            *result = ((Lanes(*group) * parts + middle) * side + lo).0;
        }
        for (center, parent) in last.iter_mut().zip(rest) {
            *center = self.center(parent * parts + part as f64);
        }
    }

    /// Appends the cells of some boxes: those whose bits are set, in `words` that start at box `first`.
    pub fn append_cells(
        &self,
        parents: &[f64],
        children: usize,
        first: usize,
        words: &[u64],
        cells: &mut Vec<f64>,
    ) {
        // Four children to a parent is the usual case, and spares the divisions.
        let (parts, offsets) = (self.parts as f64, [0, 1, 2, 3].map(|child| self.cell(0.0, child)));
        for (&(mut word), first) in words.iter().zip((first..).step_by(64)) {
            if children == 4 && word == u64::MAX {
                let mut families = [[0.0; 4]; 16];
                for (family, parent) in families.iter_mut().zip(&parents[first / 4..][..16]) {
                    *family = offsets.map(|offset| parent * parts + offset);
                }
                cells.extend(families.as_flattened().iter().copied());
                continue;
            }
            while word != 0 {
                let index = first + word.trailing_zeros() as usize;
                word &= word - 1;
                cells.push(match children {
                    4 => parents[index / 4] * parts + offsets[index % 4],
                    _ => self.cell(parents[index / children], index % children),
                });
            }
        }
    }

    /// From the start of one cell to the start of another.
    pub fn between(&self, start: f64, end: f64) -> Interval {
        let edge =
            |cell: f64| if cell == self.cells { self.domain.hi } else { self.domain.lo + cell * self.side };
        Interval::new(self.domain.clamp(edge(start)), self.domain.clamp(edge(end)))
    }

    /// The cell of a parent's child.
    #[inline]
    pub fn cell(&self, parent: f64, child: usize) -> f64 {
        parent * self.parts as f64 + (child / self.stride % self.parts) as f64
    }
}

impl Lattice {
    /// The domain as one cell.
    pub fn whole(domain: &[Interval]) -> Self {
        let axis =
            |&domain: &Interval| Axis { domain, cells: 1.0, side: domain.width(), parts: 1, stride: 1 };
        Self { axes: domain.iter().map(axis).collect() }
    }

    pub fn refined(&self, split: u32) -> Self {
        let mut next_stride = 1usize;
        let refine = |axis: &Axis| {
            let (parts, stride) = (if axis.domain.is_point() { 1 } else { split as usize }, next_stride);
            next_stride = stride.saturating_mul(parts);
            let cells = axis.cells * parts as f64;
            Axis { domain: axis.domain, cells, side: axis.domain.width() / cells, parts, stride }
        };
        Self { axes: self.axes.iter().map(refine).collect() }
    }

    /// The boxes that each parent is cut into. It is a double because it may be beyond any limit.
    pub fn children(&self) -> f64 {
        self.axes.iter().map(|axis| axis.parts as f64).product()
    }

    pub fn diameter(&self) -> f64 {
        self.axes.iter().map(|axis| axis.side * axis.side).sum::<f64>().sqrt()
    }

    /// Whether doubles still hold every cell and half cell.
    pub fn is_exact(&self) -> bool {
        self.axes.iter().all(|axis| axis.cells <= (1u64 << 52) as f64)
    }

    pub fn sides(&self, cell: impl IntoIterator<Item = f64>) -> Vec<Interval> {
        self.axes.iter().zip(cell).map(|(axis, cell)| axis.between(cell, cell + 1.0)).collect()
    }
}
