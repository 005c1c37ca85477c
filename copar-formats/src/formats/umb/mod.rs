//! UMB, the unified Markov binary format of Storm and PRISM: a tar archive of an index and of arrays.

mod arrays;
mod index;
mod read;
mod unpack;
mod write;

use copar_core::Rational;
use copar_core::format::__kit::{self as kit, Decimals};

use crate::entry::{Entry, Family, Trust};
use crate::failure::Result;
use crate::options::MARKOV_FLAGS;
use crate::packing::archive;

pub(crate) static ENTRY: Entry = Entry {
    names: &["umb"],
    extensions: &["umb"],
    flags: MARKOV_FLAGS,
    family: Family::Other,
    trust: Trust::Content,
    is_archive: true,
    detect,
    read: read::read,
    plan: write::plan,
};

fn detect(start: &[u8]) -> bool {
    archive::detect(start)
        && archive::first_file(start).0.is_some_and(|path| {
            path.ends_with("index.json") || path.extension().is_some_and(|it| it == "bin")
        })
}

/// A CTMC has probabilities and exit rates. The division that made a probability has rounded, so
/// their product keeps only the digits that a double is sure of.
fn rate_of_product(product: f64, decimals: Decimals) -> Result<Rational> {
    let sure = format!("{product:.14e}");
    let rounded = sure.parse().unwrap_or(f64::NAN);
    let rate = kit::number_of_double(rounded, decimals)?;
    let is_literal = |value, number: &Rational| {
        kit::number_of_double(value, decimals.literal()).is_ok_and(|literal| literal == *number)
    };
    if sure.contains("0e") || !is_literal(rounded, &rate) {
        return Ok(rate);
    }
    // The noise can carry a simple fraction over to the wrong last digit.
    let unrounded = kit::number_of_double(product, decimals)?;
    Ok(if is_literal(product, &unrounded) { rate } else { unrounded })
}
