//! Domains: `-5..5, 0 to 2pi`, `[-5, 5] × [0, 1]`, `[-5, 5]^2`, `x in [0, 1]`, `0 <= y <= 2`.

use super::names::leaf;
use super::tidy::rename;
use super::{Class, Context, Expr, Gap, Kind, Parsed, Parser};

const USAGE: &str = "An interval needs two bounds, as in -5..5 or [-5, 5]. \
    In a domain a comma separates, so write decimals with a point";
const FORM: &str = "Write both bounds around the variable, as in -5 <= x <= 5";

/// The variables that an interval is for.
#[derive(Clone)]
pub enum Axes {
    /// The next one.
    Next,
    /// These, counted from 0.
    Named(Vec<usize>),
    /// So many, as in `[0, 1]^3`.
    Repeated(Expr),
    All,
}

pub struct Side {
    pub bounds: [Expr; 2],
    pub axes: Axes,
}

impl Parser {
    pub fn domain(&mut self) -> Parsed<Vec<Side>> {
        self.end_lines(true);
        if self.at_end() {
            return Err(
                self.error("The domain is empty: give an interval for each variable, as in -5..5, 0..2pi")
            );
        }
        self.context = Context { commas: true, spaces: true, ..Context::default() };
        if self.peek(0).is_word("bounds domain range box d Ω") && self.peek(1).is_any("= :") {
            self.skip(2);
        }
        self.eat("for");
        self.eat_word("array");
        let sides = self.sides()?;
        if self.at_end() { Ok(sides) } else { Err(self.unexpected()) }
    }

    fn ends_sides(&self) -> bool {
        self.at_end() || self.peek(0).is_closer()
    }

    fn sides(&mut self) -> Parsed<Vec<Side>> {
        self.deepen()?;
        let mut sides = Vec::new();
        loop {
            let starts_row = sides.is_empty() || self.previous.is(";");
            let axes = self.leading_axes();
            let mut group =
                if self.sees_group() { self.crossed()? } else { vec![self.interval(starts_row)?] };
            if let Some(axes) = axes {
                assign(axes, &mut group)?;
            }
            sides.append(&mut group);
            self.eat(", ; and");
            if matches!(sides.last(), Some(Side { axes: Axes::All, .. })) && self.sees_index_range() {
                self.tokens.clear();
            }
            if self.ends_sides() {
                self.depth -= 1;
                return Ok(sides);
            }
        }
    }

    /// Whether all that is left says which `i` an `x_i` is for, as `for all i = 1, …, n` does.
    fn sees_index_range(&self) -> bool {
        self.tokens.iter().any(|token| token.is_word("i"))
            && self.tokens.iter().all(|token| !token.is_name() || token.is_word("all each every i n d"))
    }

    /// Variables such as `x, y` or `x_i` that start at `at`, which moves past them.
    fn axes_ahead(&self, at: &mut usize) -> Option<Axes> {
        let mut named = Vec::new();
        loop {
            let (mut name, mut length) = self.compound_name(*at)?;
            if self.peek(*at + 1).is_any("[ (") && self.peek(*at + 3).is_closer() {
                (name, length) = (name + &self.peek(*at + 2).text, 4);
            }
            *at += length;
            match name.replace('_', "").to_ascii_lowercase().as_str() {
                "xi" | "xj" | "xk" if named.is_empty() => return Some(Axes::All),
                name => match leaf(name)? {
                    Kind::Letter(axis) | Kind::Numbered(axis) => named.push(axis),
                    _ => return None,
                },
            }
            let next = self.peek(*at + 1).text.to_ascii_lowercase();
            if !self.peek(*at).is_any(", and")
                || !matches!(leaf(&next), Some(Kind::Letter(_) | Kind::Numbered(_)))
            {
                return Some(Axes::Named(named));
            }
            *at += 1;
        }
    }

    /// `x in`, `x =`, `(x, y) in`, or the `x,` of Mathematica's `{x, -5, 5}`.
    fn leading_axes(&mut self) -> Option<Axes> {
        let bracket = usize::from(self.sees("("));
        let mut at = bracket;
        let axes = self.axes_ahead(&mut at)?;
        let link = self.peek(at + bracket);
        let is_led = (bracket == 0 || self.peek(at).is(")"))
            && (link.is_any("in = : ,") || link.is_word("from between ϵ ε"));
        is_led.then(|| self.skip(at + bracket + 1)).map(|()| axes)
    }

    /// Whether brackets ahead hold intervals, and are not the start of a bound such as `(1 + pi)/2`.
    fn sees_group(&self) -> bool {
        if !self.sees("( [ {") {
            return false;
        }
        let close = self.partner(0);
        let separates = !self.sees("(") || (1..close).any(|at| self.peek(at).is_any(", ; .. to :"));
        separates && !self.peek(close + 1).is_any(".. to")
    }

    /// `[0, 1] × [2, 3]`.
    fn crossed(&mut self) -> Parsed<Vec<Side>> {
        let mut sides = self.group()?;
        while (self.sees("*") || self.peek(0).is_word("x by")) && self.peek(1).is_any("( [ {") {
            self.next();
            sides.append(&mut self.group()?);
        }
        Ok(sides)
    }

