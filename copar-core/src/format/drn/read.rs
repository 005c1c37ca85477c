//! The reader of the lines after `@model`.

use std::io::BufRead;

use super::header::{HeaderReader, Sections, decimals_of, stated_decimals};
use super::kinds::{Parts, Type};
use super::numbers::{Numbers, numbers_in};
use super::observer::{Observations, Observer};
use super::rates::{StatedRates, check_rate, settle_markovian};
use super::sieve::Sieve;
use super::{COMMENT, Header, ReadOptions};
use crate::column::ProductColumn;
use crate::format::lines::{Declared, Line, SavedLine, WeightedRows, for_each_line};
use crate::format::source::Source;
use crate::functors::{Distribution, Q, Weighted};
use crate::system::{Frame, Initial};
use crate::weight::settle_distribution;
use crate::{Error, ErrorKind, Rational, State};

/// What a file says.
pub(super) struct File {
    pub(super) kind: Type,
    pub(super) header: Header,
    pub(super) parts: Parts,
    pub(super) frame: Frame,
}

/// The choice that transitions are added to.
#[derive(Clone, Copy)]
enum Open {
    None,
    /// That of a CTMC.
    Rates,
    /// The first of a state of a Markov automaton that has an exit rate.
    Markovian,
    Distribution,
}

struct Body<'a> {
    kind: Type,
    is_rational: bool,
    declared_states: Declared,
    declared_choices: Option<Declared>,
    observer: Observer<'a>,

    states: Observations,
    initial: Vec<State>,
    delays: (Observations, WeightedRows<Weighted<Q>>),
    choices: (Observations, WeightedRows<Distribution>),
    offsets: Vec<u32>,
    /// The choices of all states, and the states that have none.
    choice_count: usize,
    choiceless_states: usize,

    /// The exit rate of the open state, until its Markovian choice takes it.
    exit_rate: Option<Rational>,
    stated_rates: StatedRates,
    /// How many choices the open state has.
    state_choices: u32,
    open: Open,
    /// The last `state` or `action` line, which is blamed for what its transitions add up to.
    opened_at: SavedLine,
}

/// Reads a file, and refuses it unless it has the type `wanted`, if that is given.
pub(super) fn read(
    source: impl BufRead,
    options: &ReadOptions,
    wanted: Option<Type>,
) -> Result<File, Error> {
    let (mut header, mut body) = (HeaderReader::default(), None);
    let mut source =
        Source::new(source, |start| start.trim_ascii_start().starts_with(COMMENT.as_bytes()));
    let decimals = options.common.decimals.or(stated_decimals(source.start()));
    source.settle(decimals, numbers_in, "");
    let end = for_each_line(&mut source, |line| {
        match (&mut body, line.peek()) {
            (Some(body), Some(b'0'..=b'9')) => return Body::transition(body, line),
            (_, None) => {}
            _ if line.eat(COMMENT) => {}
            (Some(body), _) => body.state_or_action(line)?,
            (None, _) => {
                body = header.read(line, wanted)?.map(|sections| Body::new(sections, options));
            }
        }
        Ok(())
    })?;
    options.common.note(source.note());
    body.ok_or_else(|| end.line().error(ErrorKind::Syntax, "the file ends before `@model`"))?
        .finish()
}

impl<'a> Body<'a> {
    fn new(sections: Sections, options: &'a ReadOptions) -> Self {
        let decimals = options.common.decimals.or(decimals_of(sections.is_rational));
        let numbers = Numbers::new(sections.placeholders, decimals);
        Self {
            kind: sections.kind,
            is_rational: sections.is_rational == Some(true),
            declared_states: sections.states,
            declared_choices: sections.choices,
            observer: Observer {
                sieve: Sieve::new(options),
                reward_models: sections.reward_models,
                numbers,
            },
            states: Observations::default(),
            initial: Vec::new(),
            delays: (Observations::default(), WeightedRows::new()),
            choices: (Observations::default(), WeightedRows::new()),
            offsets: vec![0],
            choice_count: 0,
            choiceless_states: 0,
            exit_rate: None,
            stated_rates: StatedRates::default(),
            state_choices: 0,
            open: Open::None,
            opened_at: SavedLine::default(),
        }
    }

    /// How many states have begun.
    #[inline]
    fn state_count(&self) -> usize {
        self.states.column.ids.len()
    }

    #[inline]
    fn state_or_action(&mut self, line: &mut Line<'_>) -> Result<(), Error> {
        let start = line.position();
        if line.eat_word("action") {
            self.close_choice()?;
            line.save_in(start, &mut self.opened_at);
            self.open_choice().map_err(|error| line.at(start).place(error))?;
            let actions = self.open.choose(&mut self.delays.0, &mut self.choices.0);
            actions.action(line, self.state_choices - 1, &mut self.observer)
        } else if line.eat_word("state") {
            self.close_state()?;
            line.save_in(start, &mut self.opened_at);
            self.open_state(line)
        } else {
            Err(line.expected("`state`, `action` or a transition such as `3 : 0.5`"))
        }
    }

    #[inline]
    fn open_state(&mut self, line: &mut Line<'_>) -> Result<(), Error> {
        let (start, next) = (line.position(), self.state_count());
        let state = line.state(self.declared_states.count)?;
        if state as usize != next {
            let message =
                format!("expected state {next}, found {state}: states come in order, each once");
            return Err(line.at(start).error(ErrorKind::State, message));
        }
        if !line.is_at_word_start() {
            return Err(line.expected("a blank after the number of the state"));
        }
        if self.kind.has_rates() {
            self.read_exit_rate(line)?;
        }
        if self.states.state(line, &mut self.observer)? {
            self.initial.push(State(state));
        }
        self.state_choices = 0;
        Ok(())
    }

