//! Characters become tokens, and each dialect's spelling of a token becomes the plain one.

use super::characters::{Character, plain_characters};
use super::latex::{self, Command};
use super::limits::MAX_NAME_LENGTH;
use super::token::{Class, Gap, Token, among};
use crate::Error;

/// Longest first.
const SPELLINGS: &[(&str, &str)] = &[
    ("===", "=="),
    ("!==", "!="),
    ("...", ".."),
    ("..=", ".."),
    ("+/-", "±"),
    ("{,}", ","),
    ("..", ".."),
    ("**", "^"),
    (".^", "^"),
    (".*", "*"),
    ("./", "/"),
    ("//", "//"),
    ("<=", "<="),
    ("=<", "<="),
    (">=", ">="),
    ("==", "=="),
    ("!=", "!="),
    ("~=", "!="),
    ("<>", "!="),
    (":=", "="),
    ("&=", "="),
    ("=>", "=>"),
    ("->", "=>"),
    ("&&", "and"),
];
const KEYWORDS: &str = "and or not if then else otherwise for in to return";
const LIBRARIES: &str = "np numpy math Math cmath sp sym scipy sympy jnp tf torch mp mpmath std linalg";
const COMMENTS: [[&str; 2]; 3] = [["/*", "*/"], ["(*", "*)"], ["\"\"\"", "\"\"\""]];

struct Lexer {
    characters: Vec<Character>,
    at: usize,
    gap: Gap,
    tokens: Vec<Token>,
    /// The text has a command, so `~` and `&` only lay it out.
    is_latex: bool,
    /// How many `cases` are open. In them `&` and `\\` part the columns and rows.
    cases: usize,
}

pub fn tokens(text: &str) -> Result<Vec<Token>, Error> {
    let characters = plain_characters(text)?;
    let is_latex = characters.windows(2).any(|pair| pair[0].plain == '\\' && !pair[1].plain.is_whitespace());
    let mut lexer = Lexer { characters, at: 0, gap: Gap::Space, tokens: Vec::new(), is_latex, cases: 0 };
    while lexer.at < lexer.characters.len() {
        lexer.step()?;
    }
    Ok(lexer.tokens)
}

impl Lexer {
    fn peek(&self, ahead: usize) -> char {
        self.characters.get(self.at + ahead).map_or('\n', |c| c.plain)
    }

    fn sees(&self, text: &str) -> bool {
        text.chars().enumerate().all(|(i, c)| self.peek(i) == c)
    }

    fn eat(&mut self, text: &str) -> bool {
        let seen = self.sees(text);
        self.at += if seen { text.chars().count() } else { 0 };
        seen
    }

    fn take_while(&mut self, wanted: fn(&char) -> bool) -> String {
        let rest = self.characters[self.at..].iter().map(|c| c.plain);
        let text: String = rest.take_while(wanted).collect();
        self.at += text.chars().count();
        text
    }

    fn span_from(&self, start: usize) -> [usize; 2] {
        [self.characters[start].span[0], self.characters[self.at - 1].span[1]]
    }

    fn fail(&self, start: usize, message: &str) -> Result<(), Error> {
        Err(Error::new(message).at(self.span_from(start)))
    }

    fn push(&mut self, start: usize, class: Class, text: &str) -> Result<(), Error> {
        self.tokens.push(Token { class, text: text.into(), span: self.span_from(start), gap: self.gap });
        self.gap = Gap::None;
        Ok(())
    }

    fn widen(&mut self, gap: Gap) -> Result<(), Error> {
        if gap > self.gap {
            self.gap = gap;
        }
        Ok(())
    }

    fn step(&mut self) -> Result<(), Error> {
        let (start, c) = (self.at, self.peek(0));
        let starts_line = self.gap == Gap::Line || self.tokens.last().is_none_or(|last| last.is_any("; {"));
        let is_layout = self.is_latex && (c == '~' || c == '&' && self.cases == 0 && !self.sees("&&"));
        if c == '#' || starts_line && (c == '%' || self.sees("//") || self.sees_import()) {
            self.skip_line(start)
        } else if let Some([_, close]) = COMMENTS.iter().find(|[open, _]| self.eat(open)) {
            while !self.eat(close) {
                if self.at == self.characters.len() {
                    return self.fail(start, "This comment is never closed");
                }
                self.at += 1;
            }
            self.widen(Gap::Space)
        } else if c.is_whitespace() || c == '"' || is_layout {
            self.at += 1;
            self.widen(if c == '\n' { Gap::Line } else { Gap::Space })
        } else if starts_line && (self.eat(">>>") || self.eat(">>")) || self.eat_continuation() {
            self.widen(Gap::Space)
        } else {
            self.token(start, c)
        }
    }

