//! A tree becomes operations on a tape: sums are written out, and defined functions inlined.

use std::rc::Rc;

use super::builtins::{Builtin, Meaning};
use super::fraction::odd_root;
use super::limits::{MAX_DEPTH, MAX_OPERATIONS, MAX_STEPS};
use super::notes::Notes;
use super::parser::Parser;
use super::tree::{Binding, Definition, Expr, Kind, LETTERS, Operator, Program, Reduction, Slot};
use crate::Error;
use crate::formula::{Binary, Builder, Constant, MAX_DIMENSION, Node, Op, Tape, Unary};

/// What `n` is, when nothing says.
pub const USUAL_DIMENSION: usize = 2;

#[derive(Clone)]
enum Value {
    Number(Node),
    List(Rc<[Value]>),
}

pub struct Lowering<'a> {
    pub builder: Builder,
    pub notes: Notes,
    program: &'a Program,
    dimension: Option<usize>,
    /// By slot. A function can call only earlier ones, so no slot is ever needed twice at once.
    values: Vec<Value>,
    functions: Vec<Option<&'a Definition>>,
    recipes: Vec<(&'static str, Tape)>,
    depth: usize,
    steps: usize,
    /// The number of the highest variable used.
    pub highest: usize,
    pub uses_dimension: bool,
}

impl<'a> Lowering<'a> {
    /// Evaluates the definitions. Without a `dimension`, any variable may be used.
    pub fn new(program: &'a Program, dimension: Option<usize>) -> Result<Self, Error> {
        let slots = program.names.len();
        let mut lowering = Self {
            builder: Builder::new(),
            notes: Notes::default(),
            program,
            dimension,
            values: vec![Value::List(Rc::new([])); slots],
            functions: vec![None; slots],
            recipes: Vec::new(),
            depth: 0,
            steps: 0,
            highest: 0,
            uses_dimension: false,
        };
        for definition in &program.definitions {
            if definition.parameters.is_empty() {
                lowering.values[definition.name] = lowering.value(&definition.body)?;
            } else {
                lowering.functions[definition.name] = Some(definition);
            }
        }
        Ok(lowering)
    }

    pub fn number(&mut self, expr: &Expr) -> Result<Node, Error> {
        match self.value(expr)? {
            Value::Number(node) => Ok(node),
            // Square brackets around one value may have been meant to group it.
            Value::List(items) => match *items {
                [Value::Number(node)] => Ok(node),
                _ => Err(expr.error("This is a list, where a number is needed: pick one entry, as in a[1]")),
            },
        }
    }

    /// The value of `expr`, which `what` must not make depend on a variable.
    pub fn constant(&mut self, expr: &Expr, what: &str) -> Result<f64, Error> {
        let node = self.number(expr)?;
        self.builder.value_of(node).ok_or_else(|| expr.error(format!("{what} cannot depend on a variable")))
    }

    pub fn integer(&mut self, expr: &Expr, what: &str) -> Result<f64, Error> {
        match self.constant(expr, what)? {
            value if value.fract() == 0.0 => Ok(value),
            _ => Err(expr.error(format!("{what} must be a whole number"))),
        }
    }

    fn exact(&mut self, value: f64) -> Node {
        self.builder.constant(Constant::exact(value))
    }

    fn spend(&mut self, steps: usize, expr: &Expr) -> Result<(), Error> {
        self.steps = self.steps.saturating_add(steps);
        let limit = if self.steps > MAX_STEPS {
            format!("{MAX_STEPS} terms")
        } else if self.builder.len() > MAX_OPERATIONS {
            format!("{MAX_OPERATIONS} operations")
        } else if self.depth > MAX_DEPTH {
            format!("{MAX_DEPTH} levels of nesting")
        } else {
            return Ok(());
        };
        Err(expr.error(format!(
            "The formula is too large once its sums and definitions are expanded: the limit is {limit}"
        )))
    }

    fn value(&mut self, expr: &Expr) -> Result<Value, Error> {
        self.depth += 1;
        self.spend(1, expr)?;
        let value = match &expr.kind {
            Kind::Name(slot) => Ok(self.values[*slot].clone()),
            Kind::List => self.values_of(&expr.parts).map(|items| Value::List(items.into())),
            Kind::Element => self.element(&expr.parts[0], &expr.parts[1]),
            Kind::Apply(slot) => self.apply(*slot, &expr.parts),
            _ => self.operation(expr).map(Value::Number),
        };
        self.depth -= 1;
        value
    }

    fn values_of(&mut self, exprs: &[Expr]) -> Result<Vec<Value>, Error> {
        let mut values = Vec::with_capacity(exprs.len());
        for expr in exprs {
            values.push(self.value(expr)?);
        }
        Ok(values)
    }

