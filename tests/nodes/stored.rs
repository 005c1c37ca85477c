//! serde.

use copar_core::{Coalgebra, Dynamic, Partition, Rational, functor};

functor! { Game = "P(String × D(X))"; }

const TEXT: &str =
    "P(A × D(X))\n@initial {p: 1/3, q: 2/3}\np: {(toss, {p: 1/2, q: 1/2})}\nq: {}\nr: {}\n";

/// Version 1, which every later release must read.
const JSON: &str = r#"{"version":1,"functor":"P(A × D(X))","names":["p","q","r"],"initial":[0,1],"probabilities":["1/3","2/3"],"values":[[["toss",[[0,"1/2"],[1,"1/2"]]]],[],[]]}"#;

#[test]
fn a_system_has_a_fixed_form() {
    let system: Coalgebra<Game> = TEXT.parse().unwrap();
    assert_eq!(serde_json::to_string(&system).unwrap(), JSON);
    assert_eq!(serde_json::from_str::<Coalgebra<Game>>(JSON).unwrap().to_string(), TEXT);
}

#[test]
fn dynamic_systems_and_generated_enums_read_back() {
    for text in [
        TEXT,
        "(1 + X)^A × C\np: ({a: inj 1 p, b: inj 0 0}, 1+2i)",
        "{leaf, node(X, Z^X)}\np: node(p, {p: -1})",
    ] {
        let system: Coalgebra<Dynamic> = text.parse().unwrap();
        let back: Coalgebra<Dynamic> =
            serde_json::from_str(&serde_json::to_string(&system).unwrap()).unwrap();
        assert_eq!(back.to_string(), system.to_string());
    }
    functor! { #[derive(serde::Serialize, serde::Deserialize)] Tree = "{red, black} × {leaf, node(X, X)}"; }
    let tree: Coalgebra<Tree> =
        "{red, black} × {leaf, node(X, X)}\np: (red, node(p, p))".parse().unwrap();
    let back: Coalgebra<Tree> =
        serde_json::from_str(&serde_json::to_string(&tree).unwrap()).unwrap();
    assert_eq!(back.to_string(), tree.to_string());
}

#[test]
fn reading_refuses_what_the_builder_does() {
    for (old, new, cause) in [
        ("[1,\"1/2\"]", "[7,\"1/2\"]", "state `p`: state 7 is out of range"),
        ("[1,\"1/2\"]", "[1,\"1/3\"]", "5/6"),
        ("[1,\"1/2\"]", "[1,\"1/0\"]", "zero"),
        ("[0,1]", "[0,9]", "out of range"),
        ("\"1/3\",", "", "one probability"),
        ("\"q\"", "\"p\"", "two states have the name `p`"),
        (",\"r\"", "", "2 names for 3 states"),
        ("D(X)", "X", "the functors differ"),
        ("\"version\":1", "\"version\":2", "not 2"),
    ] {
        let error = serde_json::from_str::<Coalgebra<Game>>(&JSON.replace(old, new)).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_stored_partition_is_checked_before_it_merges() {
    let system: Coalgebra<Game> = TEXT.parse().unwrap();
    let stored = serde_json::to_string(&system.partition()).unwrap();
    assert_eq!(stored, r#"{"version":1,"classes":[0,1,1]}"#);
    let read = |classes: &str| serde_json::from_str::<Partition>(&stored.replace("0,1,1", classes));
    assert_eq!(system.quotient_by(&read("0,1,1").unwrap()).unwrap().system().state_count(), 2);
    assert!(
        ["0,0,1", "0,1"].iter().all(|classes| system.quotient_by(&read(classes).unwrap()).is_err())
    );
    assert!(read("0,2,1").is_err());
    assert_eq!(
        serde_json::from_str::<Rational>("\"0.3333333333\"").unwrap().to_string(),
        "3333333333/10000000000"
    );
}
