//! A formula taken apart into what depends on one variable alone, and the rest.

use super::{Binary, Builder, Node, Op, Tape, Unary, members};

pub struct Separated {
    /// For each variable that has costly operations to itself, the values that come of it alone.
    pub alone: Vec<(usize, Tape)>,
    /// Its variables are the formula's, and then those values in order.
    pub rest: Tape,
}

fn is_costly(op: Op) -> bool {
    match op {
        Op::Unary(op, _) => !matches!(op, Unary::Neg | Unary::Abs | Unary::Sqrt | Unary::Powi(0..=64)),
        Op::Binary(op, ..) => matches!(op, Binary::Pow | Binary::Mod | Binary::Atan2),
        _ => false,
    }
}

impl Tape {
    pub fn separated(&self, dimension: usize) -> Separated {
        let (sets, output) = (self.dependencies(), self.outputs[0]);
        let singles = self.ops.iter().zip(&sets).filter(|(_, set)| set.is_power_of_two());
        let costly = singles.filter(|(op, _)| is_costly(**op)).fold(0, |all, (_, set)| all | set);
        let is_alone = |i: usize| {
            sets[i].is_power_of_two() && sets[i] & costly != 0 && self.ops[i].operands().count() > 0
        };
        let mut is_read = vec![false; self.len()];
        let readers = (0..self.len()).filter(|&i| !is_alone(i));
        for node in readers.flat_map(|i| self.ops[i].operands()).chain([output]) {
            is_read[node.index()] = is_alone(node.index());
        }

        let mut builder = Builder::new();
        let mut nodes: Vec<Node> = Vec::with_capacity(self.len());
        self.ops.iter().for_each(|&op| nodes.push(builder.copy(self, op, &nodes)));
        let (mut alone, mut next_variable) = (Vec::new(), dimension);
        for variable in members(costly) {
            let mut outputs = Vec::new();
            for i in (0..self.len()).filter(|&i| is_read[i] && sets[i] == 1 << variable) {
                outputs.push(std::mem::replace(&mut nodes[i], builder.variable(next_variable)));
                next_variable += 1;
            }
            alone.push((variable, builder.finish(&outputs)));
        }
        for i in (0..self.len()).filter(|&i| !is_alone(i)) {
            nodes[i] = builder.copy(self, self.ops[i], &nodes);
        }
        Separated { alone, rest: builder.finish(&[nodes[output.index()]]) }
    }
}
