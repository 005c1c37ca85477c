//! Aldebaran (`.aut`) files: the labelled transition systems of CADP and mCRL2, plain or
//! probabilistic.
//!
//! A label is text, kept byte for byte; `i` and `tau` are labels like any other. For what labels mean
//! to mCRL2 see [`ReadOptions::multi_actions`], and for the weights of CADP [`read_stochastic`].
//!
//! ```
//! use copar_core::Coalgebra;
//! use copar_core::format::aut::{self, Plain};
//!
//! let file = "des (0, 3, 3)\n(0, a, 1)\n(0, a, 2)\n(0, \"b(1, 2)\", 0)\n";
//! let system: Coalgebra<Plain> = aut::read(file.as_bytes())?;
//!
//! let mut minimal = Vec::new();
//! aut::write(system.minimize().system(), &mut minimal)?;
//! assert_eq!(minimal, b"des (0,2,2)\n(0,\"a\",1)\n(0,\"b(1, 2)\",0)\n");
//! # Ok::<(), copar_core::Error>(())
//! ```

mod body;
mod convert;
pub(super) mod labels;
mod read;
pub(super) mod shares;
mod stochastic;
mod targets;
mod write;

use std::fmt::Display;
use std::io::{BufRead, Write};
use std::str::FromStr;

pub use self::convert::from_dynamic;
pub use self::labels::actions;
pub use self::stochastic::{Stochastic, read_stochastic, write_stochastic};
use self::targets::Targets;
use crate::column::{LabelColumn, LayerColumn, ProductColumn, StateColumn};
use crate::format::ReadOptions;
use crate::format::lines::{WeightColumn, certain, first_line_is};
use crate::functors::{Const, Distribution, Layer, Powerset, Product, X};
use crate::system::Frame;
use crate::{Coalgebra, Error, Functor, Label};

/// `P(A × X)`, the functor of a plain file.
pub type Plain<A = String> = Steps<A, X>;

/// `P(A × D(X))`, the functor of mCRL2's probabilistic files.
pub type Probabilistic<A = String> = Steps<A, Layer<Distribution, X>>;

type Steps<A, Target> = Layer<Powerset, Product<(Const<A>, Target)>>;

type StepColumn<A, Target> = LayerColumn<Powerset, ProductColumn<(LabelColumn<A>, Target)>>;

/// A functor that a file can hold: [`Plain`] or [`Probabilistic`].
///
/// It is sealed, and more kinds may come. In a bound, `Action` is the type of its labels, as in
/// `F: Kind<Action: FromStr>`.
#[diagnostic::on_unimplemented(
    message = "an `.aut` file cannot hold systems of this type",
    note = "it holds `P(A × X)` and `P(A × D(X))`"
)]
pub trait Kind: Functor + sealed::Kind {}

impl<A: Label> Kind for Plain<A> {}

impl<A: Label> Kind for Probabilistic<A> {}

mod sealed {
    use super::*;

    pub trait Kind:
        Functor<Column = StepColumn<<Self as Kind>::Action, <Self as Kind>::Targets>>
    {
        type Action: Label;
        type Targets: Targets;
    }

    impl<A: Label> Kind for Plain<A> {
        type Action = A;
        type Targets = StateColumn;
    }

    impl<A: Label> Kind for Probabilistic<A> {
        type Action = A;
        type Targets = WeightColumn<Distribution>;
    }
}

/// The system of a file whose kind was not known beforehand.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum System {
    /// No probability occurs.
    Plain(Coalgebra<Plain>),
    /// A probability occurs, in a transition or in the initial distribution.
    Probabilistic(Coalgebra<Probabilistic>),
}

impl System {
    /// The same system with each plain target as a distribution of one outcome, in linear time.
    ///
    /// A plain system can then be compared with a probabilistic one.
    pub fn into_probabilistic(self) -> Coalgebra<Probabilistic> {
        match self {
            Self::Probabilistic(system) => system,
            Self::Plain(Coalgebra { column, frame }) => {
                let LayerColumn { edges, items: ProductColumn((labels, states)) } = column;
                let items = ProductColumn((labels, certain(states)));
                Coalgebra {
                    column: LayerColumn { edges, items },
                    frame: Frame { expr: None, ..frame },
                }
            }
        }
    }
}

/// Whether a file that starts with these bytes is meant as an `.aut` file. Its first line decides.
pub fn detect(start: &[u8]) -> bool {
    first_line_is(start, |line| line.eat("des") && line.eat("(") && line.natural("").is_ok())
}

/// Reads a file as a system of the type `F`, in linear time. Labels are parsed with [`FromStr`].
///
/// State number `i` is the system's state `i`. A plain file can be read as [`Probabilistic`].
///
/// # Errors
///
/// If the text breaks the format or a limit, a count differs from the header's, a label does not
/// parse, a [`Plain`] transition has a probability, or reading fails.
pub fn read<F: Kind<Action: FromStr>>(source: impl BufRead) -> Result<Coalgebra<F>, Error> {
    read_with(source, &ReadOptions::new())
}

/// [`read()`], with options.
///
/// # Errors
///
/// Those of [`read()`].
pub fn read_with<F: Kind<Action: FromStr>>(
    source: impl BufRead,
    options: &ReadOptions,
) -> Result<Coalgebra<F>, Error> {
    read::File::read(source, options, F::Targets::IS_PROBABILISTIC)?.assemble()
}

/// Reads a file of either kind in one pass, in linear time.
///
/// # Errors
///
/// If the text breaks the format or a limit, a count differs from the header's, or reading fails.
pub fn read_any(source: impl BufRead, options: &ReadOptions) -> Result<System, Error> {
    let file = read::File::read(source, options, true)?;
    if file.is_probabilistic() {
        file.assemble().map(System::Probabilistic)
    } else {
        file.assemble().map(System::Plain)
    }
}

/// Writes a system in linear time, with its states by number. The sink needs no buffer.
///
/// # Errors
///
/// Before anything is written: unless there is exactly one initial state or an initial
/// distribution, if a label holds a line break or NUL, or if two labels print alike.
/// Later, if a line passes the limit on its length, or writing fails.
pub fn write<F: Kind<Action: Display>>(
    system: &Coalgebra<F>,
    sink: impl Write,
) -> Result<(), Error> {
    write::write(system, sink)
}
