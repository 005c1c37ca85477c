//! Pictures for Graphviz.

use copar_core::format::dot;
use copar_core::{Coalgebra, Dynamic, ErrorKind, functor};

fn draw(text: &str) -> String {
    let mut picture = Vec::new();
    dot::write(&text.parse::<Coalgebra<Dynamic>>().unwrap(), &mut picture).unwrap();
    String::from_utf8(picture).unwrap()
}

/// The arrows, with their attributes and without quotes.
fn arrows(picture: &str) -> String {
    let lines = picture.lines().filter(|line| line.contains(" -> "));
    lines
        .map(|line| line.trim().replace("label=", "").replace('"', ""))
        .collect::<Vec<_>>()
        .join("; ")
}

#[test]
fn each_functor_has_its_arrows() {
    for (text, expected) in [
        ("X^{a, b}\ns: {a: s, b: s}", "s0 -> s0 [a]; s0 -> s0 [b]"),
        ("X × P(X)\ns: (s, {s})", "s0 -> s0 [1]; s0 -> s0 [2]"),
        ("P(A × X)\ns: {(\"a(1, 2)\", s)}", "s0 -> s0 [a(1, 2)]"),
        ("B(X)\ns: {s, t, t}\nt: {}", "s0 -> s0; s0 -> s1 [×2]"),
        ("Seq(X)\ns: [s, s]", "s0 -> s0 [0]; s0 -> s0 [1]"),
        ("D(A × X)\ns: {(a, s): 1}", "s0 -> s0 [a: 1]"),
        ("(Word, or)^X\ns: {s: 255}", "s0 -> s0 [0xff]"),
        ("R^X × P(D(X))\ns: ({s: 3}, {{s: 1}})", "s0 -> s0 [3, style=dashed]; s0 -> s0"),
        (
            "P(A × D(X))\ns: {(a, {s: 1/3, t: 2/3})}\nt: {}",
            "s0 -> n0 [a, arrowhead=none]; n0 -> s0 [1/3, style=dashed]; n0 -> s1 [2/3, style=dashed]",
        ),
        ("P(P(X))\ns: {{}, {s}}", "s0 -> n0 [arrowhead=none]; s0 -> n1 [arrowhead=none]; n1 -> s0"),
        (
            "N^{leaf, node(X, X)}\ns: {leaf: 2, node(s, s): 3}",
            "s0 -> n0 [leaf: 2, arrowhead=tee]; s0 -> n1 [node: 3, arrowhead=none]; \
             n1 -> s0 [1]; n1 -> s0 [2]",
        ),
        ("P(X)\n@initial t\ns: {}\nt: {}", "n0 -> s1"),
        ("P(X)\n@initial {s: 1/4, t: 3/4}\ns: {}\nt: {}", "n0 -> s0 [1/4]; n1 -> s1 [3/4]"),
    ] {
        assert_eq!(arrows(&draw(text)), expected, "{text}");
    }
}

#[test]
fn a_state_shows_its_constants() {
    for (text, label) in [
        ("N\ns: 7", r#""s\n7""#),
        ("P(A) × R^{cost} × X\ns: ({up}, {cost: 2}, s)", r#""s\n{up}\n{cost: 2}""#),
        ("P(A) × X\ns: ({}, s)", r#""s""#),
        ("P(A) × P(A) × X\ns: ({}, {up}, s)", r#""s\n{}\n{up}""#),
        ("{stop} + X\ns: inj 0 stop", r#""s\ninj 0\nstop""#),
    ] {
        assert!(draw(text).contains(&format!("s0 [label={label}, ")), "{}", draw(text));
    }
    assert!(draw("2 × X\ns: (1, s)").contains("peripheries=2"));
    assert!(!draw("2 × X\ns: (0, s)").contains("peripheries=2"));
}

#[test]
fn states_share_a_colour_exactly_if_they_are_equivalent() {
    let picture = draw("P(X)\na: {b}\nb: {a}\nc: {}");
    let colours: Vec<_> = picture.split("fillcolor=").skip(1).map(|rest| &rest[..9]).collect();
    assert!(colours[0] == colours[1] && colours[1] != colours[2], "{picture}");
}

#[test]
fn text_stays_text() {
    let picture = draw(
        r#"A × X
        "a\"]; \\N": ("<b>&lt;\n\u{1}", "a\"]; \\N")"#,
    );
    assert!(picture.contains(r#"[label="a\"]; \\N\n<b>&amp;lt;\n\\u{1}", "#), "{picture}");
    let long = draw(&format!("P(X)\n{}: {{}}", "x".repeat(20_000)));
    assert_eq!(long.split("s0 [").nth(1).unwrap().matches('x').count(), 20_000);
    assert!(long.split('"').all(|string| string.len() < 1000));
}

#[test]
fn a_declared_functor_needs_only_debug_and_its_own_partition() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash)]
    struct Send(u8);

    let new = || Coalgebra::<functor!(P(Send * X))>::from_values([vec![(Send(1), 0)]]).unwrap();
    let (system, mut picture) = (new(), Vec::new());
    dot::write_by(&system, &system.partition(), &mut picture).unwrap();
    assert_eq!(arrows(str::from_utf8(&picture).unwrap()), "s0 -> s0 [Send(1)]");
    let error = dot::write_by(&system, &new().partition(), Vec::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::State);
}
