//! Every operation works on users' monoids and functors.

use copar_core::format::dot;
use copar_core::{Coalgebra, Inspectable, Options, Parsable, Printable};
use copar_core::{Monoid, coalgebra, functor, laws};

use crate::support::custom::{Few, Modulo};
use crate::support::typed::{Partial, Saturating};
use crate::support::{ALGORITHMS, classes_of};

functor! { Clock = "Modulo<12>^X"; }

/// For a system in which `p` and `q` are equivalent and `r` is not, with this `minimal` text. The
/// value of `p` has `label` on an edge.
pub fn assert_operations<F>(system: &Coalgebra<F>, minimal: &str, label: &str)
where
    F: Parsable + Printable + Inspectable,
{
    let [p, q, r] = ["p", "q", "r"].map(|name| system.state(name).unwrap());
    for algorithm in ALGORITHMS {
        let reduction = system.minimize_with(&Options::new().algorithm(algorithm));
        assert_eq!(reduction.system().to_string(), minimal, "{algorithm:?}");
        assert_eq!(reduction.members(reduction.class_of(p).unwrap()), [p, q]);
    }
    let quotient = system.quotient_by(&system.partition()).unwrap();
    assert_eq!(quotient.system().reachable().system().to_string(), minimal);

    let read: Coalgebra<F> = minimal.parse().unwrap();
    assert_eq!(read.to_string(), minimal);
    assert!(system.compare(&read).unwrap().is_equivalent());
    assert!(system.compare_states(p, q).unwrap().is_equivalent());
    let reason = system.compare_states(p, r).unwrap().reason().unwrap();
    reason.check().unwrap();
    let holds = reason.formula().holds_in_each(system, [p, q, r]).unwrap();
    assert!(holds[0] == holds[1] && holds[0] != holds[2], "{reason}");

    let copy = system.map::<F>(|value| value).unwrap();
    assert_eq!(copy.minimize().system().to_string(), minimal);
    assert_eq!(system.encoding(p).unwrap().edges()[0].label(), Some(label));
    let mut picture = Vec::new();
    dot::write(system, &mut picture).unwrap();
    assert!(String::from_utf8(picture).unwrap().contains(label));
}

#[test]
fn counts_saturate() {
    let system = coalgebra! { Saturating;
        @initial p, r;
        p: {a: #(Few(2)), b: #(Few(2))},
        q: {a: #(Few(3)), p: #(Few(0))},
        r: {a: #(Few(1)), b: #(Few(1))},
        a: {},
        b: {},
    };
    assert_operations(&system, "Few^X\n@initial p, r\np: {a: 3}\nr: {a: 2}\na: {}\n", "Few(2)");
}

#[test]
fn residues_cancel_and_leave_states_unreachable() {
    let system = coalgebra! { Clock;
        @initial p;
        p: {a: #(Modulo(5)), b: #(Modulo(7)), r: #(Modulo(1))},
        q: {r: #(Modulo(6)), r: #(Modulo(7))},
        r: {r: #(Modulo(2))},
        a: {},
        b: {},
    };
    assert_eq!(system.reachable().system().state_count(), 4);
    assert_operations(&system, "Modulo^X\n@initial p\np: {r: 1}\nr: {r: 2}\n", "Modulo(5)");
}

#[test]
fn users_weights_go_through_explore_and_the_builder() {
    let step = |&n: &u32| vec![((n + 1) % 8, Modulo(n % 2 + 8)), ((n + 3) % 8, Modulo(4))];
    let (ring, _) = Coalgebra::<Clock>::explore([0], step).unwrap();
    assert_eq!(ring.state_count(), 8);
    assert_eq!(ring.minimize().system().to_string(), "Modulo^X\n@initial 0\n0: {}\n");

    let mut builder = Coalgebra::<Saturating>::builder();
    let state = builder.unnamed_state();
    builder.define(state, vec![(state, Few(1)); 1000]).unwrap();
    assert_eq!(builder.build().unwrap().value(state), Some(vec![(state, Few(3))]));
}

#[test]
fn weights_that_share_a_users_fingerprint_stay_apart() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash)]
    struct Cost(u64, u64);

    impl Monoid for Cost {
        fn neutral() -> Self {
            Self(0, 0)
        }

        fn add(&self, other: &Self) -> Self {
            Self(self.0 + other.0, self.1 + other.1)
        }

        fn fingerprint(&self) -> Option<u64> {
            Some(self.0 + self.1)
        }
    }

    laws::monoid([Cost(1, 0), Cost(0, 1), Cost(2, 5)]).unwrap();
    let split = vec![(0, Cost(1, 0)), (1, Cost(0, 1))];
    let values = [vec![], vec![], split, vec![(1, Cost(1, 1))], vec![(1, Cost(2, 0))]];
    let system = Coalgebra::<functor!(Cost ^ X)>::from_values(values).unwrap();
    for algorithm in ALGORITHMS {
        let partition = system.partition_with(&Options::new().algorithm(algorithm));
        assert_eq!(classes_of(&partition), [0, 0, 1, 1, 2], "{algorithm:?}");
    }
}

#[test]
fn a_users_weight_that_does_not_parse_is_refused_in_its_place() {
    let error = "Few^X\na: {a: many}".parse::<Coalgebra<Saturating>>().unwrap_err();
    assert_eq!((error.line(), error.column()), (Some(2), Some(8)));
    assert!(error.to_string().contains("`many`"), "{error}");
}

#[test]
fn edges_that_are_no_value_of_a_users_functor_are_refused() {
    let text = "2 × Sparse(D(X))\ns: (0, {a: {s: 1}, a: {s: 1}})";
    let error = text.parse::<Coalgebra<Partial>>().unwrap_err();
    assert_eq!((error.line(), error.column()), (Some(2), Some(8)));
    assert!(error.to_string().contains("no value of `Sparse` has these edges"), "{error}");
}
