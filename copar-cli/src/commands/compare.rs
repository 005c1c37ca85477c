//! `compare` and `explain`.

use std::fmt::Display;
use std::io::Write;
use std::mem::ManuallyDrop;
use std::process::ExitCode;

use copar_core::{Comparison, Error, Inspectable};
use copar_formats::{Destination, align, with_both, with_system};

use crate::args::{Compare, Explain, Verdict};
use crate::failure::{Context, Failure, Result};
use crate::session::Session;

const NOT_EQUIVALENT: u8 = 1;

const HINT: &str = "Run again with --full for the whole reason.";

enum Finding<'a> {
    Equivalent,
    /// With the reason, if one is wanted.
    Different(Option<Box<dyn Display + 'a>>),
}

pub fn run(session: &mut Session, args: &Compare) -> Result<ExitCode> {
    let destination = Destination::new(args.verdict.output.path.as_deref())?;
    let mut loaded = session.read_all(&args.files)?;
    let (second, first) = (loaded.remove(1), loaded.remove(0));
    let names = [first.name, second.name];
    let task = format!("cannot compare {} and {}", names[0], names[1]);
    let [first, second] = [first.model, second.model].map(ManuallyDrop::into_inner);
    let models = ManuallyDrop::new(align(first, second).context(&task)?);
    let [first, second] = models.each_ref().map(|model| model.system());
    let finding = with_both!(first, second, |first, second| {
        let comparison = session.refine(|options| first.compare_with(second, options));
        find(session, &args.verdict, comparison, Some(&names))
    });
    let finding = finding.unwrap_or_else(|| {
        let [first, second] = [first, second].map(|system| system.describe());
        Err(Failure::new(format!("the functors differ: {first} and {second}")))
    });
    announce(session, &destination, &args.verdict, finding.context(&task)?)
}

pub fn explain(session: &mut Session, args: &Explain) -> Result<ExitCode> {
    let destination = Destination::new(args.verdict.output.path.as_deref())?;
    let loaded = session.read(&args.input)?;
    let state = |side: usize| loaded.model.state(&args.states[side]).context(&loaded.name);
    let (left, right) = (state(0)?, state(1)?);
    let finding = with_system!(loaded.model.system(), |system| {
        let comparison = session.refine(|options| system.compare_states_with(left, right, options));
        find(session, &args.verdict, comparison, None)
    });
    announce(session, &destination, &args.verdict, finding.context(&loaded.name)?)
}

/// No reason is shown before the evaluator has confirmed it.
fn find<'a, F: Inspectable>(
    session: &Session,
    verdict: &Verdict,
    comparison: Result<Comparison<'a, F>, Error>,
    system_names: Option<&[String; 2]>,
) -> Result<Finding<'a>> {
    let comparison = comparison?;
    if verdict.no_reason {
        return Ok(if comparison.is_equivalent() {
            Finding::Equivalent
        } else {
            Finding::Different(None)
        });
    }
    let (Some(mut reason), _) = session.step("finding the reason", || comparison.reason()) else {
        return Ok(Finding::Equivalent);
    };
    session.step("checking the reason", || reason.check()).0?;
    if let Some([first, second]) = system_names {
        reason = reason.with_system_names(first, second);
    }
    Ok(Finding::Different(Some(Box::new(reason.with_hint(HINT)))))
}

fn announce(
    session: &mut Session,
    destination: &Destination,
    verdict: &Verdict,
    finding: Finding<'_>,
) -> Result<ExitCode> {
    let text = |sink: &mut dyn Write| match &finding {
        Finding::Equivalent => writeln!(sink, "equivalent"),
        Finding::Different(None) => writeln!(sink, "not equivalent"),
        Finding::Different(Some(reason)) if verdict.full => {
            writeln!(sink, "not equivalent\n{reason:#}")
        }
        Finding::Different(Some(reason)) => writeln!(sink, "not equivalent\n{reason}"),
    };
    session.write(&[(destination, &|sink| Ok(text(sink)?))])?;
    Ok(if let Finding::Equivalent = finding { ExitCode::SUCCESS } else { NOT_EQUIVALENT.into() })
}
