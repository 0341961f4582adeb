//! Connected groups of boxes.
//!
//! Children replace their parent in order, so neighbours in a level's list are near in space.
//! A binary tree of hulls over the list therefore finds the touching pairs without trying all.

use crate::numeric::Interval;

/// The groups that chains of touching boxes form, each as indices in order. `sides` holds
/// `dimension` intervals for each box. A touching pair is linked only if `joins` agrees.
pub fn connected(
    sides: &[Interval],
    dimension: usize,
    joins: &mut dyn FnMut(usize, usize) -> bool,
) -> Vec<Vec<usize>> {
    let count = sides.len() / dimension;
    let leaves = count.next_power_of_two();
    let mut forest = Forest {
        sides,
        dimension,
        leaves,
        hulls: vec![Interval::EMPTY; leaves * dimension],
        is_one_group: vec![false; leaves],
        parents: (0..count as u32).collect(),
        joins,
    };
    for node in (1..leaves).rev() {
        forest.merge(node);
    }
    let mut groups: Vec<Vec<usize>> = Vec::new();
    let mut group_of = vec![0; count];
    for i in 0..count {
        let root = forest.root(i);
        if root == i {
            group_of[i] = groups.len();
            groups.push(Vec::new());
        }
        groups[group_of[root]].push(i);
    }
    groups
}

/// The smallest box that holds all these.
pub fn hull<'a>(boxes: impl IntoIterator<Item = &'a [Interval]>, dimension: usize) -> Vec<Interval> {
    let mut hull = vec![Interval::EMPTY; dimension];
    for sides in boxes {
        hull.iter_mut().zip(sides).for_each(|(hull, &side)| *hull = hull.hull(side));
    }
    hull
}

/// Node k has children 2k and 2k + 1, and box i is node `leaves` + i.
struct Forest<'a> {
    sides: &'a [Interval],
    dimension: usize,
    leaves: usize,
    hulls: Vec<Interval>,
    /// Known to hold boxes of one group only, which lets a search stop at its first link.
    is_one_group: Vec<bool>,
    /// Union-find, in which a group's root is its first box.
    parents: Vec<u32>,
    joins: &'a mut dyn FnMut(usize, usize) -> bool,
}

impl Forest<'_> {
    fn side(&self, node: usize, axis: usize) -> Interval {
        match node.checked_sub(self.leaves) {
            Some(i) => self.sides.get(i * self.dimension + axis).copied().unwrap_or(Interval::EMPTY),
            None => self.hulls[node * self.dimension + axis],
        }
    }

    fn root(&mut self, mut i: usize) -> usize {
        while self.parents[i] as usize != i {
            self.parents[i] = self.parents[self.parents[i] as usize];
            i = self.parents[i] as usize;
        }
        i
    }

    /// The group of all a node's boxes, if they are known to share one.
    fn group(&mut self, node: usize) -> Option<usize> {
        let first = (node << (self.leaves.ilog2() - node.ilog2())) - self.leaves;
        (first < self.parents.len() && (node >= self.leaves || self.is_one_group[node]))
            .then(|| self.root(first))
    }

    fn share_a_group(&mut self, a: usize, b: usize) -> bool {
        self.group(a).is_some_and(|group| self.group(b) == Some(group))
    }

    fn merge(&mut self, node: usize) {
        for axis in 0..self.dimension {
            self.hulls[node * self.dimension + axis] =
                self.side(2 * node, axis).hull(self.side(2 * node + 1, axis));
        }
        self.link(2 * node, 2 * node + 1);
        self.is_one_group[node] = self.share_a_group(2 * node, 2 * node + 1);
    }

    /// Links the boxes under one node to those they touch under another.
    fn link(&mut self, a: usize, b: usize) {
        if !(0..self.dimension).all(|axis| self.side(a, axis).meets(self.side(b, axis)))
            || self.share_a_group(a, b)
        {
            return;
        }
        let (higher, lower) = (a.min(b), a.max(b));
        if higher < self.leaves {
            self.link(2 * higher, lower);
            self.link(2 * higher + 1, lower);
        } else if (self.joins)(a - self.leaves, b - self.leaves) {
            let (i, j) = (self.root(a - self.leaves), self.root(b - self.leaves));
            self.parents[i.max(j)] = i.min(j) as u32;
        }
    }
}
