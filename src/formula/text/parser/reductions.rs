//! Sums, products and extremes over an index, in each dialect.

use super::names::Role;
use super::tidy::rename;
use super::{Error, Expr, Kind, Parsed, Parser, Token, call};
use crate::formula::text::builtins::Builtin;
use crate::formula::text::tree::{Operator, Reduction};

const USAGE: &str = "A range is written as in sum(i=1..n, x[i]^2)";

/// Reads the body of a reduction.
type Body<'a> = &'a mut dyn FnMut(&mut Parser) -> Parsed;

struct Range {
    index: Token,
    first: Expr,
    last: Expr,
}

impl Parser {
    fn over_range(&mut self, reduction: Reduction, range: Range, body: Body) -> Parsed {
        let slot = self.define(&range.index.text, Role::Index, range.index.span)?;
        let body = body(self)?;
        self.scope.pop();
        Ok(Expr::over(Kind::Reduce(reduction, slot), vec![range.first, range.last, body]))
    }

    fn index_name(&mut self) -> Parsed<Token> {
        if self.peek(0).is_name() { Ok(self.next()) } else { Err(self.error(USAGE)) }
    }

    fn every_coordinate(&self, index: Token) -> Range {
        Range { first: Expr::number("1", index.span), last: self.constant("n", index.span), index }
    }

    /// `min` or `max`, of arguments or over a range.
    pub(super) fn extreme(&mut self, function: &'static Builtin, name: &Token) -> Parsed {
        let reduction = if function.name() == "min" { Reduction::Min } else { Reduction::Max };
        if self.sees("_") {
            return self.scripted(reduction);
        }
        let is_of_vector = self.peek(1).is_word("abs") && self.scan(1, ",").is_err();
        if self.sees("( [") && (self.sees_leading_range() || self.scan(1, "for").is_ok() || is_of_vector) {
            return self.reduction(reduction, name);
        }
        Ok(Expr::over(Kind::Call(function), self.arguments(name, None)?))
    }

    fn sees_leading_range(&self) -> bool {
        self.peek(1).is_name() && self.peek(2).is_any("= in")
    }

    pub(super) fn reduction(&mut self, reduction: Reduction, name: &Token) -> Parsed {
        if self.sees("_") {
            return self.scripted(reduction);
        }
        if !self.sees("( [") {
            return Err(self.error(USAGE));
        }
        // Python's sum([… for i in …]).
        let is_wrapped = self.peek(1).is("[") && self.scan(2, "for").is_ok();
        let outer = is_wrapped.then(|| self.open(true));
        let value = if self.sees_leading_range() {
            let opening = self.open(true);
            let range = self.range()?;
            self.expect(",", USAGE)?;
            let value = self.over_range(reduction, range, &mut Self::expression)?;
            self.close(opening).map(|()| value)
        } else if let Ok(end) = self.scan(1, ", for") {
            self.with_trailing_range(reduction, name, end)
        } else {
            self.reduction_of_vector(reduction, name)
        }?;
        outer.map_or(Ok(()), |outer| self.close(outer)).map(|()| value)
    }

    /// The body's tokens, which end `end` ahead, wait until the range after them has named its index.
    fn with_trailing_range(&mut self, reduction: Reduction, name: &Token, end: usize) -> Parsed {
        let opening = self.open(true);
        let mut body = self.set_aside(end - 1);
        self.next();
        // Python's `for v in x`.
        let range = if self.peek(1).is("in") && self.peek(2).is_word("x") && self.peek(3).is_closer() {
            rename(&mut body, &self.index_name()?.text, "x");
            self.skip(2);
            None
        } else {
            Some(self.range()?)
        };
        self.tokens.extend(body);
        self.previous = opening.0.clone();
        let value = match range {
            Some(range) => self.over_range(reduction, range, &mut Self::expression),
            None => self.over_vector(reduction, name, &mut Self::expression),
        }?;
        self.close(opening).map(|()| value)
    }

