//! The writer. AALpy reads line by line, so each statement has one, and states go by number.

use copar_core::format::__kit::Output;

use super::labels::encoded;
use crate::entry::{Plan, Request};
use crate::failure::{Result, unsupported};
use crate::formats::acceptors::EPSILON;
use crate::formats::picture;
use crate::machine::{Kind, Machine};
use crate::model::Model;
use crate::system::System;

/// A system of another kind gets its picture, unless the format was asked for by name.
pub(super) fn plan<'a>(
    model: &'a Model,
    request: &mut Request<'_>,
    name: &str,
    kind: Kind,
    is_deterministic: bool,
) -> Result<Plan<'a>> {
    let machine =
        if let System::Dynamic(system) = &model.system { Machine::of(system) } else { None };
    let has_choice = |it: &Machine| {
        !it.is_deterministic()
            || it.initial.len() > 1
            || it.states.iter().flat_map(|row| &row.steps).any(|step| step.0 == EPSILON)
    };
    let Some(machine) =
        machine.filter(|it| it.kind == kind && !(is_deterministic && has_choice(it)))
    else {
        let why = if is_deterministic { ", or one that is not deterministic" } else { "" };
        let misfit =
            unsupported(format!("the format {name} cannot hold {}{why}", model.system.describe()));
        return if request.is_asked { Err(misfit) } else { picture::plan(model, request) };
    };
    if kind != Kind::Mealy
        && machine.states.iter().flat_map(|row| &row.steps).any(|step| step.0.is_empty())
    {
        return Err(unsupported(
            "an edge of a Graphviz automaton cannot have the empty letter, which is ε there",
        ));
    }
    Ok(Plan::with_numbers(move |sink| write(&machine, Output::new(sink))))
}

fn write(machine: &Machine, mut out: Output<&mut dyn std::io::Write>) -> Result {
    out.text("digraph g {").end_line()?;
    for (state, row) in machine.states.iter().enumerate() {
        let attributes = match machine.kind {
            Kind::Moore => format!(
                "label=\"s{state}|{}\", shape=record, style=rounded",
                encoded(&row.output, "|{}<>")
            ),
            Kind::Acceptor if row.output == "1" => {
                format!("label=\"s{state}\", shape=doublecircle")
            }
            _ => format!("label=\"s{state}\", shape=circle"),
        };
        out.text(&format!("s{state} [{attributes}];")).end_line()?;
    }
    for (state, row) in machine.states.iter().enumerate() {
        for (input, output, target) in &row.steps {
            // A label that could pass for another kind's gets an entity.
            let mut label = encoded(
                input,
                if input.rsplit(':').next().is_some_and(|last| last.parse::<f64>().is_ok()) {
                    "/."
                } else {
                    "/"
                },
            );
            if machine.kind == Kind::Mealy {
                label = format!(
                    "{label}/{}",
                    encoded(output, if output.contains(':') { "." } else { "" })
                );
            }
            out.text(&format!("s{state} -> s{target} [label=\"{label}\"];")).end_line()?;
        }
    }
    for place in 0..machine.initial.len().max(1) {
        out.text(&format!("__start{place} [label=\"\", shape=none];")).end_line()?;
        if let Some(state) = machine.initial.get(place) {
            out.text(&format!("__start{place} -> s{state} [label=\"\"];")).end_line()?;
        }
    }
    out.text("}").end_line()?;
    out.finish()
}
