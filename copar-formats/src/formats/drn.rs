//! DRN: the explicit format of Storm.

use copar_core::format::__kit::{Dialect, first_text};
use copar_core::format::drn;

use crate::entry::{Entry, Family, Plan, Request, Trust};
use crate::failure::{Result, unsupported};
use crate::model::Model;
use crate::note::Note;
use crate::options::MARKOV_FLAGS;
use crate::system::with_markov;

pub(crate) static ENTRY: Entry = Entry {
    names: &["drn"],
    extensions: &["drn"],
    flags: MARKOV_FLAGS,
    family: Family::Core(|_| Dialect::Drn),
    trust: Trust::Extension,
    is_archive: false,
    detect,
    read: |source, reading| {
        Model::of_markov(drn::read_any(source, &reading.options.of_markov(&reading.core_notes))?)
    },
    plan,
};

/// The sources of PRISM and Graphviz may start with the same kind of comment.
fn detect(start: &[u8]) -> bool {
    let text = first_text(start);
    let line = text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with("//"));
    drn::detect(line.map_or(start, str::as_bytes))
}

pub(super) fn plan<'a>(model: &'a Model, request: &mut Request<'_>) -> Result<Plan<'a>> {
    let model = model.to_markov()?;
    let mut plan = Plan::with_numbers(move |sink| {
        with_markov!(
            &model.system,
            |system| drn::write(&model.origin.header, system, sink),
            other => Err(unsupported(format!("a DRN file cannot hold {}", other.describe())))
        )
    });
    let packing = request.destination.packing;
    if let Some(compression) = packing.compression.filter(|_| !packing.is_archive) {
        let extension = compression.extension();
        plan.notes.push(Note::warning(format!(
            "Storm will not read this `.drn.{extension}`, since it unpacks only tar archives: \
             give it a `.drn` or a `.drn.tar.{extension}`"
        )));
    }
    Ok(plan)
}
