//! The comparisons on large systems. Each system lives in a worker process that has read it once.

mod contender;
mod generated;
mod memory;
mod programs;
mod protocol;
mod report;
mod trial;
mod worker;
mod workload;

use self::contender::Contender;
use self::programs::Programs;
use self::protocol::Engine;
use self::trial::{Outcome, Trial};
pub use self::worker::serve;
use self::workload::Workload;
use crate::Result;
use crate::arguments::{Arguments, Section};
use crate::race::Referee;

const HUGE_EDGES: usize = 200_000_000;

/// Signatures alone are quadratic on hubs: above this many states they would run for many minutes.
const MOST_STATES_FOR_QUADRATIC: usize = 50_000;

pub fn compare(arguments: &Arguments, referee: &mut Referee) -> Result<()> {
    let (hubs, ordinary): (Vec<_>, Vec<_>) =
        workload::list(arguments)?.into_iter().partition(Workload::is_hubs);
    let needs_command = arguments.wants(Section::Command)
        && ordinary.iter().any(|workload| workload.rival().is_some());
    let programs = Programs::find(arguments, needs_command)?;
    let threads = arguments.threads.get();
    let mut measure = |group: Vec<Workload>, plan: &dyn Fn(&Workload) -> Plan| {
        let trials = group.into_iter().map(|workload| {
            let Plan { mut contenders, memory } = plan(&workload);
            contenders.retain(|contender| programs.can_run(*contender));
            Trial::new(workload, contenders, memory.then_some(threads))
        });
        trial::run(trials.collect(), &programs, referee)
    };

    let (real, generated): (Vec<_>, Vec<_>) = ordinary.into_iter().partition(Workload::is_real);
    for (kind, group) in [("Real models", real), ("Generated systems", generated)] {
        let outcomes: Vec<Outcome> = group
            .into_iter()
            .flat_map(|workload| measure(vec![workload], &|it| ordinary_plan(arguments, it)))
            .collect();
        if outcomes.iter().any(Outcome::has_runs) {
            println!("## {kind}\n");
            report::ordinary(&outcomes, arguments);
        }
    }

    // Sizes of one system are compared with each other, so they share a race.
    if arguments.wants(Section::Hubs) {
        report::hubs(&measure(hubs, &hubs_plan));
    }
    if arguments.wants(Section::Scale) {
        let full = arguments.scale_edges as usize;
        let sizes = [full / 10, full].into_iter().chain(arguments.huge.then_some(HUGE_EDGES));
        let contenders = [Contender::DEFAULT, Contender::on_threads(threads)];
        let plan = |_: &Workload| Plan { contenders: contenders.to_vec(), memory: true };
        report::scale(&measure(sizes.map(Workload::generated).collect(), &plan), threads);
    }
    Ok(())
}

/// What to measure on one workload.
struct Plan {
    contenders: Vec<Contender>,
    memory: bool,
}

fn ordinary_plan(arguments: &Arguments, workload: &Workload) -> Plan {
    use Contender::{Boa, Command, Dynamic, Quotient, Rival};

    let (default, threads) = (Contender::DEFAULT, arguments.threads.get());
    let commands = |rival| vec![Command { threads: 1 }, Command { threads }, Rival(rival)];
    let needs = [
        (Section::Partition, vec![Boa, default, Contender::on_threads(threads)]),
        (Section::Memory, vec![Boa]),
        (Section::Quotient, vec![Boa, Quotient]),
        (Section::Dynamic, vec![default, Dynamic]),
        (
            Section::Algorithms,
            [Engine::Auto, Engine::Signature, Engine::Incremental].map(Contender::by).to_vec(),
        ),
        (Section::Command, workload.rival().map(commands).unwrap_or_default()),
    ];
    let wanted = needs.into_iter().filter(|(section, _)| arguments.wants(*section));
    Plan {
        contenders: wanted.flat_map(|(_, contenders)| contenders).collect(),
        memory: arguments.wants(Section::Memory),
    }
}

fn hubs_plan(workload: &Workload) -> Plan {
    let mut contenders = vec![Contender::DEFAULT, Contender::by(Engine::Incremental)];
    if workload.states <= MOST_STATES_FOR_QUADRATIC {
        contenders.extend([Contender::by(Engine::Signature), Contender::Boa]);
    }
    Plan { contenders, memory: false }
}
