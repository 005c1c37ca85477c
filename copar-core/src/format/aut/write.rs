//! The writer.

use std::fmt::Display;
use std::io::Write;

use super::Kind;
use super::targets::{Targets, write_distribution};
use crate::column::{Column, LabelColumn, LayerColumn, ProductColumn};
use crate::format::distinct::Distinct;
use crate::format::lines::{Output, Page, Texts, check_fits_line};
use crate::system::Initial;
use crate::{Coalgebra, Error, ErrorKind};

pub(super) fn write<F: Kind<Action: Display>>(
    system: &Coalgebra<F>,
    sink: impl Write,
) -> Result<(), Error> {
    let LayerColumn { edges, items: ProductColumn((labels, targets)) } = &system.column;
    let (transitions, states) = (labels.ids.len() as u32, system.state_count() as u32);
    let (labels, write_target) = (spell(labels)?, targets.writer());
    let mut output = Output::new(sink);
    write_initial(&system.frame.initial, output.text("des ("))?;
    output.text(",").number(transitions).text(",").number(states).text(")").end_line()?;
    output.finish_with(
        states as usize,
        states as usize + targets.size().cells,
        &|states, page: &mut Page| {
            let mut digits = itoa::Buffer::new();
            for state in states {
                let source = digits.format(state as u32);
                for transition in edges.offsets.of(state) {
                    write_target(
                        transition,
                        page.text("(").text(source).text(labels.of_row(transition)),
                    );
                    page.text(")").end_line()?;
                }
            }
            Ok(())
        },
    )
}

/// Each label with the quotes and commas around it.
fn spell<A: Display>(labels: &LabelColumn<A>) -> Result<Texts<'_, A>, Error> {
    let mut seen = Distinct::default();
    Texts::new(labels, |label, text| {
        let label = label.to_string();
        check_fits_line(&label, "an `.aut` file")?;
        text.extend([",\"", &label, "\","]);
        seen.add(label)
    })
}

fn write_initial<W: Write>(initial: &Initial, output: &mut Output<W>) -> Result<(), Error> {
    match (initial.states(), initial.weights()) {
        ([state], _) => _ = output.number(state.0),
        (states, Some(weights)) => {
            let weights = weights.iter().map(ToString::to_string);
            write_distribution(states.iter().map(|state| state.0).zip(weights), output);
        }
        (states, None) => {
            let message = format!(
                "an `.aut` file holds exactly one initial state or distribution, \
                 but this system has {} initial states",
                states.len()
            );
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
    }
    Ok(())
}
