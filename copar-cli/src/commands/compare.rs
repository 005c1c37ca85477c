//! `compare`, `subset` and `explain`.

use std::mem::ManuallyDrop;
use std::process::ExitCode;
use std::slice;

use copar_core::UnevenClass;
use copar_formats::{Model, align, with_both, with_system};
use copar_syntax::spell_name;

use super::verdict::{Announcer, Finding};
use crate::args::{Compare, Explain, Pair, Seeing};
use crate::equivalence::{Choice, Choose, Name};
use crate::failure::{Context, Failure, Result};
use crate::session::Session;

/// Two systems of one type, if they can be.
struct Both {
    models: ManuallyDrop<[Model; 2]>,
    names: [String; 2],
    choice: Choice,
    /// The start of an error.
    task: String,
}

impl Both {
    /// `default` gives the equivalence for the first system, if none is named.
    fn read(session: &mut Session, args: &Pair, default: fn(&Model) -> Name) -> Result<Self> {
        let mut loaded = session.read_all(&args.files)?;
        let (second, first) = (loaded.remove(1), loaded.remove(0));
        let names = [first.name, second.name];
        let task = format!("cannot compare {} and {}", names[0], names[1]);
        let [mut first, mut second] = [first.model, second.model].map(ManuallyDrop::into_inner);
        let equivalence = args.seeing.equivalence.or(Some(default(&first)));
        let seeing = Seeing { equivalence, ..args.seeing.clone() };
        let choice =
            session.choose(&seeing, &mut [&mut first, &mut second], &names.join(" and "))?;
        Ok(Self {
            models: ManuallyDrop::new(align(first, second).context(&task)?),
            names,
            choice,
            task,
        })
    }

    /// `finding` is `None` if they have different types.
    fn settle<'a>(&self, finding: Option<Result<Finding<'a>>>) -> Result<Finding<'a>> {
        let [first, second] = self.models.each_ref().map(|model| model.system().describe());
        let differ = || Err(Failure::new(format!("the functors differ: {first} and {second}")));
        finding.unwrap_or_else(differ).context(&self.task)
    }
}

pub fn run(session: &mut Session, Compare { pair, all_states }: &Compare) -> Result<ExitCode> {
    let announcer = Announcer::new(&pair.verdict, &pair.files)?;
    let both @ Both { models, names, choice, .. } = &Both::read(session, pair, |_| Name::Strong)?;
    let finding =
        with_both!(models[0].system(), models[1].system(), |first, second| if *all_states {
            let (uneven, _) = session.refine(|| choice.on(first)?.compare_all_states(second));
            uneven.map(|uneven| census(uneven, models, names)).map_err(Failure::from)
        } else {
            let (comparison, _) = session.refine(|| choice.on(first)?.compare(second));
            comparison
                .map_err(Failure::from)
                .and_then(|it| announcer.find(session, it, Some(names)))
        });
    announcer.announce(session, "equivalent", both.settle(finding)?)
}

pub fn subset(session: &mut Session, args: &Pair) -> Result<ExitCode> {
    if args.seeing.equivalence.is_some_and(|name| !name.is_of_words()) {
        return Err(Failure::new("`subset` takes the equivalences language, trace and weak-trace"));
    }
    let announcer = Announcer::new(&args.verdict, &args.files)?;
    let default = |model: &Model| if model.has_language() { Name::Language } else { Name::Trace };
    let both @ Both { models, names, choice, .. } = &Both::read(session, args, default)?;
    let finding = with_both!(models[0].system(), models[1].system(), |first, second| {
        let (reason, _) = session.refine(|| Choose::excess([first, second], choice));
        reason.map_err(Failure::from).and_then(|it| announcer.confirm(session, it, Some(names)))
    });
    announcer.announce(session, "included", both.settle(finding)?)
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
