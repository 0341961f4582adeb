//! Formulas: text becomes one flat tape, and evaluators run over it.

mod batch;
mod builder;
mod constant;
mod enclose;
mod op;
mod rows;
mod separate;
mod tape;
mod terms;
pub mod text;
mod tighten;

pub use batch::{Batch, LANES};
pub use builder::Builder;
pub use constant::Constant;
pub use enclose::{Enclosure, Flaws, members};
pub use op::{Binary, Node, Op, Unary};
pub use separate::Separated;
pub use tape::{MAX_DIMENSION, Tape, Variables};
