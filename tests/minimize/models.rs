//! The real `.coalgebra` models, through declared types.

use std::io::Read;

use copar_core::{Coalgebra, Dynamic, Parsable, Printable, functor};
use flate2::read::GzDecoder;

use crate::support::expected::{Row, UNKNOWN, rows, sizes};

functor! {
    Coproduct = {stop} + N * X + X * X;
    Dfa = {f, n} * X^{a, b};
    Nfa = 2 * P(X)^{a, b};
    Artmc177 = "2 × P({bot0, bot2(X, X), red(X, X), rootxred(X, X), xpxppyNULL(X, X), yblack(X, X),
        black(X, X), UNDEF(X, X), normal(X, X), xppred(X, X), xred(X, X), xpblack(X, X),
        rootblack(X, X), xppyNULL(X, X), xxppred(X, X), NULL(X, X)})";
    Artmc483 = "2 × P({bot0, bot2(X, X), red(X, X), rootblack(X, X), xxpxppyNULL(X, X), black(X, X),
        UNDEF(X, X), normal(X, X), xpblack(X, X), xppred(X, X), xxppyNULL(X, X), xyNULL(X, X)})";
    Forester = "2 × P({l33581088(X, X), l36516864(X, X, X), l63149040(X, X, X, X),
        l33699824(X, X, X, X, X, X, X, X, X, X, X), l33438592(X, X, X, X), l32937344(X, X, X, X, X, X, X, X, X, X, X),
        l33867488(X, X, X), l34651024(X, X, X), l35354256(X, X, X), l37266064(X, X, X, X),
        l35974544(X, X, X), l34213952(X, X, X, X), l32875744, l33113168, l33123072, l32763616,
        l33120400, l33744480, l34503856})";
}

/// The sizes under every algorithm. The minimal system must read back, and be minimal.
fn measure<F: Parsable + Printable>(text: &str) -> [usize; 4] {
    let system: Coalgebra<F> = text.parse().unwrap();
    let minimal = system.minimize().system().to_string();
    let again = minimal.parse::<Coalgebra<Dynamic>>().unwrap().minimize();
    assert!(again.system().to_string() == minimal);
    sizes(&system)
}

#[test]
fn coalgebra_files_give_their_rows() {
    for Row { name, file, expected } in rows("coalgebra/") {
        let mut text = String::new();
        match name.ends_with(".gz") {
            true => GzDecoder::new(&file[..]).read_to_string(&mut text).unwrap(),
            false => file.as_slice().read_to_string(&mut text).unwrap(),
        };
        let measure = match name.split(['/', '.']).nth(1).unwrap() {
            "bags" => measure::<functor!(B(X))>,
            "big-fractions" => measure::<functor!(Q ^ X)>,
            "coproduct" => measure::<Coproduct>,
            "decimals" => measure::<functor!(2 * D(X))>,
            "dfa" => measure::<Dfa>,
            "empty" => measure::<functor!(P(X))>,
            "markov" => measure::<functor!(D(X))>,
            "nested-sets" => measure::<functor!(N * P(P(X)))>,
            "nfa" => measure::<Nfa>,
            "segala" => measure::<functor!(P(String * D(X)))>,
            "tree-artmc-A0177" => measure::<Artmc177>,
            "tree-artmc-A0483" => measure::<Artmc483>,
            "tree-forester" => measure::<Forester>,
            "tropical" => measure::<functor!((Z, max) ^ X)>,
            "weights-add" => measure::<functor!(Z ^ X)>,
            "weights-cancel" => measure::<functor!(R ^ X)>,
            "wlan0" => measure::<functor!(6 * P(N * D(X)))>,
            _ => panic!("no type is declared for {name}"),
        };
        let (found, expected) = (measure(&text), expected.unwrap());
        let agree =
            found.iter().zip(expected).all(|(&found, size)| size == UNKNOWN || size == found);
        assert!(agree, "{name}: expected {expected:?}, found {found:?}");
    }
}
