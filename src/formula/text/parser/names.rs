//! What a name stands for, in any letter case, and how a word such as `xsiny` splits into names.

use super::calls::FORMS;
use super::{Class, Error, Expr, Gap, Kind, Parsed, Parser, Slot, Span, Token, call};
use crate::formula::text::builtins::{BUILTINS, Builtin, builtin};
use crate::formula::text::limits::MAX_NAMES;
use crate::formula::text::tree::{LETTERS, Operator};
use crate::formula::text::{excerpt, nearest};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Value,
    List,
    /// Of a sum or a product.
    Index,
    /// With its number of arguments.
    Function(usize),
}

/// A name in scope.
#[derive(Clone, Copy)]
pub(super) struct Known {
    pub slot: Slot,
    pub role: Role,
}

pub(super) enum Meaning {
    Known(Known),
    Leaf(Kind),
    Builtin(&'static Builtin),
    /// A function with a grammar of its own, by its name in `FORMS`.
    Form(&'static str),
}

/// The constant or variable that a name in lower case stands for, unless it is defined.
pub(super) fn leaf(name: &str) -> Option<Kind> {
    match name {
        "pi" => Some(Kind::Pi),
        "e" => Some(Kind::E),
        "n" => Some(Kind::Dimension),
        _ => LETTERS.iter().position(|letter| *letter == name).map(Kind::Letter).or_else(|| {
            let digits =
                name.strip_prefix('x').filter(|d| !d.is_empty() && d.bytes().all(|b| b.is_ascii_digit()))?;
            digits.parse().unwrap_or(usize::MAX).checked_sub(1).map(Kind::Numbered)
        }),
    }
}

fn predefined(name: &str) -> Option<Meaning> {
    let form = || FORMS.split(' ').find(|form| *form == name).map(Meaning::Form);
    let is_lower = !name.bytes().any(|b| b.is_ascii_uppercase());
    leaf(name)
        .map(Meaning::Leaf)
        .or_else(form)
        .or_else(|| builtin(name).filter(|_| is_lower).map(Meaning::Builtin))
}

impl Parser {
    pub(super) fn define(&mut self, name: &str, role: Role, span: Span) -> Parsed<Slot> {
        // The reading spells these names, so they must keep their meaning.
        if builtin(name).is_some_and(|f| f.name() == name) || name == "sum" || name == "prod" {
            return Err(
                Error::new(format!("\"{name}\" is a built-in function: choose another name")).at(span)
            );
        }
        if self.scope.len() == MAX_NAMES {
            return Err(
                Error::new(format!("There are too many definitions: the limit is {MAX_NAMES}")).at(span)
            );
        }
        let slot = self.program.names.len();
        self.program.names.push(name.into());
        self.scope.push(Known { slot, role });
        Ok(slot)
    }

    fn known(&self, matches: &dyn Fn(&str) -> bool) -> Option<Meaning> {
        self.scope.iter().rfind(|known| matches(&self.program.names[known.slot])).copied().map(Meaning::Known)
    }

    /// The exact spelling wins, so `N` can be defined beside `n`.
    pub(super) fn meaning(&self, name: &str) -> Option<Meaning> {
        self.known(&|known| known == name)
            .or_else(|| predefined(name))
            .or_else(|| self.known(&|known| known.eq_ignore_ascii_case(name)))
            .or_else(|| predefined(&name.to_ascii_lowercase()))
    }

    pub(super) fn role(&self, name: &str) -> Option<Role> {
        if let Some(Meaning::Known(known)) = self.meaning(name) { Some(known.role) } else { None }
    }

    /// `pi`, `e` or `n`, as it would be read if it were typed here.
    pub(super) fn constant(&self, name: &str, span: Span) -> Expr {
        match self.meaning(name) {
            Some(Meaning::Known(known)) => Expr::leaf(Kind::Name(known.slot), span),
            _ => Expr::leaf(leaf(name).unwrap_or(Kind::Dimension), span),
        }
    }

    /// The name that starts `ahead`, with its underscores as in `r_1` or `r_{max}`, and its length in tokens.
    pub(super) fn compound_name(&self, ahead: usize) -> Option<(String, usize)> {
        let mut name = self.peek(ahead).is_name().then(|| self.peek(ahead).text.clone())?;
        let mut length = 1;
        while self.peek(ahead + length).is("_") && length < 16 {
            let at = |offset| self.peek(ahead + length + offset);
            let is_braced = at(1).is("{") && at(3).is("}");
            let part = at(1 + usize::from(is_braced));
            if !(part.is_name() || part.is_integer()) {
                break;
            }
            name = format!("{name}_{}", part.text);
            length += if is_braced { 4 } else { 2 };
        }
        Some((name, length))
    }

    /// A value that starts with a name.
    pub(super) fn named(&mut self) -> Parsed {
        let compound =
            self.compound_name(0).filter(|(name, length)| *length > 1 && self.role(name).is_some());
        let (name, meaning) = match compound {
            Some((text, length)) => {
                let first = self.peek(0).clone();
                self.skip(length);
                let meaning = self.meaning(&text);
                (Token { text, span: self.since(first.span), ..first }, meaning)
            }
            None => self.next_name(),
        };
        match meaning {
            Some(Meaning::Known(Known { slot, role: Role::Function(arity) })) => {
                let power = self.power_of_function()?;
                let value = Expr::over(Kind::Apply(slot), self.arguments(&name, Some(arity))?);
                self.raised(value, power)
            }
            Some(Meaning::Known(known)) => self.defined_value(known, name.span),
            Some(Meaning::Leaf(kind)) => self.predefined_value(kind, &name),
            Some(Meaning::Builtin(function)) => self.builtin_call(function, &name),
            Some(Meaning::Form(form)) => self.form(form, &name),
            None => self.library_constant(&name).ok_or_else(|| self.unknown(&name)),
        }
    }

    /// Takes the next name. If that is part of a word, the rest of the word is put back.
    pub(super) fn next_name(&mut self) -> (Token, Option<Meaning>) {
        let mut name = self.next();
        let mut meaning = self.meaning(&name.text);
        if let Some(pieces) =
            (meaning.is_none() && name.class == Class::Word).then(|| self.split(&name)).flatten()
        {
            self.tokens.extend(pieces.into_iter().rev());
            name = self.next();
            meaning = self.meaning(&name.text);
        }
        (name, meaning)
    }

    /// The length of the longest name that `text` starts with, and whether that is a function.
    fn longest_name(&self, text: &str) -> Option<(usize, bool)> {
        let defined = self
            .scope
            .iter()
            .map(|k| (self.program.names[k.slot].as_str(), matches!(k.role, Role::Function(_))));
        let functions = BUILTINS.iter().filter(|f| f.arity() == Some(1)).flat_map(Builtin::names);
        let digits = text.bytes().skip(1).take_while(u8::is_ascii_digit).count();
        let numbered = Some(&text[..1 + digits]).filter(|name| name.starts_with(['x', 'X']));
        let values = ["pi", "e", "n", "y", "z"].into_iter().chain(numbered);
        let names = functions.map(|name| (name, true)).chain(values.map(|name| (name, false))).chain(defined);
        names
            .filter(|(name, _)| text.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name)))
            .map(|(name, is_function)| (name.len(), is_function))
            .max_by_key(|(length, _)| *length)
    }

