//! Random automata of several sizes, against Hopcroft's algorithm.

use std::hint::black_box;
use std::num::NonZeroUsize;

use copar_core::{Coalgebra, Error, Reduction, State, functor};
use fastrand::Rng;

use super::hopcroft::{self, Dfa};
use crate::Result;
use crate::race::{Referee, check_count, timed};
use crate::table::{Cell, Table};

/// Small automata run in batches of this many states in all. They differ, so that the processor
/// cannot learn their branches.
const BATCH_STATES: usize = 200_000;

functor! { Automaton<const LETTERS: usize> = 2 * X^LETTERS; }

pub fn against_hopcroft(sizes: &[NonZeroUsize], referee: &mut Referee) -> Result<()> {
    let header = "States | Letters | Hopcroft | copar | Speed-up";
    let mut table = Table::new("Automata against Hopcroft's algorithm", header);
    for states in sizes.iter().map(|states| states.get()) {
        table.row(states, compare::<2>(states, referee)?);
        table.row(states, compare::<4>(states, referee)?);
    }
    table.print();
    Ok(())
}

fn compare<const LETTERS: usize>(states: usize, referee: &mut Referee) -> Result<[Cell; 4]> {
    let mut random = Rng::with_seed(states as u64);
    let batch: Vec<Dfa<LETTERS>> =
        (0..BATCH_STATES.div_ceil(states)).map(|_| generate(states, &mut random)).collect();
    let classes = batch.iter().map(agreed_classes).sum::<Result<usize>>()?;

    let names =
        ["Hopcroft", "copar"].map(|who| format!("{states} states, {LETTERS} letters: {who}"));
    let series = referee.race(&names, |contender| {
        let count = |dfa| match contender {
            0 => Ok(black_box(hopcroft::quotient(dfa)).0.next.len()),
            _ => black_box(quotient(dfa)).map(|quotient| quotient.system().state_count()),
        };
        let (found, seconds) = timed(|| batch.iter().map(count).sum::<std::result::Result<_, _>>());
        check_count("classes", found?, classes)?;
        Ok(seconds.into())
    });
    let (baseline, copar) = (&series[0], &series[1]);
    Ok([
        Cell::Count(LETTERS),
        Cell::time_each(baseline, batch.len()),
        Cell::time_each(copar, batch.len()),
        Cell::ratio(baseline, copar),
    ])
}

/// Two copies of a random automaton with crossing edges, so that about half of the states merge.
fn generate<const LETTERS: usize>(states: usize, random: &mut Rng) -> Dfa<LETTERS> {
    let half = states.div_ceil(2);
    let mut row = |_| (random.bool(), [(); LETTERS].map(|()| random.usize(..half)));
    let base: Vec<_> = (0..half).map(&mut row).collect();
    let mut either = |target: usize| {
        let has_twin = target + half < states;
        (target + half * random.usize(..1 + usize::from(has_twin))) as u32
    };
    let rows = base.iter().cycle().take(states);
    let (accepts, next) = rows.map(|(accepts, next)| (*accepts, next.map(&mut either))).unzip();
    Dfa { accepts, next }
}

fn quotient<const LETTERS: usize>(
    dfa: &Dfa<LETTERS>,
) -> std::result::Result<Reduction<Automaton<LETTERS>>, Error> {
    let rows = dfa.accepts.iter().zip(&dfa.next);
    let values = rows.map(|(&accepts, next)| (accepts, next.map(|target| target as usize)));
    Ok(Coalgebra::from_values(values)?.quotient())
}

/// The number of classes, if both sides give the same quotient and the same map to it.
fn agreed_classes<const LETTERS: usize>(dfa: &Dfa<LETTERS>) -> Result<usize> {
    let (reduction, (expected, classes)) = (quotient(dfa)?, hopcroft::quotient(dfa));
    let system = reduction.system();
    let values = system.states().filter_map(|state| system.value(state));
    let (accepts, next) =
        values.map(|(accepts, next)| (accepts, next.map(|target| target.index() as u32))).unzip();
    let is_same_class =
        |(state, &class)| reduction.class_of(State::new(state)) == Some(State::new(class));
    if (Dfa { accepts, next }) != expected || !(0..).zip(&classes).all(is_same_class) {
        let states = dfa.next.len();
        return Err(format!("copar and Hopcroft differ on an automaton of {states} states").into());
    }
    Ok(system.state_count())
}
