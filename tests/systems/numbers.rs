//! Sums are exact or refused, however large they grow.

use copar_core::{Algorithm, Coalgebra, Dynamic, ErrorKind, Options, Rational, State, functor};

use crate::{Chain, assert_refused, ratio};

const ALGORITHMS: [Algorithm; 3] = [Algorithm::Auto, Algorithm::Signature, Algorithm::Incremental];

/// A state with two weights, whose targets are equivalent.
fn pair(functor: &str, left: impl Into<i128>, right: impl Into<i128>) -> String {
    format!("{functor}\ns: {{a: {}, b: {}}}\na: {{}}\nb: {{}}", left.into(), right.into())
}

#[track_caller]
fn assert_minimal(text: &str, lines: &str) {
    let system: Coalgebra<Dynamic> = text.parse().unwrap();
    for algorithm in ALGORITHMS {
        let minimal = system.minimize_with(&Options::new().algorithm(algorithm));
        assert_eq!(minimal.system().to_string(), format!("{}\n{lines}\n", system.functor()));
    }
}

#[test]
fn integer_sums_may_fill_64_bits() {
    assert_minimal(&pair("N^X", u64::MAX - 1, 1), "s: {a: 18446744073709551615}\na: {}");
    assert_minimal(&pair("Z^X", i64::MAX - 1, 1), "s: {a: 9223372036854775807}\na: {}");
    assert_minimal(&pair("Z^X", i64::MIN + 1, -1), "s: {a: -9223372036854775808}\na: {}");
    assert_minimal(&pair("Z^X", i64::MIN, i64::MAX), "s: {a: -1}\na: {}");
    assert_minimal(&pair("(N, max)^X", u64::MAX, 1), "s: {a: 18446744073709551615}\na: {}");
}

#[test]
fn integer_sums_past_64_bits_are_refused() {
    let overflow = |sum: &str| {
        format!("weights add up to {sum}, which overflows 64 bits; `Q^` has no such limit")
    };
    for (text, sum) in [
        (pair("N^X", u64::MAX, 1), "18446744073709551616"),
        (pair("Z^X", i64::MAX, 1), "9223372036854775808"),
        (pair("Z^X", i64::MIN, -1), "-9223372036854775809"),
    ] {
        let message = format!("line 2, column 4: state `s`: {}", overflow(sum));
        assert_refused(text.parse::<Coalgebra<Dynamic>>(), ErrorKind::Limit, &message);
    }
    // The whole sum fits, but not that into a class of the first two targets.
    let weights = vec![vec![(0, i64::MAX), (0, 1), (0, -5)]];
    let nested = Coalgebra::<functor!(P(Z ^ X))>::from_values([weights]);
    let message = format!("state `0`: {}", overflow("9223372036854775808"));
    assert_refused(nested, ErrorKind::Limit, &message);
}

#[test]
fn rational_sums_pass_64_bits() {
    assert_minimal(&pair("Q^X", u64::MAX, 1), "s: {a: 18446744073709551616}\na: {}");
    assert_minimal(&pair("C^X", i64::MIN, i64::MIN), "s: {a: -18446744073709551616}\na: {}");
}

#[test]
fn a_bag_keeps_its_counts_up_to_a_limit() {
    assert_minimal(&pair("B(X)", u32::MAX - 1, 1), "s: {a: 4294967295}\na: {}");
    let message = "line 2, column 4: state `s`: the counts of a bag add up to 4294967296, \
                   above the limit of 4294967295; `Q^` has no such limit";
    let outcome = pair("B(X)", u32::MAX, 1).parse::<Coalgebra<Dynamic>>();
    assert_refused(outcome, ErrorKind::Limit, message);
}

#[test]
fn thousands_of_denominators_in_one_state_add_up_exactly() {
    // The 1/(k(k + 1)) up to n sum to n/(n + 1). Out of order, the partial sums are huge.
    let count = 3000;
    let terms = (0..count).map(|step| 1 + step * 7 % count);
    let spread = terms.map(|k| (k as usize + 2, ratio(1, k * (k + 1))));
    let spread = spread.chain([(0, ratio(1, count + 1))]).collect();
    let lump = |parts| vec![(3, ratio(parts - 1, parts)), (0, ratio(1, parts))];
    let sources = [spread, lump(count + 1), lump(count + 2)].map(|next| (false, next));
    let sinks = (3..count as usize + 3).map(|state| (true, vec![(state, Rational::ONE)]));
    let system = Chain::from_values(sources.into_iter().chain(sinks)).unwrap();
    let read: Chain = system.to_string().parse().unwrap();
    for algorithm in ALGORITHMS {
        let minimal = read.minimize_with(&Options::new().algorithm(algorithm));
        let [first, sink] = [0, 2].map(State::new);
        assert_eq!(minimal.system().state_count(), 3);
        assert_eq!(minimal.members(first), [0, 1].map(State::new));
        let next = vec![(sink, ratio(count, count + 1)), (first, ratio(1, count + 1))];
        assert_eq!(minimal.system().value(first), Some((false, next)));
    }
}

#[test]
fn denominators_whose_sum_would_pass_the_digit_limit_are_refused() {
    let weights = (0..8000).map(|k| (0, ratio(1, i64::MAX - k))).collect();
    let message = "state `0`: a sum of these weights could pass the limit of 100000 digits";
    assert_refused(Coalgebra::<functor!(Q ^ X)>::from_values([weights]), ErrorKind::Limit, message);
}

#[test]
fn rounded_decimals_are_settled_on_the_way_in() {
    let thirds = "2 × D(X)\na: (0, {a: 0.333333, b: 0.666666})\nb: (1, {a: 0.1, a: 0.2, b: 0.7})";
    assert_minimal(thirds, "a: (0, {a: 1/3, b: 2/3})\nb: (1, {a: 3/10, b: 7/10})");
}

#[test]
fn rationals_have_the_operators_of_integers() {
    let number = |text: &str| text.parse::<Rational>().unwrap();
    let (mut left, right) = (number("-7/2"), number("4/3"));
    let results =
        [&left / &right, &left % &right, left.abs(), left.floor(), left.ceil(), right.pow(2)];
    assert_eq!(results, ["-21/8", "-5/6", "7/2", "-4", "-3", "16/9"].map(number));
    left /= Rational::from(i64::MIN);
    assert_eq!(left.recip(), Some(number("18446744073709551616/7")));
    assert_eq!((left.checked_div(&Rational::ZERO), Rational::ZERO.recip()), (None, None));
}
