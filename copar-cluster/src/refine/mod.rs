//! From the shares of a system to its quotient. Nothing here knows a functor.

mod census;
mod check;
mod ghosts;
mod ledger;
mod rounds;
mod tail;

use std::ops::Range;
use std::time::{Duration, Instant};

use copar_core::format::__kit::{Fingerprints, Share, Start};

use self::census::Census;
use self::ghosts::Ghosts;
use self::rounds::Rounds;
use crate::Result;
use crate::net::Net;

/// A round is tiny if it moves at most this many states, and then counts so many times.
const TINY: u64 = 256;
const WEIGHT_OF_TINY: u64 = 16;

pub(crate) const DEFAULT_GATHER_LIMIT: u64 = 50_000_000;

#[derive(Debug)]
pub(crate) struct Tuning {
    pub(crate) gather_limit: u64,
    /// After so many rounds, the tail is gathered if it fits.
    pub(crate) patience: u64,
    /// The bits that fingerprints keep. Tests keep few.
    pub(crate) mask: u64,
}

impl Default for Tuning {
    fn default() -> Self {
        Self { gather_limit: DEFAULT_GATHER_LIMIT, patience: 4096, mask: u64::MAX }
    }
}

#[cfg_attr(not(feature = "command"), expect(dead_code))]
pub(crate) enum Event {
    Round { number: u64, classes: u64 },
    Checking,
    Gathering,
    TailDoesNotFit,
}

#[derive(Default)]
#[cfg_attr(not(feature = "command"), expect(dead_code))]
pub(crate) struct Quotient {
    /// A whole system, in process 0.
    pub(crate) share: Option<Share>,
    pub(crate) states: u64,
    pub(crate) edges: u64,
    pub(crate) classes: u64,
    pub(crate) rounds: u64,
    pub(crate) repairs: u64,
    pub(crate) merging: Duration,
}

/// `foreign` has the state in each slot after the rows, which are the states in `own`.
pub(crate) fn quotient(
    net: &mut Net,
    share: Share,
    own: Range<u64>,
    foreign: Vec<u64>,
    tuning: &Tuning,
    tell: &dyn Fn(Event),
) -> Result<Quotient> {
    let ghosts = Ghosts::new(net, own, foreign)?;
    // Fingerprints take labels by number, so all processes need the same tables.
    let labels = net.share(share.labels())?;
    let share = net.agree(share.with_labels(labels))?;
    let seed = net.share(getrandom::u64().map_err(std::io::Error::from)?)?[0];
    let mut rounds = Rounds::new(net, share, ghosts, Fingerprints::new(seed, tuning.mask))?;
    let mut result = Quotient {
        states: rounds.states,
        edges: net.sums(rounds.share.edges() as u64)?.1,
        ..Quotient::default()
    };
    let firsts = loop {
        let is_exact = run(net, &mut rounds, tuning, &mut result.rounds, tell)?;
        tell(Event::Checking);
        rounds.rest();
        let census = Census::take(net, &rounds)?;
        let unstable =
            if is_exact { Default::default() } else { check::unstable(net, &rounds, &census)? };
        if unstable.is_empty() {
            break census.firsts;
        }
        check::repair(net, &mut rounds, &unstable)?;
        result.repairs += 1;
    };
    tell(Event::Gathering);
    let (start, classes) = (Instant::now(), rounds.class_count);
    Ok(Quotient {
        share: gather(net, rounds, &firsts)?,
        classes,
        merging: start.elapsed(),
        ..result
    })
}

/// Runs rounds until no state moves, and tells whether the end was that of the exact local engines.
fn run(
    net: &mut Net,
    rounds: &mut Rounds,
    tuning: &Tuning,
    number: &mut u64,
    tell: &dyn Fn(Event),
) -> Result<bool> {
    let (mut dirty, mut waited, mut patience) = (rounds.open(), 0, tuning.patience);
    loop {
        *number += 1;
        tell(Event::Round { number: *number, classes: rounds.class_count });
        let moves = rounds.round(net, &dirty)?;
        if moves.count == 0 {
            return Ok(false);
        }
        waited += if moves.count <= TINY { WEIGHT_OF_TINY } else { 1 };
        if waited > patience {
            if tail::finish(net, rounds, tuning.gather_limit)? {
                return Ok(true);
            } else if patience == tuning.patience {
                tell(Event::TailDoesNotFit);
            }
            patience = 2 * waited;
        }
        dirty = rounds.dirty_after(&moves);
    }
}

/// The first state of each class goes to process 0, in order, so classes are numbered as in one process.
fn gather(
    net: &mut Net,
    Rounds { share, classes, class_count, .. }: Rounds,
    firsts: &[u32],
) -> Result<Option<Share>> {
    let of_slots = |slots: &[u32]| Vec::from_iter(slots.iter().map(|&slot| classes[slot as usize]));
    let (names, (initial, weights)) = (
        Vec::from_iter(firsts.iter().filter_map(|&row| share.name(row).map(String::from))),
        share.start(),
    );
    let own = (
        share.pack(firsts, Some(&classes)),
        of_slots(firsts),
        names,
        (of_slots(&initial), weights),
    );
    let mut quotient = share.unpack([])?;
    drop((share, classes));
    let (all, mut order, mut all_names, mut start) =
        (net.gather(own)?, Vec::new(), Vec::new(), Start::default());
    if all.is_empty() {
        return Ok(None);
    }
    for (rows, classes, names, (initial, weights)) in all {
        quotient.add(rows)?;
        order.extend(classes);
        all_names.extend(names);
        // Every process has read the header of an `.aut` file, with its distribution.
        if start.1.is_none() {
            start.0.extend(initial);
            start.1 = weights;
        }
    }
    let mut map = vec![0; class_count as usize];
    (0..).zip(order).for_each(|(state, class)| map[class as usize] = state);
    quotient.close(&map, &all_names, start).map(Some)
}
