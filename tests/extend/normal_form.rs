//! A `merge` may move labels between the items of a value, and leave their list as it was.

use copar_core::functors::{ByMerge, Unit};
use copar_core::{Coalgebra, Encoding, Merge, State, functor};

/// Weights modulo 4, paid in coins of 1 and 2. Only a sum of 2 uses the larger coin.
struct Coins;

impl Encoding for Coins {
    type Value<S> = Vec<(u8, S)>;
    type Shape = Unit;
    type Label = u8;

    fn encode<S>(coins: Vec<(u8, S)>, mut edge: impl FnMut(u8, S)) -> Unit {
        coins.into_iter().for_each(|(coin, state)| edge(coin, state));
        Unit
    }

    fn decode<S>(_: &Unit, coins: Vec<(u8, S)>) -> Option<Vec<(u8, S)>> {
        Some(coins)
    }
}

impl Merge for Coins {
    type Refinement = ByMerge<Self>;

    fn merge(coins: &mut Vec<u8>) {
        *coins = match coins.iter().sum::<u8>() % 4 {
            2 => vec![2],
            sum => vec![1; sum.into()],
        };
    }
}

#[test]
fn a_merge_that_keeps_the_list_of_labels_is_not_dropped() {
    let orders =
        [[0, 1, 2, 3], [0, 2, 1, 3], [2, 0, 1, 3], [0, 2, 3, 1], [1, 2, 0, 3], [2, 3, 0, 1]];
    let values = orders.map(|order| order.map(|at| [(1, 0), (2, 0), (1, 1), (1, 1)][at]).to_vec());
    let system = Coalgebra::<functor!(Coins(X))>::from_values(values).unwrap();
    for mut value in system.values() {
        value.sort_unstable();
        let [x, y] = [0, 1].map(State::new);
        assert_eq!(value, [(1, x), (1, x), (1, x), (2, y)]);
    }
}