    fn operation(&mut self, expr: &Expr) -> Result<Node, Error> {
        let parts = &expr.parts;
        match &expr.kind {
            Kind::Number(text) => {
                self.spend(text.len() / 8, expr)?;
                Ok(self.builder.constant(Constant::decimal(text)))
            }
            Kind::Pi => Ok(self.builder.constant(Constant::PI)),
            Kind::E => Ok(self.builder.constant(Constant::E)),
            Kind::Dimension => {
                self.uses_dimension = true;
                Ok(self.exact(self.dimension.unwrap_or(USUAL_DIMENSION) as f64))
            }
            Kind::Letter(index) | Kind::Numbered(index) => self.variable(*index as f64 + 1.0, expr),
            Kind::Coordinate => {
                self.integer(&parts[0], "An index").and_then(|number| self.variable(number, expr))
            }
            Kind::Negate => self.number(&parts[0]).map(|node| self.builder.unary(Unary::Neg, node)),
            Kind::Not => self.truth(&parts[0]).map(|node| self.not(node)),
            Kind::Chain(operators) => self.chain(operators, parts),
            Kind::Power => self.power(&parts[0], &parts[1]),
            Kind::If => self.choice(parts),
            Kind::Call(function) => self.call(function, parts),
            Kind::Reduce(reduction, slot) => self.reduce(*reduction, *slot, expr),
            Kind::Name(_) | Kind::List | Kind::Element | Kind::Apply(_) => self.number(expr),
        }
    }

    /// The variable with this number, from 1.
    fn variable(&mut self, number: f64, expr: &Expr) -> Result<Node, Error> {
        if (1.0..=self.dimension.unwrap_or(MAX_DIMENSION) as f64).contains(&number) {
            self.highest = self.highest.max(number as usize);
            return Ok(self.builder.variable(number as usize - 1));
        }
        let name = match expr.kind {
            Kind::Letter(index) => LETTERS[index].into(),
            Kind::Numbered(_) => format!("x{}", number as u32),
            _ => format!("x[{}]", number as i32),
        };
        Err(expr.error(match self.dimension {
            _ if number < 1.0 => {
                format!("There is no {name}: indices start at 1, so the first variable is x[1]")
            }
            Some(1) => format!("{name} is beyond the one variable that the domain or dimension gives"),
            Some(count) => {
                format!("{name} is beyond the {count} variables that the domain or dimension gives")
            }
            None => format!("{name} is beyond the limit on the dimension, {MAX_DIMENSION} variables"),
        }))
    }

    fn element(&mut self, list: &Expr, index: &Expr) -> Result<Value, Error> {
        let Value::List(items) = self.value(list)? else {
            return Err(
                list.error("This is a number, not a list, so it takes no index. To multiply, write *")
            );
        };
        let number = self.integer(index, "An index")?;
        let item = (number as usize).checked_sub(1).and_then(|place| items.get(place));
        item.cloned().ok_or_else(|| {
            index.error(format!(
                "There is no entry {}: this list's indices run from 1 to {}",
                number as i32,
                items.len()
            ))
        })
    }

    fn apply(&mut self, slot: Slot, arguments: &[Expr]) -> Result<Value, Error> {
        let name = &self.program.names[slot];
        let function =
            self.functions[slot].ok_or_else(|| arguments[0].error(format!("{name} is not defined")))?;
        for (&parameter, value) in function.parameters.iter().zip(self.values_of(arguments)?) {
            self.values[parameter] = value;
        }
        self.value(&function.body)
    }

    fn not(&mut self, truth: Node) -> Node {
        let (no, yes) = (self.exact(0.0), self.exact(1.0));
        self.builder.select(truth, no, yes)
    }

    /// 1 or 0. A name that holds a number, and no condition, is true unless it is 0.
    fn truth(&mut self, expr: &Expr) -> Result<Node, Error> {
        let node = self.number(expr)?;
        if expr.is_condition()
            || matches!(self.builder.op(node), Op::Binary(Binary::Less | Binary::LessEq, ..))
        {
            return Ok(node);
        }
        let zero = self.exact(0.0);
        Ok(self.combine(Operator::NotEqual, node, zero))
    }

    /// True or false, if that is certain before any variable has a value.
    fn decided(&self, truth: Node) -> Option<bool> {
        let constant = self.builder.constant_of(truth)?;
        [false, true].into_iter().find(|&holds| constant.is(u8::from(holds).into()))
    }

    /// A branch that cannot be taken is not written, so `if(i > 1, x[i-1], 0)` never asks for `x[0]`.
    fn choice(&mut self, parts: &[Expr]) -> Result<Node, Error> {
        let condition = self.truth(&parts[0])?;
        if let Some(holds) = self.decided(condition) {
            return self.number(&parts[if holds { 1 } else { 2 }]);
        }
        let (then, otherwise) = (self.number(&parts[1])?, self.number(&parts[2])?);
        Ok(self.builder.select(condition, then, otherwise))
    }

