//! Weights that cancel, and why the reachable part is taken after the quotient.
//!
//! Headphones play a tone and the noise around them, minus their own copy of that noise. Every
//! state is reachable. But once the noise and its copy merge, their weights add up to nothing.

use copar_core::{Coalgebra, coalgebra, functor};

functor! {
    /// A signal: its first sample, and the rest as a weighted sum of signals.
    Signal = "Z × Z^X";
}

/// The first samples of the initial signal.
fn play(signals: &Coalgebra<Signal>) -> Vec<i64> {
    let mut now: Vec<i64> = signals.values().map(|(first, _)| first).collect();
    let mut samples = Vec::new();
    for _ in 0..8 {
        samples.push(now[signals.initial_states()[0].index()]);
        now = signals
            .values()
            .map(|(_, rest)| rest.iter().map(|(signal, gain)| gain * now[signal.index()]).sum())
            .collect();
    }
    samples
}

fn main() {
    let headphones = coalgebra! { Signal;
        @initial ear;
        ear: (0, {tone: 1, noise: 1, copy: -1}),
        tone: (1, {tone: -1}),
        noise: (3, {hum: 2}),
        copy: (3, {hum: 2}),
        hum: (5, {hum: 1}),
    };
    let wrong_order = headphones.reachable().system().quotient().into_system();
    let minimal = headphones.minimize().into_system();

    for (title, system, states) in [
        ("as written", &headphones, 5),
        ("the reachable part, then the quotient", &wrong_order, 4),
        ("the quotient, then the reachable part, as `minimize` does", &minimal, 2),
    ] {
        let samples = play(system);
        println!("# {title}: {} states, which play {samples:?}\n{system}", system.state_count());
        assert_eq!(system.state_count(), states);
        // The ear gets the tone alone, one sample late.
        assert_eq!(samples, [0, 1, -1, 1, -1, 1, -1, 1]);
    }
}

#[test]
fn only_the_tone_is_left() {
    main();
}
