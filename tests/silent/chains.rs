//! Weak bisimilarity of Markov chains, against a search through all partitions.

use std::collections::BTreeMap;

use copar_core::{
    Coalgebra, Dynamic, Equivalence, Functor, Inspectable, Rational, Reduction, State, Weak,
    functor,
};

use crate::oracle::{classes_of, closure};

type Chain = Vec<(u64, Vec<(usize, Rational)>)>;

fn random(seed: u64, most_states: usize, is_discrete: bool) -> Chain {
    let mut rng = fastrand::Rng::with_seed(seed);
    let states = rng.usize(1..=most_states);
    let row = |_| {
        let count = rng.i64(1..4);
        let weight = Rational::new(1, if is_discrete { count } else { 1 }).unwrap();
        (
            rng.u64(0..7) / 3 / 2,
            (0..count).map(|_| (rng.usize(0..states), weight.clone())).collect(),
        )
    };
    (0..states).map(row).collect()
}

fn is_bisimulation(chain: &Chain, classes: &[usize], is_discrete: bool) -> bool {
    let exits = |state: usize| {
        let mut exits = BTreeMap::<usize, Rational>::new();
        let away = chain[state].1.iter().filter(|(to, _)| classes[*to] != classes[state]);
        away.for_each(|(to, weight)| *exits.entry(classes[*to]).or_default() += weight);
        let total: Rational = exits.values().sum();
        exits.values_mut().filter(|_| is_discrete).for_each(|weight| *weight /= &total);
        exits
    };
    let (all, reach) = (
        0..chain.len(),
        closure(chain.len(), |from, to| chain[from].1.iter().any(|it| it.0 == to)),
    );
    let can_leave =
        |state: usize| all.clone().any(|to| reach[state][to] && classes[to] != classes[state]);
    all.clone().all(|s| {
        all.clone().filter(|&t| classes[s] == classes[t]).all(|t| {
            let is_waiting = is_discrete && (exits(s).is_empty() || exits(t).is_empty());
            chain[s].0 == chain[t].0
                && can_leave(s) == can_leave(t)
                && (is_waiting || exits(s) == exits(t))
        })
    })
}

fn coarsest(chain: &Chain, is_discrete: bool) -> Vec<usize> {
    let mut partitions = vec![vec![0]];
    for _ in 1..chain.len() {
        let longer = |classes: Vec<usize>| {
            (0..=classes.iter().max().unwrap() + 1).map(move |it| [&classes[..], &[it]].concat())
        };
        partitions = partitions.into_iter().flat_map(longer).collect();
    }
    partitions.retain(|classes| is_bisimulation(chain, classes, is_discrete));
    partitions.into_iter().min_by_key(|classes| classes.iter().copied().max()).unwrap()
}

fn check<F>(is_discrete: bool)
where
    F: Inspectable + copar_core::Printable + Functor<Value<usize> = (u64, Vec<(usize, Rational)>)>,
    Weak: Equivalence<F, Minimal = Reduction<F>>,
{
    for seed in 0..700 {
        let chain = random(seed, if seed < 500 { 6 } else { 25 }, is_discrete);
        let mut system = Coalgebra::<F>::from_values(chain.iter().cloned()).unwrap();
        system.set_initial_states([State::new(0)]).unwrap();
        let classes = classes_of(&system.modulo(Weak).partition().unwrap());
        assert!(is_bisimulation(&chain, &classes, is_discrete), "{system}");
        assert!(chain.len() > 6 || classes == coarsest(&chain, is_discrete), "{system}");

        let minimal = system.modulo(Weak).minimize().unwrap().into_system();
        assert!(system.modulo(Weak).compare(&minimal).unwrap().is_equivalent(), "{system}");
        let dynamic: Coalgebra<Dynamic> = system.to_string().parse().unwrap();
        let same = minimal_of(&dynamic);
        assert_eq!(same.edge_count(), minimal.edge_count());

        for state in system.states() {
            let reason = system.modulo(Weak).compare_states(state, State::new(0)).unwrap().reason();
            assert_eq!(reason.is_none(), classes[state.index()] == 0);
            let Some(reason) = reason else { continue };
            reason.check().unwrap_or_else(|_| panic!("{reason}\n{system}"));
            let holds = reason.formula().holds_in_each(&system, system.states()).unwrap();
            let first = |class| classes.iter().position(|other| other == class).unwrap();
            assert!(
                classes.iter().zip(&holds).all(|(class, &it)| it == holds[first(class)]),
                "{reason}\n{system}"
            );
        }
    }
}

fn minimal_of(system: &Coalgebra<Dynamic>) -> Coalgebra<Dynamic> {
    system.modulo(Weak).minimize().unwrap().into_system()
}

#[test]
fn discrete_chains_agree_with_the_oracle() {
    check::<functor!(N * D(X))>(true);
}

#[test]
fn continuous_chains_agree_with_the_oracle() {
    check::<functor!(N * R ^ X)>(false);
}

#[test]
fn a_reason_gives_the_probability_of_an_exit_or_a_rate() {
    let why = |text: &str| {
        let system: Coalgebra<Dynamic> = text.parse().unwrap();
        let [p, q] = ["p", "q"].map(|name| system.state(name).unwrap());
        system.modulo(Weak).compare_states(p, q).unwrap().reason().unwrap().formula().to_string()
    };
    let ends = "won: (won, {won: 1})\n lost: (lost, {lost: 1})";
    assert_eq!(
        why(&format!(
            "A × D(X)\n p: (on, {{p: 1/2, won: 1/4, lost: 1/4}})\n q: (on, {{won: 1/3, lost: 2/3}})\n {ends}"
        )),
        "exit(val(output == on), val(output == won), 1/2)"
    );
    assert_eq!(
        why(&format!("A × R^X\n p: (on, {{p: 9, won: 2}})\n q: (on, {{won: 3}})\n {ends}")),
        "rate(val(output == won)) == 2"
    );
}
