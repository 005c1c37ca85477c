//! What is written stays within the limits of the readers.

use copar_core::format::text;
use copar_core::{Coalgebra, Dynamic, ErrorKind};

use crate::support::*;

#[test]
fn keys_that_the_values_give_count_towards_the_limit_on_exponents() {
    let read =
        |keys: &str| format!("\nP(X^1000000)^A\ns: {{{keys}}}").parse::<Coalgebra<Dynamic>>();
    assert_eq!(read("a: {}").unwrap().to_string(), "P(X^1000000)^{a}\ns: {a: {}}\n");
    assert_refused(&read("a: {}, b: {}").unwrap_err(), ErrorKind::Limit, Some((2, 1)), "exponent");
}

#[test]
fn a_long_value_is_written_over_several_lines() {
    let names: Vec<_> = (0..300).map(|n| format!("s{n}{}", "_".repeat(10_000))).collect();
    let (all, leaves) = (names.join(", "), names.join(": {}\n"));
    let file = format!("P(X)\n@initial {all}\nhub: {{{all}}}\n{leaves}: {{}}\n");
    let printed = text::read::<Dynamic>(file.as_bytes()).unwrap().to_string();
    assert!(printed.lines().all(|line| line.len() < 2 << 20));
    assert!(printed.replace(",\n  ", ", ") == file);
    assert!(text::read::<Dynamic>(printed.as_bytes()).unwrap().to_string() == printed);
}
