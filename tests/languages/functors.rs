//! Each functor that is an automaton, and the limits.

use copar_core::functors::{Ranges, Sum2};
use copar_core::{
    Coalgebra, Dynamic, ErrorKind, Language, Monoid, Options, State, Trace, Watch, WeakTrace,
    functor,
};

fn read(text: &str) -> Coalgebra<Dynamic> {
    text.parse().unwrap()
}

#[test]
fn a_complete_automaton_becomes_a_partial_one() {
    let (dfa, _) =
        Coalgebra::<functor!(2 * X ^ 2)>::explore([0], |&n: &u8| (n == 1, [(n + 1).min(2), 2]))
            .unwrap();
    type Partial = functor!(2 * (1 + X) ^ 2);
    let minimal: Coalgebra<Partial> = dfa.modulo(Language).minimize().unwrap();
    let none = Sum2::Inj0(());
    assert!(
        minimal.values().eq([(false, [Sum2::Inj1(State::new(1)), none]), (true, [none, none])])
    );
    assert_eq!(minimal.trim().unwrap().system().to_string(), minimal.to_string());

    let text = read(
        "2 × X^{a, b}\n@initial p\np: (0, {a: q, b: dead})\nq: (1, {a: dead, b: dead})\ndead: (0, {a: dead, b: dead})",
    );
    let trimmed = text.trim().unwrap().into_system();
    assert_eq!(
        (&*trimmed.functor(), trimmed.state_count(), trimmed.edge_count()),
        ("2 × (1 + X)^{a, b}", 2, 1)
    );
    assert!(
        read(&trimmed.to_string())
            .modulo(Language)
            .compare(&trimmed.determinize().unwrap())
            .unwrap()
            .is_equivalent()
    );
}

#[test]
fn outputs_of_a_file_join_as_their_kind_does() {
    let joined = |functor: &str, [left, right]: [&str; 2]| {
        let text = format!(
            "{functor} × P(X)^{{a}}\n@initial p, q\np: ({left}, {{a: {{}}}})\nq: ({right}, {{a: {{}}}})"
        );
        read(&text).determinize().map(|dfa| dfa.to_string().lines().last().unwrap().to_owned())
    };
    assert_eq!(joined("N", ["9", "10"]).unwrap(), "0: (10, {a: {}})");
    assert_eq!(joined("P(T)", ["{x}", "{y, x}"]).unwrap(), "0: ({x, y}, {a: {}})");
    assert_eq!(joined("Colour", ["red", "red"]).unwrap(), "0: (red, {a: {}})");
    assert!(
        joined("Colour", ["red", "blue"]).unwrap_err().to_string().contains("cannot be joined")
    );
}

#[test]
fn a_monoid_that_counts_is_determinized_and_not_compared() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash)]
    struct Count(u8);
    impl Monoid for Count {
        fn neutral() -> Self {
            Self(0)
        }
        fn add(&self, other: &Self) -> Self {
            Self(self.0 + other.0)
        }
    }
    let (twins, _) =
        Coalgebra::<functor!(Count * P(u8 * X))>::explore([0, 1], |_| (Count(1), vec![])).unwrap();
    assert!(twins.modulo(Language).minimize().unwrap().values().eq([(Count(2), vec![])]));
    assert_eq!(twins.modulo(Language).compare(&twins).unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn a_trace_is_named_and_can_be_written_for_mcrl2() {
    let system = read("P(A × X)\np: {(a, r)}\nq: {(a, s)}\nr: {}\ns: {(tau, t)}\nt: {(b, r)}");
    let [p, q] = [0, 1].map(State::new);
    let reason =
        system.modulo(WeakTrace).silent("tau").compare_states(p, q).unwrap().reason().unwrap();
    reason.check().unwrap();
    assert_eq!(reason.to_string(), "From q the trace `a b` is possible, and from p it is not.");
    assert_eq!(reason.formula().to_mcrl2().unwrap(), "[tau*][a][tau*][b]false");
    assert_eq!(
        system.modulo(Trace).compare_states(q, p).unwrap().reason().unwrap().letters().unwrap(),
        ["a", "tau"]
    );
}

#[test]
fn all_of_unicode_is_one_step_and_text_stays_text_in_source() {
    let halves = vec![(Some('\0'..='\u{d7ff}'), true), (Some('\u{e000}'..=char::MAX), true)];
    let (any, _) = Coalgebra::<functor!(2 * Ranges<char>(X))>::explore([false], |&done| {
        (done, if done { vec![] } else { halves.clone() })
    })
    .unwrap();
    assert_eq!(any.edge_count(), 1);
    let table = any.modulo(Language).table().unwrap();
    assert!(*table.run([char::MAX]) && !*table.run("ab".chars()) && table.class_count() == 2);
    let source = table.to_rust("match", |_| "\"];\n*/").unwrap();
    assert!(source.contains(r#""\"];\n*/","#) && source.contains("mod r#match"));
    assert!(
        ["", "a b", "self", "1st", "x {}"]
            .iter()
            .all(|name| table.to_rust(name, |&it| it).is_err())
    );
}

#[test]
fn a_blow_up_meets_the_limit_only_where_it_is_needed() {
    type Nfa = Coalgebra<functor!(2 * P(char * X))>;
    let step = |&at: &u8| match at {
        0 => (false, vec![('a', 0), ('b', 0), ('a', 1)]),
        60 => (true, vec![]),
        _ => (false, vec![('a', at + 1), ('b', at + 1)]),
    };
    let (nfa, everything) = (
        Nfa::explore([0], step).unwrap().0,
        Nfa::explore([()], |()| (true, vec![('a', ()), ('b', ())])).unwrap().0,
    );
    let modulo = nfa.modulo(Language).with(&Options::new().max_states(1000));
    let error = modulo.minimize().unwrap_err();
    assert!(
        error.kind() == ErrorKind::Limit
            && error.to_string().contains("1000 states; raise it with --max-states")
    );
    assert!(
        modulo.included_in(&nfa).unwrap().holds()
            && modulo.included_in(&everything).unwrap().holds()
    );
    assert!(modulo.compare(&nfa).unwrap().is_equivalent());
    assert_eq!(everything.modulo(Language).included_in(&nfa).unwrap().word(), Some(vec![]));

    let watch = Watch::new();
    let own = watch.clone();
    let watch = watch.on_progress(move |progress| {
        if progress.found() > 5000 {
            own.cancel()
        }
    });
    assert_eq!(
        nfa.modulo(Language).watched(&watch).minimize().unwrap_err().kind(),
        ErrorKind::Cancelled
    );
}
