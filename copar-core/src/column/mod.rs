//! Values lie in columns that mirror their functor, and are worked on a batch at a time.
//!
//! A column holds one value per *row*. A product has one column per factor, with the same rows; a
//! collection has offsets into the column of its items. A declared functor nests these types
//! statically. [`AnyColumn`] nests the same types at run time, at the price of one `match` per batch.
//!
//! `storage` has the columns, `pass` what is computed over them, and `view` the trees through which
//! code sees them without their types. Each imports only from those before it.

mod pass;
mod storage;
mod view;

pub(crate) use pass::exact::Exact;
pub(crate) use pass::fingerprint::Fingerprint;
pub(crate) use pass::normal::normalize;
pub(crate) use storage::any::{AnyColumn, AnyConstant, AnyLayer, with_constant, with_layer};
pub(crate) use storage::column::{Column, Successors};
pub(crate) use storage::constant::FiniteColumn;
pub(crate) use storage::edges::Edges;
pub(crate) use storage::ids::Ids;
pub(crate) use storage::labels::LabelColumn;
pub(crate) use storage::layer::LayerColumn;
pub(crate) use storage::offsets::Offsets;
pub use storage::parts::Both;
pub(crate) use storage::parts::for_tuples;
pub(crate) use storage::power::PowerColumn;
pub(crate) use storage::product::ProductColumn;
pub(crate) use storage::rows::{Rows, batch_size};
pub(crate) use storage::scratch::Scratch;
pub(crate) use storage::state::StateColumn;
pub(crate) use storage::sum::{SumColumn, Variants};
pub(crate) use view::describe::{Describe, DescribeParts};
pub(crate) use view::interface::{Interface, Touch, positional_interface};
pub(crate) use view::intern::{Intern, LayerSink};
pub(crate) use view::layer::LayerOutline;
pub(crate) use view::outline::{Content, Outline};
pub(crate) use view::sink::{Fill, Sink};
pub(crate) use view::spelling::{ByDebug, ByDisplay, Silent, Spelled};
