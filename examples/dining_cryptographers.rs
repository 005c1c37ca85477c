//! Proves a randomized protocol anonymous, by minimizing it as a Segala system.
//!
//! In Chaum's protocol, diners at a round table find out whether one of them paid, but not who.
//! Neighbours toss a shared coin. Then each diner says whether their two coins differ, in any
//! order, and the payer lies. Nobody learns who paid if all payers give equivalent states.

use copar_core::{Coalgebra, Error, Rational, functor};

functor! {
    /// A choice of actions, each leading to a distribution.
    Segala<A> = "P(A × D(X))";
}

const DINERS: u32 = 5;

/// What an onlooker sees.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Action {
    Toss,
    Say { diner: u32, differ: bool },
}

/// `None` is for a dinner that the host pays. `heads` and `spoken` have one bit for each seat.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Table {
    Seated { payer: Option<u32> },
    Tossed { payer: Option<u32>, heads: u32, spoken: u32 },
}

fn bit(bits: u32, seat: u32) -> bool {
    bits >> (seat % DINERS) & 1 == 1
}

fn steps(table: Table, bias: &Rational) -> Vec<(Action, Vec<(Table, Rational)>)> {
    match table {
        Table::Seated { payer } => {
            let outcome = |heads| {
                let coin =
                    |seat| if bit(heads, seat) { bias.clone() } else { Rational::ONE - bias };
                (Table::Tossed { payer, heads, spoken: 0 }, (0..DINERS).map(coin).product())
            };
            vec![(Action::Toss, (0..1 << DINERS).map(outcome).collect())]
        }
        Table::Tossed { payer, heads, spoken } => {
            let speak = |diner| {
                let differ = bit(heads, diner) ^ bit(heads, diner + 1) ^ (payer == Some(diner));
                let next = Table::Tossed { payer, heads, spoken: spoken | 1 << diner };
                (Action::Say { diner, differ }, vec![(next, Rational::ONE)])
            };
            (0..DINERS).filter(|&diner| !bit(spoken, diner)).map(speak).collect()
        }
    }
}

/// The payers, grouped so that an onlooker can tell only the groups apart.
fn suspects(bias: Rational) -> Result<Vec<Vec<Option<u32>>>, Error> {
    let payers: Vec<_> = [None].into_iter().chain((0..DINERS).map(Some)).collect();
    let starts = payers.iter().map(|&payer| Table::Seated { payer });
    let (system, _) = Coalgebra::<Segala<Action>>::explore(starts, |&table| steps(table, &bias))?;
    let minimal = system.minimize();

    // The initial states come first in `system`, so their numbers are places in `payers`.
    let group = |&start| minimal.members(start).iter().map(|old| payers[old.index()]).collect();
    let groups: Vec<_> = minimal.system().initial_states().iter().map(group).collect();
    let (before, after) = (system.state_count(), minimal.system().state_count());
    println!("heads with probability {bias}: {before} states, minimized to {after}");
    println!("  payers that look alike: {groups:?}");
    // After the toss, a diner will say yes, will say no, or has spoken. Nothing else shows.
    assert_eq!(after, groups.len() + 3_usize.pow(DINERS));
    Ok(groups)
}

fn main() -> Result<(), Error> {
    // Chaum's theorem: fair coins reveal whether a diner paid, and nothing more.
    let diners = (0..DINERS).map(Some).collect();
    assert_eq!(suspects(Rational::new(1, 2)?)?, [vec![None], diners]);
    // With bent coins, the likeliest outcome is that the payer alone says that the coins differ.
    assert!(suspects(Rational::new(2, 3)?)?.iter().all(|group| group.len() == 1));
    Ok(())
}

#[test]
fn agrees_with_chaums_theorem() -> Result<(), Error> {
    main()
}
