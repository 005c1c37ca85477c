//! What the code that the macros generate refers to. None of it is a stable interface.
//!
//! The compiler spells out the whole path of an item that is hidden from the documentation, or whose
//! name is not unique. So the items that its messages name are exported here, under names that no
//! user is likely to have, and this module is hidden only while the documentation is built.

#![allow(missing_docs)]

mod demand;
mod element;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod short;
#[doc(hidden)]
pub mod signature;

#[doc(hidden)]
pub use copar_macros::{coalgebra, functor};
#[doc(hidden)]
pub use demand::Checked;
pub use demand::{
    IdNumber, field_of_node, id_of_node, label_of_node, number_in_id, skipped_in_node,
};
pub use demand::{applied_in_functor, exponent_in_functor, label_in_functor, monoid_in_functor};
#[doc(hidden)]
pub use element::{parse_element, write_element};
pub use model::in_messages::*;

pub use crate::nodes::kit::AnyId;
pub use crate::weight::Addition;

#[doc(hidden)]
pub mod node {
    pub use crate::nodes::kit::{
        Both, Column, Nothing, Pushed, Variants, fields, push_id, push_label, push_nothing,
        push_variant,
    };
}
