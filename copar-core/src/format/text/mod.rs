//! The `.coalgebra` format, which holds a system of any functor.
//!
//! ```text
//! P(A × D(X))
//! @initial start
//! start: {(flip, {heads: 1/2, tails: 0.5})}   # a comment
//! heads: {("go home", {start: 1})}
//! tails: {}
//! ```
//!
//! [`Coalgebra`] implements `FromStr` and `Display` with it; the functions here stream.

mod collection;
mod cursor;
mod header;
mod keys;
mod labels;
mod learned;
mod lexical;
mod mentions;
mod reader;
pub(super) mod shares;
mod slots;
mod value;
mod writer;

use std::fmt;
use std::io::{BufRead, Write};
use std::str::FromStr;

use self::cursor::Cursor;
use self::mentions::Undefined;
use self::reader::Reader;
pub(super) use self::writer::{constants, edge_labels};
use super::ReadOptions;
use super::distinct::check_labels_differ;
use crate::column::{ByDisplay, Column, Outline};
use crate::{Coalgebra, Error, Parsable, Printable};

/// Reads a system in linear time. With [`Dynamic`](crate::Dynamic), it may have any functor.
///
/// # Errors
///
/// If the functor line does not match `F`, the text is malformed, a state is defined twice or
/// never, a limit is passed, or reading fails. The error has the line and the column.
pub fn read<F: Parsable>(source: impl BufRead) -> Result<Coalgebra<F>, Error> {
    read_with(source, &ReadOptions::new())
}

/// [`read`], with options.
///
/// # Errors
///
/// Those of [`read`].
pub fn read_with<F: Parsable>(
    mut source: impl BufRead,
    options: &ReadOptions,
) -> Result<Coalgebra<F>, Error> {
    read_portion(&mut source, options).map(|(system, _)| system)
}

/// The system, and the names that it leaves to other portions.
fn read_portion<F: Parsable>(
    source: &mut dyn BufRead,
    options: &ReadOptions,
) -> Result<(Coalgebra<F>, Vec<Undefined>), Error> {
    let mut cursor = Cursor::new(source);
    let (written, place) = header::read(&mut cursor, options, F::DECLARED.then(F::expr).as_ref())?;
    let context =
        options.portion.as_ref().and_then(|it| copar_syntax::parse(it.context.as_ref()?).ok());
    let mut reader = Reader::new(context.unwrap_or_else(|| written.clone()), options);
    let mut column = F::column_for(&reader.expr).map_err(|error| cursor.locate_at(place, error))?;
    cursor.settle(options.decimals_of_text(Default::default()), lexical::numbers_of(&reader.expr));
    reader.read_all::<F>(&mut cursor, &mut column).inspect_err(|_| {
        options.portion.iter().for_each(|it| _ = it.before_error.set(reader.defined()));
    })?;
    let (frame, states, undefined) = reader.finish()?;
    options.note(cursor.input.note());
    header::check_completed(&written, frame.expr.as_deref().unwrap_or(&written), place)?;
    column.rename(&states);
    Ok((Coalgebra::assemble(column, frame)?, undefined))
}

/// Writes a system in linear time, in blocks, so that it reads back unchanged.
///
/// # Errors
///
/// If two different labels print alike, which `Display` lets pass, or if writing fails.
pub fn write<F: Printable>(system: &Coalgebra<F>, mut sink: impl Write) -> Result<(), Error> {
    check_labels_differ(&Outline::of::<ByDisplay>(&system.column, &system.expr()))?;
    system.write_blocks(&mut |block| Ok(sink.write_all(block.as_bytes())?))?;
    Ok(sink.flush()?)
}

impl<F: Printable> Coalgebra<F> {
    fn write_blocks(&self, emit: &mut dyn FnMut(&str) -> Result<(), Error>) -> Result<(), Error> {
        writer::write(
            &Outline::of::<ByDisplay>(&self.column, &self.expr()),
            &self.frame,
            self.cells(),
            emit,
        )
    }

    /// The same system as one of another Rust type, such as [`Dynamic`](crate::Dynamic) or back.
    ///
    /// Labels go through their text. It takes linear time.
    ///
    /// ```
    /// use copar_core::{Coalgebra, Dynamic, functor};
    ///
    /// let any: Coalgebra<Dynamic> = "P(A × X)\n s: {(7, s)}".parse()?;
    /// let typed = any.convert::<functor!(P(u8 * X))>()?;
    /// assert_eq!(typed.value(typed.state("s").unwrap()).unwrap()[0].0, 7);
    /// # Ok::<(), copar_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the functors do not agree, two different labels print alike, or a label cannot be parsed
    /// as its new type.
    pub fn convert<G: Parsable>(&self) -> Result<Coalgebra<G>, Error> {
        if G::DECLARED {
            crate::functor::agree(&G::expr(), &self.expr())?;
        }
        check_labels_differ(&Outline::of::<ByDisplay>(&self.column, &self.expr()))?;
        let options = ReadOptions::new().literal_decimals(true);
        let read = read_with::<G>(self.to_string().as_bytes(), &options);
        let mut system = read.map_err(Error::without_place)?;
        system.frame.names = self.frame.names.clone();
        Ok(system)
    }
}

/// Reads the [`.coalgebra` format](self).
impl<F: Parsable> FromStr for Coalgebra<F> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        read(text.as_bytes())
    }
}

/// Writes the [`.coalgebra` format](self).
impl<F: Printable> fmt::Display for Coalgebra<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut emit = |block: &str| Ok(f.write_str(block).map_err(std::io::Error::other)?);
        self.write_blocks(&mut emit).map_err(|_| fmt::Error)
    }
}
