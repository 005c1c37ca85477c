//! `refine`.

use std::io::{self, Write};

use copar_core::Partition;
use copar_formats::{Destination, Model};
use copar_syntax::push_name;

use crate::args::Refine;
use crate::failure::{Context, Result};
use crate::session::{Loaded, Session};

pub fn run(session: &mut Session, args: &Refine) -> Result {
    let destination = Destination::new(args.output.path.as_deref())?;
    let Loaded { name, mut model } = session.read(&args.input)?;
    let choice = session.choose(&args.seeing, &mut [&mut model], &name)?;
    let partition = session.partition(&model, &choice).context(&name)?;
    session.stats.classes = Some(partition.class_count());
    session.write(&[(&destination, &|sink| Ok(write_blocks(&model, &partition, sink)?))]).map(drop)
}

fn write_blocks(model: &Model, partition: &Partition, sink: &mut dyn Write) -> io::Result<()> {
    let mut text = String::new();
    for (class, members) in partition.classes().enumerate() {
        write!(sink, "Block {class}")?;
        for (index, &state) in members.iter().enumerate() {
            text.clear();
            text.push_str(if index == 0 { ": " } else { ", " });
            push_name(&mut text, &model.name(state).unwrap_or_default());
            sink.write_all(text.as_bytes())?;
        }
        sink.write_all(b"\n")?;
    }
    Ok(())
}
