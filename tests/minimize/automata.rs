//! Automata too large for the oracle, on which plain rounds finish or hand over to signatures.

use copar_core::{Algorithm, Coalgebra, Options, functor};
use fastrand::Rng;

/// Three copies of a cycle, with edges across. The fewer states accept or jump, the more rounds.
fn copies(length: usize, rarity: usize, random: &mut Rng) -> Coalgebra<functor!(2 * X ^ 2)> {
    let mut row = |state| {
        let jump = if random.usize(..rarity) == 0 { random.usize(..length) } else { state };
        (state == 0 || random.usize(..rarity) == 0, [(state + 1) % length, jump])
    };
    let rows: Vec<_> = (0..length).map(&mut row).collect();
    let any_copy = |&(accepts, next): &(bool, [usize; 2])| {
        (accepts, next.map(|target| target + length * random.usize(..3)))
    };
    Coalgebra::from_values(rows.iter().cycle().take(3 * length).map(any_copy)).unwrap()
}

#[test]
fn the_default_agrees_with_the_incremental_engine_however_many_rounds_it_takes() {
    let mut random = Rng::with_seed(1);
    for length in [10, 11, 12, 40, 150, 1000] {
        for rarity in [2, 5, 20, 100, usize::MAX] {
            let automaton = copies(length, rarity, &mut random);
            let partition = automaton.partition();
            let incremental = Options::new().algorithm(Algorithm::Incremental);
            assert_eq!(partition, automaton.partition_with(&incremental), "{length}, {rarity}");
            assert!(!partition.__used_incremental(), "a hand-over would hide a fault");
            assert_eq!(automaton.quotient().system().state_count(), partition.class_count());
            assert!(rarity < usize::MAX || partition.class_count() == length);
        }
    }
}
