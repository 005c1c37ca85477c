//! `compare` and `explain`.

use std::mem::ManuallyDrop;
use std::process::ExitCode;
use std::slice;

use copar_core::UnevenClass;
use copar_formats::{Model, align, with_both, with_system};
use copar_syntax::spell_name;

use super::verdict::{Announcer, Finding};
use crate::args::{Compare, Explain};
use crate::failure::{Context, Failure, Result};
use crate::session::Session;

pub fn run(session: &mut Session, args: &Compare) -> Result<ExitCode> {
    let announcer = Announcer::new(&args.verdict, &args.files)?;
    let mut loaded = session.read_all(&args.files)?;
    let (second, first) = (loaded.remove(1), loaded.remove(0));
    let names = [first.name, second.name];
    let task = format!("cannot compare {} and {}", names[0], names[1]);
    let [mut first, mut second] = [first.model, second.model].map(ManuallyDrop::into_inner);
    let choice =
        session.choose(&args.seeing, &mut [&mut first, &mut second], &names.join(" and "))?;
    let models = ManuallyDrop::new(align(first, second).context(&task)?);
    let [first, second] = models.each_ref().map(|model| model.system());
    let finding = with_both!(first, second, |first, second| if args.all_states {
        let uneven = session.refine(|| choice.on(first)?.compare_all_states(second)).0;
        Ok(census(uneven.context(&task)?, &models, &names))
    } else {
        let comparison = session.refine(|| choice.on(first)?.compare(second)).0;
        announcer.find(session, comparison.context(&task)?, Some(&names))
    });
    let finding = finding.unwrap_or_else(|| {
        let [first, second] = [first, second].map(|system| system.describe());
        Err(Failure::new(format!("the functors differ: {first} and {second}")))
    });
    announcer.announce(session, "equivalent", finding.context(&task)?)
}

pub fn explain(session: &mut Session, args: &Explain) -> Result<ExitCode> {
    let announcer = Announcer::new(&args.verdict, slice::from_ref(&args.input.file))?;
    let mut loaded = session.read(&args.input)?;
    let choice = session.choose(&args.seeing, &mut [&mut loaded.model], &loaded.name)?;
    let state = |side: usize| loaded.model.state(&args.states[side]).context(&loaded.name);
    let (left, right) = (state(0)?, state(1)?);
    let finding = with_system!(loaded.model.system(), |system| {
        let comparison = session.refine(|| choice.on(system)?.compare_states(left, right)).0;
        announcer.find(session, comparison.context(&loaded.name)?, None)
    });
    announcer.announce(session, "equivalent", finding.context(&loaded.name)?)
}

fn census(
    uneven: Option<UnevenClass>,
    models: &[Model; 2],
    names: &[String; 2],
) -> Finding<'static> {
    let Some(uneven) = uneven else { return Finding::Yes };
    let members = uneven.members();
    let side = usize::from(members[0].is_empty());
    let state = spell_name(&models[side].name(members[side][0]).unwrap_or_default());
    let [first, second] = members.map(<[_]>::len);
    let noun = if first == 1 { "state" } else { "states" };
    let text = format!(
        "The class of state {state} of {} has {first} {noun} in {}, and {second} in {}.",
        names[side], names[0], names[1]
    );
    Finding::No(Some(Box::new(text)), None)
}
