//! The writer.

use copar_core::format::__kit::{Output, check_fits_line};

use super::bits::is_letter;
use crate::entry::Plan;
use crate::failure::Result;
use crate::formats::acceptors::{EPSILON, acceptor, spelled};
use crate::model::Model;

const FORMAT: &str = "a `.mata` file";

/// The lists of states go on in another line after this many.
const STATES_PER_LINE: usize = 10_000;

pub(super) fn plan(model: &Model) -> Result<Plan<'_>> {
    let automaton = acceptor(model, FORMAT, false)?;
    let used = || automaton.labels.iter().flatten();
    let has_bits = model
        .origin
        .variables
        .as_ref()
        .is_some_and(|all| used().all(|label| is_letter(label, all)));
    let labels = spelled(&automaton, |label| {
        Ok(format!(" {} q", if has_bits { format!("({label})") } else { symbol(label)? }))
    })?;
    let has_epsilon = used().any(|label| label == EPSILON);
    Ok(Plan::with_numbers(move |sink| {
        let (mut out, states) = (Output::new(sink), 0..automaton.accepting.len() as u32);
        out.text(if has_bits { "@NFA-bits" } else { "@NFA-explicit\n%Alphabet-auto" })
            .end_line()?;
        if has_epsilon {
            out.text("%Epsilon ").text(EPSILON).end_line()?;
        }
        let accepting: Vec<_> =
            states.clone().filter(|&state| automaton.accepting[state as usize]).collect();
        for (key, listed) in [("%Initial", &automaton.initial), ("%Final", &accepting)] {
            for line in listed.chunks(STATES_PER_LINE) {
                line.iter()
                    .fold(out.text(key), |out, &state| out.text(" q").number(state))
                    .end_line()?;
            }
        }
        for state in states {
            let source = format!("q{state}");
            for (label, target) in automaton.steps(state) {
                out.text(&source).text(&labels[label]).number(target).end_line()?;
            }
        }
        out.finish()
    }))
}

fn symbol(label: &str) -> Result<String> {
    check_fits_line(label, FORMAT)?;
    let is_plain = !label.is_empty()
        && label.chars().all(|c| c.is_alphanumeric() || "_-+*/.,:;<>=".contains(c));
    Ok(if is_plain {
        label.into()
    } else {
        format!("\"{}\"", label.replace('\\', "\\\\").replace('"', "\\\""))
    })
}
