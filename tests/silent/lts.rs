//! Transition systems with outputs, in which the label 0 is silent.

use copar_core::{Coalgebra, State, functor};

functor! { pub Functor = "u8 × P(u8 × X)"; }

pub type System = Coalgebra<Functor>;

pub type Lts = Vec<(u8, Vec<(u8, usize)>)>;

/// Evaluates an expression for each equivalence, with whether it is weak and keeps divergence.
macro_rules! for_each_equivalence {
    (|$equivalence:ident, $kind:pat_param| $body:expr) => {
        for_each_equivalence!($equivalence, $kind, $body; Branching false false,
            DpBranching false true, Weak true false, DpWeak true true)
    };
    ($equivalence:ident, $kind:pat_param, $body:expr; $($name:ident $weak:tt $divergence:tt),+) => {{$(
        let ($equivalence, $kind) = (copar_core::$name, ($weak, $divergence));
        $body;
    )+}};
}
pub(crate) use for_each_equivalence;

pub fn system(lts: &Lts) -> System {
    let mut system = System::from_values(lts.iter().cloned()).unwrap();
    system.set_initial_states([State::new(0)]).unwrap();
    system
}

pub fn lts_of(system: &System) -> Lts {
    let steps =
        |steps: Vec<(u8, State)>| steps.iter().map(|(label, to)| (*label, to.index())).collect();
    system.values().map(|(output, row)| (output, steps(row))).collect()
}

/// Of many shapes: dense or sparse, with few or many silent steps, which may all go one way.
pub fn random(seed: u64, most_states: usize) -> Lts {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (states, labels, outputs) =
        (rng.usize(1..=most_states), rng.u8(1..4), rng.u8(1..5) / 3 + 1);
    let (degree, silence, is_acyclic) = (rng.usize(1..5), rng.f32(), rng.bool());
    let reach = if rng.bool() { states } else { 4 };
    let row = |state: usize| {
        let steps = (0..rng.usize(0..=degree)).filter_map(|_| {
            let (is_silent, distance) = (rng.f32() < silence, rng.usize(0..reach));
            if is_silent && is_acyclic {
                return (state + distance + 1 < states).then_some((0, state + distance + 1));
            }
            Some((
                if is_silent { 0 } else { rng.u8(1..=labels) },
                (state + states + distance - 1) % states,
            ))
        });
        let steps = steps.collect();
        (rng.u8(0..3 * outputs) / 4 % outputs, steps)
    };
    let mut lts: Lts = (0..states).map(row).collect();
    // A copy of a state with a shortcut past a silent step is weakly bisimilar, and seldom branching.
    let shortcut =
        |&(label, next): &(u8, usize)| Some((label, lts[next].1.iter().find(|it| it.0 == 0)?.1));
    if let Some((row, step)) =
        lts.iter().find_map(|row| Some((row, row.1.iter().find_map(shortcut)?)))
    {
        lts.push((row.0, [&row.1[..], &[step]].concat()));
    }
    lts
}
