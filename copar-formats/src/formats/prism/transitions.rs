//! Reads a `.tra` file. PRISM's starts with its counts, and Storm's with its type.

use std::io::BufRead;

use copar_core::ErrorKind;
use copar_core::format::__kit::{
    self as kit, Decimals, Declared, Forking, Line, MAX_STATES, MAX_UNMENTIONED_STATES, Matrix,
    Memo, Type,
};

use super::chains::{add_loops, guess};
use super::numbers::Numbers;
use super::text;
use crate::entry::Reading;
use crate::failure::Result;
use crate::formats::markov::name_choices;

/// Consecutive lines of one choice.
struct Run {
    state: u32,
    choice: u32,
    start: u32,
}

struct Reader {
    matrix: Matrix,
    numbers: Numbers,
    kind: Option<Type>,
    has_begun: bool,
    /// The states, the choices of an MDP, and the transitions. Storm's dialect has none.
    declared: Vec<Declared>,
    runs: Vec<Run>,
    /// The action of each transition, up to the last that has one. The first name is empty.
    actions: Vec<u32>,
    names: Vec<String>,
    known_names: Memo<u8, u32>,
    /// For a fork, the place that the main reader has for each name.
    joined_names: Vec<u32>,
}

/// Also tells whether the file is in Storm's dialect.
pub(super) fn read(
    source: &mut dyn BufRead,
    decimals: Decimals,
    reading: &mut Reading<'_>,
) -> Result<(Matrix, bool)> {
    let mut reader = Reader::new(Numbers::new(decimals));
    let end = reader.read_text(&mut text(source))?;
    if !reader.has_begun {
        return Err(end.line().expected("the numbers of states and transitions"));
    }
    let is_storms = reader.declared.is_empty();
    Ok((reader.finish(reading).map_err(|error| end.line().place(error))?, is_storms))
}

fn kind(name: &str) -> Result<Type> {
    match &*name.to_ascii_uppercase() {
        "DTMC" => Ok(Type::Dtmc),
        "CTMC" => Ok(Type::Ctmc),
        "MDP" => Ok(Type::Mdp),
        "MA" => Err(kit::error(
            ErrorKind::Unsupported,
            "a Markov automaton is read from DRN or UMB, and not from `.tra`",
        )),
        "IDTMC" | "IMDP" | "IPOMDP" => Err(kit::unsupported("interval")),
        "SMG" | "STPG" | "CSG" => Err(kit::unsupported("stochastic game")),
        _ => Err(kit::unsupported(&copar_syntax::quote(name))),
    }
}

impl Forking for Reader {
    #[inline(always)]
    fn line(&mut self, line: &mut Line<'_>) -> Result {
        match line.peek() {
            Some(b'#') => self.comment(line),
            _ if self.has_begun => self.transition(line),
            _ => self.header(line),
        }
    }

    fn is_past_header(&self) -> bool {
        self.has_begun
    }

    fn fork(&self) -> Self {
        let (kind, declared) = (self.kind, self.declared.clone());
        Self { kind, has_begun: true, declared, ..Self::new(self.numbers.fork()) }
    }

    fn join(&mut self, fork: &mut Self) -> Result {
        let (count, places) = (self.matrix.targets.len(), self.numbers.join(&mut fork.numbers));
        check_count(count + fork.matrix.targets.len())?;
        self.matrix.targets.append(&mut fork.matrix.targets);
        self.matrix.weights.extend(fork.matrix.weights.drain(..).map(|it| places[it as usize]));
        self.runs
            .extend(fork.runs.drain(..).map(|run| Run { start: count as u32 + run.start, ..run }));
        if !fork.actions.is_empty() {
            for name in &fork.names[fork.joined_names.len()..] {
                fork.joined_names.push(self.action(name)?);
            }
            self.actions.resize(count, 0);
            self.actions.extend(fork.actions.drain(..).map(|it| fork.joined_names[it as usize]));
        }
        Ok(())
    }
}

#[inline]
fn check_count(transitions: usize) -> Result {
    if transitions <= MAX_STATES {
        return Ok(());
    }
    let message = format!("the file passes the limit of {MAX_STATES} transitions");
    Err(kit::error(ErrorKind::Limit, message))
}

impl Reader {
    fn new(numbers: Numbers) -> Self {
        let (kind, has_begun, declared, runs, actions, known_names) = Default::default();
        let (matrix, names, joined_names) = (Matrix::new(Type::Dtmc), vec![String::new()], vec![0]);
        Self {
            matrix,
            numbers,
            kind,
            has_begun,
            declared,
            runs,
            actions,
            names,
            known_names,
            joined_names,
        }
    }

    #[inline]
    fn action(&mut self, name: &str) -> Result<u32> {
        self.known_names.get(name.as_bytes(), || {
            self.names.push(name.to_owned());
            Ok(self.names.len() as u32 - 1)
        })
    }

    #[cold]
    fn comment(&mut self, line: &mut Line<'_>) -> Result {
        if !self.has_begun && line.eat("#") && line.eat("Transitions") && line.eat("(") {
            self.kind = Some(kind(line.rest().trim_end_matches(')'))?);
        }
        Ok(())
    }

