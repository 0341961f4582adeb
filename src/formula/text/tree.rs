//! A formula as it was understood: names are resolved, and no trace of a dialect is left.

use super::builtins::Builtin;
use crate::Error;

/// Start and end in the text, in UTF-16 units.
pub type Span = [usize; 2];
/// The place of a defined name, a parameter or an index in `Program::names`.
pub type Slot = usize;

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Or,
    And,
    Less,
    LessEq,
    Greater,
    GreaterEq,
    Equal,
    NotEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// How tightly an expression holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Binding {
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Sign,
    Power,
    Atom,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reduction {
    Sum,
    Prod,
    Min,
    Max,
}

#[derive(Clone, PartialEq)]
pub enum Kind {
    /// In Rust's syntax.
    Number(String),
    Pi,
    E,
    Dimension,
    /// x, y or z, counted from 0.
    Letter(usize),
    /// x1, x2, …, counted from 0.
    Numbered(usize),
    /// `x[part]`.
    Coordinate,
    Name(Slot),
    List,
    /// A list, and an index into it.
    Element,
    Negate,
    Not,
    /// Operators of one binding, one between every two parts. Being flat, a long sum costs no stack.
    Chain(Vec<Operator>),
    Power,
    /// A condition, the value where it holds, and the value elsewhere.
    If,
    Call(&'static Builtin),
    /// A defined function, with its arguments.
    Apply(Slot),
    /// The index's first value, its last, and the body.
    Reduce(Reduction, Slot),
}

#[derive(Clone)]
pub struct Expr {
    pub kind: Kind,
    pub parts: Vec<Expr>,
    pub span: Span,
}

pub struct Definition {
    pub name: Slot,
    /// None for a value.
    pub parameters: Vec<Slot>,
    pub body: Expr,
}

#[derive(Default)]
pub struct Program {
    pub names: Vec<String>,
    pub definitions: Vec<Definition>,
}

pub const LETTERS: [&str; 3] = ["x", "y", "z"];

impl Operator {
    pub fn symbol(self) -> &'static str {
        ["or", "and", "<", "<=", ">", ">=", "==", "!=", "+", "-", "*", "/"][self as usize]
    }

    pub fn binding(self) -> Binding {
        match self {
            Self::Or => Binding::Or,
            Self::And => Binding::And,
            Self::Add | Self::Subtract => Binding::Sum,
            Self::Multiply | Self::Divide => Binding::Product,
            _ => Binding::Comparison,
        }
    }
}

impl Reduction {
    pub fn name(self) -> &'static str {
        ["sum", "prod", "min", "max"][self as usize]
    }
}

impl Expr {
    pub fn leaf(kind: Kind, span: Span) -> Self {
        Self { kind, parts: Vec::new(), span }
    }

    pub fn number(text: &str, span: Span) -> Self {
        Self::leaf(Kind::Number(text.into()), span)
    }

    /// A node that spans its parts, of which there is at least one.
    pub fn over(kind: Kind, parts: Vec<Self>) -> Self {
        let span = parts
            .iter()
            .fold(parts[0].span, |all, part| [all[0].min(part.span[0]), all[1].max(part.span[1])]);
        Self { kind, parts, span }
    }

    pub fn chain(operators: Vec<Operator>, mut parts: Vec<Self>) -> Self {
        if operators.is_empty() { parts.swap_remove(0) } else { Self::over(Kind::Chain(operators), parts) }
    }

    pub fn join(self, operator: Operator, other: Self) -> Self {
        Self::chain(vec![operator], vec![self, other])
    }

    pub fn power(self, exponent: Self) -> Self {
        Self::over(Kind::Power, vec![self, exponent])
    }

    pub fn binding(&self) -> Binding {
        match &self.kind {
            Kind::Chain(operators) => operators[0].binding(),
            Kind::Not => Binding::Not,
            Kind::Negate => Binding::Sign,
            Kind::Power => Binding::Power,
            _ => Binding::Atom,
        }
    }

    pub fn is_condition(&self) -> bool {
        self.binding() <= Binding::Comparison
    }

    pub fn is_number(&self, text: &str) -> bool {
        matches!(&self.kind, Kind::Number(digits) if digits == text)
    }

    pub fn is_call(&self, name: &str) -> bool {
        matches!(self.kind, Kind::Call(function) if function.name() == name)
    }

    /// The first node, this one included, of a wanted kind.
    pub fn find(&self, wanted: &dyn Fn(&Kind) -> bool) -> Option<&Self> {
        if wanted(&self.kind) { Some(self) } else { self.parts.iter().find_map(|part| part.find(wanted)) }
    }

    pub fn has_variable(&self) -> bool {
        self.find(&|kind| matches!(kind, Kind::Letter(_) | Kind::Numbered(_) | Kind::Coordinate)).is_some()
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::new(message).at(self.span)
    }
}
