//! A picture of any system, for Graphviz. A file of this name is read as an automaton of any kind.

use std::borrow::Cow;

use copar_core::format::{__kit as kit, dot};

use super::graphviz;
use crate::entry::{Entry, Family, Plan, Request, Trust};
use crate::failure::Result;
use crate::model::Model;
use crate::system::System;

pub(crate) static ENTRY: Entry = Entry {
    names: &["dot", "gv", "graphviz"],
    extensions: &["dot", "gv"],
    flags: &[],
    family: Family::Other,
    trust: Trust::Content,
    is_archive: false,
    detect: graphviz::detect,
    read: |source, reading| graphviz::read(source, reading, None),
    plan,
};

pub(super) fn plan<'a>(model: &'a Model, request: &mut Request<'_>) -> Result<Plan<'a>> {
    let mut classes = (request.colours)(model)?;
    let model = match model.system.is_markov() {
        true => {
            let system = model.to_dynamic()?.into_owned();
            kit::lend_partition(&mut classes, &system);
            Cow::Owned(model.with(system))
        }
        false => Cow::Borrowed(model),
    };
    Ok(Plan::with_names(move |sink| match &model.system {
        System::Plain(system) => dot::write_by(system, &classes, sink),
        System::Probabilistic(system) => dot::write_by(system, &classes, sink),
        _ => dot::write_by(&*model.to_dynamic()?, &classes, sink),
    }))
}
