//! Values that need no operator: numbers, brackets, bars, lists, roots and fractions.

use super::{Class, Context, Error, Expr, Gap, Kind, Parsed, Parser, Token, call};
use crate::formula::text::characters::{FRACTIONS, translate};
use crate::formula::text::excerpt;
use crate::formula::text::tree::Operator;

impl Parser {
    pub(super) fn atom(&mut self) -> Parsed {
        let token = self.peek(0);
        let start = token.span;
        let value = match (token.class, token.text.as_str()) {
            (Class::Number, _) => self.number(),
            (Class::Word | Class::Name, _) => self.named(),
            (_, "[") if self.scan(1, ",").is_ok() => self.list().and_then(|list| self.elements(list)),
            (_, "{" | "\\begin") if !self.sees("{") || self.sees_pieces() => self.pieces(),
            (_, "(" | "[" | "{") => self.bracketed(),
            (_, "|(") => self.bracketed().map(|inside| call("abs", vec![inside])),
            (_, "⌊") => self.bracketed().map(|inside| call("floor", vec![inside])),
            (_, "⌈") => self.bracketed().map(|inside| call("ceil", vec![inside])),
            (_, "|") => self.absolute(),
            (_, "‖") => self.double_barred(),
            (_, "√" | "∛" | "∜") => self.radical(),
            (_, "\\sqrt") => self.latex_root(),
            (_, "\\frac") => self.latex_fraction(),
            (_, "∑" | "∏") => self.big_operator(),
            (_, "if") => self.choice(),
            _ if token.is_fraction() => Ok(vulgar_fraction(&self.next())),
            _ => Err(self.unexpected()),
        }?;
        Ok(Expr { span: self.since(start), ..value })
    }

    fn number(&mut self) -> Parsed {
        let Token { mut text, span, .. } = self.next();
        if self.sees_comma_between_digits() {
            let after = self.peek(1).text.clone();
            let group = after.bytes().take_while(u8::is_ascii_digit).count();
            let may_be_thousands = group == 3 && text.len() <= 3 && !text.starts_with('0');
            let both = [span[0], self.peek(1).span[1]];
            // No separate argument starts as the 000 of 1,000 does.
            if may_be_thousands && (!self.context.commas || after.starts_with('0')) {
                let after = excerpt(&after);
                let message = format!(
                    "The comma may be a decimal comma or a thousands mark: write {text}.{after} or {text}{after}"
                );
                return Err(Error::new(message).at(both));
            }
            if !self.context.commas {
                self.skip(2);
                if text.contains(['.', 'e']) || after.contains('.') || self.sees_comma_between_digits() {
                    return Err(Error::new("This number has several commas or points: use one decimal point, and no thousands marks").at(both));
                }
                self.notes.add("A comma between digits is read as a decimal point.");
                text = format!("{text}.{after}");
            }
        }
        if crate::numeric::parse_decimal(&text).is_some_and(f64::is_infinite) {
            return Err(
                Error::new("This number is too large: the limit is about 1.8e308").at(self.since(span))
            );
        }
        Ok(Expr::leaf(Kind::Number(text), span))
    }

    pub(super) fn sees_comma_between_digits(&self) -> bool {
        let (comma, after) = (self.peek(0), self.peek(1));
        let touch = comma.gap == Gap::None && after.gap == Gap::None;
        self.previous.class == Class::Number && comma.is(",") && after.class == Class::Number && touch
    }

    pub(super) fn bracketed(&mut self) -> Parsed {
        let opening = self.open(false);
        let mut inside = self.expression()?;
        if self.eat("\\over") {
            inside = inside.join(Operator::Divide, self.expression()?);
        }
        self.close(opening)?;
        Ok(inside)
    }

    /// Values between brackets, separated by commas; lists among them, where `lists` allows.
    pub(super) fn separated(&mut self, commas: bool, lists: bool) -> Parsed<Vec<Expr>> {
        let opening = self.open(commas);
        let mut items = Vec::new();
        while !self.peek(0).is_closer() && !self.at_end() {
            items.push(if lists { self.list_or_value() } else { self.expression() }?);
            if !self.eat(",") {
                break;
            }
        }
        self.close(opening)?;
        Ok(items)
    }