    #[cold]
    fn header(&mut self, line: &mut Line<'_>) -> Result {
        self.has_begun = true;
        let things: &[_] = match line.rest().split_ascii_whitespace().count() {
            1 if line.rest().bytes().all(|byte| byte.is_ascii_alphabetic()) => {
                return kind(line.rest()).map(|kind| self.kind = Some(kind));
            }
            _ if line.rest().contains(':') => return Err(kit::unsupported("stochastic game")),
            3 if self.kind.is_none_or(|kind| kind == Type::Mdp) => {
                &["states", "choices", "transitions"]
            }
            4 => return Err(kit::unsupported("POMDP")),
            _ if self.kind == Some(Type::Mdp) => &["states", "choices", "transitions"],
            _ => &["states", "transitions"],
        };
        self.kind = if things.len() == 3 { Some(Type::Mdp) } else { self.kind };
        self.declared = things
            .iter()
            .map(|things| Declared::read(line, things, MAX_STATES))
            .collect::<Result<_>>()?;
        line.expect_end()
    }

    #[inline(always)]
    fn transition(&mut self, line: &mut Line<'_>) -> Result {
        let (limit, count) = (
            self.declared.first().map_or(MAX_STATES as u32, |states| states.count as u32),
            self.matrix.targets.len(),
        );
        check_count(count + 1)?;
        let state = line.state(limit)?;
        let choice = if self.kind == Some(Type::Mdp) {
            line.natural("the number of a choice")?.min(u32::MAX.into()) as u32
        } else {
            0
        };
        if self.runs.last().is_none_or(|run| (run.state, run.choice) != (state, choice)) {
            self.runs.push(Run { state, choice, start: count as u32 });
        }
        self.matrix.targets.push(line.state(limit)?);
        if !line.is_at_word_start() {
            return Err(line.expected("a blank after the number of the target"));
        }
        self.matrix.weights.push(self.numbers.read(line)?);
        if line.peek().is_some() {
            let action = self.action(line.word())?;
            self.actions.resize(count, 0);
            self.actions.push(action);
        }
        line.expect_end()
    }

    fn finish(mut self, reading: &mut Reading<'_>) -> Result<Matrix> {
        let count = self.matrix.targets.len();
        self.declared.last().map_or(Ok(()), |transitions| transitions.check(count))?;
        let states = match self.declared.first() {
            Some(states) => states.count as u32,
            None => {
                let sources = self.runs.iter().map(|run| run.state);
                sources.chain(self.matrix.targets.iter().copied()).max().map_or(0, |it| it + 1)
            }
        };
        if states as usize > 2 * count + MAX_UNMENTIONED_STATES {
            let message = format!(
                "the file has {states} states, of which more than the limit of {MAX_UNMENTIONED_STATES} are in no line"
            );
            return Err(kit::error(ErrorKind::Limit, message));
        }
        self.actions.resize(if self.actions.is_empty() { 0 } else { count }, 0);
        self.arrange(states)?;
        if let [_, declared, _] = &self.declared[..] {
            declared.check(self.matrix.all_choices())?;
        }
        let Self { mut matrix, numbers, kind, actions, names, .. } = self;
        matrix.numbers = numbers.list;
        if !actions.is_empty() {
            name_choices(&mut matrix, names, |branch| actions[branch], reading);
        }
        matrix.kind = kind.unwrap_or_else(|| guess(&matrix, reading));
        if matrix.kind == Type::Dtmc {
            add_loops(&mut matrix, reading);
        }
        Ok(matrix)
    }

    /// Puts the transitions in order, and fills the offsets.
    fn arrange(&mut self, states: u32) -> Result {
        let Self { matrix, runs, actions, .. } = self;
        let count = matrix.targets.len() as u32;
        if !runs.is_sorted_by_key(|run| (run.state, run.choice)) {
            let ends = runs.iter().skip(1).map(|run| run.start).chain([count]);
            let spans =
                runs.iter().zip(ends).map(|(run, end)| (run.state, run.choice, run.start, end));
            let mut spans: Vec<_> = spans.collect();
            spans.sort_unstable();
            for list in [&mut matrix.targets, &mut matrix.weights, actions] {
                let parts =
                    spans.iter().filter_map(|span| list.get(span.2 as usize..span.3 as usize));
                *list = parts.flatten().copied().collect();
            }
            let mut next = 0;
            for (run, (state, choice, start, end)) in runs.iter_mut().zip(spans) {
                *run = Run { state, choice, start: next };
                next += end - start;
            }
        }
        runs.dedup_by_key(|run| (run.state, run.choice));
        matrix.choices.clear();
        for (choice, run) in (0..).zip(&*runs) {
            matrix.choices.resize(run.state as usize + 1, choice);
            // The files of rewards name a choice by its place.
            let place = choice - matrix.choices[run.state as usize];
            if run.choice != place {
                let Run { state, choice, .. } = run;
                let message = format!("state {state} has a choice {choice}, but no choice {place}");
                return Err(kit::error(ErrorKind::State, message));
            }
        }
        matrix.choices.resize(states as usize + 1, runs.len() as u32);
        matrix.branches = runs.iter().map(|run| run.start).chain([count]).collect();
        Ok(())
    }
}