    /// `i=1..n`, `i in range(1, n)`, `{i, 1, n}`, `(i, 1, n)` or `i, 1, n`.
    fn range(&mut self) -> Parsed<Range> {
        let opening = self.sees("{ (").then(|| self.open(true));
        let index = self.index_name()?;
        self.expect("= in ,", USAGE)?;
        let one = Expr::number("1", index.span);
        let range = if self.peek(0).is_word("range") && self.peek(1).is("(") {
            self.next();
            if (1..self.partner(0)).any(|ahead| self.peek(ahead).is_word("len n")) {
                self.notes.add("x[1] is the first variable here, where Python would count from x[0].");
            }
            let mut bounds = self.separated(true, false)?;
            let (Some(end), ..2) = (bounds.pop(), bounds.len()) else { return Err(self.error(USAGE)) };
            let first = bounds.pop().unwrap_or_else(|| Expr::number("0", index.span));
            Range { first, last: end.join(Operator::Subtract, one), index }
        } else {
            let is_listed = self.previous.is(",");
            let first = self.sum()?;
            if opening.is_some() && self.sees("}") {
                Range { first: one, last: first, index }
            } else {
                self.expect(if is_listed { "," } else { ".. : to" }, USAGE)?;
                Range { first, last: self.sum()?, index }
            }
        };
        opening.map_or(Ok(()), |opening| self.close(opening)).map(|()| range)
    }

    pub(super) fn big_operator(&mut self) -> Parsed {
        let sign = self.next();
        let reduction = if sign.is("∑") { Reduction::Sum } else { Reduction::Prod };
        if self.sees("_ ^") {
            self.scripted(reduction)
        } else if self.sees("(") && self.sees_leading_range() {
            self.reduction(reduction, &sign)
        } else {
            self.over_vector(reduction, &sign, &mut Self::term)
        }
    }

    /// What a big operator covers.
    fn term(&mut self) -> Parsed {
        let term = self.product()?;
        if self.sees("+ -") && !self.previous.is_closer() {
            self.notes
                .add("A ∑ or ∏ covers the product after it, up to the next + or -. For more, use brackets.");
        }
        Ok(term)
    }

    /// LaTeX's `_{i=1}^{n}`, in either order, or `_i` for every coordinate.
    fn scripted(&mut self, reduction: Reduction) -> Parsed {
        let mut last = self.upper_limit()?;
        self.expect("_", USAGE)?;
        let opening = self.sees("{ (").then(|| self.open(true));
        let index = self.index_name()?;
        let first = if opening.is_some() && self.eat("=") { Some(self.sum()?) } else { None };
        if first.is_some() && self.eat(".. to") {
            last = Some(self.sum()?);
        }
        if let Some(opening) = opening {
            self.close(opening)?;
        }
        let last = if last.is_some() { last } else { self.upper_limit()? };
        let range = match (first, last) {
            (Some(first), Some(last)) => Range { index, first, last },
            (Some(first), None) => return Err(first.error("The range has no upper limit")),
            (None, _) if index.is_word("x y z") => {
                let message = "Write the function alone: the goal chooses the minimum or the maximum";
                return Err(Error::new(message).at(index.span));
            }
            (None, last) => {
                self.notes.add("An index with no limits runs from 1 to the dimension n.");
                let all = self.every_coordinate(index);
                Range { last: last.unwrap_or(all.last), ..all }
            }
        };
        self.over_range(reduction, range, &mut Self::term)
    }

    fn upper_limit(&mut self) -> Parsed<Option<Expr>> {
        Ok(if self.eat("^") { Some(self.subscript()?.remove(0)) } else { None })
    }

    /// NumPy's and MATLAB's `sum(x.^2)`.
    pub(super) fn reduction_of_vector(&mut self, reduction: Reduction, name: &Token) -> Parsed {
        self.over_vector(reduction, name, &mut |parser| parser.argument(name))
    }

    pub(super) fn norm(&mut self, inside: Body) -> Parsed {
        let start = self.peek(0).clone();
        let mut square = |parser: &mut Self| Ok(inside(parser)?.power(Expr::number("2", start.span)));
        Ok(call("sqrt", vec![self.over_vector(Reduction::Sum, &start, &mut square)?]))
    }

    /// A reduction over every coordinate, in whose body a bare `x` is the current one.
    fn over_vector(&mut self, reduction: Reduction, start: &Token, body: Body) -> Parsed {
        let mut names = ["i", "j", "k"].map(String::from).into_iter().chain((1..).map(|k| format!("i{k}")));
        let text = names.find(|name| self.meaning(name).is_none()).unwrap_or_default();
        let slot = self.program.names.len();
        let outer = self.element.replace(slot);
        let range = self.every_coordinate(Token { text, ..start.clone() });
        let value = self.over_range(reduction, range, body)?;
        self.element = outer;
        let body = &value.parts[2];
        let uses_index = body.find(&|kind| *kind == Kind::Name(slot)).is_some();
        if !uses_index || body.find(&|kind| matches!(kind, Kind::Letter(_))).is_some() {
            let message = format!("There is no range to run over, and no vector x. {USAGE}");
            return Err(Error::new(message).at(self.since(start.span)));
        }
        self.notes.add("In a sum, product or norm with no range, x is the vector of all n variables.");
        Ok(value)
    }
}
