//! What sharing a file out needs to know of its format.

use std::io::BufRead;

use super::labels::Measure;
use super::read::{File, probabilities};
use super::{Kind, Plain, Probabilistic, body, stochastic};
use crate::format::ReadOptions;
use crate::format::source::Numbers;
use crate::share::Share;
use crate::{Coalgebra, Error, Parsable, Printable};

const PROBABILISTIC: &str = "probabilistic";

#[inline]
pub(in crate::format) fn numbers(is_stochastic: bool) -> Numbers {
    if is_stochastic { stochastic::numbers } else { probabilities }
}

/// The multi-action of a line, if it has one.
#[inline]
pub(in crate::format) fn multi_action(line: &str, is_stochastic: bool) -> Option<String> {
    let label = body::multi_action(line)?;
    let action = Measure::split(label.text).filter(|_| is_stochastic).map_or(label.text, |it| it.0);
    Some(label.as_mcrl2(action).into_owned())
}

/// The share, the states of others that it mentions, and its context.
pub(in crate::format) fn read(
    source: impl BufRead,
    options: &ReadOptions,
    is_stochastic: bool,
) -> Result<(Share, Vec<u64>, String), Error> {
    fn share<F: Kind<Action = String> + Parsable + Printable + 'static>(
        file: File<String>,
        context: &str,
    ) -> Result<(Share, Vec<u64>, String), Error> {
        let (column, frame, foreign) = file.into_column::<F>()?;
        Ok((Share::new(Coalgebra::<F>::assemble(column, frame)?), foreign, context.into()))
    }
    if is_stochastic {
        let (rows, foreign) = stochastic::read_portion(source, options)?;
        return Ok((Share::new(rows), foreign, String::new()));
    }
    let (file, context) = (
        File::read(source, options, true)?,
        options.portion.as_ref().and_then(|it| it.context.as_deref()),
    );
    match file.is_probabilistic() || context == Some(PROBABILISTIC) {
        true => share::<Probabilistic>(file, PROBABILISTIC),
        false => share::<Plain>(file, ""),
    }
}
