//! What comes before a definition's body, in each dialect: `g(t) =`, `g[t_] :=`, `def g(t):`,
//! `function g(t) {`, `lambda t:`, `@(t)` and `t =>`.

use super::tidy::RESULT_NAMES;
use super::{Parsed, Parser, Span};

pub(super) type Named = (String, Span);

#[derive(Default)]
pub(super) struct Header {
    pub name: Option<Named>,
    pub parameters: Vec<Named>,
    /// The body is a block of statements, and not one value.
    pub opens_block: bool,
}

impl Parser {
    /// A name that starts at `at`, which moves past it.
    fn name_ahead(&self, at: &mut usize) -> Option<Named> {
        let (name, length) = self.compound_name(*at)?;
        let span = [self.peek(*at).span[0], self.peek(*at + length - 1).span[1]];
        *at += length;
        Some((name, span))
    }

    fn symbol_ahead(&self, at: &mut usize, symbols: &str) -> Option<()> {
        self.peek(*at).is_any(symbols).then(|| *at += 1)
    }

    /// An annotation, as in `x: float`.
    fn type_ahead(&self, at: &mut usize, marks: &str) {
        let is_type = self.peek(*at).is_any(marks) && self.peek(*at + 1).is_word("float number ndarray");
        *at += 2 * usize::from(is_type);
    }

    fn names_ahead(&self, at: &mut usize) -> Option<Vec<Named>> {
        let mut names = Vec::new();
        loop {
            let (name, span) = self.name_ahead(at)?;
            // x_1 is x1, and Mathematica marks a parameter with a trailing underscore.
            let is_variable = name.strip_prefix("x_").is_some_and(|index| index.parse::<usize>().is_ok());
            names.push((if is_variable { name.replace('_', "") } else { name }, span));
            self.symbol_ahead(at, "_");
            self.type_ahead(at, ":");
            if self.symbol_ahead(at, ",").is_none() {
                return Some(names);
            }
        }
    }

    fn parameters_ahead(&self, at: &mut usize) -> Option<Vec<Named>> {
        self.symbol_ahead(at, "( [")?;
        // f(x1, …, xn) takes the vector x, and JavaScript's ([x, y]) spells it out.
        let names = if self.peek(*at).is_word("x x1") && self.scan(*at, "..").is_ok() {
            let span = self.peek(*at).span;
            *at = self.partner(*at - 1);
            vec![("x".into(), span)]
        } else if self.symbol_ahead(at, "[").is_some() {
            self.names_ahead(at).filter(|_| self.symbol_ahead(at, "]").is_some())?
        } else {
            self.names_ahead(at)?
        };
        self.symbol_ahead(at, ") ]")?;
        self.type_ahead(at, ": =>");
        Some(names)
    }

    /// The parameters of a function with no name, and where its body starts.
    fn lambda_ahead(&self, mut at: usize) -> Option<(Vec<Named>, usize)> {
        let first = self.peek(at);
        let (has_keyword, is_python) = (first.is("@") || first.is_word("function"), first.is_word("lambda"));
        at += usize::from(has_keyword || is_python);
        let parameters = if is_python {
            self.names_ahead(&mut at)?
        } else if self.peek(at).is("(") {
            self.parameters_ahead(&mut at)?
        } else {
            vec![self.name_ahead(&mut at)?]
        };
        if !has_keyword {
            self.symbol_ahead(&mut at, if is_python { ":" } else { "=>" })?;
        }
        Some((parameters, at))
    }

    /// The header that the statement ahead starts with, and its length in tokens.
    fn header_ahead(&self) -> Option<(Header, usize)> {
        let has_keyword = self.peek(0).is_word("def function") && self.peek(1).is_name();
        let mut at = usize::from(has_keyword);
        let lambda = |name, (parameters, at): (Vec<Named>, usize)| {
            (
                Header {
                    name,
                    parameters,
                    opens_block: self.peek(at).is("{") && self.scan(at + 1, "return").is_ok(),
                },
                at,
            )
        };
        if let Some(found) = self.lambda_ahead(0).filter(|_| !has_keyword) {
            return Some(lambda(None, found));
        }
        // MATLAB's function y = f(x) names its result first.
        if has_keyword && self.peek(2).is("=") {
            at += 2;
        }
        let name = self.name_ahead(&mut at);
        let parameters =
            if self.peek(at).is_any("( [") { self.parameters_ahead(&mut at)? } else { Vec::new() };
        if has_keyword {
            self.symbol_ahead(&mut at, ": ;");
        } else {
            let names_lambda = self.lambda_ahead(at + 1).is_some();
            self.symbol_ahead(&mut at, if names_lambda { "= :" } else { "=" })?;
        }
        Some(match self.lambda_ahead(at) {
            Some(found) if parameters.is_empty() => lambda(name, found),
            _ => (Header { name, parameters, opens_block: has_keyword }, at),
        })
    }

    /// Eats the next statement's header. A block's braces go too, which leaves its statements bare.
    pub(super) fn header(&mut self) -> Parsed<Header> {
        while self.sees_declaration() {
            self.next();
        }
        // In z = f(x, y) = …, the first name adds nothing.
        if self.peek(0).is_word(RESULT_NAMES)
            && self.peek(1).is("=")
            && self.peek(3).is("(")
            && self.peek(self.partner(3) + 1).is("=")
        {
            self.skip(2);
        }
        let Some((mut header, length)) =
            self.header_ahead().filter(|(h, _)| h.name.is_some() || !h.parameters.is_empty())
        else {
            return Ok(Header::default());
        };
        self.skip(length);
        if header.opens_block && self.sees("{") {
            self.unwrap_braces()?;
        }
        header.opens_block &= !self.eat("return");
        Ok(header)
    }

    pub(super) fn sees_declaration(&self) -> bool {
        self.peek(0).is_word("export const let var") && self.peek(1).is_name()
    }

    /// Eats `{`, and makes its partner the end of a statement.
    pub(super) fn unwrap_braces(&mut self) -> Parsed<()> {
        let partner = self.partner(0);
        if !self.peek(partner).is("}") {
            return Err(self.error("Unclosed bracket: this \"{\" is never closed"));
        }
        let place = self.tokens.len() - 1 - partner;
        self.tokens[place].text = ";".into();
        self.next();
        Ok(())
    }
}