    /// The names and numbers that a word is made of, unless it is more likely a misspelt name.
    fn split(&mut self, word: &Token) -> Option<Vec<Token>> {
        let mut pieces: Vec<Token> = Vec::new();
        let (mut rest, mut any_function, mut after_function) = (word.text.as_str(), false, false);
        while !rest.is_empty() {
            let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
            let (length, is_function) = if digits > 0 { (digits, false) } else { self.longest_name(rest)? };
            let text = &rest[..length];
            rest = &rest[length..];
            let is_spelling =
                after_function && text.eq_ignore_ascii_case("e") && rest.is_empty() && !self.sees("^");
            if is_spelling || digits == 0 && self.meaning(text).is_none() {
                return None;
            }
            let piece = |class, text: &str, gap| Token { class, text: text.into(), span: word.span, gap };
            let after_x = pieces.last().is_some_and(|last| last.is_word("x") && self.role("x").is_none());
            if after_x && (self.role(text) == Some(Role::Index) || text == "n") {
                self.notes.add(&format!("x{text} is read as x[{text}]. For the product, write x*{text}."));
                pieces.push(piece(Class::Symbol, "_", Gap::None));
            }
            let gap = if pieces.is_empty() { word.gap } else { Gap::None };
            pieces.push(piece(if digits > 0 { Class::Number } else { Class::Name }, text, gap));
            (any_function, after_function) = (any_function || is_function, is_function);
        }
        if any_function && !after_function && self.sees("( [") && self.peek(0).gap == Gap::None {
            return None;
        }
        let is_plain = |piece: &Token| !piece.is_word("e n log2");
        if pieces.len() > 2 && !pieces.iter().all(is_plain) || pieces[0].is_word("log2 exp2") {
            let names: Vec<&str> = pieces.iter().map(|piece| piece.text.as_str()).collect();
            self.notes.add(&format!("\"{}\" is read as the separate names {}.", word.text, names.join(" ")));
        }
        Some(pieces)
    }

