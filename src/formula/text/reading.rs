//! A tree as plain text, which reads back as the same function.

use super::tree::{Binding, Expr, Kind, LETTERS, Program};

struct Writer<'a> {
    names: &'a [String],
    text: String,
}

pub fn reading(program: &Program, result: &Expr) -> String {
    let mut writer = Writer { names: &program.names, text: String::new() };
    for definition in &program.definitions {
        writer.text += &program.names[definition.name];
        if !definition.parameters.is_empty() {
            let names: Vec<&str> =
                definition.parameters.iter().map(|&slot| program.names[slot].as_str()).collect();
            writer.text += &format!("({})", names.join(", "));
        }
        writer.between(" = ", &definition.body, "; ");
    }
    writer.expr(result);
    writer.text
}

impl Writer<'_> {
    fn between(&mut self, before: &str, expr: &Expr, after: &str) {
        self.text += before;
        self.expr(expr);
        self.text += after;
    }

    fn operand(&mut self, expr: &Expr, needs_brackets: bool) {
        if needs_brackets { self.between("(", expr, ")") } else { self.expr(expr) }
    }

    fn listed(&mut self, name: &str, [open, close]: [&str; 2], parts: &[Expr]) {
        self.text += name;
        for (i, part) in parts.iter().enumerate() {
            self.between(if i == 0 { open } else { ", " }, part, "");
        }
        self.text += close;
    }

    fn expr(&mut self, expr: &Expr) {
        let parts = &expr.parts;
        match &expr.kind {
            Kind::Number(text) => self.text += text,
            Kind::Pi => self.text += "pi",
            Kind::E => self.text += "e",
            Kind::Dimension => self.text += "n",
            Kind::Letter(index) => self.text += LETTERS[*index],
            Kind::Numbered(index) => self.text += &format!("x{}", index + 1),
            Kind::Coordinate => self.between("x[", &parts[0], "]"),
            Kind::Name(slot) => self.text += &self.names[*slot],
            Kind::List => self.listed("", ["[", "]"], parts),
            Kind::Element => {
                self.expr(&parts[0]);
                self.between("[", &parts[1], "]");
            }
            Kind::Negate => {
                self.text += "-";
                self.operand(&parts[0], parts[0].binding() <= Binding::Sign);
            }
            Kind::Not => {
                self.text += "not ";
                self.operand(&parts[0], parts[0].binding() < Binding::Atom);
            }
            Kind::Chain(operators) => {
                let binding = expr.binding();
                let space = if binding == Binding::Product { "" } else { " " };
                self.operand(&parts[0], parts[0].binding() <= binding);
                for (operator, part) in operators.iter().zip(&parts[1..]) {
                    self.text.extend([space, operator.symbol(), space]);
                    self.operand(
                        part,
                        part.binding() <= binding || binding >= Binding::Sum && part.kind == Kind::Negate,
                    );
                }
            }
            Kind::Power => {
                self.operand(&parts[0], parts[0].binding() < Binding::Atom);
                self.text += "^";
                self.operand(&parts[1], parts[1].binding() < Binding::Atom);
            }
            Kind::If => self.listed("if", ["(", ")"], parts),
            Kind::Call(function) => self.listed(function.name(), ["(", ")"], parts),
            Kind::Apply(slot) => self.listed(&self.names[*slot], ["(", ")"], parts),
            Kind::Reduce(reduction, slot) => {
                self.text.extend([reduction.name(), "(", &self.names[*slot], "="]);
                self.operand(&parts[0], parts[0].is_condition());
                self.text += "..";
                self.operand(&parts[1], parts[1].is_condition());
                self.between(", ", &parts[2], ")");
            }
        }
    }
}
