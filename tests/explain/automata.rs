//! Deterministic automata get a shortest word.

use std::collections::{HashSet, VecDeque};

use copar_core::{Coalgebra, State, functor};
use fastrand::Rng;

use crate::{read, reason, why};

type Table = Vec<(bool, [usize; 2])>;

/// The length of a shortest word that just one accepts, by a search of the product.
fn shortest(left: &Table, right: &Table) -> Option<usize> {
    let (mut seen, mut open) = (HashSet::new(), VecDeque::from([(0, 0, 0)]));
    while let Some((p, q, length)) = open.pop_front() {
        if left[p].0 != right[q].0 {
            return Some(length);
        }
        if seen.insert((p, q)) {
            open.extend([0, 1].map(|letter| (left[p].1[letter], right[q].1[letter], length + 1)));
        }
    }
    None
}

fn accepts(table: &Table, word: &[usize]) -> bool {
    table[word.iter().fold(0, |state, &letter| table[state].1[letter])].0
}

#[test]
fn the_word_is_as_short_as_that_of_a_breadth_first_search() {
    let (mut rng, mut longest) = (Rng::with_seed(1), 0);
    for _ in 0..500 {
        let count = rng.usize(1..60);
        let row = |_| (rng.u8(..6) == 0, [rng.usize(..count), rng.usize(..count)]);
        let left: Table = (0..count).map(row).collect();
        let mut right = left.clone();
        right[rng.usize(..count)].1[rng.usize(..2)] = rng.usize(..count);
        let [first, second] = [&left, &right].map(|table| {
            let mut dfa = Coalgebra::<functor!(2 * X ^ 2)>::from_values(table.clone()).unwrap();
            dfa.set_initial_states([State::new(0)]).unwrap();
            dfa
        });
        let reason = first.compare(&second).unwrap().reason();
        let word = reason.as_ref().map(|reason| reason.word().unwrap());
        assert_eq!(word.as_ref().map(Vec::len), shortest(&left, &right));
        let (Some(word), Some(reason)) = (word, reason) else { continue };
        assert_ne!(accepts(&left, &word), accepts(&right, &word));
        let accepting = if accepts(&left, &word) { "first" } else { "second" };
        assert!(reason.to_string().starts_with(&format!("From state 0 of the {accepting} system")));
        longest = longest.max(word.len());
    }
    assert!(longest >= 10);
}

#[test]
fn the_word_is_spelled_in_the_letters_of_the_user() {
    let dfa = "2 × X^{a, b}
        p: (0, {a: r, b: p})
        q: (0, {a: s, b: q})
        r: (0, {a: r, b: r})
        s: (0, {a: s, b: end})
        end: (1, {a: end, b: end})";
    assert_eq!(why(&read(dfa)), "From q the word `a b` is accepted, and from p it is not.");
    assert_eq!(
        why(&read("2 × Seq(X)\n p: (1, [p])\n q: (0, [q])")),
        "From p the empty word is accepted, and from q it is not."
    );
}

#[test]
fn letters_go_by_name_when_two_files_list_them_in_different_orders() {
    let left = read("2 × X^{a, b}\n @initial p\n p: (0, {a: e, b: p})\n e: (1, {a: e, b: e})");
    let same = read("2 × X^{b, a}\n @initial p\n p: (0, {b: p, a: e})\n e: (1, {a: e, b: e})");
    let other = read("2 × X^{b, a}\n @initial p\n p: (0, {b: e, a: e})\n e: (1, {a: e, b: e})");
    assert!(left.compare(&same).unwrap().is_equivalent());
    assert_eq!(reason(&left, &other).word(), Some(vec![1]));
    assert_eq!(reason(&other, &left).word(), Some(vec![0]));
    assert!(reason(&other, &left).to_string().contains("the word `b` is accepted"));
}

#[test]
fn machines_with_outputs_get_a_word_too() {
    let cases = [
        (
            "A × X^{a, b}\n p: (off, {a: p, b: r})\n q: (off, {a: q, b: q})\n r: (on, {a: r, b: r})",
            "From p, after the word `b`, the output is on, and from q it is off.",
        ),
        (
            "(A × X)^{coin, push}
            p: {coin: (hum, r), push: (hum, p)}
            q: {coin: (hum, q), push: (hum, q)}
            r: {coin: (hum, r), push: (tea, p)}",
            "From p, after the word `coin push`, the output is tea, and from q it is hum.",
        ),
        (
            "P(A) × X^{a}\n p: ({on}, {a: r})\n q: ({on}, {a: q})\n r: ({on, lit}, {a: r})",
            "After the word `a`, this holds from p and fails from q:\n  the output contains lit",
        ),
        (
            "2 × (1 + X)^{a}\n p: (0, {a: inj 1 r})\n q: (0, {a: inj 1 q})\n r: (0, {a: inj 0 0})",
            "From q the word `a a` leads to a state, and from p it does not.",
        ),
        (
            "N × X\n p: (1, r)\n q: (1, q)\n r: (2, r)",
            "From p, after 1 step, the output is 2, and from q it is 1.",
        ),
    ];
    for (system, expected) in cases {
        assert_eq!(why(&read(system)), expected);
    }
}

#[test]
fn a_branching_system_has_no_word() {
    let [left, right] = ["{p}", "{}"].map(|set| read(&format!("P(X)\n @initial p\n p: {set}")));
    assert_eq!(reason(&left, &right).word(), None);
}
