use std::fmt::{self, Write};

use copar_core::format::aut::{self, Plain, Probabilistic, System};
use copar_core::{Coalgebra, ErrorKind, Rational, State, functor};

use crate::support::*;

fn copy(file: &str) -> String {
    write_aut(&read_aut(file).unwrap()).unwrap()
}

fn with_loops<A: copar_core::Label>(labels: Vec<A>) -> Coalgebra<Plain<A>> {
    let steps = labels.into_iter().map(|label| (label, 0)).collect();
    let mut system = Coalgebra::from_values([steps]).unwrap();
    system.set_initial_states([State::new(0)]).unwrap();
    system
}

#[test]
fn labels_are_kept_byte_for_byte() {
    for (spelled, label) in [
        ("i", "i"),
        (" G !TRUE ", "G !TRUE"),
        ("send(1, 2)", "send(1, 2)"),
        (r#""c2(d1, true)""#, "c2(d1, true)"),
        (r#""say "hi", 1)""#, r#"say "hi", 1)"#),
        (r#""""#, ""),
        (r#"""""#, "\""),
        ("\" a\t\\n \"", " a\t\\n "),
        ("\"a\rb\"", "a\rb"),
        ("\"受信 # é\"", "受信 # é"),
    ] {
        let file = format!("des(0,1,1)\n(0,{spelled},0)");
        let system: Coalgebra<Plain> = aut::read(file.as_bytes()).unwrap();
        assert_eq!(system.value(State::new(0)).unwrap()[0].0, label);
        let expected = format!("des (0,1,1)\n(0,\"{label}\",0)\n");
        assert_eq!((copy(&file), copy(&expected)), (expected.clone(), expected));
    }
}

#[test]
fn a_repeated_transition_is_one_and_tau_is_not_i() {
    let file = "des (0, 4, 2)   \n(0, i, 1)\n(0, \"i\", 1)\n(0, tau, 1)\n(0, i, 1)\n";
    assert_eq!(copy(file), "des (0,2,2)\n(0,\"i\",1)\n(0,\"tau\",1)\n");
}

#[test]
fn transitions_come_in_any_order() {
    let file = "des (2,5,5)\n(3,a,0)\n(1,b,2)\n(1,c,3)\n(3,d,4)\n(0,e,1)";
    let rows = "des (2,5,5)\n(0,\"e\",1)\n(1,\"b\",2)\n(1,\"c\",3)\n(3,\"a\",0)\n(3,\"d\",4)\n";
    assert_eq!(copy(file), rows);
    let file = "des (0,3,3)\n(2,a,0)\n(1,b,0 1/3 2)\n(0,c,1)";
    assert_eq!(copy(file), "des (0,3,3)\n(0,\"c\",1)\n(1,\"b\",0 1/3 2)\n(2,\"a\",0)\n");
}

#[test]
fn states_that_no_line_mentions_are_deadlocks() {
    assert_eq!(copy("des (0,0,3)"), "des (0,0,3)\n");
    assert_eq!(minimize_aut("des (0,0,3)"), "des (0,0,1)\n");
}

#[test]
fn distributions_are_completed_and_merged() {
    for (target, expected) in [
        ("1 1/3 2", "1 1/3 2"),
        ("1 1 / 9 2 2/ 9 0", "1 1/9 2 2/9 0"),
        ("1 1/4 2 2/4 1", "1 1/2 2"),
        ("2 2/4 2", "2"),
        ("1 1/1 2", "1"),
        ("1 0/5 2", "2"),
        ("1 0.25 2", "1 1/4 2"),
        ("1 1/100000000000000000000 2", "1 1/100000000000000000000 2"),
    ] {
        let file = |target| format!("des ({target},1,3)\n(0,\"a\",{target})\n");
        assert_eq!(copy(&file(target)), file(expected));
    }
}

#[test]
fn the_quotient_merges_the_initial_distribution() {
    let file = "des (0 1/4 1 1/2 2,2,3)\n(0,a,2)\n(1,a,2)";
    assert!(matches!(read_aut(file).unwrap(), System::Probabilistic(_)));
    assert_eq!(minimize_aut(file), "des (0 3/4 1,1,2)\n(0,\"a\",1)\n");
}

#[test]
fn a_plain_system_is_a_probabilistic_one_too() {
    let file = "des (1,2,2)\n(0,a,1)\n(1,b,0)";
    let plain = read_aut(file).unwrap();
    assert!(matches!(plain, System::Plain(_)));
    for system in [plain.into_probabilistic(), aut::read::<Probabilistic>(file.as_bytes()).unwrap()]
    {
        let certain = vec![(State::new(1), Rational::ONE)];
        assert_eq!(system.value(State::new(0)).unwrap(), [("a".to_owned(), certain)]);
        assert_eq!(system.initial_states(), [State::new(1)]);
    }
}

#[test]
fn declared_functors_read_labels_of_their_own_type() {
    let read = |file: &str| aut::read::<functor!(P(u8 * X))>(file.as_bytes());
    let system = read("des (0,2,1)\n(0,7,0)\n(0,\"07\",0)").unwrap();
    assert_eq!(system.value(State::new(0)).unwrap(), [(7, State::new(0))]);
    let error = read("des (0,1,1)\n(0, 300, 0)").unwrap_err();
    assert_refused(&error, ErrorKind::Value, Some((2, 5)), "`300` is no `u8`");
    let error = read("des (0,1,2)\n(0,1,0 1/2 1)").unwrap_err();
    assert_refused(&error, ErrorKind::Functor, Some((2, 6)), "P(A × D(X))");
}

#[test]
fn bad_files_are_refused_with_place_and_cause() {
    use ErrorKind::*;
    for (file, kind, place, cause) in [
        ("", Syntax, (1, 1), "empty"),
        ("\n(0,a,1)", Syntax, (2, 1), "expected `des ("),
        ("des (0,1)", Syntax, (1, 9), "expected `,`"),
        ("des (,0,1)", Syntax, (1, 6), "a state number"),
        ("des (0 x,0,1)", Syntax, (1, 8), "expected `,`"),
        ("des (0,0,1) x", Syntax, (1, 13), "the end of the line"),
        ("des (0,0,0)", State, (1, 6), "out of range"),
        ("des (0,2,2)\n(0,a,1)", Syntax, (1, 8), "declares 2 transitions, but the file has 1"),
        (
            "des (0,0,2)\n(0,a,1)\n(0,a,1)",
            Syntax,
            (1, 8),
            "declares 0 transitions, but the file has 2",
        ),
        (
            "des (0,2000000000,2)\n(0,a,1)",
            Syntax,
            (1, 8),
            "2000000000 transitions, but the file has 1",
        ),
        ("des (0,4000000000,2)", Limit, (1, 8), "the limit is 2000000000"),
        ("des (0,0,4000000000)", Limit, (1, 10), "the limit is 1000000000"),
        ("des (0,1,1000000000)\n(999999999,a,0)", Limit, (1, 10), "no line mentions is 10000000"),
        ("des (0,0,99999999999999999999)", Limit, (1, 10), "too large"),
        ("des (0,1,2)\n(2,a,1)", State, (2, 2), "state 2 is out of range"),
        ("des (0,1,2)\n(0,é,2)", State, (2, 6), "declares 2 states"),
        ("des (0,1,2)\n(0,a,-1)", Syntax, (2, 6), "a state number"),
        ("des (0,1,2)\n(0,\"a", Syntax, (2, 6), "and a target"),
        ("des (0,1,2)\n(0,\"a, b", Syntax, (2, 4), "closing `\"`"),
        ("des (0,1,2)\n(0,a,1", Syntax, (2, 7), "expected `)`"),
        ("des (0,1,2)\n(0,a,1 1/2)", Syntax, (2, 11), "a state number"),
        ("des (0,1,2)\n(0,a,1 1/0 0)", Value, (2, 8), "division by zero"),
        ("des (0,1,2)\n(0,a,1 -1/2 0)", Value, (2, 6), "negative"),
        ("des (0,1,2)\n(0,a,1 2/3 0 2/3 1)", Value, (2, 6), "sum to 4/3"),
    ] {
        assert_refused(&read_aut(file).unwrap_err(), kind, Some(place), cause);
    }
}

#[test]
fn the_writer_refuses_what_would_not_read_back() {
    #[derive(Clone, PartialEq, Eq, Hash)]
    struct Alike(u8);
    impl fmt::Display for Alike {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("same")
        }
    }
    fn refused<A: copar_core::Label + fmt::Display>(system: &Coalgebra<Plain<A>>, cause: &str) {
        let error = written(|sink| aut::write(system, sink)).unwrap_err();
        assert_refused(&error, ErrorKind::Unsupported, None, cause);
    }
    refused(&with_loops(vec!["two\nlines"]), "line break");
    refused(&with_loops(vec![Alike(1), Alike(2)]), "print as `same`");
    let mut system = Coalgebra::<Plain<&str>>::from_values([vec![], vec![("\0", 0)]]).unwrap();
    system.set_initial_states([State::new(0)]).unwrap();
    refused(&system, "NUL");
    let reachable = written(|sink| aut::write(system.minimize().system(), sink));
    assert_eq!(reachable.unwrap(), "des (0,0,1)\n");
    let mut system = Coalgebra::<Plain>::from_values([vec![], vec![]]).unwrap();
    refused(&system, "has 0 initial states");
    system.set_initial_states(system.states()).unwrap();
    refused(&system, "has 2 initial states");
}

#[test]
fn a_full_sink_is_an_error() {
    let error = aut::write(&with_loops(vec!["a"]), &mut [0; 5][..]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io);
}

#[test]
fn a_long_chain_of_distinct_labels_reads_back() {
    const STEPS: usize = 600_000;
    let mut file = format!("des (0,{STEPS},{})\n", STEPS + 1);
    (0..STEPS).for_each(|step| writeln!(file, "({step},\"a{step}\",{})", step + 1).unwrap());
    assert!(copy(&file) == file);
}

#[test]
fn rounded_decimals_that_pass_one_are_rescaled() {
    let file = |first, second| format!("des (0,1,3)\n(0,\"a\",0 {first} 1 {second} 2)\n");
    assert_eq!(copy(&file("0.666668", "0.333334")), "des (0,1,3)\n(0,\"a\",0 2/3 1)\n");
    assert!(read_aut(file("666668/1000000", "0.333334")).is_err());
    assert!(read_aut(file("0.67", "0.34")).is_err());
}
