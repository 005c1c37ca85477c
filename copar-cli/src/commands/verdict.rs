//! Finds, checks and prints the answer to a question about two systems or states.

use std::fmt::Display;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use copar_core::{Comparison, Error, Inspectable, Reason};
use copar_formats::{Content, Destination};

use crate::args::Verdict;
use crate::failure::Result;
use crate::session::Session;

const NO: u8 = 1;

const HINT: &str = "Run again with --full for the whole reason.";

/// What is to be said, and where.
pub struct Announcer<'a> {
    args: &'a Verdict,
    destination: Destination,
    formula: Option<Destination>,
}

pub enum Finding<'a> {
    Yes,
    /// With the reason and its formula for mCRL2, if they are wanted.
    No(Option<Box<dyn Display + 'a>>, Option<Result<String, Error>>),
}

impl<'a> Announcer<'a> {
    /// Refuses what cannot be written, before any long work is done.
    pub fn new(args: &'a Verdict, inputs: &[PathBuf]) -> Result<Self> {
        let destination = Destination::new(args.output.path.as_deref())?;
        let others = || args.output.path.iter().chain(inputs);
        let formula = args.formula.as_ref().map(|path| super::side_file("formula", path, others()));
        Ok(Self { args, destination, formula: formula.transpose()? })
    }

    pub fn find<'s, F: Inspectable>(
        &self,
        session: &Session,
        comparison: Comparison<'s, F>,
        system_names: Option<&[String; 2]>,
    ) -> Result<Finding<'s>> {
        if self.args.no_reason && !comparison.is_equivalent() {
            return Ok(Finding::No(None, None));
        }
        let (reason, _) = session.step("finding the reason", || comparison.reason());
        self.confirm(session, reason, system_names)
    }

    /// No reason is shown before the evaluator has confirmed it.
    pub fn confirm<'s, F: Inspectable>(
        &self,
        session: &Session,
        reason: Option<Reason<'s, F>>,
        system_names: Option<&[String; 2]>,
    ) -> Result<Finding<'s>> {
        let Some(mut reason) = reason else {
            return Ok(Finding::Yes);
        };
        session.step("checking the reason", || reason.check()).0?;
        if let Some([first, second]) = system_names {
            reason = reason.with_system_names(first, second);
        }
        let formula = self.formula.as_ref().map(|_| reason.formula().to_mcrl2());
        Ok(Finding::No(Some(Box::new(reason.with_hint(HINT))), formula))
    }

    /// `yes` is the word for a positive answer.
    pub fn announce(
        &self,
        session: &mut Session,
        yes: &str,
        finding: Finding<'_>,
    ) -> Result<ExitCode> {
        let text = |sink: &mut dyn Write| match &finding {
            Finding::Yes => writeln!(sink, "{yes}"),
            Finding::No(Some(reason), _) if self.args.full => {
                writeln!(sink, "not {yes}\n{reason:#}")
            }
            Finding::No(Some(reason), _) if !self.args.no_reason => {
                writeln!(sink, "not {yes}\n{reason}")
            }
            Finding::No(..) => writeln!(sink, "not {yes}"),
        };
        let formula = match &finding {
            Finding::No(_, Some(formula)) => formula.as_deref().map_err(Error::to_string),
            _ => Err("there is no difference, and so no formula".into()),
        };
        let write_text: Content<'_> = &|sink| Ok(text(sink)?);
        let write_formula: Content<'_> =
            &|sink| Ok(writeln!(sink, "{}", formula.as_ref().unwrap_or(&""))?);
        let mut outputs = vec![(&self.destination, write_text)];
        match (&self.formula, &formula) {
            (Some(destination), Ok(_)) => outputs.push((destination, write_formula)),
            (Some(destination), Err(cause)) => session.warn(format_args!("{destination}: {cause}")),
            (None, _) => {}
        }
        session.write(&outputs)?;
        Ok(if let Finding::Yes = finding { ExitCode::SUCCESS } else { NO.into() })
    }
}
