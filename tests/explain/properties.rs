//! Verdicts and reasons against the oracle, for all functors.

use copar_core::{Algorithm, Coalgebra, Dynamic, ErrorKind, Inspectable, Options, Parsable};
use fastrand::Rng;
use proptest::prelude::*;

use crate::support::typed::expression;
use crate::support::weights::{Arithmetic, Weight};
use crate::support::{Initial, Model, Value, models, seeded};
use crate::{for_built_in_functors, for_custom_functors};

const ALGORITHMS: [Algorithm; 3] = [Algorithm::Auto, Algorithm::Signature, Algorithm::Incremental];

/// A system as text, and how many states `s0`, `s1`, … it has.
type Text = (String, usize);

/// What a reason tells.
struct Found {
    depth: usize,
    /// Whether the formula holds, for each state of each text.
    holds: Vec<bool>,
    text: String,
}

/// Compares two texts, or two states of one. Only this is compiled for each functor.
type Compare = fn(&[Text], Option<[usize; 2]>, &Options) -> Result<Option<Found>, ErrorKind>;

fn compare<F: Parsable + Inspectable>(
    texts: &[Text],
    states: Option<[usize; 2]>,
    options: &Options,
) -> Result<Option<Found>, ErrorKind> {
    let systems: Vec<Coalgebra<F>> = texts.iter().map(|(text, _)| text.parse().unwrap()).collect();
    let state = |side: usize, state: usize| systems[side].state(&format!("s{state}")).unwrap();
    let comparison = match states {
        Some([p, q]) => systems[0].compare_states_with(state(0, p), state(0, q), options),
        None => systems[0].compare_with(&systems[1], options),
    };
    let comparison = comparison.map_err(|error| error.kind())?;
    let reason = comparison.reason();
    assert_eq!(reason.is_none(), comparison.is_equivalent());
    let Some(reason) = reason else { return Ok(None) };
    reason.check().unwrap();
    let (formula, mut holds) = (reason.formula(), Vec::new());
    for (side, &(_, count)) in texts.iter().enumerate() {
        let states: Vec<_> = (0..count).map(|number| state(side, number)).collect();
        holds.extend(formula.holds_in_each(&systems[side], states).unwrap());
    }
    Ok(Some(Found { depth: formula.depth(), holds, text: format!("{reason:#}\n{formula:#}") }))
}

/// The definitions in a random order, so that labels are met in one.
fn shuffled(model: &Model, rng: &mut Rng) -> Text {
    let mut order: Vec<_> = (0..model.values.len()).collect();
    rng.shuffle(&mut order);
    (model.spell(&order, &|state| format!("s{state}")), order.len())
}

/// Asserts that there is a reason just if a round tells the sides apart, and that it looks no
/// deeper than the first such round. Returns it.
fn assert_least(found: Option<Found>, rounds: &[Vec<usize>], sides: &[Value; 2]) -> Option<Found> {
    let differ = |classes: &Vec<usize>| {
        let [left, right] = sides.each_ref().map(|side| side.image(&|state| classes[state]));
        left != right
    };
    assert_eq!(found.as_ref().map(|found| found.depth), rounds.iter().position(differ));
    found.inspect(|Found { depth, holds, text }| {
        let classes = &rounds[*depth];
        for (state, class) in classes.iter().enumerate() {
            let first = classes.iter().position(|other| other == class).unwrap();
            assert_eq!(holds[state], holds[first], "states {first} and {state}: {text}");
        }
    })
}

/// For each round, a random pair of states that it has not separated. Late ones differ deep down.
fn check_states(model: &Model, compare: Compare, rng: &mut Rng) {
    let (rounds, text) = (model.rounds(), [shuffled(model, rng)]);
    let count = model.values.len();
    for (round, classes) in rounds.iter().enumerate() {
        let next = rounds.get(round + 1);
        let pairs =
            (0..count * count).map(|pair| [pair / count, pair % count]).filter(|&[p, q]| {
                classes[p] == classes[q] && next.is_none_or(|next| next[p] != next[q])
            });
        let pair = rng.choice(pairs.collect::<Vec<_>>()).unwrap();
        let options = Options::new().algorithm(rng.choice(ALGORITHMS).unwrap());
        let found = compare(&text, Some(pair), &options).unwrap();
        if let Some(found) = assert_least(found, &rounds, &pair.map(Value::State)) {
            assert_eq!(pair.map(|state| found.holds[state]), [true, false], "{}", found.text);
        }
    }
}

