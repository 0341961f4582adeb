//! Calls of functions, with brackets or without: `sin(x)`, `Sin[x]`, `sin 2x`, `sin^2 x`, `log_2 x`.

use super::atoms::root;
use super::names::{Meaning, Role};
use super::{Class, Error, Expr, Gap, Kind, Parsed, Parser, Token, call};
use crate::formula::text::builtins::{Builtin, builtin};
use crate::formula::text::tree::{Operator, Reduction};

/// Names that are read as other operations. A definition may take any of them but `sum` and `prod`.
pub(super) const FORMS: &str =
    "sum prod product mean norm hypot len length numel pow power square nthroot surd where ifelse array";

fn is_minus_one(expr: &Expr) -> bool {
    expr.kind == Kind::Negate && expr.parts[0].is_number("1")
}

impl Parser {
    pub(super) fn form(&mut self, form: &str, name: &Token) -> Parsed {
        match form {
            "sum" => self.reduction(Reduction::Sum, name),
            "prod" | "product" => self.reduction(Reduction::Prod, name),
            "mean" => Ok(self
                .reduction_of_vector(Reduction::Sum, name)?
                .join(Operator::Divide, self.constant("n", name.span))),
            "hypot" => self.hypotenuse(name),
            "norm" if self.peek(1).is_any("[ {") && self.peek(self.partner(1) + 1).is_closer() => {
                self.hypotenuse(name)
            }
            "norm" => self.norm(&mut |parser| parser.argument(name)),
            "len" | "length" | "numel" => {
                if !(self.sees("( [") && self.peek(1).is_word("x") && self.peek(2).is_closer()) {
                    return Err(self.error(format!("{} takes x, and gives the dimension n", name.quoted())));
                }
                self.skip(3);
                Ok(self.constant("n", name.span))
            }
            "where" | "ifelse" => self.if_call(name),
            "square" => Ok(self.argument(name)?.power(Expr::number("2", name.span))),
            "array" => self.argument(name),
            _ => {
                let mut arguments = self.arguments(name, Some(2))?;
                let (second, first) = (arguments.remove(1), arguments.remove(0));
                Ok(if form.starts_with("pow") { first.power(second) } else { root(first, second) })
            }
        }
    }

    /// The Euclidean length of some values.
    fn hypotenuse(&mut self, name: &Token) -> Parsed {
        let mut squares = Vec::new();
        for value in self.arguments(name, None)? {
            squares.push(value.power(Expr::number("2", name.span)));
        }
        Ok(call("sqrt", vec![Expr::chain(vec![Operator::Add; squares.len() - 1], squares)]))
    }

    /// The 2 of `sin^2(x)`.
    pub(super) fn power_of_function(&mut self) -> Parsed<Option<Expr>> {
        if !self.eat("^") {
            return Ok(None);
        }
        let is_negative = self.eat("-");
        self.deepen()?;
        let power = if self.peek(0).is_name() { self.subscript()?.remove(0) } else { self.atom()? };
        self.depth -= 1;
        if power.has_variable() {
            return Err(power.error("A function's argument goes in brackets, with no ^: write exp(x) or e^x"));
        }
        Ok(Some(if is_negative { Expr::over(Kind::Negate, vec![power]) } else { power }))
    }

    pub(super) fn raised(&mut self, value: Expr, power: Option<Expr>) -> Parsed {
        match power {
            Some(power) if is_minus_one(&power) => Err(power.error(
                "This may mean the inverse function or the reciprocal: for the reciprocal, write 1/…",
            )),
            Some(power) => Ok(value.power(power)),
            None => Ok(value),
        }
    }

    pub(super) fn builtin_call(&mut self, mut function: &'static Builtin, name: &Token) -> Parsed {
        if function.arity().is_none() {
            return self.extreme(function, name);
        }
        let mut base =
            if name.is_word("log") && self.eat("_") { Some(self.subscript()?.remove(0)) } else { None };
        let mut power = self.power_of_function()?;
        if let Some(inverse) =
            builtin(&format!("arc{}", function.name())).filter(|_| power.as_ref().is_some_and(is_minus_one))
        {
            self.notes.add(&format!(
                "{}^-1 is read as the inverse function, {}.",
                function.name(),
                inverse.name()
            ));
            (function, power) = (inverse, None);
        }
        let is_mathematica = self.sees("[") && name.text.starts_with(|c: char| c.is_ascii_uppercase());
        let has_two = self.sees("( [")
            && self.scan(1, ",").is_ok_and(|comma| {
                let between_digits =
                    [comma - 1, comma + 1].iter().all(|&at| self.peek(at).class == Class::Number);
                is_mathematica
                    || name.class == Class::Name
                    || !between_digits
                    || self.peek(comma + 1).gap > Gap::None
            });
        let value = if has_two && name.is_word("log") && base.is_none() {
            let mut arguments = self.arguments(name, Some(2))?;
            let is_clear =
                name.class == Class::Name || arguments[0].has_variable() && !arguments[1].has_variable();
            if !is_mathematica && !is_clear {
                let message = "Languages differ on which argument of log is the base: write ln(x)/ln(base)";
                return Err(Error::new(message).at(self.since(name.span)));
            }
            self.notes.add("The base comes second in log(x, base), as in Python, and first in Mathematica's Log[base, x].");
            base = Some(arguments.remove(usize::from(!is_mathematica)));
            call("ln", arguments)
        } else if has_two && is_mathematica && function.name() == "atan" {
            self.notes.add("Mathematica's ArcTan[x, y] is read as atan2(y, x).");
            call("atan2", self.arguments(name, Some(2))?.into_iter().rev().collect())
        } else {
            if base.is_none() {
                self.note_convention(name);
            }
            Expr::over(Kind::Call(function), self.arguments(name, function.arity())?)
        };
        let value = match base {
            Some(base) if base.is_number("10") => call("log10", value.parts),
            Some(base) if base.kind != Kind::E => value.join(Operator::Divide, call("ln", vec![base])),
            _ => value,
        };
        self.raised(value, power)
    }

