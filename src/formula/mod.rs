//! Formulas: text becomes one flat tape, and evaluators run over it.

mod batch;
mod builder;
mod constant;
mod op;
mod tape;
pub mod text;

pub use batch::{Batch, LANES};
pub use builder::Builder;
pub use constant::Constant;
pub use op::{Binary, Node, Op, Unary};
pub use tape::{MAX_DIMENSION, Tape, Variables};
