//! Peeling and sweeps, each by itself and together, against the oracle.

use std::cell::Cell;
use std::fmt::Write;

use copar_core::{Algorithm, Dynamic, Options};

use crate::subject::{assert_partition, for_all, read};

const CHOICES: [(bool, bool); 3] = [(true, false), (false, true), (true, true)];

#[test]
fn each_shortcut_gives_the_partition_of_the_oracle() {
    let differ = [0; 3].map(Cell::new);
    for_all(600, |model, read| {
        let (system, classes) = (read(&model.to_string()), model.classes());
        let plain = system.partition(&Options::new().__shortcuts(false, false)).__visits();
        for ((peels, sweeps), differs) in CHOICES.into_iter().zip(&differ) {
            let options = Options::new().algorithm(Algorithm::Signature).__shortcuts(peels, sweeps);
            let partition = assert_partition(&*system, &options, &classes);
            // The check would mend a shortcut that stops too early, and so hide it.
            assert_eq!((partition.__repairs(), partition.__used_incremental()), (0, false));
            differs.update(|count| count + u32::from(partition.__visits() != plain));
        }
    });
    assert!(differ.iter().all(|count| count.get() > 60), "{differ:?} ran at all");
}

#[test]
fn collisions_in_a_shortcut_change_no_answer() {
    for_all(200, |model, read| {
        let (system, classes) = (read(&model.to_string()), model.classes());
        for ((peels, sweeps), mask) in
            CHOICES.into_iter().flat_map(|it| [0, 3, 63].map(|mask| (it, mask)))
        {
            _ = assert_partition(
                &*system,
                &Options::new().__shortcuts(peels, sweeps).__fingerprint_mask(mask),
                &classes,
            );
        }
    });
}

#[test]
fn weights_that_cancel_put_equivalent_states_at_different_distances() {
    let mut text = "2 × Z^X\n near: (0, {a: 1, b: -1})\n far: (0, {})\n a: (0, {c9: 1})\n b: (0, {c9: 1})\n c0: (1, {})\n".to_owned();
    (1..10).for_each(|state| writeln!(text, "c{state}: (0, {{c{}: 1}})", state - 1).unwrap());
    let classes = Vec::from_iter([0, 0, 1, 1].into_iter().chain(2..12));
    _ = assert_partition(
        &*read::<Dynamic>(&text),
        &Options::new().__shortcuts(false, true),
        &classes,
    );
}

/// A grid in which a state steps right or down, and its last state to itself or to the first.
fn grid(side: usize, is_cyclic: bool) -> String {
    let mut text = "2 × P(X)\n".to_owned();
    for (state, row, column) in (0..side * side).map(|state| (state, state / side, state % side)) {
        let mut steps =
            [(column, 1), (row, side)].map(|(at, step)| (at + 1 < side).then_some(state + step));
        let is_last = steps == [None; 2];
        steps[0] = steps[0].or(is_last.then_some(if is_cyclic { 0 } else { state }));
        let steps: Vec<_> = steps.iter().flatten().map(usize::to_string).collect();
        writeln!(text, "{state}: ({}, {{{}}})", u8::from(is_last), steps.join(", ")).unwrap();
    }
    text
}

#[test]
fn the_default_takes_shortcuts_on_deep_systems() {
    for is_cyclic in [false, true] {
        let system = read::<Dynamic>(&grid(100, is_cyclic));
        let [default, rounds] = [Algorithm::Auto, Algorithm::Signature]
            .map(|it| system.partition(&Options::new().algorithm(it)));
        assert_eq!((default.class_count(), &default), (199, &rounds));
        assert!(
            default.__visits() < rounds.__visits(),
            "{} and {}",
            default.__visits(),
            rounds.__visits()
        );
    }
}

/// A token goes round some stations and empties them, and any of them can fill up at any time.
#[test]
fn the_default_sweeps_when_rounds_crawl() {
    const STATIONS: usize = 12;
    let mut text = "R^X\n".to_owned();
    for (state, place, full) in
        (0..STATIONS << STATIONS).map(|it| (it, it >> STATIONS, it % (1 << STATIONS)))
    {
        let (next, rate) = (((place + 1) % STATIONS) << STATIONS, 20 + usize::from(place == 0));
        let fills = (0..STATIONS)
            .filter(|it| full >> it & 1 == 0)
            .map(|it| format!(", {}: 1", state | 1 << it));
        writeln!(
            text,
            "{state}: {{{}: {rate}{}}}",
            next | full & !(1 << place),
            fills.collect::<String>()
        )
        .unwrap();
    }
    let system = read::<Dynamic>(&text);
    let [default, rounds] = [Algorithm::Auto, Algorithm::Signature]
        .map(|it| system.partition(&Options::new().algorithm(it)));
    assert_eq!(default, rounds);
    assert!(
        default.__visits() < rounds.__visits(),
        "{} and {}",
        default.__visits(),
        rounds.__visits()
    );
}
