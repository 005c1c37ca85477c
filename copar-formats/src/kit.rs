//! What `copar-cluster` needs to read a file in portions. None of it is a promise.

use std::io::Read;

use copar_core::format::__kit::{Dialect, Share};
use copar_core::format::{Notes, aut, drn};
use copar_core::{Dynamic, Error};

use crate::entry::Family;
use crate::failure::unsupported;
use crate::{Format, Input, Model, Note, ReadOptions};

/// `None` for a format that cannot be shared out.
pub fn dialect(format: Format, options: &ReadOptions) -> Option<Dialect> {
    match format.0.family {
        Family::Core(dialect) => Some(dialect(options)),
        Family::Acceptors | Family::Other => None,
    }
}

/// The options of the core's readers.
pub fn core_options(options: &ReadOptions, notes: &Notes) -> drn::ReadOptions {
    options.of_markov(notes)
}

/// Gives `read` the unpacked bytes.
pub fn unpacked<T>(
    mut input: Input<'_>,
    read: impl FnMut(&mut dyn Read) -> Result<T, Error>,
) -> Result<T, Error> {
    input.unpacked(read)
}

/// An error of reading, with the name of the file, or the error for another tool's format.
pub fn explained(input: &Input<'_>, error: Error) -> Error {
    input.explained(error)
}

/// Whether the bytes of an input are its text.
pub fn is_plain(input: &Input<'_>, first_bytes: &[u8]) -> bool {
    input.starts_with(first_bytes)
}

/// The model of a share that holds a whole system.
pub fn model(
    share: Share,
    header: drn::Header,
    format: Format,
    options: &ReadOptions,
) -> Result<Model, Error> {
    let markov = |system| Model::of_markov((header.clone(), system));
    let model = share.into_system::<Dynamic>().map(|it| Ok(it.into()));
    let model = model.or_else(|it| it.into_system::<aut::Plain>().map(|it| Ok(it.into())));
    let model = model.or_else(|it| it.into_system::<aut::Probabilistic>().map(|it| Ok(it.into())));
    let model = model.or_else(|it| {
        it.into_system::<aut::Stochastic>().map(|it| it.convert::<Dynamic>().map(Model::from))
    });
    let model = model.or_else(|it| it.into_system().map(drn::System::Dtmc).map(markov));
    let model = model.or_else(|it| it.into_system().map(drn::System::Ctmc).map(markov));
    let model = model.or_else(|it| it.into_system().map(drn::System::Mdp).map(markov));
    let model = model.or_else(|it| it.into_system().map(drn::System::MarkovAutomaton).map(markov));
    let mut model = model.map_err(|_| unsupported("no file holds this kind of system"))??;
    model.origin.format = Some(format.name());
    let is_aut = matches!(dialect(format, options), Some(Dialect::Aut { .. }));
    model.origin.has_multi_actions = is_aut && !options.literal_labels;
    Ok(model)
}

/// The notes of the core's readers.
pub fn notes(notes: &Notes) -> Vec<Note> {
    notes.take().into_iter().map(Note::from).collect()
}

/// Ends the process at once, without the files that are half written.
pub fn exit(status: i32) -> ! {
    #[cfg(unix)]
    let _no_more_drafts = crate::output::remove_drafts();
    std::process::exit(status)
}
