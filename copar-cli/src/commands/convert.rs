//! `convert` and `graph`, and the way in which `minimize` writes its system.

use std::borrow::Cow;
use std::io::Write;

use copar_core::{Error, Partition};

use crate::args::{Convert, Graph};
use crate::failure::{Context, Failure, Result};
use crate::format::{Format, OutputFormat};
use crate::model::Model;
use crate::output::Destination;
use crate::session::{Loaded, Session};

pub fn run(session: &mut Session, args: &Convert) -> Result {
    let destination = Destination::new(args.output.path.as_deref())?;
    let loaded = session.read_rooted(&args.system)?;
    let export = Export::new(session, args, &loaded)?;
    session.write(&[(&destination, &|sink| export.write(sink))]).map(drop)
}

pub fn graph(session: &mut Session, Graph { system, output }: Graph) -> Result {
    run(session, &Convert { system, output, to: Some(OutputFormat::Dot) })
}

/// A system that is ready to be written.
pub enum Export<'a> {
    System(Cow<'a, Model>, Format),
    Picture(Cow<'a, Model>, Partition),
}

impl<'a> Export<'a> {
    pub fn new(session: &mut Session, args: &Convert, loaded: &'a Loaded) -> Result<Self> {
        let by_extension = args.output.path.as_deref().and_then(OutputFormat::of_path);
        let format =
            args.to.or(by_extension).unwrap_or(OutputFormat::System(loaded.model.format()));
        let (model, _) = session.step("converting", || loaded.model.fit(format));
        let model = model.context(&loaded.name)?;
        if format == OutputFormat::System(Format::Aut) && !model.has_initial_state() {
            let cause = "an `.aut` file needs an initial state: choose one with --initial";
            return Err(Failure::new(cause)).context(&loaded.name);
        }
        Ok(match format {
            OutputFormat::System(format) => Self::System(model, format),
            OutputFormat::Dot => {
                let partition = session.partition(&model);
                Self::Picture(model, partition)
            }
        })
    }

    /// Whether the output calls states by their numbers, whatever names they have.
    pub fn numbers_states(&self) -> bool {
        matches!(self, Self::System(_, Format::Aut | Format::Drn))
    }

    pub fn write(&self, sink: &mut dyn Write) -> Result<(), Error> {
        match self {
            Self::System(model, format) => model.write(*format, sink),
            Self::Picture(model, partition) => model.draw(partition, sink),
        }
    }
}