    /// For names that mean different things in different places.
    fn note_convention(&mut self, name: &Token) {
        if name.is_word("log") {
            self.notes.add("log is the natural logarithm, ln. For base 10, write log10.");
        } else if name.is_word("lg") {
            self.notes.add("lg is the logarithm to base 10.");
        } else if name.is_word("round") && (name.class == Class::Name || self.sees("[")) {
            self.notes.add("round takes halves away from zero, unlike Python, JavaScript and Mathematica.");
        }
    }

    pub(super) fn argument(&mut self, name: &Token) -> Parsed {
        Ok(self.arguments(name, Some(1))?.remove(0))
    }

    /// As many arguments as `arity` says; two or more if it is none.
    pub(super) fn arguments(&mut self, name: &Token, arity: Option<usize>) -> Parsed<Vec<Expr>> {
        let quoted = name.quoted();
        if !self.sees("( [ {") {
            if arity == Some(1) && (self.peek(0).may_start_value() || self.sees("-")) {
                return Ok(vec![self.bare_argument(name)?]);
            }
            let message = format!("{quoted} is a function: its arguments must follow, in brackets");
            return Err(Error::new(message).at(name.span));
        }
        let mut arguments = self.separated(arity != Some(1), arity.is_none())?;
        // LaTeX prints no braces, so \sin{2}x looks like sin 2x.
        if self.previous.is("}") && (self.sees("^") || self.peek(0).is_word("x y z pi")) {
            self.notes.add("Braces end a function's argument, so \\sin{2}x is sin(2)*x.");
        }
        if arity.is_none() && arguments.len() == 1 && arguments[0].kind == Kind::List {
            arguments = arguments.remove(0).parts;
        }
        let wanted = match arity {
            None if arguments.len() < 2 => {
                format!("two or more arguments, or a range as in {}(i=1..n, x[i])", name.text)
            }
            Some(1) if arguments.len() != 1 => "1 argument".into(),
            Some(arity) if arguments.len() != arity => format!("{arity} arguments"),
            _ => return Ok(arguments),
        };
        Err(Error::new(format!("{quoted} takes {wanted}, but has {}", arguments.len()))
            .at(self.since(name.span)))
    }

    /// Without brackets, an argument is an implied product that ends before the next function.
    fn bare_argument(&mut self, name: &Token) -> Parsed {
        let mut factors = vec![self.signed()?];
        let (mut all_constant, mut is_doubtful) = (true, false);
        loop {
            let last = &factors[factors.len() - 1];
            all_constant &= !last.has_variable();
            let is_bracket = self.peek(0).closer().is_some();
            if self.sees_function() || is_bracket && !all_constant || !self.implies_product(last)? {
                is_doubtful |= is_bracket || self.sees("* /");
                break;
            }
            is_doubtful |= !all_constant || is_bracket || name.is_word("sqrt");
            factors.push(self.signed()?);
        }
        if is_doubtful {
            self.notes.add(
                "Without brackets a function takes the factors written side by side after it, \
                 so sin 2x/3 is sin(2*x)/3. Use brackets to say otherwise.",
            );
        }
        Ok(Expr::chain(vec![Operator::Multiply; factors.len() - 1], factors))
    }

    fn sees_function(&mut self) -> bool {
        if !self.peek(0).is_name() {
            return self.sees("∑ ∏");
        }
        let previous = self.previous.clone();
        let (name, meaning) = self.next_name();
        self.tokens.push(name);
        self.previous = previous;
        match meaning {
            Some(Meaning::Known(known)) => matches!(known.role, Role::Function(_)),
            meaning => matches!(meaning, Some(Meaning::Builtin(_) | Meaning::Form(_))),
        }
    }
}