/// A system that starts in states that some round has not told from those of `model`.
/// Now and then it is another system altogether.
fn relative(model: &Model, rng: &mut Rng) -> Model {
    if rng.u8(..5) == 0 {
        return Model::random(&model.functor.to_string(), model.values.len(), rng.u64(..));
    }
    let (rounds, mut other) = (model.rounds(), model.clone());
    let classes = rng.choice(&rounds).unwrap();
    let mut replace = |state: &mut usize| {
        let alike = (0..classes.len()).filter(|&other| classes[other] == classes[*state]);
        *state = rng.choice(alike.collect::<Vec<_>>()).unwrap();
    };
    match &mut other.initial {
        Initial::States(states) => states.iter_mut().for_each(replace),
        Initial::Distribution(pairs) => pairs.iter_mut().for_each(|(state, _)| replace(state)),
    }
    match rng.u8(..3) {
        0 => other.quotient(),
        1 => {
            let count = other.values.len();
            other.values[rng.usize(..count)] = other.values[rng.usize(..count)].clone();
            other
        }
        _ => other,
    }
}

/// Where two systems start, as two sets or two distributions over the states of both.
fn starts(models: [&Model; 2]) -> Option<[Value; 2]> {
    let initial = models.map(|model| model.normalized().initial);
    let is_spread = |side: &Initial| matches!(side, Initial::Distribution(all) if all.len() > 1);
    let certain = Weight(Arithmetic::PROBABILITY.whole(), 0);
    let start = |side: usize| {
        let state = |state: usize| Value::State(state + side * models[0].values.len());
        let pairs = match (&initial[side], &initial[side].states()[..]) {
            (_, []) => return None,
            (_, states) if !initial.iter().any(is_spread) => {
                return Some(Value::Set(states.iter().copied().map(state).collect()));
            }
            (Initial::Distribution(pairs), _) => pairs.clone(),
            (_, &[only]) => vec![(only, certain)],
            _ => return None,
        };
        let pairs = pairs.into_iter().map(|(number, weight)| (state(number), weight));
        Some(Value::Map(Arithmetic::PROBABILITY, pairs.collect()))
    };
    Some([start(0)?, start(1)?])
}

fn check_systems(left: &Model, compare: Compare, rng: &mut Rng) {
    let right = relative(left, rng);
    let texts = [shuffled(left, rng), shuffled(&right, rng)];
    let options = Options::new().algorithm(rng.choice(ALGORITHMS).unwrap());
    let found = compare(&texts, None, &options);
    let Some(sides) = starts([left, &right]) else {
        return assert_eq!(found.err(), Some(ErrorKind::State));
    };
    let mut both = left.clone();
    let moved = right.values.iter().map(|value| value.image(&|state| state + left.values.len()));
    both.values.extend(moved);
    let Some(Found { holds, text, .. }) = assert_least(found.unwrap(), &both.rounds(), &sides)
    else {
        return;
    };
    let [first, second] = sides.map(|side| side.image(&|state| usize::from(holds[state])));
    assert_ne!(first, second, "{text}");
    if let Value::Set(_) = first {
        assert_ne!(first.states().contains(&1), second.states().contains(&1), "{text}");
    }
}

fn declared<F: Parsable + Inspectable>() -> (String, Compare) {
    (expression::<F>(), compare::<F>)
}

fn declared_functors() -> Vec<(String, Compare)> {
    [&for_built_in_functors!(declared)[..], &for_custom_functors!(declared)].concat()
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn two_states_of_a_run_time_functor(model in models(30), seed: u64) {
        check_states(&model, compare::<Dynamic>, &mut Rng::with_seed(seed));
    }

    #[test]
    fn two_systems_of_a_run_time_functor(model in models(30), seed: u64) {
        check_systems(&model, compare::<Dynamic>, &mut Rng::with_seed(seed));
    }
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn two_states_of_each_declared_functor(states in 1..30_usize, seed: u64) {
        for (functor, compare) in declared_functors() {
            let model = Model::random(&functor, states, seed);
            check_states(&model, compare, &mut Rng::with_seed(seed));
        }
    }

    #[test]
    fn two_systems_of_each_declared_functor(states in 1..30_usize, seed: u64) {
        let mut rng = Rng::with_seed(seed);
        for (functor, compare) in declared_functors() {
            check_systems(&Model::random(&functor, states, rng.u64(..)), compare, &mut rng);
        }
    }
}
