//! Lumps a Markov chain from thousands of states to a few, and keeps a reachability probability.
//!
//! Draw again and again, with replacement, from twelve cards and a joker. What is the probability
//! of seeing every card before the joker?

use copar_core::{Coalgebra, Error, Rational, functor};

functor! {
    /// Whether a state is the goal, and the distribution of the next state.
    Chain = "2 × D(X)";
}

const CARDS: u32 = 12;
const ALL_CARDS: u32 = (1 << CARDS) - 1;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Game {
    /// The cards seen so far, one bit each.
    Seen(u32),
    Lost,
}

/// The exact probability of reaching the goal from the initial state.
///
/// One backward pass is enough: a state leads only to itself, to later states and to the lost game.
fn probability_of_goal(chain: &Coalgebra<Chain>) -> Rational {
    let mut reach = vec![Rational::ZERO; chain.state_count()];
    for (state, (is_goal, next)) in chain.states().zip(chain.values()).rev() {
        let exits = next.iter().filter(|(target, _)| *target != state);
        let leaves: Rational = exits.clone().map(|(_, chance)| chance).sum();
        let wins: Rational = exits.map(|(target, chance)| chance * &reach[target.index()]).sum();
        reach[state.index()] =
            if is_goal { Rational::ONE } else { wins.checked_div(&leaves).unwrap_or_default() };
    }
    reach[chain.initial_states()[0].index()].clone()
}

fn main() -> Result<(), Error> {
    let draw = Rational::new(1, (CARDS + 1).into())?;
    let (chain, _) = Coalgebra::<Chain>::explore([Game::Seen(0)], |&game| match game {
        Game::Seen(ALL_CARDS) | Game::Lost => (game != Game::Lost, vec![(game, Rational::ONE)]),
        Game::Seen(seen) => {
            let outcomes = (0..CARDS).map(|card| Game::Seen(seen | 1 << card)).chain([Game::Lost]);
            (false, outcomes.map(|next| (next, draw.clone())).collect())
        }
    })?;
    let lumped = chain.minimize().into_system();

    for (title, chain) in [("before", &chain), ("after", &lumped)] {
        let probability = probability_of_goal(chain);
        println!("{title}: {} states, probability {probability}", chain.state_count());
        // By symmetry, the joker is the last to turn up as often as any other card is.
        assert_eq!(probability, draw);
    }
    // Only the number of cards seen matters: 0 to 12, or the game is lost.
    assert_eq!(lumped.state_count(), CARDS as usize + 2);
    Ok(())
}

#[test]
fn agrees_with_the_closed_form() -> Result<(), Error> {
    main()
}
