//! The reader of the lines after `@model`.

use super::header::{Sections, decimals_of};
use super::kinds::{Parts, Type};
use super::numbers::Numbers;
use super::observer::{Observations, Observer};
use super::rates::{StatedRates, check_rate, settle_markovian};
use super::sieve::Sieve;
use super::{COMMENT, Header, ReadOptions};
use crate::column::ProductColumn;
use crate::format::lines::{Declared, Line, Numbering, SavedLine, Walk, WeightedRows};
use crate::functors::{Distribution, Q, Weighted};
use crate::system::{Frame, Initial};
use crate::weight::{Decimals, settle_distribution};
use crate::{Error, ErrorKind, Rational, State};

/// What a file says.
pub(super) struct File {
    pub(super) kind: Type,
    pub(super) header: Header,
    pub(super) parts: Parts,
    pub(super) frame: Frame,
    /// For a portion: the states of others that it mentions, its context, and what is left to check.
    pub(super) foreign: Vec<u64>,
    pub(super) context: String,
    pub(super) choices: ChoiceCount,
}

/// How many choices there are, and should be.
#[derive(Default)]
pub struct ChoiceCount {
    declared: Option<Declared>,
    /// The choices of all states, and the states that have none.
    pub found: [usize; 2],
}

impl ChoiceCount {
    /// Refuses a count that is not the header's.
    pub fn check(&self) -> Result<(), Error> {
        let [choices, choiceless] = self.found;
        // Storm counts an empty choice for a state that has none.
        let wrong = self.declared.as_ref().filter(|it| it.count != (choices + choiceless) as u64);
        wrong.map_or(Ok(()), |declared| declared.check(choices))
    }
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

pub(super) struct Body<'a> {
    kind: Type,
    is_rational: bool,
    declared_states: Declared,
    pub(super) numbering: Numbering,
    /// The number of the first state here.
    first: u64,
    pub(super) observer: Observer<'a>,

    states: Observations,
    initial: Vec<State>,
    delays: (Observations, WeightedRows<Weighted<Q>>),
    choices: (Observations, WeightedRows<Distribution>),
    offsets: Vec<u32>,
    choice_count: ChoiceCount,

    /// The exit rate of the open state, until its Markovian choice takes it.
    exit_rate: Option<Rational>,
    stated_rates: StatedRates,
    /// How many choices the open state has.
    state_choices: u32,
    is_state_open: bool,
    open: Open,
    /// The last `state` or `action` line, which is blamed for what its transitions add up to.
    opened_at: SavedLine,
}

impl<'a> Body<'a> {
    pub(super) fn new(
        mut sections: Sections,
        numbering: Numbering,
        options: &'a ReadOptions,
    ) -> Self {
        if let Some(context) = options.common.portion.as_ref().and_then(|it| it.context.as_ref()) {
            sections.reward_models.assume(context);
        }
        let decimals = options.common.decimals.or(decimals_of(sections.is_rational));
        let numbers = Numbers::new(sections.placeholders, decimals);
        Self {
            kind: sections.kind,
            is_rational: sections.is_rational == Some(true),
            declared_states: sections.states,
            first: numbering.own().start,
            numbering,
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
            choice_count: ChoiceCount { declared: sections.choices, found: [0; 2] },
            exit_rate: None,
            stated_rates: StatedRates::default(),
            state_choices: 0,
            is_state_open: false,
            open: Open::None,
            opened_at: SavedLine::default(),
        }
    }

    #[inline]
    pub(super) fn line(&mut self, line: &mut Line<'_>) -> Result<(), Error> {
        match line.peek() {
            Some(b'0'..=b'9') => self.transition(line),
            None => Ok(()),
            _ if line.eat(COMMENT) => Ok(()),
            _ => self.state_or_action(line),
        }
    }

    /// Reads whole states as a fork, whichever number the first has.
    pub(super) fn read_piece(
        &mut self,
        text: &str,
        decimals: Decimals,
        walk: &mut Walk,
    ) -> Result<(), Error> {
        let number = text["state".len()..].trim_start().split(|c: char| !c.is_ascii_digit()).next();
        self.first = number.and_then(|digits| digits.parse().ok()).unwrap_or_default();
        walk.through(text, decimals, |line| self.line(line))?;
        self.close_state()
    }

    /// Moves the states of a fork here, if they are the next and it has found no new reward model.
    pub(super) fn join(&mut self, fork: &mut Self) -> Result<bool, Error> {
        self.close_state()?;
        if fork.first != self.state_count() as u64
            || fork.observer.reward_models != self.observer.reward_models
        {
            return Ok(false);
        }
        let (first, choices) = (fork.first as u32, self.choices.0.column.ids.len() as u32);
        self.initial.extend(fork.initial.drain(..).map(|state| State(first + state.0)));
        self.offsets.extend(fork.offsets.drain(1..).map(|end| choices.wrapping_add(end)));
        self.states.join(&mut fork.states);
        self.delays.0.join(&mut fork.delays.0);
        self.delays.1.join(&mut fork.delays.1);
        self.choices.0.join(&mut fork.choices.0);
        self.choices.1.join(&mut fork.choices.1);
        self.stated_rates.join(&mut fork.stated_rates);
        self.observer.sieve.join(&fork.observer.sieve);
        let counts = self.choice_count.found.iter_mut().zip(&mut fork.choice_count.found);
        counts.for_each(|(ours, its)| *ours += std::mem::take(its));
        Ok(true)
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
        let (start, next) = (line.position(), self.first + self.state_count() as u64);
        let state = line.wide_state(self.numbering.count)?;
        if state != next {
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
            self.initial.push(State((state - self.first) as u32));
        }
        (self.state_choices, self.is_state_open) = (0, true);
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
        self.choice_count.found[0] += 1;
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
        let target = self.numbering.read(line)?;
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
        if !std::mem::take(&mut self.is_state_open) {
            return Ok(());
        }
        if self.state_choices == 0 {
            if self.kind == Type::Dtmc || self.exit_rate.is_some() {
                let message = "it has no transitions, so its probabilities do not sum to 1";
                return Err(self.blame(Error::invalid_value(message)));
            }
            self.choice_count.found[1] += 1;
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
        self.opened_at
            .line()
            .place(error.in_state(&(self.first + self.state_count() as u64 - 1).to_string()))
    }

    pub(super) fn finish(mut self) -> Result<File, Error> {
        let portion = self.observer.sieve.options.common.portion.as_ref();
        if portion.is_none_or(|it| it.is_last) {
            self.declared_states.check(self.first as usize + self.state_count())?;
        }
        self.close_state()?;
        portion.map_or_else(|| self.choice_count.check(), |_| Ok(()))?;
        let frame = Frame::new(self.state_count());
        let Observer { sieve, reward_models, .. } = self.observer;
        let (options, rates) = (sieve.options, self.delays.1.finish());
        sieve.finish();
        options.common.note(self.stated_rates.first_wrong(&rates, self.first));
        let context = reward_models.context();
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
            foreign: self.numbering.into_foreign(),
            context,
            choices: self.choice_count,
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
