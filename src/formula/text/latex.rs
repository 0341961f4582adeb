//! What LaTeX's commands stand for. One that is not listed is a name, as `\sin` and `\pi` are.

pub enum Command {
    /// Changes only how things look.
    Space,
    /// Sets its argument in another font.
    Font,
    /// `\left` or `\right`, with the token that it makes of a bar.
    Fence(&'static str),
    Symbol(&'static str),
}

const SPACES: &str = ", ; : ! > ( ) [ ] quad qquad enspace thinspace space displaystyle textstyle limits \
    nolimits rm big Big bigg Bigg";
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
    ("land wedge", "&&"),
    ("lor vee", "or"),
    ("neg lnot", "~"),
    ("coloneqq", ":="),
    ("mapsto", "->"),
    ("dots ldots cdots", ".."),
    ("pm", "±"),
    ("infty", "∞"),
    ("{ lbrace", "{"),
    ("} rbrace", "}"),
    ("lbrack", "["),
    ("rbrack", "]"),
    ("vert", "|"),
    ("lvert", "|("),
    ("rvert", "|)"),
    ("| Vert lVert rVert", "‖"),
    ("lfloor", "⌊"),
    ("rfloor", "⌋"),
    ("lceil", "⌈"),
    ("rceil", "⌉"),
    ("sum Sigma", "∑"),
    ("prod", "∏"),
    ("frac dfrac tfrac cfrac", "\\frac"),
    ("sqrt", "\\sqrt"),
    ("\\", "\\\\"),
];

pub fn command(name: &str) -> Option<Command> {
    let among = |names: &str| names.split(' ').any(|known| known == name);
    if name.trim().is_empty() || among(SPACES) {
        Some(Command::Space)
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
