//! Minimizes a weighted tree automaton up to backward bisimilarity. Every tree keeps its weight.
//!
//! A tree is a formula over twenty-sided dice. Its weight is the number of rolls for which its
//! value ends in 0 or 1. The automaton has one state for each value modulo 20.

use copar_core::{Coalgebra, Error, State, functor};

functor! {
    /// The weighted rules that lead into a state. This also declares the enum `RulesTerm`.
    Rules = "N^{die, plus(X, X), times(X, X)}";
}

const SIDES: usize = 20;

enum Tree {
    Die,
    Plus(&'static Tree, &'static Tree),
    Times(&'static Tree, &'static Tree),
}

fn is_accepted(value: usize) -> bool {
    value % 10 <= 1
}

fn rules_into(value: usize) -> Vec<(RulesTerm<usize>, u64)> {
    let pairs = (0..SIDES).flat_map(|a| (0..SIDES).map(move |b| (a, b)));
    let results = pairs
        .flat_map(|(a, b)| [(RulesTerm::Plus(a, b), a + b), (RulesTerm::Times(a, b), a * b)])
        .chain([(RulesTerm::Die, value)]);
    results.filter(|(_, result)| result % SIDES == value).map(|(term, _)| (term, 1)).collect()
}

/// The weight of a tree in each state.
fn weights(automaton: &Coalgebra<Rules>, tree: &Tree) -> Vec<u64> {
    let [left, right] = match tree {
        Tree::Die => [vec![], vec![]],
        Tree::Plus(a, b) | Tree::Times(a, b) => [weights(automaton, a), weights(automaton, b)],
    };
    let apply = |(term, weight): (RulesTerm<State>, u64)| match (term, tree) {
        (RulesTerm::Die, Tree::Die) => weight,
        (RulesTerm::Plus(a, b), Tree::Plus(..)) | (RulesTerm::Times(a, b), Tree::Times(..)) => {
            weight * left[a.index()] * right[b.index()]
        }
        _ => 0,
    };
    automaton.values().map(|rules| rules.into_iter().map(apply).sum()).collect()
}

/// The value of a tree for every roll of its dice, without an automaton.
fn roll(tree: &Tree) -> Vec<usize> {
    let combine = |left, right, operation: fn(usize, usize) -> usize| {
        let right = roll(right);
        roll(left).into_iter().flat_map(|a| right.iter().map(move |&b| operation(a, b))).collect()
    };
    match *tree {
        Tree::Die => (1..=SIDES).collect(),
        Tree::Plus(left, right) => combine(left, right, |a, b| a + b),
        Tree::Times(left, right) => combine(left, right, |a, b| a * b),
    }
}

fn main() -> Result<(), Error> {
    use Tree::{Die, Plus, Times};

    let automaton = Coalgebra::<Rules>::from_values((0..SIDES).map(rules_into))?;
    let minimal = automaton.minimize();
    println!("{SIDES} states, minimized to {}", minimal.system().state_count());
    // Only the greatest common divisor with 20 matters: 1, 2, 4, 5, 10 or 20.
    assert_eq!(minimal.system().state_count(), 6);

    // Final states play no part in backward bisimilarity: a class counts once for each that it has.
    let finals: Vec<_> = automaton.states().filter(|state| is_accepted(state.index())).collect();
    let classes: Vec<_> = finals.iter().filter_map(|&state| minimal.class_of(state)).collect();
    let total = |weights: Vec<u64>, finals: &[State]| -> u64 {
        finals.iter().map(|state| weights[state.index()]).sum()
    };
    for (formula, tree) in [
        ("d", Die),
        ("d × d", Times(&Die, &Die)),
        ("(d + d) × d", Times(&Plus(&Die, &Die), &Die)),
        ("d × d + d × d", Plus(&Times(&Die, &Die), &Times(&Die, &Die))),
    ] {
        let before = total(weights(&automaton, &tree), &finals);
        let after = total(weights(minimal.system(), &tree), &classes);
        let counted = roll(&tree).into_iter().filter(|&value| is_accepted(value)).count() as u64;
        println!("{formula}: weight {before} before, {after} after, {counted} by trying all rolls");
        assert_eq!((before, after), (counted, counted));
    }
    Ok(())
}

#[test]
fn agrees_with_trying_all_rolls() -> Result<(), Error> {
    main()
}
