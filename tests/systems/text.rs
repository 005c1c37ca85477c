//! An error in a `.coalgebra` text has its line and column, and says what was expected.

use copar_core::ErrorKind::{self, Functor, Limit, State, Syntax, Value};
use copar_core::{Coalgebra, Dynamic, Parsable, functor};

use crate::{Chain, Graph, assert_refused};

/// Takes the `‸` out of a text, and asserts that reading it as `F` fails in that place.
#[track_caller]
fn assert_fails_as<F: Parsable>(marked: &str, kind: ErrorKind, cause: &str) {
    let (before, after) = marked.split_once('‸').unwrap();
    let line = before.split('\n').count();
    let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
    let outcome = [before, after].concat().parse::<Coalgebra<F>>();
    let place = outcome.as_ref().err().map(|error| (error.line(), error.column()));
    assert_refused(outcome, kind, &format!("line {line}, column {column}: {cause}"));
    assert_eq!(place, Some((Some(line as u64), Some(column))));
}

#[track_caller]
fn assert_fails(marked: &str, kind: ErrorKind, cause: &str) {
    assert_fails_as::<Dynamic>(marked, kind, cause);
}

/// For a mistake in the value of a state.
#[track_caller]
fn assert_value_fails(functor: &str, marked: &str, kind: ErrorKind, cause: &str) {
    assert_fails(&format!("{functor}\ns: {marked}"), kind, &format!("state `s`: {cause}"));
}

#[test]
fn a_message_shows_the_line_with_a_caret() {
    let error = "P(X)\n# größer\nä: {ä ä}".parse::<Graph>().unwrap_err();
    let lines =
        ["line 3, column 7: state `ä`: expected `,` or `}`, found `ä`", "  ä: {ä ä}", "        ^"];
    assert_eq!(error.to_string(), lines.join("\n"));
}

#[test]
fn a_functor_that_differs_is_shown_beside_the_declared_one() {
    let both = |found| format!("the functors differ: expected `2 × D(X)`, found `{found}`");
    assert_fails_as::<functor!(2 * D(X))>("# coins\n‸2x(R^X)\n", Functor, &both("2 × R^X"));
    assert_fails_as::<functor!(2 * D(X))>("‸3 × D(X)", Functor, &both("3 × D(X)"));
    assert_eq!("2x𝒟X".parse::<Chain>().unwrap().functor(), "2 × D(X)");
}

#[test]
fn the_functor_comes_first() {
    let expected = "expected a functor, such as `P(A × X)`, on the first line, found";
    assert_fails("‸a: {}", Syntax, &format!("{expected} `a`"));
    assert_fails("‸", Syntax, &format!("{expected} the end of the text"));
}

#[test]
fn every_state_is_defined_once() {
    assert_fails("P(X)\na: {a}\nb: {a,\n  ‸c, d}\nd: {c}", State, "state `c` is never defined");
    assert_fails("P(X)\ns1: {‸s700}", State, "state `s700` is never defined");
    assert_fails("P(X)\n@initial a, ‸b\na: {}", State, "state `b` is never defined");
    assert_fails("Z^X\na: {‸\"b c\": 0}", State, "state `b c` is never defined");
    assert_fails("P(X)\na: {}\n ‸a: {}", State, "state `a` is defined twice");
}

#[test]
fn numbered_and_other_names_stay_apart() {
    let names = (0..200).flat_map(|n| [format!("s{}", 37 * n), format!("s0{n}"), format!("t{n}")]);
    let names: Vec<_> = names.collect();
    let line = |n: usize| format!("{}: {}\n", names[n], names[(7 * n + 301) % names.len()]);
    let text = format!("X\n{}", (0..names.len()).map(line).collect::<String>());
    let read = || text.parse::<Coalgebra<Dynamic>>().unwrap();
    assert_eq!(read().to_string(), text);
    for lost in ["s38", "s0200", "t200"] {
        assert_fails(
            &format!("{text}u: ‸{lost}"),
            State,
            &format!("state `{lost}` is never defined"),
        );
        assert_eq!(read().state(lost), None);
    }
    let system = read();
    for (number, name) in names.iter().enumerate().rev() {
        assert_eq!(system.state(name).map(|state| state.index()), Some(number));
    }
}

#[test]
fn definitions_and_directives() {
    assert_fails("P(X)\na ‸{}", Syntax, "expected `:` after the name of a state, found `{`");
    assert_fails("P(X)\na: {}‸}", Syntax, "expected the name of a state, found `}`");
    assert_fails("P(X)\n@‸start a", Syntax, "expected `initial`, found `start`");
    assert_fails("P(X)\n@initial a\n‸@initial a\na: {}", Syntax, "`@initial` is given twice");
}

#[test]
fn collections() {
    let unclosed = "expected `,` or `}`, found the end of the text";
    assert_value_fails("P(X)", "{s‸", Syntax, unclosed);
    assert_value_fails("P(X)", "‸[s]", Syntax, "expected `{`, found `[`");
    assert_value_fails("Seq(X)", "[s‸}", Syntax, "expected `,` or `]`, found `}`");
    assert_value_fails("Z^X", "{s‸}", Syntax, "expected `:` and a weight, found `}`");
    let weighted = "expected `,` or `}`, as a set has no weights, found `:`";
    assert_value_fails("P(X)", "{s‸: 2}", Syntax, weighted);
}

