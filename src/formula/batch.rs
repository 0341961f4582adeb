//! Evaluates a tape at many points: operations in the outer loop, and a cache-sized run of points,
//! which the compiler vectorizes, in the inner one.

use super::tape::select;
use super::{Binary, Op, Tape, Unary};
use crate::numeric::kernels;

/// Points in one run.
pub const LANES: usize = 128;
/// Runs are rounded up to whole groups, so that the inner loops need no scalar tail.
const GROUP: usize = 8;

type Row = [f64; LANES];

#[derive(Clone, Copy)]
enum Source {
    Row(usize),
    Number(f64),
}

#[derive(Clone, Copy)]
enum Work {
    Fill(f64),
    Unary(Unary, usize),
    Binary(Binary, usize, Source),
    /// A number on the left.
    Reversed(Binary, f64, usize),
    Select([usize; 3]),
}

/// A tape laid out on rows of points. A row is reused once its node has no use left.
#[derive(Clone)]
pub struct Batch {
    steps: Vec<(usize, Work)>,
    /// The variables come first.
    rows: Vec<Row>,
    outputs: Vec<usize>,
}

impl Batch {
    pub fn new(tape: &Tape, variables: usize) -> Self {
        let mut uses = vec![0u32; tape.ops.len()];
        let all_uses = tape.ops.iter().flat_map(|op| op.operands()).chain(tape.outputs.iter().copied());
        all_uses.for_each(|node| uses[node.index()] += 1);

        let mut layout = Layout { steps: Vec::new(), rows: variables, free: Vec::new() };
        let mut sources: Vec<Source> = Vec::with_capacity(tape.ops.len());
        for &op in &tape.ops {
            let source = |node: super::Node| sources[node.index()];
            let mut spent = Vec::new();
            let result = match op {
                Op::Variable(i) => Source::Row(i as usize),
                Op::Constant(i) => Source::Number(tape.constants[i as usize].value),
                Op::Unary(op, a) => layout.emit_with(&mut spent, [source(a)], |[a]| Work::Unary(op, a)),
                Op::Binary(op, a, b) => match (source(a), source(b)) {
                    (Source::Number(a), Source::Row(b)) => Source::Row(layout.emit(Work::Reversed(op, a, b))),
                    (a, b) => layout.emit_with(&mut spent, [a], |[a]| Work::Binary(op, a, b)),
                },
                Op::Select(c, a, b) => layout.emit_with(&mut spent, [c, a, b].map(source), Work::Select),
            };
            for node in op.operands() {
                uses[node.index()] -= 1;
                match source(node) {
                    Source::Row(row) if uses[node.index()] == 0 && row >= variables => spent.push(row),
                    _ => {}
                }
            }
            layout.free.append(&mut spent);
            sources.push(result);
        }
        let outputs =
            tape.outputs.iter().map(|node| layout.row(sources[node.index()], &mut Vec::new())).collect();
        Self { steps: layout.steps, rows: vec![[0.0; LANES]; layout.rows], outputs }
    }

    /// Where a variable's values go before a run.
    pub fn input(&mut self, variable: usize) -> &mut Row {
        &mut self.rows[variable]
    }

    pub fn output(&self, index: usize) -> &Row {
        &self.rows[self.outputs[index]]
    }

    /// Evaluates the first `count` points.
    pub fn run(&mut self, count: usize) {
        let count = count.next_multiple_of(GROUP).min(LANES);
        for &(target, work) in &self.steps {
            let (before, rest) = self.rows.split_at_mut(target);
            let (out, after) = rest.split_at_mut(1);
            let out = &mut out[0][..count];
            let row = |i: usize| &(if i < target { &before[i] } else { &after[i - target - 1] })[..count];
            match work {
                Work::Fill(value) => out.fill(value),
                Work::Unary(op, a) => unary(op, row(a), out),
                Work::Binary(op, a, Source::Row(b)) => binary(op, row(a), row(b), out, |x, y| (x, y)),
                Work::Binary(op, a, Source::Number(y)) => binary(op, row(a), row(a), out, |x, _| (x, y)),
                Work::Reversed(op, x, b) => binary(op, row(b), row(b), out, |_, y| (x, y)),
                Work::Select([condition, a, b]) => {
                    for (((out, &c), &x), &y) in out.iter_mut().zip(row(condition)).zip(row(a)).zip(row(b)) {
                        *out = select(c, x, y);
                    }
                }
            }
        }
    }
}