    fn sees_import(&self) -> bool {
        self.sees("import ")
            || self.sees("from ") && LIBRARIES.split(' ').any(|name| self.sees(&format!("from {name} ")))
    }

    /// MATLAB's `...` or Python's `\` at the end of a line.
    fn eat_continuation(&mut self) -> bool {
        let start = self.at;
        let is_marked = self.eat("...") || self.eat("\\");
        let continues = is_marked && self.take_while(|c| c.is_whitespace()).contains('\n');
        if !continues {
            self.at = start;
        }
        continues
    }

    /// A comment or an import. Where text goes on over lines, `%` and `//` may be operators instead.
    fn skip_line(&mut self, start: usize) -> Result<(), Error> {
        let may_be_operator =
            matches!(self.peek(0), '%' | '/') && self.tokens.last().is_some_and(Token::may_end_value);
        let line = self.take_while(|&c| c != '\n');
        if may_be_operator
            && !line.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic()).any(|word| word.len() > 2)
        {
            return self.fail(start, "This line may be a comment or a division: start a comment with #");
        }
        if line.starts_with(['i', 'f']) && line.contains(';') {
            self.at = start + line.chars().take_while(|&c| c != ';').count();
        }
        Ok(())
    }

    fn token(&mut self, start: usize, c: char) -> Result<(), Error> {
        if c.is_ascii_digit() || c == '.' && self.peek(1).is_ascii_digit() {
            self.number(start)
        } else if self.eat("π") || self.eat("M_PI") || self.eat("\\[Pi]") {
            self.push(start, Class::Name, "pi")
        } else if self.eat("Degree") {
            self.push(start, Class::Symbol, "°")
        } else if c.is_ascii_alphabetic() {
            self.word(start)
        } else if c == '\\' {
            self.command(start)
        } else if let Some((_, plain)) = SPELLINGS.iter().find(|(spelling, _)| self.eat(spelling)) {
            self.push(start, Class::Symbol, plain)
        } else {
            self.at += 1;
            match c {
                'Α'..='ω' | 'ϑ' | 'ϕ' | 'ϵ' | 'µ' => self.push(start, Class::Name, &c.to_string()),
                _ if c.is_control() => self.fail(start, "The text holds a control character"),
                _ => self.push(start, Class::Symbol, &c.to_string()),
            }
        }
    }

    fn digits(&mut self) -> String {
        let mut digits = self.take_while(char::is_ascii_digit);
        let is_group = |lexer: &Self| (1..=4).all(|i| lexer.peek(i).is_ascii_digit() == (i < 4));
        while !digits.is_empty() && self.peek(0) == '_' && is_group(self) {
            self.at += 1;
            digits += &self.take_while(char::is_ascii_digit);
        }
        digits
    }

    fn number(&mut self, start: usize) -> Result<(), Error> {
        let follows_name = self.gap == Gap::None && self.tokens.last().is_some_and(Token::may_end_value);
        let mut text = self.digits();
        if text == "0" && matches!(self.peek(0), 'x' | 'X') && self.peek(1).is_ascii_hexdigit() {
            self.take_while(char::is_ascii_alphanumeric);
            return self.fail(start, "This may be a hexadecimal number: write it in decimal, or use *");
        }
        // In 1..5 and 2.^x the point belongs to the operator.
        if self.peek(0) == '.' && !matches!(self.peek(1), '.' | '^') {
            self.at += 1;
            let decimals = self.digits();
            if text.is_empty() && follows_name && !self.tokens.last().is_some_and(|t| t.is_any("| ‖ }")) {
                return self.fail(
                    start,
                    "This decimal point follows a value: write the whole number, with an operator before it",
                );
            }
            let or_zero = |digits: &str| if digits.is_empty() { "0".into() } else { digits.to_string() };
            text = format!("{}.{}", or_zero(&text), or_zero(&decimals));
        }
        let mark = if self.sees("*^") { 2 } else { usize::from(matches!(self.peek(0), 'e' | 'E')) };
        let sign = self.peek(mark);
        let digits_at = mark + usize::from(matches!(sign, '+' | '-'));
        if mark > 0 && self.peek(digits_at).is_ascii_digit() {
            self.at += digits_at;
            text += if sign == '-' { "e-" } else { "e" };
            text += &self.take_while(char::is_ascii_digit);
        }
        self.push(start, Class::Number, &text)
    }

    fn word(&mut self, start: usize) -> Result<(), Error> {
        let mut word = self.take_while(char::is_ascii_alphanumeric);
        let mut class = Class::Word;
        while among(LIBRARIES, &word)
            && (self.peek(1).is_ascii_alphabetic() && self.eat(".") || self.eat("::"))
        {
            (word, class) = (self.take_while(char::is_ascii_alphanumeric), Class::Name);
        }
        self.name(start, class, &word)
    }

    fn name(&mut self, start: usize, class: Class, name: &str) -> Result<(), Error> {
        if name.len() > MAX_NAME_LENGTH {
            return self
                .fail(start, &format!("This name is too long: the limit is {MAX_NAME_LENGTH} characters"));
        }
        // A keyword may run into a number, as in 0to5.
        let letters = name.trim_end_matches(|c: char| c.is_ascii_digit());
        match KEYWORDS.split(' ').find(|keyword| keyword.eq_ignore_ascii_case(letters)) {
            Some(keyword) => {
                self.at -= name.len() - letters.len();
                self.push(start, Class::Symbol, keyword)
            }
            None => self.push(start, class, name),
        }
    }

    /// The length of `{words}` at the cursor, if that is what stands there.
    fn braced_words(&self) -> Option<usize> {
        let inside = (1..MAX_NAME_LENGTH)
            .find(|&i| !(self.peek(i).is_ascii_alphanumeric() || " *".contains(self.peek(i))))?;
        (self.peek(0) == '{' && self.peek(inside) == '}').then_some(inside + 1)
    }

    fn command(&mut self, start: usize) -> Result<(), Error> {
        if self.eat("\\\\") {
            return if self.cases > 0 {
                self.push(start, Class::Symbol, "\\\\")
            } else {
                self.widen(Gap::Line)
            };
        }
        self.at += 1;
        let mut name = self.take_while(char::is_ascii_alphabetic);
        if name.is_empty() && self.at < self.characters.len() {
            name.push(self.peek(0));
            self.at += 1;
        }
        match latex::command(&name) {
            Some(Command::Space) => self.widen(Gap::Space),
            Some(Command::Layout) => self.skip_argument(start),
            Some(Command::Font) => {
                self.take_while(|&c| c == ' ');
                let is_one_name =
                    |length| (1..length - 1).all(|i| self.peek(i) != '*') && !self.peek(1).is_ascii_digit();
                if let Some(length) = self.braced_words().filter(|&length| is_one_name(length)) {
                    self.characters[self.at].plain = ' ';
                    self.characters[self.at + length - 1].plain = ' ';
                }
                Ok(())
            }
            Some(Command::Fence(bar)) => {
                self.take_while(|&c| c == ' ');
                self.widen(Gap::Space)?;
                if self.eat("|") || self.eat("\\vert") {
                    return self.push(start, Class::Symbol, bar);
                }
                self.eat(".");
                Ok(())
            }
            Some(Command::Symbol(symbol)) => self.push(start, Class::Symbol, symbol),
            None if name == "begin" || name == "end" => self.environment(start, &name),
            None if name.starts_with(|c: char| c.is_ascii_alphabetic()) => {
                self.name(start, Class::Name, &name)
            }
            None => self.fail(start, "A backslash starts a LaTeX command here; to divide, use /"),
        }
    }

    fn skip_argument(&mut self, start: usize) -> Result<(), Error> {
        if self.eat("{") && !self.take_while(|&c| c != '}').contains('{') && self.eat("}") {
            return self.widen(Gap::Space);
        }
        self.fail(start, "This command takes one plain argument, in braces")
    }

    fn environment(&mut self, start: usize, side: &str) -> Result<(), Error> {
        if self.eat("{cases}") || self.eat("{dcases}") {
            self.cases = if side == "begin" { self.cases + 1 } else { self.cases.saturating_sub(1) };
            return self.push(start, Class::Symbol, &format!("\\{side}"));
        }
        let is_wrapper =
            ["{eq", "{displaymath", "{math", "{align", "{split"].iter().any(|name| self.sees(name));
        self.skip_argument(start)?;
        if is_wrapper {
            Ok(())
        } else {
            self.fail(start, "Of LaTeX's environments, only cases, equation and align are read")
        }
    }
}