#[test]
fn polynomials() {
    let cases = [
        ("2 × X", "(0‸)", Syntax, "expected `,` in a tuple of 2 parts, found `)`"),
        ("2 × X", "(0, s, ‸s)", Syntax, "expected `)` in a tuple of 2 parts, found `s`"),
        ("2 × X", "(‸2, s)", Value, "expected an element, a number below 2, found `2`"),
        ("1 + X", "‸s", Syntax, "expected `inj` and the number of a summand, found `s`"),
        ("1 + X", "inj ‸2 s", Value, "expected a summand, a number below 2, found `2`"),
        ("{nil, one(X)}", "‸two(s)", Value, "expected a symbol, one of {nil, one}, found `two`"),
        ("X^{a, b}", "‸{b: s}", Value, "the key `a` is missing"),
        ("X^{a, b}", "{a: s, ‸a: s}", Value, "the key `a` is repeated"),
        ("X^{a, b}", "{‸c: s}", Value, "expected a key, one of {a, b}, found `c`"),
    ];
    for (functor, value, kind, cause) in cases {
        assert_value_fails(functor, value, kind, cause);
    }
}

#[test]
fn numbers() {
    let large = "`9223372036854775808` overflows 64 bits; `Q` has no such limit";
    let cases = [
        ("N^X", "{s: ‸-1}", Value, "expected a natural number, found `-1`"),
        ("Z^X", "{s: ‸0.5}", Value, "expected an integer, found `0.5`"),
        ("Z^X", "{s: ‸9223372036854775808}", Limit, large),
        ("Q^X", "{s: ‸1/0}", Value, "division by zero: the denominator of a fraction is 0"),
        ("(Word, or)^X", "{s: ‸0xg}", Value, "`0xg` is no word of 64 bits"),
    ];
    for (functor, value, kind, cause) in cases {
        assert_value_fails(functor, value, kind, cause);
    }
}

#[test]
fn distributions() {
    let cases = [
        ("‸{}", "the probabilities sum to 0, not 1"),
        ("‸{s: 0.5, s: 0.4}", "the probabilities sum to 9/10 (0.9), not 1"),
        ("‸{s: 999999/1000000}", "the probabilities sum to 999999/1000000 (0.999999), not 1"),
        ("‸{s: 2, s: -1}", "the probability -1 is negative (the sum is 1)"),
    ];
    for (value, cause) in cases {
        assert_value_fails("D(X)", value, Value, cause);
    }
    let cause = "the initial distribution: the probabilities sum to 1/2 (0.5), not 1";
    assert_fails("P(X)\n@initial ‸{s: 1/2}\ns: {}", Value, cause);
}

#[test]
fn a_label_must_parse_as_its_declared_type() {
    let error = "P(A × X)\ns: {(7, s), (300, s)}".parse::<Coalgebra<functor!(P(u8 * X))>>();
    let error = error.unwrap_err();
    assert_eq!((error.kind(), error.line(), error.column()), (Value, Some(2), Some(14)));
    assert!(error.to_string().contains("`300`"), "{error}");
}

#[test]
fn a_text_that_is_cut_anywhere_is_refused_with_a_place() {
    let text = "P(A × D(X + C)^{a, b})\n@initial {\"é\": 1}\n\
                \"é\": {(\"x y\", {b: {inj 1 1 + 2i: 1}, a: {inj 0 \"é\": 1/2, inj 0 t: 0.5}})}\nt: {}";
    assert_eq!(text.parse::<Coalgebra<Dynamic>>().unwrap().state_count(), 2);
    for (end, _) in text.char_indices().filter(|&(end, _)| end > text.find('@').unwrap()) {
        let error = text[..end].parse::<Coalgebra<Dynamic>>().unwrap_err();
        assert!(error.line().is_some_and(|line| (2..=4).contains(&line)), "{error}");
    }
}

#[test]
fn keys_out_of_order_keep_their_columns() {
    let cause = "state `lost` is never defined";
    assert_fails("X^3\né: {2: é, 0: é, 1: ‸lost}", State, cause);
    assert_fails("X^3\né: {2: ‸lost, 1: é,\n 0: ü}\nü: {0: é, 1: é, 2: é}", State, cause);
    assert_fails("(X^2)^2 × X\né: ({1: {1: é, 0: é}, 0: {1: é, 0: é}}, ‸lost)", State, cause);
}

#[test]
fn labels_that_print_alike_are_not_written_as_one() {
    #[derive(Clone, PartialEq, Eq, Hash)]
    struct Secret(u8);

    impl std::fmt::Display for Secret {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("x")
        }
    }

    functor! { Steps = P(Secret * X); }
    let mut system =
        Coalgebra::<Steps>::from_values([vec![(Secret(0), 0)], vec![(Secret(1), 1)]]).unwrap();
    let (cause, mut file) = ("two different labels print as `x`", Vec::new());
    assert_refused(
        copar_core::format::text::write(&system, &mut file),
        ErrorKind::Unsupported,
        cause,
    );
    assert_refused(system.convert::<Dynamic>(), ErrorKind::Unsupported, cause);
    assert_eq!(file, b"");

    system.set_initial_states(system.state("1")).unwrap();
    assert_eq!(system.minimize().system().convert::<Dynamic>().unwrap().edge_count(), 1);
}

#[test]
fn an_error_converts_to_one_of_io() {
    use std::io;

    let syntax = io::Error::from("P(".parse::<Graph>().unwrap_err());
    assert_eq!(syntax.kind(), io::ErrorKind::InvalidData);
    assert!(syntax.to_string().starts_with("line 1, column"));
    let wrapped = copar_core::Error::from(io::Error::from(io::ErrorKind::StorageFull));
    assert_eq!(io::Error::from(wrapped).kind(), io::ErrorKind::StorageFull);
}
