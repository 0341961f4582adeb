//! What LaTeX's commands stand for. One that is not listed is a name, as `\sin` and `\pi` are.

use super::token::among;

pub enum Command {
    /// Changes only how things look.
    Space,
    /// The same, with an argument.
    Layout,
    /// Sets its argument in another font.
    Font,
    /// `\left` or `\right`, with the token that it makes of a bar.
    Fence(&'static str),
    Symbol(&'static str),
}

const SPACES: &str = ", ; : ! > ( ) [ ] quad qquad enspace thinspace space displaystyle textstyle limits \
    nolimits nonumber notag rm big Big bigg Bigg";
const LAYOUT: &str = "label tag hspace phantom color";
const FONTS: &str =
    "operatorname mathop mathrm mathit mathbf mathsf mathtt boldsymbol bm vec text textrm mbox";
const LEFT: &str = "left mleft bigl Bigl biggl Biggl";
const RIGHT: &str = "right mright bigr Bigr biggr Biggr";

const SYMBOLS: &[(&str, &str)] = &[
    ("cdot times ast", "*"),
    ("div", "/"),
    ("bmod %", "%"),
    ("le leq leqslant", "<="),
    ("ge geq geqslant", ">="),
    ("ne neq", "!="),
    ("lt", "<"),
    ("gt", ">"),
    ("land wedge", "and"),
    ("lor vee", "or"),
    ("neg lnot", "not"),
    ("forall", "for"),
    ("coloneqq", "="),
    ("mapsto rightarrow", "=>"),
    ("dots ldots cdots dotsc", ".."),
    ("pm", "±"),
    ("infty", "∞"),
    ("{ lbrace", "{"),
    ("} rbrace", "}"),
    ("lbrack", "["),
    ("rbrack", "]"),
    ("vert mid", "|"),
    ("lvert", "|("),
    ("rvert", "|)"),
    ("| Vert lVert rVert", "‖"),
    ("lfloor", "⌊"),
    ("rfloor", "⌋"),
    ("lceil", "⌈"),
    ("rceil", "⌉"),
    ("sum Sigma", "∑"),
    ("prod", "∏"),
    ("frac dfrac tfrac cfrac nicefrac sfrac", "\\frac"),
    ("over", "\\over"),
    ("sqrt", "\\sqrt"),
];

pub fn command(name: &str) -> Option<Command> {
    let among = |names| among(names, name);
    if name.trim().is_empty() || among(SPACES) {
        Some(Command::Space)
    } else if among(LAYOUT) {
        Some(Command::Layout)
    } else if among(FONTS) {
        Some(Command::Font)
    } else if among(LEFT) {
        Some(Command::Fence("|("))
    } else if among(RIGHT) {
        Some(Command::Fence("|)"))
    } else {
        SYMBOLS.iter().find(|(names, _)| among(names)).map(|(_, symbol)| Command::Symbol(symbol))
    }
}
