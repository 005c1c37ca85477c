//! The O((m + n) log n) bound, by counting visits on the shapes that are hardest for refinement.

use std::fmt::Write;

use copar_core::{Algorithm, Dynamic, Options};

use crate::subject::{Subject, read};

/// The letter and the successors of each state.
type Graph = Vec<(bool, Vec<usize>)>;

/// A functor, how a value of it spells a successor, and how many edges of the encoding that makes.
type Kind = (&'static str, fn(usize) -> String, usize);

const KINDS: [Kind; 4] = [
    ("P(X)", |to| format!("{to}"), 1),
    ("Z^X", |to| format!("{to}: 3"), 1),
    ("(Z, max)^X", |to| format!("{to}: {}", to % 97), 1),
    ("P(A × D(X))", |to| format!("(a, {{{to}: 1/3, 0: 2/3}})"), 3),
];

/// Visits may be this many times (m + n) log n. The edges to inner values are among the m.
const FACTOR: f64 = 4.0;

/// Each round splits off one state.
fn chain(length: usize) -> Graph {
    (0..length).map(|state| (state == 0, vec![state.saturating_sub(1)])).collect()
}

/// A chain, and pairs of equivalent states that see all of it, and so are dirty in every round.
fn hubs(length: usize) -> Graph {
    let hub = |number: usize| (false, (number / 2..length).collect());
    chain(length).into_iter().chain((0..4).map(hub)).collect()
}

/// A cycle that spells a Fibonacci word, on which Hopcroft's algorithm needs all of n log n.
fn fibonacci(length: usize) -> Graph {
    let (mut shorter, mut word) = (vec![true], vec![false]);
    while word.len() < length {
        (word, shorter) = ([&word[..], &shorter].concat(), word);
    }
    word.iter()
        .enumerate()
        .map(|(state, &letter)| (letter, vec![(state + 1) % word.len()]))
        .collect()
}

fn system((functor, edge, _): Kind, graph: &Graph) -> Box<dyn Subject> {
    let mut text = format!("2 × {functor}\n");
    for (state, (letter, targets)) in graph.iter().enumerate() {
        let edges: Vec<_> = targets.iter().copied().map(edge).collect();
        writeln!(text, "{state}: ({}, {{{}}})", u8::from(*letter), edges.join(", ")).unwrap();
    }
    read::<Dynamic>(&text)
}

/// The visits of an algorithm in units of (m + n) log n, and the number of classes.
fn cost(system: &dyn Subject, kind: Kind, graph: &Graph, algorithm: Algorithm) -> (f64, usize) {
    let size = graph.len() + kind.2 * graph.iter().map(|(_, targets)| targets.len()).sum::<usize>();
    let partition = system.partition(&Options::new().algorithm(algorithm));
    assert!(partition.__visits() >= size - graph.len(), "not every edge was counted");
    let unit = size as f64 * (graph.len() as f64).log2();
    (partition.__visits() as f64 / unit, partition.class_count())
}

/// Checks the bound on a family whose members have this many `equivalent` pairs of states.
fn assert_bounded(family: fn(usize) -> Graph, equivalent: usize) {
    let graphs = [family(300), family(4000)];
    for kind in KINDS {
        let systems = graphs.each_ref().map(|graph| (system(kind, graph), graph));
        for algorithm in [Algorithm::Auto, Algorithm::Incremental] {
            let [small, large] = systems.each_ref().map(|(system, graph)| {
                let (cost, classes) = cost(&**system, kind, graph, algorithm);
                assert_eq!(classes, graph.len() - equivalent, "{}, {algorithm:?}", kind.0);
                cost
            });
            let report = format!("{}, {algorithm:?}: {small:.2}, then {large:.2}", kind.0);
            println!("{report}");
            assert!(large <= FACTOR && large <= 1.25 * small, "{report}");
        }
    }
}

#[test]
fn chains_stay_within_the_bound() {
    assert_bounded(chain, 0);
}

#[test]
fn hubs_stay_within_the_bound() {
    assert_bounded(hubs, 2);
}

#[test]
fn fibonacci_words_stay_within_the_bound() {
    assert_bounded(fibonacci, 0);
}

#[test]
fn signatures_alone_break_the_bound_on_hubs() {
    let graph = hubs(1000);
    let system = system(KINDS[0], &graph);
    assert!(cost(&*system, KINDS[0], &graph, Algorithm::Signature).0 > 6.0 * FACTOR);
    assert!(system.partition(&Options::new()).__used_incremental());
}
