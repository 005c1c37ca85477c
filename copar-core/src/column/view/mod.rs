//! Columns without their types, for code that is not worth compiling once per functor.
//!
//! An [`Outline`](outline::Outline) looks at a column and a [`Sink`](sink::Sink) fills one. Both are
//! trees whose nodes have their part of the functor's expression, so their users walk one tree.

pub(super) mod describe;
pub(super) mod interface;
pub(super) mod intern;
pub(super) mod layer;
pub(super) mod outline;
pub(super) mod sink;
pub(super) mod spelling;
pub(super) mod syntax;
