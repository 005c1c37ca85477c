//! `.coalgebra`, which holds a system of any functor.

use copar_core::Dynamic;
use copar_core::format::__kit::{Dialect, first_text};
use copar_core::format::text;

use crate::entry::{Entry, Family, Plan, Trust};
use crate::system::System;

pub(crate) static ENTRY: Entry = Entry {
    names: &["coalgebra"],
    extensions: &["coalgebra"],
    flags: &["--functor"],
    family: Family::Core(|_| Dialect::Text),
    trust: Trust::Extension,
    is_archive: false,
    detect,
    read: |source, reading| {
        Ok(text::read_with::<Dynamic>(source, &reading.options.of_core(&reading.core_notes))?
            .into())
    },
    plan: |model, _| {
        Ok(match &model.system {
            System::Plain(system) => Plan::with_names(|sink| text::write(system, sink)),
            System::Probabilistic(system) => Plan::with_names(|sink| text::write(system, sink)),
            _ => {
                let system = model.to_dynamic()?;
                Plan::with_names(move |sink| text::write(&system, sink))
            }
        })
    },
};

/// Whether the first line is a functor with `X`. The format is also whatever no other is.
fn detect(start: &[u8]) -> bool {
    let text = first_text(start);
    let line = text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('#'));
    line.is_some_and(|line| copar_syntax::parse(line).is_ok_and(|functor| functor.mentions_state()))
}
