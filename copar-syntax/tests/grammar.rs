//! The grammar, its limits, and that printing and parsing undo each other.

use copar_syntax::{
    Exponent, Expr, MAX_DEPTH, MAX_PARTS, MAX_TOKENS, Monoid, Name, Number, Operator, Symbol,
    parse, read_quoted, write_name,
};
use proptest::collection::{btree_map, btree_set, vec};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

#[test]
fn every_spelling_gives_the_expected_tree() {
    for (written, printed) in [
        ("P(A*D X) # a comment", "P(A × D(X))"),
        ("6 x P(Nx(DX))", "6 × P(N × D(X))"),
        ("PPX", "P(P(X))"),
        ("2xX^2xAct", "2 × X^2 × Act"),
        ("P(AxX)xNxPD(X)", "P(A × X) × N × P(D(X))"),
        ("{f,n}xX^{a,b,}", "{f, n} × X^{a, b}"),
        ("ℕx𝒫ℬ𝒟X+ℤ^(X)+ℚ+ℝ+ℂ", "N × P(B(D(X))) + Z^X + Q + R + C"),
        ("PR^X", "P(R^X)"),
        ("R^X^2", "(R^X)^2"),
        ("PX^{a}", "P(X)^{a}"),
        ("Z^PX", "Z^P(X)"),
        ("(Z,max)^(AxX)", "(Z, max)^(A × X)"),
        ("NxSeq(X)", "N × Seq(X)"),
        ("A×(B×C)+((X+1))", "A × (B × C) + (X + 1)"),
        ("Box*Data*Prefix*Bit*PC*Rx x DB", "Box × Data × Prefix × Bit × PC × Rx × DB"),
        (r##"{x,X,DX,1st,ℕ,"a#b","c"}"##, r##"{x, X, DX, 1st, ℕ, "a#b", c}"##),
        ("my::Lts<Vec<u8>, (A, B)>(DX)", "my::Lts<Vec<u8>, (A, B)>(D(X))"),
        ("(Word,or)^{leaf,node(DX,X)}", "(Word, or)^{leaf, node(D(X), X)}"),
        ("4294967295", "4294967295"),
    ] {
        assert_eq!(parse(written).map(|expr| expr.to_string()).as_deref(), Ok(printed));
    }
}

#[test]
fn a_caret_is_a_weighted_map_only_over_states() {
    for text in ["N^2", "N^A", "N^A^2", "A^{a, b}", "R^X^2"] {
        assert!(matches!(parse(text), Ok(Expr::Power(..))), "{text}");
    }
    for text in ["N^X", "M^X", "N^M^X", "Z^P(X)", "Z^{a, f(X)}", "Z^Mine(X)"] {
        assert!(matches!(parse(text), Ok(Expr::Apply(Operator::Weighted(_), _))), "{text}");
    }
}

#[test]
fn mistakes_name_their_place_and_cause() {
    for (text, start, cause) in [
        ("", 0, "expected a functor"),
        ("P", 1, "expected a functor"),
        ("P(A × )", 7, "expected a functor"),
        ("P(X", 3, "or `)`, found the end"),
        ("X X", 2, "found `X`"),
        ("X^{a, a}", 6, "`a` is repeated"),
        ("(N, avg)^X", 4, "unknown monoid operation `avg`"),
        ("(C, max)^X", 1, "found `C`"),
        ("(N, max)", 8, "`^` after a monoid"),
        ("2^X", 2, "`X` cannot be an exponent"),
        ("X^N", 2, "a finite set"),
        ("N^P(A)", 2, "mentions `X`"),
        ("{\"a\n\"}", 1, "closing `\"`"),
        (r#"{"\u{d800}"}"#, 2, "escapes"),
        ("Vec<u8", 3, "`>`"),
    ] {
        let error = parse(text).unwrap_err();
        assert!(error.message.contains(cause) && !error.is_limit(), "{text}: {error}");
        assert_eq!(error.place.start, start, "{text}");
    }
}

#[test]
fn limits_are_reached_but_not_passed() {
    let shapes: [fn(usize) -> String; 5] = [
        |n| format!("{}X{}", "P(".repeat(n), ")".repeat(n)),
        |n| format!("{}X", "P".repeat(n)),
        |n| format!("X{}", "^1".repeat(n)),
        |n| format!("{}X", "Z^".repeat(n)),
        |n| format!("{}X{}", "{f(".repeat(n), ")}".repeat(n)),
    ];
    for shape in shapes {
        let deepest = parse(&shape(MAX_DEPTH)).unwrap();
        assert_eq!(parse(&deepest.to_string()), Ok(deepest));
        assert!(parse(&shape(MAX_DEPTH + 1)).unwrap_err().is_limit());
        assert!(parse(&shape(100_000)).unwrap_err().is_limit());
    }
    let set = |n| format!("{{{}}}", (0..n).map(|i| format!("a{i},")).collect::<String>());
    assert!(parse(&set(MAX_PARTS)).is_ok() && parse("X^1024^1024").is_ok());
    let long = format!("({}X)+", "X*".repeat(MAX_PARTS - 1)).repeat(MAX_TOKENS / MAX_PARTS / 2);
    let large = ["X^4000000000", "X^99999999999", "P(X^1024)^1025", "4294967296"].map(String::from);
    for text in large.into_iter().chain([set(MAX_PARTS + 1), "(".repeat(100_000), long]) {
        assert!(parse(&text).unwrap_err().is_limit());
    }
}

fn text() -> impl Strategy<Value = String> {
    prop_oneof!["[PBDXNRAx2]{0,4}", "(Seq|Word|max|a::b|V<u8>|ℕ)", "(?s).{0,4}"]
}

fn expr() -> impl Strategy<Value = Expr> {
    let name = || text().prop_map(Name::new);
    let set = || btree_set(text(), 1..4).prop_map(|set| set.into_iter().map(Name::new).collect());
    let leaf = prop_oneof![
        select(vec![Expr::State, Expr::Number(Number::N), Expr::Numeral(2)]),
        name().prop_map(Expr::Named),
        set().prop_map(Expr::Finite),
    ];
    leaf.prop_recursive(5, 30, 3, move |inner| {
        let monoids = vec![Monoid::Sum(Number::C), Monoid::Min(Number::Q), Monoid::And];
        let operator = prop_oneof![
            select(vec![Operator::Powerset, Operator::Bag, Operator::Distribution, Operator::Seq]),
            select(monoids).prop_map(Operator::Weighted),
            name().prop_map(|name| Operator::Weighted(Monoid::Named(name))),
            name().prop_map(Operator::Named),
        ];
        let exponent = prop_oneof![
            (0..4_u32).prop_map(Exponent::Numeral),
            set().prop_map(Exponent::Finite),
            name().prop_map(Exponent::Named),
        ];
        let symbol = |(name, arguments)| Symbol { name: Name::new(name), arguments };
        prop_oneof![
            vec(inner.clone(), 2..4).prop_map(Expr::Sum),
            vec(inner.clone(), 2..4).prop_map(Expr::Product),
            (inner.clone(), exponent).prop_map(|(base, keys)| Expr::Power(base.into(), keys)),
            (operator, inner.clone()).prop_map(|(outer, inner)| Expr::Apply(outer, inner.into())),
            btree_map(text(), vec(inner, 0..3), 1..4)
                .prop_filter("a finite set", |map| map.values().any(|list| !list.is_empty()))
                .prop_map(move |map| Expr::Signature(map.into_iter().map(symbol).collect())),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_printed_tree_reads_back(expr in expr()) {
        prop_assert_eq!(parse(&expr.to_string()), Ok(expr));
    }

    #[test]
    fn any_text_is_read_or_refused_at_a_place_in_it(text in "[PDXNx2ℕ×^+(){},\"\\\\<>:# ]{0,12}") {
        match parse(&text) {
            Ok(expr) => prop_assert_eq!(parse(&expr.to_string()), Ok(expr)),
            Err(error) => prop_assert!(text.get(error.place).is_some()),
        }
    }

    #[test]
    fn a_quoted_name_reads_back(name in "(?s) .{0,8}") {
        let (mut written, mut read) = (String::new(), String::new());
        write_name(&mut written, &name).unwrap();
        prop_assert_eq!(read_quoted(&format!("{written} rest"), &mut read), Ok(written.len()));
        prop_assert_eq!(read, name);
    }
}