    #[inline]
    fn read_exit_rate(&mut self, line: &mut Line<'_>) -> Result<(), Error> {
        let is_observed = self.kind == Type::MarkovAutomaton;
        // Storm calls a label by its formula, such as `!(up)`.
        if line.rest().starts_with("!(") || !line.eat("!") {
            self.stated_rates.push(None);
            return if is_observed { Err(line.expected("`!` and an exit rate")) } else { Ok(()) };
        }
        let start = line.position();
        let text = line.until(|byte| byte.is_ascii_whitespace() || byte == b'[');
        let rate = self
            .observer
            .numbers
            .parse(text, line.decimals)
            .and_then(|rate| check_rate(&rate).map(|()| rate));
        let rate = rate.map_err(|error| line.at(start).place(error))?;
        match is_observed {
            true => self.exit_rate = (!rate.is_zero()).then_some(rate),
            false => self.stated_rates.push(Some(rate)),
        }
        Ok(())
    }

    #[inline]
    fn open_choice(&mut self) -> Result<(), Error> {
        if self.state_count() == 0 {
            return Err(Error::new(ErrorKind::Syntax, "expected `state 0` before this line"));
        }
        if self.state_choices > 0 && self.kind.is_chain() {
            let message = format!("a state of a {} has only one action", self.kind.name());
            return Err(Error::new(ErrorKind::Syntax, message));
        }
        self.open = match self.exit_rate.take() {
            Some(rate) => {
                self.delays.1.push_factor(rate);
                Open::Markovian
            }
            None if self.kind == Type::Ctmc => Open::Rates,
            None => Open::Distribution,
        };
        self.state_choices += 1;
        self.choice_count += 1;
        Ok(())
    }

    #[cold]
    fn open_choice_without_action(&mut self) -> Result<(), Error> {
        self.open_choice()?;
        self.open.choose(&mut self.delays.0, &mut self.choices.0).nothing()
    }

    #[inline]
    fn transition(&mut self, line: &mut Line<'_>) -> Result<(), Error> {
        if let Open::None = self.open {
            self.open_choice_without_action()?;
        }
        let target = line.state(self.declared_states.count)?;
        line.expect(":")?;
        let weight = self.observer.numbers.resolve(line.rest())?;
        let decimals = self.observer.numbers.decimals.or(line.decimals);
        if let Open::Distribution = self.open {
            self.choices.1.push_target(target);
            return self.choices.1.push_weight(weight, decimals).map(drop);
        }
        self.delays.1.push_target(target);
        let weight = self.delays.1.push_weight(weight, decimals)?;
        if let Open::Rates = self.open { check_rate(weight) } else { Ok(()) }
    }

    #[inline]
    fn close_choice(&mut self) -> Result<(), Error> {
        let decimals = self.observer.numbers.decimals;
        let rounding = |is_rounded: bool| is_rounded.then_some(decimals);
        let outcome = match std::mem::replace(&mut self.open, Open::None) {
            Open::None => Ok(()),
            Open::Rates => self.delays.1.close(),
            Open::Markovian => self
                .delays
                .1
                .close_with(|row, is_rounded| settle_markovian(row, rounding(is_rounded))),
            Open::Distribution => self
                .choices
                .1
                .close_with(|row, is_rounded| settle_distribution(row, rounding(is_rounded))),
        };
        outcome.map_err(|error| self.blame(error))
    }

    #[inline]
    fn close_state(&mut self) -> Result<(), Error> {
        self.close_choice()?;
        let states = self.state_count();
        if states == 0 {
            return Ok(());
        }
        if self.state_choices == 0 {
            if self.kind == Type::Dtmc || self.exit_rate.is_some() {
                let message = "it has no transitions, so its probabilities do not sum to 1";
                return Err(self.blame(Error::invalid_value(message)));
            }
            self.choiceless_states += 1;
        }
        if self.kind.has_rates() && self.delays.0.column.ids.len() < states {
            self.delays.0.nothing()?;
            self.delays.1.close()?;
        }
        if !self.kind.is_chain() {
            self.offsets.push(self.choices.0.column.ids.len() as u32);
        }
        Ok(())
    }

    #[cold]
    fn blame(&self, error: Error) -> Error {
        self.opened_at.line().place(error.in_state(&(self.state_count() - 1).to_string()))
    }

    fn finish(mut self) -> Result<File, Error> {
        self.declared_states.check(self.state_count())?;
        self.close_state()?;
        // Storm counts an empty choice for a state that has none.
        let counted_by_storm = self.choice_count + self.choiceless_states;
        if let Some(declared) = &self.declared_choices
            && declared.count as usize != counted_by_storm
        {
            declared.check(self.choice_count)?;
        }
        let frame = Frame::new(self.state_count());
        let Observer { sieve, reward_models, .. } = self.observer;
        let (options, rates) = (sieve.options, self.delays.1.finish());
        sieve.finish();
        options.common.note(self.stated_rates.first_wrong(&rates));
        let reward_models = if options.ignores_rewards { Vec::new() } else { reward_models.names };
        let parts = Parts {
            states: self.states.column,
            delays: ProductColumn((self.delays.0.column, rates)),
            offsets: self.offsets,
            choices: ProductColumn((self.choices.0.column, self.choices.1.finish())),
        };
        Ok(File {
            kind: self.kind,
            header: Header { reward_models, is_rational: self.is_rational },
            parts,
            frame: Frame { initial: Initial::of_states(self.initial), ..frame },
        })
    }
}

impl Open {
    #[inline]
    fn choose<T>(self, of_delays: T, of_choices: T) -> T {
        if let Self::Distribution = self { of_choices } else { of_delays }
    }
}
