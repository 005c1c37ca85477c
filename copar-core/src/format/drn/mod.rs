//! Storm's explicit format, DRN: Markov chains, Markov decision processes and Markov automata.
//!
//! Labels, rewards and action names are [observed](Observation), so the minimal system answers
//! every question about them as the original does. [`ReadOptions`] can drop some of them.
//!
//! ```
//! use copar_core::format::drn::{self, Dtmc};
//!
//! let file = "@type: DTMC
//!     @nr_states 3
//!     @model
//!     state 0 init
//!         1 : 0.25
//!         2 : 0.75
//!     state 1 done
//!         2 : 1
//!     state 2 done
//!         1 : 1";
//! let (header, chain) = drn::read::<Dtmc>(file.as_bytes())?;
//!
//! let mut minimal = Vec::new();
//! drn::write(&header, chain.minimize().system(), &mut minimal)?;
//! assert!(minimal.ends_with(b"state 0 init\n\taction 0\n\t\t1 : 1\nstate 1 done\n\taction 0\n\t\t1 : 1\n"));
//! # Ok::<(), copar_core::Error>(())
//! ```

pub(super) mod body;
mod convert;
mod header;
pub(super) mod kinds;
pub(super) mod matrix;
mod numbers;
mod observation;
mod observer;
mod options;
mod rates;
mod read;
mod rewards;
pub(super) mod shares;
mod sieve;
mod spelling;
mod write;

use std::io::{BufRead, Write};
use std::sync::Arc;

pub use self::convert::{from_dynamic, to_dynamic};
pub use self::kinds::{Ctmc, Dtmc, Kind, MarkovAutomaton, Mdp, System};
pub use self::observation::Observation;
pub use self::options::ReadOptions;
use crate::format::lines::first_line_is;
use crate::{Coalgebra, Error};

const COMMENT: &str = "//";

/// The label that marks the initial states.
const INITIAL: &str = "init";

/// What Storm calls a choice without a name, if others have one.
const NO_NAME: &str = "__NOLABEL__";

/// Whether a word after `action` is just the position of its choice, by which Storm calls the
/// choices of a model without names.
#[inline]
fn is_position(word: &str, position: u32) -> bool {
    word == itoa::Buffer::new().format(position)
}

/// What a file says besides its system. Hand it to [`write()`] with the minimal system.
///
/// The default has no reward models, and `double` values.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Header {
    reward_models: Vec<Arc<str>>,
    is_rational: bool,
}

impl Header {
    /// The names of the reward models, in the order of the file. One of them may be empty.
    pub fn reward_models(&self) -> impl ExactSizeIterator<Item = &str> {
        self.reward_models.iter().map(|name| &**name)
    }

    /// Whether `@value_type` is `rational`, not `double`. Values are exact either way.
    pub fn is_rational(&self) -> bool {
        self.is_rational
    }
}

/// Whether a file that starts with these bytes is meant as a DRN file. Its first line decides.
pub fn detect(start: &[u8]) -> bool {
    first_line_is(start, header::starts_header)
}

/// Reads a file of the kind `F` and keeps all that it observes, in linear time.
///
/// # Errors
///
/// As [`read_any`], and if the file is of another kind.
pub fn read<F: Kind>(source: impl BufRead) -> Result<(Header, Coalgebra<F>), Error> {
    read_with(source, &ReadOptions::new())
}

/// [`read()`], with options.
///
/// # Errors
///
/// Those of [`read()`].
pub fn read_with<F: Kind>(
    source: impl BufRead,
    options: &ReadOptions,
) -> Result<(Header, Coalgebra<F>), Error> {
    let file = read::read(source, options, Some(F::TYPE))?;
    Ok((file.header, file.parts.assemble(file.frame)?))
}

/// Reads a file of any of the four kinds, in linear time. State number `i` is the system's state `i`.
///
/// # Errors
///
/// If the text breaks the format or a limit, a count differs from the header's, probabilities are no
/// distribution, a rate is negative, or reading fails. Interval models, parametric models, POMDPs and
/// games are refused as [`Unsupported`](crate::ErrorKind::Unsupported).
pub fn read_any(source: impl BufRead, options: &ReadOptions) -> Result<(Header, System), Error> {
    let file = read::read(source, options, None)?;
    Ok((file.header, file.parts.assemble_any(file.kind, file.frame)?))
}

/// Writes a system with its states by number, in time that is linear but for sorting each row.
///
/// Reward models that the header lacks are added after its own. The sink needs no buffer.
///
/// # Errors
///
/// Before anything is written: if the system has an initial distribution or a negative rate, or a
/// name that would not read back, such as a label with `"` or an action name with a blank.
/// Later, if a line passes the limit on its length, or writing fails.
pub fn write<F: Kind>(
    header: &Header,
    system: &Coalgebra<F>,
    sink: impl Write,
) -> Result<(), Error> {
    write::write(header, &F::view(&system.column), &system.frame.initial, sink)
}