    fn chain(&mut self, operators: &[Operator], parts: &[Expr]) -> Result<Node, Error> {
        let operand = if operators[0].binding() <= Binding::And { Self::truth } else { Self::number };
        let mut left = operand(self, &parts[0])?;
        // In a < b < c, whether the comparisons so far hold.
        let mut holds = None;
        for (&operator, part) in operators.iter().zip(&parts[1..]) {
            if matches!(
                (operator, self.decided(left)),
                (Operator::And, Some(false)) | (Operator::Or, Some(true))
            ) {
                break;
            }
            let right = operand(self, part)?;
            let result = self.combine(operator, left, right);
            left = if operator.binding() == Binding::Comparison {
                holds = Some(holds.map_or(result, |so_far| self.combine(Operator::And, so_far, result)));
                right
            } else {
                result
            };
        }
        Ok(holds.unwrap_or(left))
    }

    fn combine(&mut self, operator: Operator, a: Node, b: Node) -> Node {
        let (op, a, b) = match operator {
            Operator::And => {
                let no = self.exact(0.0);
                return self.builder.select(a, b, no);
            }
            Operator::Or => {
                let yes = self.exact(1.0);
                return self.builder.select(a, yes, b);
            }
            Operator::NotEqual => {
                let equal = self.builder.binary(Binary::Equal, a, b);
                return self.not(equal);
            }
            Operator::Less => (Binary::Less, a, b),
            Operator::LessEq => (Binary::LessEq, a, b),
            Operator::Greater => (Binary::Less, b, a),
            Operator::GreaterEq => (Binary::LessEq, b, a),
            Operator::Equal => (Binary::Equal, a, b),
            Operator::Add => (Binary::Add, a, b),
            Operator::Subtract => (Binary::Sub, a, b),
            Operator::Multiply => (Binary::Mul, a, b),
            Operator::Divide => (Binary::Div, a, b),
        };
        self.builder.binary(op, a, b)
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Result<Node, Error> {
        let base = self.number(base)?;
        if let Some((p, q)) = odd_root(exponent)? {
            self.notes
                .add("A power such as 1/3, with an odd denominator, is the real root: (-8)^(1/3) is -2.");
            return Ok(self.builder.odd_root_power(base, p, q));
        }
        let exponent = self.number(exponent)?;
        Ok(self.builder.binary(Binary::Pow, base, exponent))
    }

    fn call(&mut self, function: &Builtin, arguments: &[Expr]) -> Result<Node, Error> {
        let mut nodes = Vec::with_capacity(arguments.len());
        for argument in arguments {
            nodes.push(self.number(argument)?);
        }
        Ok(match function.meaning {
            Meaning::Unary(op) => self.builder.unary(op, nodes[0]),
            Meaning::Binary(op) | Meaning::Fold(op) => {
                nodes[1..].iter().fold(nodes[0], |so_far, &node| self.builder.binary(op, so_far, node))
            }
            Meaning::Recipe(_, text) => {
                self.spend(text.len() / 4, &arguments[0])?;
                self.recipe(text, &nodes)?
            }
        })
    }

    fn recipe(&mut self, text: &'static str, arguments: &[Node]) -> Result<Node, Error> {
        if let Some((_, tape)) = self.recipes.iter().find(|(known, _)| *known == text) {
            return Ok(self.builder.import(tape, arguments));
        }
        let mut parser = Parser::new(text)?;
        let body = parser.formula()?;
        let mut lowering = Lowering::new(&parser.program, None)?;
        let output = lowering.number(&body)?;
        self.recipes.push((text, lowering.builder.finish(&[output])));
        self.recipe(text, arguments)
    }

    fn reduce(&mut self, reduction: Reduction, slot: Slot, expr: &Expr) -> Result<Node, Error> {
        const WHAT: &str = "The end of a range";
        let (first, last) = (self.integer(&expr.parts[0], WHAT)?, self.integer(&expr.parts[1], WHAT)?);
        if first.abs().max(last.abs()) > 1e15 && last - first <= MAX_STEPS as f64 {
            return Err(expr.error("The ends of this range are too large: the limit is 1e15"));
        }
        let count = (last - first + 1.0) as usize;
        self.spend(count, expr)?;
        let op = [Binary::Add, Binary::Mul, Binary::Min, Binary::Max][reduction as usize];
        let mut total = None;
        for offset in 0..count {
            self.values[slot] = Value::Number(self.exact(first + offset as f64));
            let term = self.number(&expr.parts[2])?;
            total = Some(total.map_or(term, |so_far| self.builder.binary(op, so_far, term)));
        }
        if last < first - 1.0 {
            self.notes.add("A range that ends before it starts is empty: its sum is 0, and its product 1.");
        }
        match (total, reduction) {
            (Some(total), _) => Ok(total),
            (None, Reduction::Sum) => Ok(self.exact(0.0)),
            (None, Reduction::Prod) => Ok(self.exact(1.0)),
            (None, _) => Err(expr.error(format!("This range is empty, so it has no {}", reduction.name()))),
        }
    }
}
