//! Tokens become a tree, by recursive descent. This file is the cursor; its siblings are the grammar.
//!
//! Text that has two readings gets one of them and a note, or an error. It is never read in silence.

mod atoms;
mod calls;
mod cases;
mod domain;
mod headers;
mod indices;
mod names;
mod operators;
mod reductions;
mod statements;
mod tidy;

pub use domain::{Axes, Side};
pub use statements::NO_EQUALITY;

use super::builtins::builtin;
use super::lexer;
use super::limits::MAX_NESTING;
use super::notes::Notes;
use super::token::{Class, Gap, Token};
use super::tree::{Expr, Kind, Program, Slot, Span};
use crate::Error;

type Parsed<T = Expr> = Result<T, Error>;

/// What the nearest brackets make of the tokens that have two meanings.
#[derive(Clone, Copy, Default)]
struct Context {
    /// A comma separates here, so it is not a decimal comma.
    commas: bool,
    /// The bar that is open.
    bar: Option<&'static str>,
    /// A comparison has begun, so `||` is "or".
    comparing: bool,
    /// A space before a number separates, as in MATLAB's `[-5 5]`.
    spaces: bool,
}

pub struct Parser {
    /// Those still to read, last first, so that a word can be put back in pieces.
    tokens: Vec<Token>,
    previous: Token,
    end: Token,
    depth: usize,
    context: Context,
    scope: Vec<names::Known>,
    /// The index at which a bare `x` is taken, inside a sum over the whole vector.
    element: Option<Slot>,
    /// The variables that a header lists: whether each was given another name.
    declared: Vec<bool>,
    pub program: Program,
    pub notes: Notes,
}

impl Parser {
    pub fn new(text: &str) -> Parsed<Self> {
        let mut tokens = lexer::tokens(text)?;
        tidy::unwrap(&mut tokens);
        let length = text.encode_utf16().count();
        let span = tokens.last().map_or([0, length], |last| last.span);
        let end = Token { class: Class::End, text: String::new(), span, gap: Gap::Space };
        tokens.reverse();
        Ok(Self {
            tokens,
            previous: end.clone(),
            end,
            depth: 0,
            context: Context::default(),
            scope: Vec::new(),
            element: None,
            declared: Vec::new(),
            program: Program::default(),
            notes: Notes::default(),
        })
    }

    fn peek(&self, ahead: usize) -> &Token {
        self.tokens.iter().nth_back(ahead).unwrap_or(&self.end)
    }

    fn at_end(&self) -> bool {
        self.tokens.is_empty()
    }

    fn sees(&self, symbols: &str) -> bool {
        self.peek(0).is_any(symbols)
    }

    fn next(&mut self) -> Token {
        self.previous = self.tokens.pop().unwrap_or_else(|| self.end.clone());
        self.previous.clone()
    }

    fn skip(&mut self, count: usize) {
        for _ in 0..count {
            self.next();
        }
    }

    fn eat(&mut self, symbols: &str) -> bool {
        let seen = self.sees(symbols);
        self.skip(seen.into());
        seen
    }

    fn eat_word(&mut self, words: &str) -> bool {
        let seen = self.peek(0).is_word(words);
        self.skip(seen.into());
        seen
    }

    /// Takes the next tokens out, to be put back when what follows them has been read.
    fn set_aside(&mut self, count: usize) -> Vec<Token> {
        self.tokens.split_off(self.tokens.len().saturating_sub(count))
    }

    /// Eats one of some symbols, or fails with `advice` on the token that stands there instead.
    fn expect(&mut self, symbols: &str, advice: &str) -> Parsed<()> {
        if self.eat(symbols) { Ok(()) } else { Err(self.error(advice)) }
    }

    /// How far ahead one of some symbols stands, looking from `start` to the end of the brackets
    /// around it, and not into inner ones. Otherwise, how far ahead those brackets end.
    fn scan(&self, start: usize, symbols: &str) -> Result<usize, usize> {
        let mut depth = 0;
        for (ahead, token) in self.tokens.iter().rev().enumerate().skip(start) {
            if depth == 0 && token.is_any(symbols) {
                return Ok(ahead);
            } else if token.closer().is_some() {
                depth += 1;
            } else if token.is_closer() {
                if depth == 0 {
                    return Err(ahead);
                }
                depth -= 1;
            }
        }
        Err(self.tokens.len())
    }

    /// How far ahead the partner of the opening bracket at `open` stands.
    fn partner(&self, open: usize) -> usize {
        self.scan(open + 1, "").unwrap_or_else(|close| close)
    }

    fn since(&self, start: Span) -> Span {
        [start[0].min(self.previous.span[0]), start[1].max(self.previous.span[1])]
    }

    fn error(&self, message: impl Into<String>) -> Error {
        Error::new(message).at(self.peek(0).span)
    }

    /// Why the next token cannot stand where it does.
    fn unexpected(&self) -> Error {
        let token = self.peek(0);
        let quoted = token.quoted();
        self.error(match token.text.as_str() {
            _ if self.at_end() => {
                format!("The text ends too early: a value must follow {}", self.previous.quoted())
            }
            "," => "Unexpected comma: here it separates nothing, and is not between digits".into(),
            "=" => "Unexpected \"=\": a definition is a name, =, and its value; an equation is not a formula"
                .into(),
            ".." => "Unexpected dots: write a series as sum(i=1..n, …)".into(),
            "'" => "Unexpected \"'\": derivatives and transposes are not read".into(),
            "∞" => "Infinity is not a number here: use a finite one".into(),
            _ if token.is_closer() && self.previous.may_end_value() && !self.previous.is("|") => {
                format!("The closing bracket {quoted} has no opening one to match it")
            }
            _ if token.is_closer() || token.is_any("+ - * / ^ ;") => {
                format!("A value is missing before {quoted}")
            }
            _ => format!("Unexpected {quoted}"),
        })
    }

    /// Goes one level further in. Every recursion, and every loop that wraps a tree, comes by here.
    fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(
                self.error(format!("The text is nested too deeply: the limit is {MAX_NESTING} levels"))
            );
        }
        Ok(())
    }

    /// Eats an opening bracket. Returns it, and the context for `close` to go back to.
    fn open(&mut self, commas: bool) -> (Token, Context) {
        (self.next(), std::mem::replace(&mut self.context, Context { commas, ..Context::default() }))
    }

    fn close(&mut self, (opening, outer): (Token, Context)) -> Parsed<()> {
        self.context = outer;
        if self.eat(opening.closer().unwrap_or(&opening.text)) {
            Ok(())
        } else if self.sees(";") && self.scan(0, ") ]").is_ok() {
            Err(self
                .error("Unexpected \";\": separate arguments with commas, and write decimals with a point"))
        } else if self.at_end() || self.sees(";") || self.peek(0).is_closer() && opening.closer().is_none() {
            Err(Error::new(format!("Unclosed bracket: this {} is never closed", opening.quoted()))
                .at(opening.span))
        } else if self.peek(0).is_closer() {
            Err(self.error(format!(
                "The bracket {} does not match {}",
                self.peek(0).quoted(),
                opening.quoted()
            )))
        } else {
            Err(self.unexpected())
        }
    }
}

/// A call of the built-in function that has this name.
fn call(name: &str, arguments: Vec<Expr>) -> Expr {
    Expr::over(Kind::Call(builtin(name).expect("the grammar names only built-in functions")), arguments)
}