    fn list(&mut self) -> Parsed {
        self.deepen()?;
        let start = self.peek(0).span;
        let parts = self.separated(true, true)?;
        self.depth -= 1;
        let list = Expr { kind: Kind::List, parts, span: self.since(start) };
        if list.parts.is_empty() { Err(list.error("This list is empty")) } else { Ok(list) }
    }

    /// Where a list may stand, brackets around all of it make one, with or without commas.
    pub(super) fn list_or_value(&mut self) -> Parsed {
        if !self.sees("[ {") {
            return self.expression();
        }
        let after = self.peek(self.partner(0) + 1);
        let is_all = after.class == Class::End || after.is_closer() || after.is_any(", ;");
        if is_all && (self.sees("[") || self.scan(1, ",").is_ok()) { self.list() } else { self.expression() }
    }

    fn barred(&mut self, bar: &'static str) -> Parsed {
        let opening = self.open(false);
        self.context = Context { bar: Some(bar), commas: opening.1.commas, ..self.context };
        let inside = self.expression()?;
        self.close(opening)?;
        Ok(inside)
    }

    fn double_barred(&mut self) -> Parsed {
        let norm = self.norm(&mut |parser| parser.barred("‖"))?;
        if self.eat("_") && !self.subscript()?[0].is_number("2") {
            return Err(Error::new("Only the 2-norm is read: write others as sums").at(self.previous.span));
        }
        Ok(norm)
    }

    fn absolute(&mut self) -> Parsed {
        let is_double = self.peek(1).is("|");
        let inside = self.barred("|")?;
        if is_double && matches!(inside.kind, Kind::Call(_)) {
            self.notes
                .add("Double bars are two absolute values. For the length of the vector x, write norm(x).");
        }
        Ok(call("abs", vec![inside]))
    }

    fn radical(&mut self) -> Parsed {
        let (sign, inside) = (self.next(), self.root_operand()?);
        Ok(match sign.text.as_str() {
            "√" => call("sqrt", vec![inside]),
            "∛" => call("cbrt", vec![inside]),
            _ => root(inside, Expr::number("4", sign.span)),
        })
    }

    fn root_operand(&mut self) -> Parsed {
        if self.peek(0).closer().is_some() {
            return self.bracketed_atom();
        }
        let inside = self.signed()?;
        if self.peek(0).may_start_value() && !self.sees("| ‖") || self.sees("/") {
            self.notes
                .add("A root sign covers only the next value, so √2x is sqrt(2)*x. For more, use brackets.");
        }
        Ok(inside)
    }

    fn bracketed_atom(&mut self) -> Parsed {
        self.deepen()?;
        let atom = self.atom()?;
        self.depth -= 1;
        Ok(atom)
    }

    /// Braces, or else one character, as in `\frac12`.
    pub(super) fn latex_argument(&mut self) -> Parsed {
        if self.peek(0).is_integer() && self.peek(0).text.len() > 1 {
            let mut digit = self.next();
            let rest = Token { text: digit.text.split_off(1), gap: Gap::None, ..digit };
            self.tokens.extend([rest, digit]);
        }
        self.bracketed_atom()
    }

    fn latex_fraction(&mut self) -> Parsed {
        self.next();
        Ok(self.latex_argument()?.join(Operator::Divide, self.latex_argument()?))
    }

    fn latex_root(&mut self) -> Parsed {
        self.next();
        let degree = if self.sees("[") { Some(self.bracketed_atom()?) } else { None };
        let inside = if self.peek(0).closer().is_some() || self.peek(0).class != Class::Number {
            self.bracketed_atom()?
        } else {
            self.root_operand()?
        };
        Ok(match degree {
            Some(degree) => root(inside, degree),
            None => call("sqrt", vec![inside]),
        })
    }
}

pub(super) fn root(inside: Expr, degree: Expr) -> Expr {
    inside.power(Expr::number("1", degree.span).join(Operator::Divide, degree))
}

fn vulgar_fraction(token: &Token) -> Expr {
    let digit = |digits| {
        let digit: String = token.text.chars().filter_map(|c| translate(c, [FRACTIONS[0], digits])).collect();
        Expr::number(&digit, token.span)
    };
    digit(FRACTIONS[1]).join(Operator::Divide, digit(FRACTIONS[2]))
}
