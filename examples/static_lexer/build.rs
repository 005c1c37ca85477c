//! From token patterns to an automaton with ε-steps, and from that to a table in Rust source.

mod tokens;

use std::error::Error;
use std::ops::RangeInclusive;

use copar_core::functors::Ranges;
use copar_core::{Coalgebra, Language, Monoid, State, functor};
use regex_syntax::hir::{Class, Hir, HirKind};

/// The place of a token in the list. Where several match, the first wins.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Token(usize);

impl Monoid for Token {
    fn neutral() -> Self {
        Self(usize::MAX)
    }

    fn add(&self, other: &Self) -> Self {
        Self(self.0.min(other.0))
    }
}

type Steps = Vec<(Option<RangeInclusive<char>>, usize)>;

struct Nfa(Vec<(Token, Steps)>);

impl Nfa {
    fn add(&mut self, steps: Steps) -> usize {
        self.0.push((Token::neutral(), steps));
        self.0.len() - 1
    }

    /// A state that reads a pattern and goes on to `next`.
    fn before(&mut self, pattern: &Hir, next: usize) -> usize {
        match pattern.kind() {
            HirKind::Literal(text) => String::from_utf8_lossy(&text.0)
                .chars()
                .rfold(next, |next, c| self.add(vec![(Some(c..=c), next)])),
            HirKind::Class(Class::Unicode(class)) => self
                .add(class.iter().map(|range| (Some(range.start()..=range.end()), next)).collect()),
            HirKind::Capture(group) => self.before(&group.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().rfold(next, |next, part| self.before(part, next))
            }
            HirKind::Alternation(cases) => {
                let steps = cases.iter().map(|case| (None, self.before(case, next))).collect();
                self.add(steps)
            }
            HirKind::Repetition(repeat)
                if repeat.min <= 1 && repeat.max.is_none_or(|max| max == 1) =>
            {
                let choice = self.add(vec![(None, next)]);
                let once =
                    self.before(&repeat.sub, if repeat.max.is_none() { choice } else { next });
                self.0[choice].1.push((None, once));
                if repeat.min == 0 { choice } else { once }
            }
            _ => panic!("this lexer does not take the pattern {pattern}"),
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let (mut nfa, mut starts) = (Nfa(Vec::new()), Vec::new());
    for (place, (_, pattern)) in tokens::TOKENS.iter().enumerate() {
        nfa.0.push((Token(place), Vec::new()));
        starts.push(State::try_from(nfa.before(&regex_syntax::parse(pattern)?, nfa.0.len() - 1))?);
    }
    let mut nfa = Coalgebra::<functor!(Token * Ranges<char>(X))>::from_values(nfa.0)?;
    nfa.set_initial_states(starts)?;

    let name = |token: &Token| tokens::TOKENS.get(token.0).map_or("", |token| token.0);
    let source = nfa.modulo(Language).table()?.to_rust("table", name)?;
    Ok(std::fs::write(std::env::var("OUT_DIR")? + "/table.rs", source)?)
}
