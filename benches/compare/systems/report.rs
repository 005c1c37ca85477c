//! The tables on large systems.

use super::contender::{Contender, Rival};
use super::protocol::{Engine, Footprint};
use super::trial::Outcome;
use crate::arguments::{Arguments, Section};
use crate::table::{Cell, Table};

pub fn ordinary(outcomes: &[Outcome], arguments: &Arguments) {
    let threads = arguments.threads.get();
    let tables = [
        (Section::Partition, partition(outcomes, threads)),
        (Section::Memory, memory(outcomes)),
        (Section::Quotient, quotient(outcomes)),
        (Section::Dynamic, dynamic(outcomes)),
        (Section::Algorithms, algorithms(outcomes)),
        (Section::Command, command(outcomes, Rival::Merc, threads)),
        (Section::Command, command(outcomes, Rival::Storm, threads)),
        (Section::Command, command(outcomes, Rival::OpenFst, threads)),
    ];
    for (_, table) in tables.iter().filter(|(section, _)| arguments.wants(*section)) {
        table.print_with_summary();
    }
}

/// A table with one row for each workload.
fn table<'a, const COLUMNS: usize>(
    title: &str,
    header: &str,
    outcomes: impl IntoIterator<Item = &'a Outcome>,
    cells: impl Fn(&Outcome) -> [Cell; COLUMNS],
) -> Table {
    let mut table = Table::new(title, &format!("Workload | {header}"));
    outcomes.into_iter().for_each(|outcome| table.row(&outcome.workload.name, cells(outcome)));
    table
}

fn speed_header(peer: Contender, threads: usize) -> String {
    format!("{peer} | 1 thread | Speed-up | {threads} threads | Speed-up")
}

/// The cells under a [`speed_header`].
fn speeds(outcome: &Outcome, contenders: [Contender; 3]) -> [Cell; 5] {
    let [peer, one, several] = contenders.map(|contender| outcome.of(contender));
    [
        Cell::time(&peer),
        Cell::time(&one),
        Cell::ratio(&peer, &one),
        Cell::time(&several),
        Cell::ratio(&peer, &several),
    ]
}

fn partition(outcomes: &[Outcome], threads: usize) -> Table {
    let contenders = [Contender::Boa, Contender::DEFAULT, Contender::on_threads(threads)];
    let header = speed_header(Contender::Boa, threads);
    table("`partition()` against Boa", &header, outcomes, |outcome| speeds(outcome, contenders))
}

fn bytes(outcome: &Outcome, part: fn(Footprint) -> usize) -> Option<f64> {
    outcome.footprint.map(|footprint| part(footprint) as f64)
}

fn memory(outcomes: &[Outcome]) -> Table {
    let header = "Boa | System and `partition()` | Of Boa's | System alone | Reading, with names";
    table("Peak memory", header, outcomes, |outcome| {
        let (boa, peak) = (outcome.of(Contender::Boa).peak_bytes(), bytes(outcome, |it| it.peak));
        [
            Cell::bytes(boa),
            Cell::bytes(peak),
            peak.zip(boa).map_or(Cell::Missing, |(peak, boa)| Cell::Ratio(peak / boa)),
            Cell::bytes(bytes(outcome, |it| it.system)),
            Cell::bytes(bytes(outcome, |it| it.reading)),
        ]
    })
}

/// The time of a base, the time of another contender, and that as a multiple of the base.
fn multiple(outcome: &Outcome, base: Contender, other: Contender) -> [Cell; 3] {
    let (base, other) = (outcome.of(base), outcome.of(other));
    [Cell::time(&base), Cell::time(&other), Cell::ratio(&other, &base)]
}

fn quotient(outcomes: &[Outcome]) -> Table {
    let header = "Boa's partition | Quotient and reachable part | Of Boa's";
    table("The quotient and the reachable part", header, outcomes, |outcome| {
        multiple(outcome, Contender::Boa, Contender::Quotient)
    })
}

fn dynamic(outcomes: &[Outcome]) -> Table {
    table("The run-time functor", "Typed | `Dynamic` | Of typed", outcomes, |outcome| {
        multiple(outcome, Contender::DEFAULT, Contender::Dynamic)
    })
}

fn algorithms(outcomes: &[Outcome]) -> Table {
    let header = "`Auto` | `Signature` | Of `Auto` | `Incremental` | Of `Auto`";
    table("The algorithms", header, outcomes, |outcome| {
        let against_auto = |engine| multiple(outcome, Contender::DEFAULT, Contender::by(engine));
        let [auto, signature, signature_ratio] = against_auto(Engine::Signature);
        let [_, incremental, incremental_ratio] = against_auto(Engine::Incremental);
        [auto, signature, signature_ratio, incremental, incremental_ratio]
    })
}

fn command(outcomes: &[Outcome], rival: Rival, threads: usize) -> Table {
    let (peer, several) = (Contender::Rival(rival), Contender::Command { threads });
    let title = format!("`copar minimize` against {peer}");
    let header = format!("{} | {peer}'s memory | copar's memory", speed_header(peer, threads));
    let outcomes = outcomes.iter().filter(|outcome| outcome.workload.rival() == Some(rival));
    table(&title, &header, outcomes, |outcome| {
        let [theirs, one, one_ratio, all, all_ratio] =
            speeds(outcome, [peer, Contender::Command { threads: 1 }, several]);
        let memory = |contender| Cell::bytes(outcome.of(contender).peak_bytes());
        [theirs, one, one_ratio, all, all_ratio, memory(peer), memory(several)]
    })
}

pub fn hubs(outcomes: &[Outcome]) {
    let Some(smallest) = outcomes.iter().min_by_key(|it| it.workload.states) else { return };
    let name = &smallest.workload.name;
    let header = format!("Boa | `Auto` | Speed-up | Of {name} | `Signature` | `Incremental`");
    let cells = |outcome: &Outcome| {
        let (boa, auto) = (outcome.of(Contender::Boa), outcome.of(Contender::DEFAULT));
        [
            Cell::time(&boa),
            Cell::time(&auto),
            Cell::ratio(&boa, &auto),
            Cell::ratio(&auto, &smallest.of(Contender::DEFAULT)),
            Cell::time(&outcome.of(Contender::by(Engine::Signature))),
            Cell::time(&outcome.of(Contender::by(Engine::Incremental))),
        ]
    };
    table("Hubs", &header, outcomes, cells).print();
}

pub fn scale(outcomes: &[Outcome], threads: usize) {
    let header = format!(
        "Edges m | States n | 1 thread | ns per m log₂ n | {threads} threads | Peak memory \
         | Peak bytes per state | Peak bytes per edge | System bytes per edge"
    );
    let mut table = Table::new("Scale", &header);
    for outcome in outcomes {
        let (states, edges) = (outcome.workload.states as f64, outcome.workload.edges as f64);
        let per =
            |total: Option<f64>, count| total.map_or(Cell::Missing, |it| Cell::Number(it / count));
        let (one, peak) = (outcome.of(Contender::DEFAULT), bytes(outcome, |it| it.peak));
        let cells = [
            Cell::Count(outcome.workload.states),
            Cell::time(&one),
            per(one.seconds().map(|seconds| seconds * 1e9), edges * states.log2()),
            Cell::time(&outcome.of(Contender::on_threads(threads))),
            Cell::bytes(peak),
            per(peak, states),
            per(peak, edges),
            per(bytes(outcome, |it| it.system), edges),
        ];
        table.row(outcome.workload.edges, cells);
    }
    table.print();
}
