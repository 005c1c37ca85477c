//! `convert` and `graph`, and the way in which `minimize` writes its system.

use copar_formats::{Destination, Export, Format};

use crate::args::{Graph, Seeing};
use crate::equivalence::Choice;
use crate::failure::{Context, Result};
use crate::file_args::Convert;
use crate::session::{Loaded, Session};

pub fn run(session: &mut Session, args: &Convert, seeing: &Seeing) -> Result {
    let destination = args.destination()?;
    let mut loaded = session.read_rooted(&args.system)?;
    let choice = session.choose(seeing, &mut [&mut loaded.model], &loaded.name)?;
    let export = export(session, args, &loaded, &destination, &choice)?;
    session.write(&export.outputs()).map(drop)
}

pub fn graph(session: &mut Session, Graph { system, output, seeing }: Graph) -> Result {
    // Refuses `-o x.svg`, which would be no image.
    Format::for_output(None, &Destination::new(output.path.as_deref())?)?;
    run(session, &Convert { system, output, to: Some(Format::PICTURE) }, &seeing)
}

pub fn export<'a>(
    session: &mut Session,
    args: &Convert,
    loaded: &'a Loaded,
    destination: &'a Destination,
    choice: &Choice,
) -> Result<Export<'a>> {
    session.step("converting", || ());
    let export =
        loaded.model.export(args.to, destination, &mut |model| session.partition(model, choice));
    let export = export.context(&loaded.name)?;
    session.tell_of_output(destination, export.notes());
    Ok(export)
}
