//! Huge reasons are summarized, share their parts, and need no deep stack.

use std::thread;

use copar_core::{Coalgebra, Functor, Rational, State, functor};

use crate::reason;

const SUMMARY_BYTES: usize = 4000;

/// Runs a test on a stack that a recursion over a few thousand steps would overflow.
fn on_small_stack(test: fn()) {
    thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

fn starting_at_0<F: Functor>(values: impl Iterator<Item = F::Value<usize>>) -> Coalgebra<F> {
    let mut system = Coalgebra::from_values(values).unwrap();
    system.set_initial_states([State::new(0)]).unwrap();
    system
}

#[test]
fn chains_that_differ_after_a_million_steps_get_a_short_reason() {
    on_small_stack(|| {
        const STEPS: usize = 1_000_000;
        let [left, right] = [true, false].map(|last| {
            let value = |at: usize| (last && at == STEPS, (at + 1).min(STEPS));
            starting_at_0::<functor!(2 * X)>((0..=STEPS).map(value))
        });
        assert_eq!(
            reason(&left, &right).to_string(),
            "From state 0 of the first system, after 1000000 steps, the output is 1, \
             and from state 0 of the second system it is 0."
        );
    });
}

#[test]
fn a_deep_modal_formula_is_summarized() {
    on_small_stack(|| {
        const STEPS: usize = 30_000;
        let [long, short] = [STEPS + 1, STEPS].map(|length| {
            let steps =
                (0..=length).map(|at| Vec::from_iter((at < length).then_some(('a', at + 1))));
            starting_at_0::<functor!(P(char * X))>(steps)
        });
        let reason = reason(&long, &short);
        let summary = reason.to_string();
        assert!(summary.len() < SUMMARY_BYTES, "{summary}");
        let end = "The formula has depth 30001.\n\
                   This is a summary. Format it with `{:#}` for the whole.";
        assert!(summary.ends_with(end), "{summary}");
        let whole = format!("{reason:#}");
        assert_eq!(whole.matches("<a>").count(), STEPS + 1);
        assert!(whole.ends_with("<a>true"));
    });
}

#[test]
fn a_long_word_is_summarized() {
    on_small_stack(|| {
        const LENGTH: usize = 20_000;
        let dfa = |accepts: bool, letter: fn(usize) -> usize| {
            starting_at_0::<functor!(2 * X ^ 2)>((0..=LENGTH).map(|at| {
                let mut next = [0; 2];
                next[letter(at)] = (at + 1).min(LENGTH);
                (accepts && at == LENGTH, next)
            }))
        };
        let [left, right] = [true, false].map(|accepts| dfa(accepts, |at| at % 2));
        let mixed = reason(&left, &right).with_hint("Ask for more.");
        assert_eq!(mixed.word(), Some((0..LENGTH).map(|at| at % 2).collect()));
        let summary = mixed.to_string();
        assert!(summary.len() < SUMMARY_BYTES, "{summary}");
        assert!(summary.contains("of 20000 letters") && summary.ends_with("Ask for more."));
        assert!(format!("{mixed:#}").contains(&["0 1"; LENGTH / 2].join(" ")));
        assert!(mixed.formula().to_string().len() < SUMMARY_BYTES);

        let [left, right] = [true, false].map(|accepts| dfa(accepts, |_| 1));
        let text = reason(&left, &right).to_string();
        assert!(text.contains("the word `1^20000` of") && !text.contains("summary"), "{text}");
    });
}

#[test]
fn a_deep_reason_in_words_is_summarized() {
    on_small_stack(|| {
        let half = || Rational::new(1, 2).unwrap();
        let [long, short] = [10_001, 10_000].map(|length| {
            let value =
                |at: usize| (at == length, vec![((at + 1).min(length), half()), (length, half())]);
            starting_at_0::<functor!(2 * D(X))>((0..=length).map(value))
        });
        let reason = reason(&long, &short);
        let summary = reason.to_string();
        assert!(summary.len() < SUMMARY_BYTES && summary.contains("depth 10001."), "{summary}");
        assert_eq!(format!("{reason:#}").lines().count(), 10_001);
    });
}

#[test]
fn a_formula_that_doubles_at_each_level_shares_its_parts() {
    const LEVELS: usize = 200;
    // At each level, `good` needs both of its successors to be good to differ from `bad`.
    let ladder = |is_good: bool| {
        let level = |level: usize| {
            let [both, left, right, good, bad] = [2, 3, 4, 5, 6].map(|state| 5 * level + state);
            let [mut first, mut second] =
                [vec![('a', both), ('a', left), ('a', right)], vec![('a', left), ('a', right)]];
            if level == 0 && !is_good {
                std::mem::swap(&mut first, &mut second);
            }
            let pair = |l, r| vec![('l', l), ('r', r)];
            [first, second, pair(good, good), pair(good, bad), pair(bad, good)]
        };
        let values = (0..LEVELS).flat_map(level).chain([vec![('z', 0)], Vec::new()]);
        starting_at_0::<functor!(P(char * X))>(values)
    };
    let (good, bad) = (ladder(true), ladder(false));
    let whole = format!("{:#}", reason(&good, &bad));
    assert!(whole.len() < 100 * LEVELS, "{whole}");
    assert!(whole.matches("&&").count() + whole.matches("||").count() >= LEVELS, "{whole}");
}

/// Evaluating each part in every state would take 10¹⁰ steps.
#[test]
fn a_long_chain_that_can_stay_is_explained_and_checked() {
    const STATES: usize = 100_000;
    let third = |count| Rational::new(count, 3).unwrap();
    let value = |at: usize| (at == 0, vec![(at, third(2)), (at.saturating_sub(1), third(1))]);
    let chain = Coalgebra::<functor!(2 * D(X))>::from_values((0..STATES).map(value)).unwrap();
    let [top, next] = [1, 2].map(|below| State::new(STATES as u32 - below));
    let reason = chain.compare_states(top, next).unwrap().reason().unwrap();
    reason.check().unwrap();
    assert_eq!(reason.formula().depth(), STATES - 1);
}

#[test]
fn wide_sets_of_sets_are_explained_and_checked() {
    const WIDTH: usize = 100_000;
    let singletons = |count: usize| (2..2 + count).map(|at| vec![at]).collect();
    let wide = [singletons(WIDTH), singletons(WIDTH - 1)].map(|sets| (0, sets));
    let values = wide.into_iter().chain((1..=WIDTH as u64).map(|name| (name, Vec::new())));
    let system = Coalgebra::<functor!(N * P(P(X)))>::from_values(values).unwrap();
    for [left, right] in [[0, 1], [1, 0]].map(|pair| pair.map(State::new)) {
        let reason = system.compare_states(left, right).unwrap().reason().unwrap();
        reason.check().unwrap();
        assert_eq!(reason.formula().depth(), 2);
    }
}
