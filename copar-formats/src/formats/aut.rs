//! `.aut`: the transition systems of CADP and mCRL2.

use std::io::BufRead;

use copar_core::Dynamic;
use copar_core::format::__kit::Dialect;
use copar_core::format::aut;

use crate::entry::{Entry, Family, Plan, Reading, Request, Trust};
use crate::failure::{Result, unsupported};
use crate::model::Model;
use crate::system::System;

pub(crate) static ENTRY: Entry = Entry {
    names: &["aut"],
    extensions: &["aut"],
    flags: &["--literal-labels", "--stochastic"],
    family: Family::Core(|options| Dialect::Aut { is_stochastic: options.stochastic }),
    trust: Trust::Extension,
    is_archive: false,
    detect: aut::detect,
    read,
    plan,
};

fn read(source: &mut dyn BufRead, reading: &mut Reading<'_>) -> Result<Model> {
    let options = reading.options.of_core(&reading.core_notes);
    let mut model = Model::from(match reading.options.stochastic {
        true => aut::read_stochastic(source, &options)?.convert::<Dynamic>()?.into(),
        false => System::of_aut(aut::read_any(source, &options)?)?,
    });
    model.origin.has_multi_actions = !reading.options.literal_labels;
    Ok(model)
}

fn plan<'a>(model: &'a Model, _: &mut Request<'_>) -> Result<Plan<'a>> {
    let stochastic = match &model.system {
        System::Dynamic(system) => system.convert::<aut::Stochastic>().ok(),
        _ => None,
    };
    let plan = if let Some(system) = stochastic {
        Plan::with_numbers(move |sink| aut::write_stochastic(&system, sink))
    } else {
        let labelled = model.to_labelled()?;
        Plan::with_numbers(move |sink| match &labelled.system {
            System::Plain(system) => aut::write(system, sink),
            System::Probabilistic(system) => aut::write(system, sink),
            other => Err(unsupported(format!("an `.aut` file cannot hold {}", other.describe()))),
        })
    };
    if model.initial_states().is_empty() {
        return Err(unsupported(
            "an `.aut` file needs an initial state: choose one with --initial",
        ));
    }
    Ok(plan)
}
