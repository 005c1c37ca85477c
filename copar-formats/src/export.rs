//! Chooses a format for a system, and gets it ready to be written.

use std::io::Write;
use std::path::Path;

use copar_core::{Error, Partition};

use crate::entry::{Plan, Request};
use crate::failure::{About, Result};
use crate::foreign::Foreign;
use crate::model::Model;
use crate::note::Note;
use crate::output::{Content, Destination, write_all};
use crate::table::Format;
use crate::with_system;

/// A system that is ready to be written. Nothing has been written yet.
pub struct Export<'a> {
    destination: &'a Destination,
    plan: Plan<'a>,
}

impl Format {
    /// The format for a system at a destination: `asked`, else that of the extension, else `None`.
    ///
    /// # Errors
    ///
    /// If nothing is asked, and the extension is that of a format which is not written.
    pub fn for_output(
        asked: Option<Self>,
        destination: &Destination,
    ) -> Result<Option<Self>, Error> {
        let format = asked.or_else(|| Self::of_path(destination.path()?));
        match Foreign::of_name(&destination.inner_name) {
            Some(foreign) if format.is_none() => Err(foreign.not_written()).about(destination),
            _ => Ok(format),
        }
    }
}

impl Model {
    /// The format that it was read from, and is written in unless another is asked for.
    pub fn format(&self) -> Format {
        self.origin.format.and_then(Format::named).unwrap_or(Format::GENERAL)
    }

    /// Gets ready to write the system in the format `asked`, else in that of the destination's
    /// extension, else in its own. A picture is coloured by the partition that `colours` gives.
    ///
    /// # Errors
    ///
    /// If the format has no place for this type of system, or as [`Format::for_output`].
    pub fn export<'a>(
        &'a self,
        asked: Option<Format>,
        destination: &'a Destination,
        colours: &mut dyn FnMut(&Self) -> Result<Partition, Error>,
    ) -> Result<Export<'a>, Error> {
        let format = Format::for_output(asked, destination)?.unwrap_or(self.format());
        let plan = (format.0.plan)(
            self,
            &mut Request { destination, is_asked: asked.is_some(), colours },
        )?;
        Ok(Export { destination, plan })
    }

    /// Writes the system to a file, in the format and with the compression that its name asks for.
    /// A failure leaves every file as it was. The notes are for the user.
    ///
    /// # Errors
    ///
    /// If the format cannot hold the system, or writing fails.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Vec<Note>, Error> {
        let destination = Destination::new(Some(path.as_ref()))?;
        let export = self.export(None, &destination, &mut partition)?;
        write_all(&export.outputs())?;
        Ok(export.plan.notes)
    }

    /// Writes the system to a stream, which needs no buffer.
    ///
    /// # Errors
    ///
    /// If the format cannot hold the system or writing fails. Where it is a set of files, this writes DRN.
    pub fn write(&self, format: Format, mut sink: impl Write) -> Result<(), Error> {
        let destination = Destination::of_caller();
        let Export { plan, .. } = self.export(Some(format), &destination, &mut partition)?;
        (plan.main)(&mut sink)
    }
}

fn partition(model: &Model) -> Result<Partition> {
    Ok(with_system!(&model.system, |system| system.partition()))
}

impl Export<'_> {
    /// Each file, for [`write_all`]. Most formats have one.
    pub fn outputs(&self) -> Vec<(&Destination, Content<'_>)> {
        let beside =
            self.plan.beside.iter().map(|(destination, write)| (destination, &**write as _));
        [(self.destination, &*self.plan.main as _)].into_iter().chain(beside).collect()
    }

    /// Whether the output calls states by their numbers, whatever names they have.
    pub fn numbers_states(&self) -> bool {
        self.plan.numbers_states
    }

    /// What the user should know of the output.
    pub fn notes(&self) -> &[Note] {
        &self.plan.notes
    }
}
