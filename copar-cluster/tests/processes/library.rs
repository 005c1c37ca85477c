//! Typed systems, with a thread for each process.

use std::thread;

use copar_cluster::Cluster;
use copar_core::{Coalgebra, Error, State, functor};

use crate::support::addresses;

functor! { Lts = "P(char × X)"; }

/// Each of three processes has 100 states, far beyond 32 bits.
fn number(state: usize) -> u64 {
    (state as u64 / 100) << 40 | (state as u64 % 100)
}

fn steps(state: usize) -> Vec<(char, usize)> {
    vec![
        (if state.is_multiple_of(15) { 'z' } else { 'a' }, (state + 1) % 300),
        ('b', (state + 150) % 300),
    ]
}

fn run(number: fn(usize) -> u64) -> Vec<Result<Option<Coalgebra<Lts>>, Error>> {
    let hosts = addresses(3);
    let work = |process: usize| {
        let own = 100 * process..100 * (process + 1);
        let values = own
            .clone()
            .map(|state| steps(state).into_iter().map(|(label, to)| (label, number(to))).collect());
        let first = self::number(own.start);
        Cluster::new(&hosts, process, "a secret").minimize::<Lts>(
            first..first + 100,
            values,
            &[self::number(7)],
        )
    };
    thread::scope(|scope| {
        [0, 1, 2]
            .map(|process| scope.spawn(move || work(process)))
            .map(|it| it.join().unwrap())
            .into()
    })
}

#[test]
fn process_0_gets_the_minimal_system() {
    let mut whole = Coalgebra::<Lts>::from_values((0..300).map(steps)).unwrap();
    whole.set_initial_states([State::new(7)]).unwrap();
    let texts = run(number).into_iter().map(|result| result.unwrap().map(|it| it.to_string()));
    assert_eq!(Vec::from_iter(texts), [Some(whole.minimize().system().to_string()), None, None]);
    assert_eq!(whole.minimize().system().state_count(), 15);
}

#[test]
fn a_state_that_nobody_has_is_an_error_everywhere() {
    for result in run(|state| if state == 200 { 12_345 } else { number(state) }) {
        assert_eq!(
            result.unwrap_err().to_string(),
            "state 12345 is mentioned, but no process has it"
        );
    }
}
