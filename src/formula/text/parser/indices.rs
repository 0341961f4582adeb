//! Indices of `x` and of lists, in each dialect: `x[i]`, `x[[i]]`, `x(i)`, `x_i` and `x_{i+1}`.

use super::names::{Known, Meaning, Role};
use super::{Class, Expr, Gap, Kind, Parsed, Parser, Span, Token};

impl Parser {
    /// Whether the brackets ahead hold what only an index would: `2`, `i` or `2*i + 1`.
    pub(super) fn sees_index(&self) -> bool {
        let counts = |token: &Token| {
            token.is_word("n") || token.is_name() && self.role(&token.text) == Some(Role::Index)
        };
        let inside = || {
            (1..)
                .map(|ahead| self.peek(ahead))
                .take_while(|t| t.is_integer() || t.is_any("+ - *") || counts(t))
        };
        let length = inside().count();
        self.peek(length + 1).is_closer() && (length == 1 || inside().any(counts))
    }

    /// Square brackets index, unless they hold more than an index and a space sets them apart, or they
    /// are a factor such as `[1 - x]`.
    fn sees_square_index(&self) -> bool {
        if !self.sees("[") {
            return false;
        }
        let is_variable = |token: &Token| token.is_word("x y z") && self.role(&token.text).is_none();
        let close = self.partner(0);
        let is_factor = close > 2 && (1..close).any(|ahead| is_variable(self.peek(ahead)));
        self.peek(0).gap == Gap::None && !is_factor || self.sees_index()
    }

    /// What follows `_`.
    pub(super) fn subscript(&mut self) -> Parsed<Vec<Expr>> {
        match self.peek(0).class {
            Class::Number => {
                let number = self.next();
                Ok(vec![Expr::number(&number.text, number.span)])
            }
            Class::Word | Class::Name => match self.next_name() {
                (name, Some(Meaning::Known(known))) => {
                    Ok(vec![Expr::leaf(Kind::Name(known.slot), name.span)])
                }
                (name, Some(Meaning::Leaf(kind))) => Ok(vec![Expr::leaf(kind, name.span)]),
                (name, _) => Err(self.unknown(&name)),
            },
            _ if self.sees("{ (") => self.index_list(),
            _ => Err(self.error("An index must follow \"_\"")),
        }
    }

    fn index_list(&mut self) -> Parsed<Vec<Expr>> {
        let is_double = self.sees("[") && self.peek(1).is("[") && self.partner(0) == self.partner(1) + 1;
        let outer = is_double.then(|| self.open(true));
        let indices = self.separated(true, false)?;
        if let Some(outer) = outer {
            self.close(outer)?;
        }
        if indices.is_empty() {
            return Err(crate::Error::new("An index is missing").at(self.previous.span));
        }
        Ok(indices)
    }

    /// One variable out of the vector `x`, if that is what the `x` just read begins.
    pub(super) fn coordinate(&mut self, x: &Token) -> Parsed<Option<Expr>> {
        // LaTeX takes the scripts in either order, as in x^2_1.
        let power = if !self.sees("^") {
            0
        } else if self.peek(1).is("{") {
            self.partner(1) + 1
        } else {
            2
        };
        let indices = if self.peek(power).is("_") {
            let power = self.set_aside(power);
            self.next();
            let indices = self.subscript()?;
            self.tokens.extend(power);
            indices
        } else if self.sees_square_index() {
            self.index_list()?
        } else if self.sees("(") && self.sees_index() {
            self.notes.add("x(i) is read as the variable x[i], as in MATLAB. For a product, write x*(i).");
            self.index_list()?
        } else if let Some(slot) = self.element {
            vec![Expr::leaf(Kind::Name(slot), x.span)]
        } else {
            return Ok(None);
        };
        match indices.get(1) {
            Some(extra) => Err(extra.error("x takes one index")),
            None => Ok(Some(Expr::over(Kind::Coordinate, indices))),
        }
    }

    pub(super) fn defined_value(&mut self, known: Known, span: Span) -> Parsed {
        let mut value = Expr::leaf(Kind::Name(known.slot), span);
        if known.role == Role::List && self.sees("(") {
            let indices = self.index_list()?;
            value = self.indexed(value, indices)?;
        }
        self.elements(value)
    }

    /// A value with the indices that follow it.
    pub(super) fn elements(&mut self, mut value: Expr) -> Parsed {
        let depth = self.depth;
        loop {
            let indices = if self.eat("_") {
                self.subscript()?
            } else if self.sees_square_index() {
                self.index_list()?
            } else {
                self.depth = depth;
                return Ok(value);
            };
            value = self.indexed(value, indices)?;
        }
    }

    fn indexed(&mut self, list: Expr, indices: Vec<Expr>) -> Parsed {
        indices.into_iter().try_fold(list, |list, index| {
            self.deepen()?;
            Ok(Expr::over(Kind::Element, vec![list, index]))
        })
    }
}
