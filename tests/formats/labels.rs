//! What the labels of an `.aut` file mean to mCRL2 and to CADP.

use copar_core::format::{ReadOptions, aut};
use copar_core::{Error, ErrorKind};

use crate::support::*;

fn loops(labels: &[&str]) -> String {
    let lines: String = labels.iter().map(|label| format!("(0,{label},0)\n")).collect();
    format!("des (0,{},1)\n{lines}", labels.len())
}

fn stochastic(labels: &[&str]) -> Result<String, Error> {
    let system = aut::read_stochastic(loops(labels).as_bytes(), &ReadOptions::new())?;
    written(|sink| aut::write_stochastic(&system, sink))
}

#[test]
fn a_multi_action_is_a_bag_only_on_request() {
    for (labels, are_one) in [
        (["\"a|b|a\"", "\"a|a|b\""], true),
        (["\"a|b|a\"", "\"b|a|b\""], false),
        (["\"a|a\"", "a"], false),
        (["\"f(a|b)\"", "\"f(b|a)\""], false),
        (["\"f(x, [1])|g\"", "\"g|f(x, [1])\""], true),
        (["\"f(1)\"", "f ( 1\t)"], true),
        (["\"f(1)\"", "\"f (1)\""], false),
        (["\"a)|b\"", "\"b|a)\""], false),
    ] {
        let edges = |options| {
            aut::read_with::<aut::Plain>(loops(&labels).as_bytes(), &options).unwrap().edge_count()
        };
        assert_eq!(edges(ReadOptions::new()), 2);
        assert_eq!(edges(ReadOptions::new().multi_actions(true)) == 1, are_one, "{labels:?}");
    }
}

#[test]
fn weights_of_one_label_and_measure_add() {
    for (labels, expected) in [
        (&["rate 2", "rate 2"][..], &["rate 4"][..]),
        (&["\"a; rate 1e-1\"", "a;rate .2", "b; rate 1"], &["a; rate 0.3", "b; rate 1"]),
        (&["prob 0.25", "rate 0.25", "prob 1/4", "rate"], &["rate", "rate 0.25", "prob 0.5"]),
        (&["prob 0.3333333333", "prob 0.3333333333"], &["prob 0.6666666666666666"]),
        (&["rate 0.210246952023", "rate 0.212805559900"], &["rate 0.423052511923"]),
        (&["a; rate 1/3", "b; rate 0.1234567891"], &["a; rate 1/3", "b; rate 0.1234567891"]),
    ] {
        let expected: Vec<_> = expected.iter().map(|label| format!("\"{label}\"")).collect();
        let expected: Vec<_> = expected.iter().map(String::as_str).collect();
        let read = |file: &str| aut::read_stochastic(file.as_bytes(), &ReadOptions::new()).unwrap();
        let written = stochastic(labels).unwrap();
        assert!(read(&written).compare(&read(&loops(labels))).unwrap().is_equivalent());
        // By chance this sum is near a simple fraction, so alone it cannot stay a decimal.
        assert_eq!(
            written.replace("423052511923/1000000000000", "0.423052511923"),
            loops(&expected)
        );
    }
}

#[test]
fn bad_weights_are_refused() {
    let refused = |labels| stochastic(labels).unwrap_err();
    assert_refused(&refused(&["rate 0"]), ErrorKind::Value, Some((2, 4)), "not positive");
    assert_refused(&refused(&["rate 2x"]), ErrorKind::Syntax, Some((2, 4)), "expected a number");
    assert_refused(&refused(&["prob 0.6", "prob 0.6"]), ErrorKind::Value, None, "sum to 6/5");
}
