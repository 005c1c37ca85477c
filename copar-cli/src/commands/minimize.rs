//! `minimize`.

use std::io::{self, Write};
use std::mem::{self, ManuallyDrop};

use copar_core::{Coalgebra, Reduction, State};
use copar_formats::{Content, Model, with_system};
use copar_syntax::push_name;

use super::convert;
use crate::args::Minimize;
use crate::equivalence::{Choice, Choose, Minimal, Name};
use crate::failure::{Context, Failure, Result};
use crate::session::Session;
use crate::stats::{self, Size};

/// What became of the states of a system that was minimized.
struct Map {
    classes: usize,
    /// `None` for a state that was dropped.
    new_states: Vec<Option<State>>,
    old_name: Box<dyn Fn(State) -> String>,
}

pub fn run(session: &mut Session, args: &Minimize) -> Result {
    if args.map.is_some() && args.seeing.equivalence.is_some_and(Name::is_of_words) {
        return Err(Failure::new(
            "there is no --map under this equivalence: new states are sets of old ones",
        ));
    }
    let destination = args.conversion.destination()?;
    let others = || args.conversion.output.path.iter().chain([&args.conversion.system.input.file]);
    let map_destination = args.map.as_ref().map(|path| super::side_file("map", path, others()));
    let map_destination = map_destination.transpose()?;
    let mut loaded = session.read_rooted(&args.conversion.system)?;
    let choice = session.choose(&args.seeing, &mut [&mut loaded.model], &loaded.name)?;
    let (map, quotient) = session
        .refine(|| with_system!(loaded.model.system_mut(), |system| merge(system, &choice, args)));
    let map = map.context(&loaded.name)?;
    session.stats.classes = Some(map.classes);
    loaded.model.lost_labels().inspect(|note| session.tell(&loaded.name, note));
    let export = convert::export(session, &args.conversion, &loaded, &destination, &choice)?;
    let named = (!export.numbers_states()).then_some(&*loaded.model);
    let map: Content<'_> = &|sink| Ok(write_map(&map, named, sink)?);
    let mut outputs = export.outputs();
    outputs.extend(map_destination.as_ref().map(|destination| (destination, map)));
    let write = session.write(&outputs)?;
    session.stats.minimal = Some(stats::Minimal { size: Size::of(&loaded.model), quotient, write });
    Ok(())
}

/// Replaces a system by its minimal one.
fn merge<F: Choose>(system: &mut Coalgebra<F>, choice: &Choice, args: &Minimize) -> Result<Map> {
    let trimmed = args.trim.then(|| F::trim(system)).transpose()?;
    let minimal = choice.on(trimmed.as_ref().map_or(system, Reduction::system))?.minimize()?;
    let (classes, new_states, minimal) = match minimal {
        Minimal::Deterministic(automaton) => (automaton.state_count(), Vec::new(), automaton),
        Minimal::Quotient(quotient) => {
            let classes = quotient.system().state_count();
            let minimal = if args.keep_unreachable { quotient } else { quotient.into_reachable() };
            let new = |state| {
                minimal.class_of(trimmed.as_ref().map_or(Some(state), |it| it.class_of(state))?)
            };
            let mapped = system.states().filter(|_| args.map.is_some());
            (classes, mapped.map(new).collect(), minimal.into_system())
        }
    };
    let old = ManuallyDrop::new(mem::replace(system, minimal));
    let old_name = Box::new(move |state| old.name(state).unwrap_or_default().into_owned());
    Ok(Map { classes, new_states, old_name })
}

/// The new states go by their names in `named`, or else by number.
fn write_map(map: &Map, named: Option<&Model>, sink: &mut dyn Write) -> io::Result<()> {
    let mut line = String::new();
    for (old, new) in (0..).map(State::new).zip(&map.new_states) {
        line.clear();
        push_name(&mut line, &(map.old_name)(old));
        line.push('\t');
        match (new, named) {
            (None, _) => line.push('-'),
            (Some(new), Some(model)) => push_name(&mut line, &model.name(*new).unwrap_or_default()),
            (Some(new), None) => line.push_str(&new.index().to_string()),
        }
        line.push('\n');
        sink.write_all(line.as_bytes())?;
    }
    Ok(())
}