struct Layout {
    steps: Vec<(usize, Work)>,
    rows: usize,
    free: Vec<usize>,
}

impl Layout {
    fn emit(&mut self, work: Work) -> usize {
        let row = self.free.pop().unwrap_or(self.rows);
        self.rows = self.rows.max(row + 1);
        self.steps.push((row, work));
        row
    }

    /// A row that holds `source`. One filled for the purpose is added to `spent`.
    fn row(&mut self, source: Source, spent: &mut Vec<usize>) -> usize {
        match source {
            Source::Row(row) => row,
            Source::Number(value) => {
                let row = self.emit(Work::Fill(value));
                spent.push(row);
                row
            }
        }
    }

    fn emit_with<const N: usize>(
        &mut self,
        spent: &mut Vec<usize>,
        sources: [Source; N],
        work: impl FnOnce([usize; N]) -> Work,
    ) -> Source {
        let rows = sources.map(|source| self.row(source, spent));
        Source::Row(self.emit(work(rows)))
    }
}

#[inline(always)]
fn lanes(a: &[f64], b: &[f64], out: &mut [f64], function: impl Fn(f64, f64) -> f64) {
    let (a, b) = (a.as_chunks::<GROUP>().0, b.as_chunks::<GROUP>().0);
    for ((out, a), b) in out.as_chunks_mut::<GROUP>().0.iter_mut().zip(a).zip(b) {
        *out = std::array::from_fn(|i| function(a[i], b[i]));
    }
}

#[inline(never)]
fn unary(op: Unary, xs: &[f64], out: &mut [f64]) {
    match op {
        Unary::Sin => kernels::sin(xs, out),
        Unary::Cos => kernels::cos(xs, out),
        Unary::Exp => kernels::exp(xs, out),
        Unary::Ln => kernels::ln(xs, out),
        Unary::Neg => lanes(xs, xs, out, |x, _| -x),
        Unary::Abs => lanes(xs, xs, out, |x, _| x.abs()),
        Unary::Sqrt => lanes(xs, xs, out, |x, _| x.sqrt()),
        Unary::Powi(2) => lanes(xs, xs, out, |x, _| x * x),
        Unary::Powi(3) => lanes(xs, xs, out, |x, _| x * (x * x)),
        Unary::Powi(4) => lanes(xs, xs, out, |x, _| (x * x) * (x * x)),
        Unary::Powi(n @ 5..=64) => {
            let mut half = [0.0; LANES];
            unary(Unary::Powi(n / 2), xs, &mut half[..xs.len()]);
            lanes(xs, &half, out, |x, half| half * half * if n % 2 == 1 { x } else { 1.0 });
        }
        _ => out.iter_mut().zip(xs).for_each(|(out, &x)| *out = op.apply(x)),
    }
}

/// `operands` picks each lane's arguments, which lets a number stand in for either row.
#[inline(never)]
fn binary(op: Binary, a: &[f64], b: &[f64], out: &mut [f64], operands: impl Fn(f64, f64) -> (f64, f64)) {
    let apply = |op: Binary, x, y| {
        let (x, y) = operands(x, y);
        op.apply(x, y)
    };
    match op {
        Binary::Add => lanes(a, b, out, |x, y| apply(Binary::Add, x, y)),
        Binary::Sub => lanes(a, b, out, |x, y| apply(Binary::Sub, x, y)),
        Binary::Mul => lanes(a, b, out, |x, y| apply(Binary::Mul, x, y)),
        Binary::Div => lanes(a, b, out, |x, y| apply(Binary::Div, x, y)),
        _ => out.iter_mut().zip(a).zip(b).for_each(|((out, &x), &y)| *out = apply(op, x, y)),
    }
}
