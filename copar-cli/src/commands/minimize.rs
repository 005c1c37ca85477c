//! `minimize`.

use std::io::{self, Write};
use std::mem::{self, ManuallyDrop};

use copar_core::{Coalgebra, State};
use copar_formats::{Content, Model, with_system};
use copar_syntax::push_name;

use super::convert;
use crate::args::Minimize;
use crate::equivalence::{Choice, Choose};
use crate::failure::{Context, Result};
use crate::session::Session;
use crate::stats::{Minimal, Size};

/// What became of the states of a system that was minimized.
struct Map {
    classes: usize,
    /// `None` for a state that was dropped.
    new_states: Vec<Option<State>>,
    old_name: Box<dyn Fn(State) -> String>,
}

pub fn run(session: &mut Session, args: &Minimize) -> Result {
    let destination = convert::destination(&args.conversion)?;
    let others = || args.conversion.output.path.iter().chain([&args.conversion.system.input.file]);
    let map_destination = args.map.as_ref().map(|path| super::side_file("map", path, others()));
    let map_destination = map_destination.transpose()?;
    let mut loaded = session.read_rooted(&args.conversion.system)?;
    let choice = session.choose(&args.seeing, &mut [&mut loaded.model], &loaded.name)?;
    let (map, quotient) = session.refine(|| {
        with_system!(loaded.model.system_mut(), |system| merge(
            system,
            &choice,
            args.keep_unreachable
        ))
    });
    let map = map.context(&loaded.name)?;
    session.stats.classes = Some(map.classes);
    loaded.model.lost_labels().inspect(|note| session.tell(&loaded.name, note));
    let export = convert::export(session, &args.conversion, &loaded, &destination, &choice)?;
    let named = (!export.numbers_states()).then_some(&*loaded.model);
    let map: Content<'_> = &|sink| Ok(write_map(&map, named, sink)?);
    let mut outputs = export.outputs();
    outputs.extend(map_destination.as_ref().map(|destination| (destination, map)));
    let write = session.write(&outputs)?;
    session.stats.minimal = Some(Minimal { size: Size::of(&loaded.model), quotient, write });
    Ok(())
}

/// Replaces a system by its minimal one.
fn merge<F: Choose>(
    system: &mut Coalgebra<F>,
    choice: &Choice,
    keep_unreachable: bool,
) -> Result<Map> {
    let quotient = choice.on(system)?.minimize()?;
    let classes = quotient.system().state_count();
    let minimal = if keep_unreachable { quotient } else { quotient.into_reachable() };
    let new_states = system.states().map(|state| minimal.class_of(state)).collect();
    let old = ManuallyDrop::new(mem::replace(system, minimal.into_system()));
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