    fn group(&mut self) -> Parsed<Vec<Side>> {
        let opening = self.next();
        let mut sides = self.sides()?;
        if !self.eat(") ] }") {
            return self.close((opening, self.context)).map(|()| sides);
        }
        // Python's tuples look like open intervals too.
        if opening.is("(") || self.previous.is(")") {
            self.notes.add("Every interval includes its bounds, whichever brackets it has.");
        }
        if self.sees("^") || self.sees("*") && self.peek(1).closer().is_none() {
            self.next();
            rename(&mut self.tokens, "d", "n");
            let count = self.subscript()?.remove(0);
            match sides.as_mut_slice() {
                [side] => {
                    side.axes = if count.kind == Kind::Dimension { Axes::All } else { Axes::Repeated(count) }
                }
                _ => return Err(count.error("Only one interval can be repeated")),
            }
        }
        Ok(sides)
    }

    /// Two bounds. A comma can stand between them only in a row of their own.
    fn interval(&mut self, starts_row: bool) -> Parsed<Side> {
        // ±5, +-5 and |x| <= 5.
        let mut length = 1;
        let barred = self.axes_ahead(&mut length).filter(|_| self.sees("| |("));
        if barred.is_some() || self.sees("±") || self.sees("+") && self.peek(1).is("-") {
            self.skip(if barred.is_some() { length + 1 } else { 1 + usize::from(self.sees("+")) });
            if barred.is_some() {
                self.expect("< <=", FORM)?;
            }
            let size = self.sum()?;
            let bounds = [Expr::over(Kind::Negate, vec![size.clone()]), size];
            return Ok(Side { bounds, axes: barred.unwrap_or(Axes::Next) });
        }
        if let Some(second) = self.spaced_row() {
            self.tokens.insert(self.tokens.len() - second, self.peek(second).implied(".."));
        }
        self.eat_word("from between");
        let is_between = self.previous.is_word("between");
        let first = self.sum()?;
        if self.eat("< <= > >=") {
            return self.inequality(first);
        }
        let may_be_decimal = self.sees_comma_between_digits();
        let is_pair = starts_row && self.eat(", ;");
        let is_spaced = self.peek(0).class == Class::Number && self.peek(0).gap == Gap::Space;
        if !is_pair && !is_spaced && !self.eat(if is_between { "and" } else { ".. to : ~ =>" }) {
            return Err(first.error(USAGE));
        }
        let second = self.sum()?;
        if self.sees(".. to :") || is_pair && !self.ends_sides() && !self.sees(";") {
            return Err(crate::Error::new(USAGE).at(self.since(first.span)));
        }
        if is_pair && may_be_decimal && self.sees(";") {
            self.notes.add("In a domain a comma separates bounds. Write decimals with a point.");
        }
        Ok(Side { bounds: [first, second], axes: Axes::Next })
    }

    /// Where the second bound starts in MATLAB's `[-pi/2 pi/2]` or `[-5 -1]`: a row with just one space.
    fn spaced_row(&self) -> Option<usize> {
        let end = self.scan(0, "] ; , .. to :").ok().filter(|&end| self.peek(end).is_any("] ;"))?;
        let mut spaces = (1..end).filter(|&ahead| self.peek(ahead).gap > Gap::None);
        let (second, None) = (spaces.next()?, spaces.next()) else { return None };
        let starts = self.peek(second).may_start_value() || self.peek(second).is("-");
        (self.previous.is_any("[ ;") && self.peek(second - 1).may_end_value() && starts).then_some(second)
    }

    /// The rest of `first <= x <= second`.
    fn inequality(&mut self, first: Expr) -> Parsed<Side> {
        let (is_rising, mut is_strict) = (self.previous.is_any("< <="), self.previous.is_any("< >"));
        let mut length = 0;
        let axes = self.axes_ahead(&mut length).ok_or_else(|| self.error(FORM))?;
        self.skip(length);
        self.expect(if is_rising { "< <=" } else { "> >=" }, FORM)?;
        is_strict |= self.previous.is_any("< >");
        if is_strict {
            self.notes.add("Every interval includes its bounds, so < is read as <=.");
        }
        let second = self.sum()?;
        Ok(Side { bounds: if is_rising { [first, second] } else { [second, first] }, axes })
    }
}

/// Gives intervals to the variables that were named before them.
fn assign(axes: Axes, sides: &mut [Side]) -> Parsed<()> {
    match (&axes, sides) {
        (_, [Side { axes: Axes::Repeated(_) | Axes::All, .. }]) => {}
        (_, [side]) => side.axes = axes,
        (Axes::Named(named), sides) if named.len() == sides.len() => {
            sides.iter_mut().zip(named).for_each(|(side, &axis)| side.axes = Axes::Named(vec![axis]));
        }
        // The vector x.
        (Axes::Named(named), _) if *named == [0] => {}
        (_, sides) => {
            return Err(sides[0].bounds[0].error("The variables and their intervals differ in number"));
        }
    }
    Ok(())
}
