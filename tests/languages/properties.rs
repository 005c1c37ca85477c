//! Seeded random automata. An output is a set of two bits, and the label 0 is ε.

use std::collections::{BTreeSet, VecDeque};

use copar_core::functors::Ranges;
use copar_core::{Coalgebra, Language, Monoid, State, Trace, WeakTrace, functor};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Bits(u8);

impl Monoid for Bits {
    fn neutral() -> Self {
        Self(0)
    }

    fn add(&self, other: &Self) -> Self {
        Self(self.0 | other.0)
    }
}

type System = Coalgebra<functor!(Bits * P(u8 * X))>;
type Set = BTreeSet<usize>;

#[derive(Clone, Debug)]
struct Nfa {
    rows: Vec<(Bits, Vec<(u8, usize)>)>,
    initial: Set,
}

const LETTERS: std::ops::Range<u8> = 1..4;

impl Nfa {
    fn random(seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (states, labels, outputs) =
            (rng.usize(1..9), rng.u8(0..2)..rng.u8(2..=LETTERS.end), rng.u8(2..5));
        let row = |_| {
            let steps =
                (0..rng.u8(0..5)).map(|_| (rng.u8(labels.clone()), rng.usize(0..states))).collect();
            (Bits(rng.u8(0..outputs) * u8::from(rng.bool())), steps)
        };
        let rows = (0..states).map(row).collect();
        Self { rows, initial: (0..rng.u8(1..3)).map(|_| rng.usize(0..states)).collect() }
    }

    /// Nearly the same, so that the two are often equal or included.
    fn changed(&self, seed: u64) -> Self {
        let (mut rng, mut other) = (fastrand::Rng::with_seed(seed), self.clone());
        let [source, target] = [(); 2].map(|()| rng.usize(0..self.rows.len()));
        other.rows[source].1.push((rng.u8(LETTERS), target));
        other
    }

    fn of(system: &System) -> Self {
        let row = |(output, steps): (Bits, Vec<(u8, State)>)| {
            (output, steps.iter().map(|it| (it.0, it.1.index())).collect())
        };
        Self {
            rows: system.values().map(row).collect(),
            initial: system.initial_states().iter().map(|it| it.index()).collect(),
        }
    }

    fn system(&self) -> System {
        let mut system = System::from_values(self.rows.iter().cloned()).unwrap();
        system.set_initial_states(self.initial.iter().map(|&it| State::new(it as u32))).unwrap();
        system
    }

    fn targets(&self, set: &Set, label: u8) -> Set {
        set.iter()
            .flat_map(|&it| &self.rows[it].1)
            .filter(|it| it.0 == label)
            .map(|it| it.1)
            .collect()
    }

    fn closed(&self, set: &Set) -> Set {
        self.rows.iter().fold(set.clone(), |set, _| &set | &self.targets(&set, 0))
    }

    fn output(&self, set: &Set) -> u8 {
        set.iter().fold(0, |all, &it| all | self.rows[it].0.0)
    }

    fn after(&self, word: &[u8]) -> Set {
        word.iter().fold(self.closed(&self.initial), |set, &letter| {
            self.closed(&self.targets(&set, letter))
        })
    }

    /// The length of a shortest word whose two outputs fail a test.
    fn shortest(&self, other: &Self, passes: fn(u8, u8) -> bool) -> Option<usize> {
        let (mut queue, mut seen) = (VecDeque::from([Vec::new()]), BTreeSet::new());
        while let Some(word) = queue.pop_front() {
            let (ours, theirs) = (self.after(&word), other.after(&word));
            if !passes(self.output(&ours), other.output(&theirs)) {
                return Some(word.len());
            }
            if seen.insert((ours, theirs)) {
                queue.extend(LETTERS.map(|letter| [&word[..], &[letter]].concat()));
            }
        }
        None
    }

    fn equals(&self, other: &Self) -> bool {
        self.shortest(other, |ours, theirs| ours == theirs).is_none()
    }

    fn from(&self, states: impl IntoIterator<Item = usize>) -> Self {
        Self { initial: states.into_iter().collect(), ..self.clone() }
    }
}

#[test]
fn the_minimal_automaton_is_deterministic_equal_and_has_no_state_to_spare() {
    for nfa in (0..500).map(Nfa::random) {
        let dfa = Nfa::of(&nfa.system().modulo(Language).silent(0).minimize().unwrap());
        assert!(nfa.equals(&dfa), "{nfa:?}");
        for (state, (_, steps)) in dfa.rows.iter().enumerate() {
            assert!(
                steps.is_sorted_by(|left, right| left.0 != right.0)
                    && steps.iter().all(|it| it.0 != 0)
            );
            assert!(
                (0..state.min(6)).all(|other| !dfa.from([state]).equals(&dfa.from([other]))),
                "{nfa:?}"
            );
            assert!(
                !dfa.from([state]).equals(&dfa.from([])) || (dfa.rows.len(), steps.len()) == (1, 0)
            );
        }
    }
}

#[test]
fn determinizing_and_trimming_keep_the_language() {
    for nfa in (0..400).map(Nfa::random) {
        let system = nfa.system();
        let (dfa, sets) = system.modulo(Language).silent(0).determinize_with_sets().unwrap();
        let sets: Vec<Set> =
            sets.iter().map(|set| set.iter().map(|it| it.index()).collect()).collect();
        assert_eq!(sets[0], nfa.after(&[]));
        for (set, (output, steps)) in sets.iter().zip(Nfa::of(&dfa).rows) {
            assert_eq!(output.0, nfa.output(set));
            let expected = LETTERS
                .map(|it| (it, nfa.closed(&nfa.targets(set, it))))
                .filter(|it| !it.1.is_empty());
            assert_eq!(
                BTreeSet::from_iter(steps.iter().map(|it| (it.0, sets[it.1].clone()))),
                expected.collect()
            );
        }
        let trimmed = system.trim().unwrap();
        assert!(nfa.equals(&Nfa::of(trimmed.system())));
        for state in system.states().filter(|state| !nfa.initial.contains(&state.index())) {
            assert_eq!(
                trimmed.class_of(state).is_none(),
                nfa.from([state.index()]).equals(&nfa.from([]))
            );
        }
    }
}

