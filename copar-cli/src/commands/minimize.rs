//! `minimize`.

use std::io::{self, Write};

use copar_core::State;

use super::convert::Export;
use copar_syntax::push_name;

use crate::args::Minimize;
use crate::failure::{Failure, Result};
use crate::model::{Map, Model};
use crate::output::{Content, Destination};
use crate::session::Session;
use crate::stats::Minimal;

pub fn run(session: &mut Session, args: &Minimize) -> Result {
    let destination = Destination::new(args.conversion.output.path.as_deref())?;
    let map_destination = map_destination(args)?;
    let mut loaded = session.read_rooted(&args.conversion.system)?;
    let partition = session.partition(&loaded.model);
    let (map, quotient) =
        session.step("merging", || loaded.model.minimize(&partition, args.keep_unreachable));
    let map = map?;
    let export = Export::new(session, &args.conversion, &loaded)?;
    let named = (!export.numbers_states()).then_some(&*loaded.model);
    let system: Content<'_> = &|sink| export.write(sink);
    let map: Content<'_> = &|sink| Ok(write_map(&map, named, sink)?);
    let mut outputs = vec![(&destination, system)];
    outputs.extend(map_destination.as_ref().map(|destination| (destination, map)));
    let write = session.write(&outputs)?;
    session.stats.classes = Some(partition.class_count());
    session.stats.minimal = Some(Minimal { size: loaded.model.size(), quotient, write });
    Ok(())
}

fn map_destination(Minimize { conversion, map, .. }: &Minimize) -> Result<Option<Destination>> {
    let Some(path) = map else { return Ok(None) };
    let destination = Destination::new(Some(path))?;
    let mut systems = conversion.output.path.iter().chain([&conversion.system.input.file]);
    if systems.any(|system| destination.replaces(system)) {
        return Err(Failure::new(format!("{destination}: the map needs a file of its own")));
    }
    Ok(Some(destination))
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
            (Some(new), Some(model)) => push_name(&mut line, &model.name(*new)),
            (Some(new), None) => line.push_str(&new.index().to_string()),
        }
        line.push('\n');
        sink.write_all(line.as_bytes())?;
    }
    Ok(())
}
