//! The functions that every formula knows.

use crate::formula::{Binary, Unary};

pub enum Meaning {
    Unary(Unary),
    Binary(Binary),
    /// Two or more arguments, combined from the left.
    Fold(Binary),
    /// A formula whose variables are the arguments, and their number.
    Recipe(usize, &'static str),
}

pub struct Builtin {
    /// Its own name, then those of other dialects, separated by spaces.
    names: &'static str,
    pub meaning: Meaning,
}

const fn unary(names: &'static str, op: Unary) -> Builtin {
    Builtin { names, meaning: Meaning::Unary(op) }
}

const fn recipe(names: &'static str, arity: usize, formula: &'static str) -> Builtin {
    Builtin { names, meaning: Meaning::Recipe(arity, formula) }
}

pub static BUILTINS: &[Builtin] = &[
    unary("sin", Unary::Sin),
    unary("cos", Unary::Cos),
    unary("tan tg", Unary::Tan),
    unary("asin arcsin", Unary::Asin),
    unary("acos arccos", Unary::Acos),
    unary("atan arctan arctg", Unary::Atan),
    unary("sinh", Unary::Sinh),
    unary("cosh", Unary::Cosh),
    unary("tanh", Unary::Tanh),
    unary("exp", Unary::Exp),
    unary("ln log", Unary::Ln),
    unary("log10 lg", Unary::Log10),
    unary("sqrt", Unary::Sqrt),
    unary("cbrt cuberoot", Unary::Cbrt),
    unary("abs fabs absolute realabs", Unary::Abs),
    unary("sign sgn signum", Unary::Sign),
    unary("floor", Unary::Floor),
    unary("ceil ceiling", Unary::Ceil),
    unary("round", Unary::Round),
    unary("factorial", Unary::Factorial),
    Builtin { names: "atan2 arctan2", meaning: Meaning::Binary(Binary::Atan2) },
    Builtin { names: "mod", meaning: Meaning::Binary(Binary::Mod) },
    Builtin { names: "min minimum fmin", meaning: Meaning::Fold(Binary::Min) },
    Builtin { names: "max maximum fmax", meaning: Meaning::Fold(Binary::Max) },
    recipe("sec", 1, "1/cos(x)"),
    recipe("csc cosec", 1, "1/sin(x)"),
    recipe("cot ctg", 1, "cos(x)/sin(x)"),
    recipe("sech", 1, "1/cosh(x)"),
    recipe("csch", 1, "1/sinh(x)"),
    recipe("coth", 1, "1/tanh(x)"),
    recipe("asinh arcsinh arsinh", 1, "if(x < 0, -ln(sqrt(x^2 + 1) - x), ln(sqrt(x^2 + 1) + x))"),
    recipe("acosh arccosh arcosh", 1, "ln(x + sqrt(x - 1)*sqrt(x + 1))"),
    recipe("atanh arctanh artanh", 1, "(ln(1 + x) - ln(1 - x))/2"),
    recipe("sind", 1, "sin(x*pi/180)"),
    recipe("cosd", 1, "cos(x*pi/180)"),
    recipe("tand", 1, "tan(x*pi/180)"),
    recipe("radians deg2rad", 1, "x*pi/180"),
    recipe("degrees rad2deg", 1, "x*180/pi"),
    recipe("log2", 1, "ln(x)/ln(2)"),
    recipe("log1p", 1, "ln(1 + x)"),
    recipe("exp2", 1, "2^x"),
    recipe("expm1", 1, "exp(x) - 1"),
    recipe("trunc fix", 1, "if(x < 0, ceil(x), floor(x))"),
    recipe("fmod rem", 2, "sign(x)*mod(abs(x), abs(y))"),
    recipe("clip clamp", 3, "min(max(x, y), z)"),
];

impl PartialEq for Builtin {
    fn eq(&self, other: &Self) -> bool {
        self.names == other.names
    }
}

impl Builtin {
    pub fn name(&self) -> &'static str {
        self.names().next().unwrap_or_default()
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.names.split(' ')
    }

    /// None if it takes two or more.
    pub fn arity(&self) -> Option<usize> {
        match self.meaning {
            Meaning::Unary(_) => Some(1),
            Meaning::Binary(_) => Some(2),
            Meaning::Fold(_) => None,
            Meaning::Recipe(arity, _) => Some(arity),
        }
    }
}

pub fn builtin(name: &str) -> Option<&'static Builtin> {
    BUILTINS.iter().find(|builtin| builtin.names().any(|known| known.eq_ignore_ascii_case(name)))
}