#[test]
fn comparisons_give_a_shortest_word_that_checks() {
    let mut verdicts = [0; 4];
    for seed in 0..1200 {
        let first = Nfa::random(seed);
        let second = if seed % 3 == 0 { Nfa::random(!seed) } else { first.changed(seed) };
        let [first, second] = if seed % 2 == 0 { [first, second] } else { [second, first] };
        let (left, right) = (first.system(), second.system());
        let modulo = left.modulo(Language).silent(0);
        let reasons = [
            modulo.compare(&right).unwrap().reason(),
            modulo.included_in(&right).unwrap().reason(),
        ];
        let tests: [fn(u8, u8) -> bool; 2] =
            [|ours, theirs| ours == theirs, |ours, theirs| ours & !theirs == 0];
        for (kind, (reason, passes)) in reasons.into_iter().zip(tests).enumerate() {
            let word = reason.as_ref().map(|reason| reason.letters().unwrap());
            assert_eq!(
                word.as_ref().map(Vec::len),
                first.shortest(&second, passes),
                "{first:?} {second:?}"
            );
            assert!(word.iter().all(|word| !passes(
                first.output(&first.after(word)),
                second.output(&second.after(word))
            )));
            reason.inspect(|reason| reason.check().unwrap_or_else(|_| panic!("{reason}")));
            verdicts[2 * kind + usize::from(word.is_some())] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 150), "{verdicts:?}");
}

#[test]
fn states_with_one_language_share_a_class() {
    for nfa in (0..200).map(Nfa::random) {
        let system = nfa.system();
        let classes = system.modulo(Language).silent(0).partition().unwrap();
        for state in system.states() {
            let is_together = classes.class_of(state) == Some(0);
            assert_eq!(is_together, nfa.from([0]).equals(&nfa.from([state.index()])), "{nfa:?}");
        }
    }
}

#[test]
fn traces_are_the_language_where_all_states_accept() {
    for nfa in (0..200).map(Nfa::random) {
        let lts = nfa.system().map::<functor!(P(u8 * X))>(|(_, steps)| steps).unwrap();
        let accepting = lts.map::<functor!(2 * P(u8 * X))>(|steps| (true, steps)).unwrap();
        type Acceptor = functor!(2 * P(u8 * X));
        let size =
            |automaton: Coalgebra<Acceptor>| (automaton.state_count(), automaton.edge_count());
        let [strong, weak] =
            [lts.modulo(Trace).minimize(), lts.modulo(WeakTrace).silent(0).minimize()]
                .map(|minimal| size(minimal.unwrap().map(|steps| (true, steps)).unwrap()));
        assert_eq!(strong, size(accepting.modulo(Language).minimize().unwrap()));
        assert_eq!(weak, size(accepting.modulo(Language).silent(0).minimize().unwrap()));
    }
}

#[test]
fn ranges_and_tables_agree_with_single_letters() {
    for (seed, nfa) in (0..300).map(|seed| (seed, Nfa::random(seed))) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut widen = |(label, to): (u8, State)| {
            ((label > 0).then(|| label..=rng.u8(label..LETTERS.end)), to)
        };
        let wide = nfa.system().map::<functor!(Bits * Ranges<u8>(X))>(|(output, steps)| {
            (output, steps.into_iter().map(&mut widen).collect())
        });
        type Wide = functor!(Bits * Ranges<u8>(X));
        let narrow = |wide: &Coalgebra<Wide>| {
            let spread = |(range, to): (Option<std::ops::RangeInclusive<u8>>, State)| {
                range.unwrap_or(0..=0).map(move |it| (it, to))
            };
            Nfa::of(
                &wide
                    .map(|(output, steps)| (output, steps.into_iter().flat_map(spread).collect()))
                    .unwrap(),
            )
        };
        let wide = wide.unwrap();
        let (expected, minimal, table) = (
            narrow(&wide),
            wide.modulo(Language).minimize().unwrap(),
            wide.modulo(Language).table().unwrap(),
        );
        assert!(
            expected.equals(&narrow(&minimal))
                && expected.equals(&narrow(wide.trim().unwrap().system()))
        );
        assert!(expected.equals(&narrow(wide.minimize().system())));
        assert_eq!(
            table.state_count(),
            expected.system().modulo(Language).silent(0).minimize().unwrap().state_count()
        );
        for word in
            (0..30).map(|_| Vec::from_iter((0..rng.u8(0..6)).map(|_| rng.u8(1..=LETTERS.end))))
        {
            let output = |length: usize| Bits(expected.output(&expected.after(&word[..length])));
            assert_eq!(*table.run(word.iter().copied()), output(word.len()));
            let longest = (0..=word.len()).map(|it| (it, output(it))).rfind(|it| it.1.0 != 0);
            assert_eq!(table.longest_match(word.iter().copied()).map(|it| (it.0, *it.1)), longest);
        }
        let last = State::new(wide.state_count() as u32 - 1);
        wide.modulo(Language)
            .compare_states(State::new(0), last)
            .unwrap()
            .reason()
            .inspect(|it| it.check().unwrap());
    }
}
