//! The O(m log n) bound of branching bisimilarity, by counting visits; and sizes that need no stack.

use copar_core::{Algorithm, Branching, Coalgebra, ErrorKind, Options, State, Weak, functor};

type System = Coalgebra<functor!(P(usize * X))>;
type Steps = Vec<(usize, usize, usize)>;

/// Visits may be this many times (m + n) log n.
const FACTOR: f64 = 4.0;

fn system(steps: Steps) -> System {
    let mut rows = vec![Vec::new(); 1 + steps.iter().map(|step| step.0.max(step.2)).max().unwrap()];
    steps.into_iter().for_each(|(source, label, target)| rows[source].push((label, target)));
    System::from_values(rows).unwrap()
}

/// A silent chain whose states each lead to another place of a visible one.
fn ladder(n: usize) -> Steps {
    (0..n)
        .flat_map(|at| [(at, 0, (at + 1).min(n - 1)), (at, 1, n + at), (n + at, 2, n + at + 1)])
        .collect()
}

/// The same with a label of its own at each rung, so that plain signatures have quadratic size.
fn labelled_ladder(n: usize) -> Steps {
    (0..n).flat_map(|at| [(at, 0, at + 1), (at, at + 1, n)]).collect()
}

/// Two silent chains above hubs that point all along a visible chain.
fn hubs(n: usize) -> Steps {
    let side = |top: usize| {
        (0..n).flat_map(move |at| [(top + at, 0, top + at + 1), (top + at, 1, 0), (top + n, 1, at)])
    };
    (1..n).map(|at| (at, 1, at - 1)).chain(side(n)).chain(side(2 * n + 1)).collect()
}

fn alternating(n: usize) -> Steps {
    (0..2 * n)
        .flat_map(|at| {
            [(at, at % 2, at + 1); 2].into_iter().chain((at % 2 == 0).then_some((at, 2, at)))
        })
        .collect()
}

fn tree(n: usize) -> Steps {
    (1..2 * n - 1)
        .map(|at| ((at - 1) / 2, 0, at))
        .chain((0..n).map(|leaf| (n - 1 + leaf, leaf + 1, 2 * n)))
        .collect()
}

/// Each state has a silent step to two others, and splits make new bottom states again and again.
fn braid(n: usize) -> Steps {
    let rung = |at: usize| {
        [
            (at, 0, at + 1),
            (at, 0, at + 2),
            (at, 1 + at % 3, n + 2 + at),
            (n + 3 + at, 1, n + 2 + at),
        ]
    };
    (0..n).flat_map(rung).collect()
}

fn cost(system: &System, algorithm: Algorithm) -> f64 {
    let options = Options::new().algorithm(algorithm);
    let visits =
        system.modulo(Branching).silent(0_usize).with(&options).partition().unwrap().__visits();
    assert!(visits >= system.state_count() / 2, "not every state was counted");
    let states = system.state_count() as f64;
    visits as f64 / ((states + system.edge_count() as f64) * states.log2())
}

#[test]
fn hard_shapes_stay_within_the_bound() {
    for (number, family) in
        [ladder, labelled_ladder, hubs, alternating, tree, braid].iter().enumerate()
    {
        let systems = [500, 8000].map(|size| system(family(size)));
        for algorithm in [Algorithm::Auto, Algorithm::Incremental] {
            let [small, large] = systems.each_ref().map(|system| cost(system, algorithm));
            assert!(
                large <= FACTOR && large <= 1.25 * small,
                "{number}, {algorithm:?}: {small:.2}, then {large:.2}"
            );
        }
    }
}

#[test]
fn signatures_alone_break_the_bound() {
    assert!(cost(&system(hubs(1500)), Algorithm::Signature) > 6.0 * FACTOR);
}

#[test]
fn long_cycles_and_deep_reasons_need_no_stack() {
    let test = || {
        let ring = system(
            (0..200_000).flat_map(|at| [(at, 0, (at + 1) % 200_000), (at, 1, at)]).collect(),
        );
        assert_eq!(
            ring.modulo(Branching).silent(0_usize).minimize().unwrap().system().edge_count(),
            1
        );
        let chain = system(alternating(20_000));
        let [left, right] = [0, 2].map(State::new);
        let reason = chain
            .modulo(Branching)
            .silent(0_usize)
            .compare_states(left, right)
            .unwrap()
            .reason()
            .unwrap();
        reason.check().unwrap();
        assert!(reason.formula().depth() > 20_000 && reason.to_string().len() < 4000);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

/// Plain rounds would hold the square of its size, so the bounded engine records the splits.
#[test]
fn a_reason_is_found_where_plain_rounds_give_up() {
    let system = system(labelled_ladder(6000));
    let modulo = system.modulo(Branching).silent(0_usize);
    modulo.compare_states(State::new(0), State::new(1)).unwrap().reason().unwrap().check().unwrap();
}

#[test]
fn saturation_has_a_limit() {
    let error =
        system(labelled_ladder(15_000)).modulo(Weak).silent(0_usize).partition().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.to_string().contains("limit of 100000000 weak steps"), "{error}");
}
