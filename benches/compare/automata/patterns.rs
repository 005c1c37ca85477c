//! The automata of regular expressions, against regex-automata's minimizer.

use std::collections::HashMap;
use std::hint::black_box;

use copar_core::{Coalgebra, functor};
use regex_automata::Anchored;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self, NFA, WhichCaptures};
use regex_automata::util::start;

use crate::Result;
use crate::race::{Referee, check_count, timed};
use crate::table::{Cell, Table};

const PATTERNS: [(&str, &str); 8] = [
    (
        "IPv4 address",
        r"((25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])",
    ),
    ("JSON number", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"),
    ("UUID", r"(?i-u)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"),
    (
        "SQL keyword",
        r"(?i)select|insert|update|delete|create|alter|drop|from|where|group|order|having|limit|inner|outer|join|union|distinct|between|exists",
    ),
    ("URL", r"(https?|ftp)://[^\s/?#]+(/[^\s?#]*)?(\?[^\s#]*)?(#\S*)?"),
    ("Timestamp", r"\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}(\.\d+)?(Z|[+-]\d{2}:\d{2})"),
    ("Identifier", r"[\p{XID_Start}_]\p{XID_Continue}*"),
    ("E-mail address", r"[\w.+-]+@[\w-]+\.[\w.-]+"),
];

/// A run repeats its work until the slower side takes about this long.
const RUN_SECONDS: f64 = 0.1;

/// The number of letters, which are classes of bytes and the end of the input, is known only at run time.
type Matcher = functor!(2 * Seq(X));

pub fn against_regex_automata(referee: &mut Referee) -> Result<()> {
    let header = "Pattern | States | Minimal | Letters | regex-automata | copar | Speed-up";
    let mut table = Table::new("Patterns against regex-automata's minimizer", header);
    for (name, pattern) in PATTERNS {
        table.row(name, compare(name, pattern, referee)?);
    }
    table.print_with_summary();
    Ok(())
}

fn compare(name: &str, pattern: &str, referee: &mut Referee) -> Result<[Cell; 6]> {
    let without_captures = thompson::Config::new().which_captures(WhichCaptures::None);
    let nfa = NFA::compiler().configure(without_captures).build(pattern)?;
    let plain = Plain::of(&determinize(&nfa, false)?)?;
    let (minimal, seconds) = timed(|| determinize(&nfa, true));
    let classes = Plain::of(&minimal?)?.accepts.len();
    let repeats = (RUN_SECONDS / seconds).ceil() as usize;

    let time = |work: &dyn Fn() -> Result<()>| {
        let (result, seconds) = timed(|| (0..repeats).try_for_each(|_| work()));
        result.map(|()| seconds)
    };
    let build = |minimize| time(&|| black_box(determinize(&nfa, minimize)).map(drop));
    let names = ["regex-automata", "copar"].map(|who| format!("{name}: {who}"));
    let series = referee.race(&names, |contender| {
        let seconds = match contender {
            // The minimizer is private, so its time is what it adds to a build.
            0 => build(true)? - build(false)?,
            _ => time(&|| check_count("classes", plain.count_classes()?, classes))?,
        };
        Ok(seconds.into())
    });
    let (theirs, copar) = (&series[0], &series[1]);
    Ok([
        Cell::Count(plain.accepts.len()),
        Cell::Count(classes),
        Cell::Count(plain.letters),
        Cell::time_each(theirs, repeats),
        Cell::time_each(copar, repeats),
        Cell::ratio(theirs, copar),
    ])
}

fn determinize(nfa: &NFA, minimize: bool) -> Result<dense::DFA<Vec<u32>>> {
    let config = dense::Config::new().start_kind(StartKind::Anchored).accelerate(false);
    Ok(dense::Builder::new().configure(config.minimize(minimize)).build_from_nfa(nfa)?)
}

/// What the start state reaches, in plain vectors.
struct Plain {
    letters: usize,
    accepts: Vec<bool>,
    /// One row of `letters` targets for each state.
    next: Vec<usize>,
}

impl Plain {
    fn of(dfa: &dense::DFA<Vec<u32>>) -> Result<Self> {
        let letters: Vec<_> = dfa.byte_classes().representatives(..).collect();
        let start = dfa.start_state(&start::Config::new().anchored(Anchored::Yes))?;
        let (mut found, mut numbers) = (vec![start], HashMap::from([(start, 0)]));
        let (mut accepts, mut next) = (Vec::new(), Vec::new());
        while let Some(&state) = found.get(accepts.len()) {
            accepts.push(dfa.is_match_state(state));
            for letter in &letters {
                let target = match letter.as_u8() {
                    Some(byte) => dfa.next_state(state, byte),
                    None => dfa.next_eoi_state(state),
                };
                next.push(*numbers.entry(target).or_insert_with(|| {
                    found.push(target);
                    found.len() - 1
                }));
            }
        }
        Ok(Self { letters: letters.len(), accepts, next })
    }

    /// Builds the system and its quotient.
    fn count_classes(&self) -> Result<usize> {
        let rows = self.accepts.iter().zip(self.next.chunks(self.letters));
        let values = rows.map(|(&accepts, next)| (accepts, next.to_vec()));
        Ok(black_box(Coalgebra::<Matcher>::from_values(values)?.quotient()).system().state_count())
    }
}
