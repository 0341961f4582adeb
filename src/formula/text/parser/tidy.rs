//! What comes along with a pasted formula, and is put right before the grammar sees it.

use super::{Class, Gap, Parser, Token};

/// Drops the punctuation of a sentence or a program, a string's quotes, and braces around a lone `x`.
pub(super) fn unwrap(tokens: &mut Vec<Token>) {
    let mut kept: Vec<Token> = Vec::with_capacity(tokens.len());
    for token in tokens.drain(..) {
        if let [.., open, x, close] = &kept[..]
            && token.is_any("_ )")
            && open.is("{")
            && x.is_word("x")
            && close.is("}")
        {
            kept.pop();
            kept.swap_remove(kept.len() - 2);
        }
        while token.is("}") && kept.pop_if(|last| last.is_any(". ,")).is_some() {}
        kept.push(token);
    }
    while kept.pop_if(|last| last.is_any(". , ;")).is_some() {}
    if matches!(&kept[..], [first, .., last] if first.is("'") && last.is("'")) {
        kept.pop();
        kept.remove(0);
    }
    *tokens = kept;
}

impl Parser {
    /// Puts `;` at each line break that ends a statement. A line that starts with a sign goes on from the
    /// line before, unless `sign_starts_line`, or it is `-x` after a definition that is not the result.
    pub(super) fn end_lines(&mut self, sign_starts_line: bool) {
        let mut tokens: Vec<Token> = Vec::with_capacity(self.tokens.len());
        let (mut depth, mut statement, mut is_definition) = (0usize, 0, false);
        while !self.at_end() {
            let next = self.peek(0);
            let negates = is_definition && next.is("-") && self.peek(1).gap == Gap::None;
            let starts =
                next.may_start_value() && !next.is("{") || negates || sign_starts_line && next.is_any("+ -");
            let is_keyword = next.is("return") || self.sees_declaration();
            if next.gap == Gap::Line
                && (depth == 0 && starts || is_keyword)
                && tokens.last().is_some_and(Token::may_end_value)
            {
                tokens.push(next.implied(";"));
            }
            if tokens.last().is_some_and(|last| last.is(";")) {
                (statement, is_definition) = (tokens.len(), false);
            }
            is_definition |= depth == 0
                && next.is("=")
                && tokens.get(statement).is_some_and(|first| !first.is_word(RESULT_NAMES));
            depth = (depth + usize::from(next.closer().is_some())).saturating_sub(next.is_closer().into());
            tokens.extend(self.tokens.pop());
        }
        tokens.reverse();
        self.tokens = tokens;
    }

    /// `a x, where a = 2` becomes `a = 2; a x`.
    pub(super) fn move_where_to_front(&mut self) {
        let starts_clause = |pair: &[Token]| pair[1].is_word("where") && pair[0].is_name();
        let Some(before) = self.tokens.windows(2).position(starts_clause) else { return };
        let mut result = self.tokens.split_off(before + 1);
        let keyword = result.remove(0);
        if result.first().is_some_and(|last| last.is(",")) {
            result.remove(0);
        }
        result.push(keyword.implied(";"));
        result.append(&mut self.tokens);
        self.tokens = result;
    }

    /// Many sources call the dimension `d`, which shows in a sum that runs up to it.
    pub(super) fn rename_dimension(&mut self) {
        let has = |test: fn(&[Token]) -> bool| self.tokens.windows(2).any(test);
        if has(|pair| pair[1].is_any("∑ ∏"))
            && has(|pair| pair[0].is_word("d") && pair[1].is_any("^ {"))
            && !has(|pair| pair[1].is_word("d") && pair[0].is("=") || pair[1].is_word("n"))
        {
            self.notes.add("d is read as the dimension, n.");
            rename(&mut self.tokens, "d", "n");
        }
    }
}

/// What a definition is called when it is meant as the result.
pub(super) const RESULT_NAMES: &str = "f y z w";

pub(super) fn rename(tokens: &mut [Token], old: &str, new: &str) {
    for token in tokens.iter_mut().filter(|token| token.is_word(old)) {
        (token.class, token.text) = (Class::Name, new.into());
    }
}
