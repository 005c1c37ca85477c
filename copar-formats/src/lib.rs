//! Every file format of [copar](copar_core), packed or not, behind one table.
//!
//! A [`Model`] is a system of whichever type its file has. Work on it with [`with_system!`], which
//! runs the same code on each type, or match on its [`System`].
//!
//! ```
//! use copar_formats::{Format, Input, ReadOptions, with_system};
//!
//! let file = "des (0,2,3)\n(0,\"a|b\",1)\n(0,\"b|a\",2)\n";
//! let options = ReadOptions::new();
//! let (mut model, notes) = Input::from_reader(file.as_bytes(), "example", &options)?.read()?;
//! assert!(notes.is_empty());
//!
//! with_system!(model.system_mut(), |system| *system = system.minimize().into_system());
//! let mut minimal = Vec::new();
//! model.write(Format::named("coalgebra").unwrap(), &mut minimal)?;
//! assert_eq!(minimal, "P(A × X)\n@initial 0\n0: {(\"a|b\", 1)}\n1: {}\n".as_bytes());
//! # Ok::<(), copar_core::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Read a file or a stream | [`read`], or [`Input`] |
//! | Write one | [`Model::save`] and [`Model::write`], or [`Model::export`] and [`write_all`] for several at once |
//! | Compare two | [`align`], then [`with_both!`] |
//! | Hide actions, and find the silent label | [`hide()`] |
//! | List the formats | [`Format::all`] |
//!
//! Messages name the flags of the `copar` command. Each is a field of [`ReadOptions`] by that name.

#[doc(hidden)]
#[path = "kit.rs"]
pub mod __kit;
mod align;
mod entry;
mod export;
mod failure;
mod foreign;
mod formats;
mod hide;
mod input;
mod machine;
mod model;
mod note;
mod options;
mod output;
mod packing;
mod system;
mod table;

pub use align::align;
pub use export::Export;
pub use hide::hide;
pub use input::{Input, read};
pub use model::Model;
pub use note::Note;
pub use options::ReadOptions;
pub use output::{Content, Destination, is_standard, remove_drafts_on_signals, write_all};
pub use system::System;
pub use table::Format;

#[cfg(doctest)]
#[doc = include_str!("../../docs/formats.md")]
mod manual {}
