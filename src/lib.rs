//! Owns the examples, and runs the code in the docs as tests.

#[cfg(doctest)]
#[doc = include_str!("../docs/guide.md")]
mod guide {}

#[cfg(doctest)]
#[doc = include_str!("../docs/comparing.md")]
mod comparing {}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../docs/extending.md")]
mod extending {}

#[cfg(doctest)]
#[doc = include_str!("../docs/equivalences.md")]
mod equivalences {}

#[cfg(doctest)]
#[doc = include_str!("../docs/own-types.md")]
mod own_types {}

#[cfg(doctest)]
#[doc = include_str!("../docs/languages.md")]
mod languages {}