    fn predefined_value(&mut self, kind: Kind, name: &Token) -> Parsed {
        if kind == Kind::Letter(0)
            && let Some(coordinate) = self.coordinate(name)?
        {
            return Ok(coordinate);
        }
        let variable =
            if let Kind::Letter(index) | Kind::Numbered(index) = kind { Some(index) } else { None };
        if variable.is_some_and(|index| self.declared.get(index) == Some(&true)) {
            return Err(
                Error::new(format!("{} is not among the function's arguments", name.quoted())).at(name.span)
            );
        }
        if self.sees("_") || variable.is_some() && self.sees("[") && self.sees_index() {
            return Err(
                self.error(format!("{} takes no index: the variables are x[1], x[2], …", name.quoted()))
            );
        }
        // A spreadsheet's PI().
        if kind == Kind::Pi && self.sees("(") && self.peek(1).is(")") {
            self.skip(2);
        }
        Ok(Expr::leaf(kind, name.span))
    }

    /// JavaScript's `Math.SQRT2` and its kin.
    fn library_constant(&self, name: &Token) -> Option<Expr> {
        let (function, argument) = match name.text.as_str() {
            _ if name.class != Class::Name => return None,
            "tau" | "τ" => {
                return Some(
                    Expr::number("2", name.span).join(Operator::Multiply, self.constant("pi", name.span)),
                );
            }
            "SQRT2" => ("sqrt", "2"),
            "LN2" => ("ln", "2"),
            "LN10" => ("ln", "10"),
            _ => return None,
        };
        Some(call(function, vec![Expr::number(argument, name.span)]))
    }

    pub(super) fn unknown(&self, name: &Token) -> Error {
        let text = excerpt(&name.text);
        let is_called = self.sees("( [") && text.chars().count() > 1;
        let defined = self.scope.iter().map(|known| self.program.names[known.slot].as_str());
        let built_in = BUILTINS.iter().flat_map(Builtin::names).chain(["sum", "prod", "pow", "pi"]);
        let mut names = defined.chain(built_in.map(|name| -> &str { name }));
        let close = nearest(&text, &mut names).filter(|near| {
            text.len() > 2 && strsim::osa_distance(&text.to_ascii_lowercase(), near) <= text.len().div_ceil(3)
        });
        let advice = match close {
            _ if name.is_word("inf infty infinity nan") => "Use a finite number".into(),
            _ if name.is_word("minimize maximize minimise maximise") => "Write the function alone".into(),
            _ if name.is_word("def function") => "Give it plain arguments, as in f(x, y) = x*y".into(),
            _ if name.is_word("x0") => "Variables are counted from 1: x1, x2, …".into(),
            Some(near) => format!("Did you mean \"{near}\"?"),
            None if is_called => format!("Define it first, as in {text}(t) = t^2; {text}(x)"),
            None => format!(
                "The variables are x, y, z or x1, x2, …; define other names first, as in {text} = 2; {text}*x"
            ),
        };
        let what = if is_called { "function" } else { "name" };
        Error::new(format!("Unknown {what} \"{text}\". {advice}")).at(name.span)
    }
}
