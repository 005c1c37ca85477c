//! The reader.

use std::collections::BTreeSet;
use std::io::BufRead;

use copar_core::ErrorKind;
use copar_core::format::__kit::{AcceptorDraft, Line, Memo, Source, for_each_line};
use copar_syntax::quote;

use super::bits::{self, Guard, Variables};
use super::tokens::{Token, split};
use crate::failure::Result;
use crate::formats::acceptors::EPSILON;
use crate::model::Model;

/// `%Initial` or `%Final`: some states, or all but some.
#[derive(Default)]
struct Selection {
    listed: Vec<u32>,
    is_inverted: bool,
}

#[derive(Default)]
struct Reader {
    /// Known from the first line on.
    has_bits: Option<bool>,
    draft: AcceptorDraft,
    selections: [Selection; 2],
    epsilons: BTreeSet<String>,
    variables: Variables,
    /// The label of each guard, or `None` for one that nothing passes.
    guards: Memo<u8, Option<u32>>,
}

pub(super) fn read(source: &mut dyn BufRead) -> Result<Model> {
    let mut source = Source::new(source, |start| start.trim_ascii_start().starts_with(b"#"));
    let (mut reader, mut held) = (Reader::default(), String::new());
    let end = for_each_line(&mut source, |line| {
        if held.is_empty() && reader.known_step(*line)? {
            return Ok(());
        }
        let (start, mut tokens) = (*line, Vec::with_capacity(4));
        let goes_on = split(line, &mut tokens)?;
        if !goes_on && held.is_empty() {
            return reader.statement(&start, &tokens);
        }
        held.extend([&start.whole()[start.position()..line.position()], " "]);
        if goes_on { Ok(()) } else { reader.joined(&start, &std::mem::take(&mut held)) }
    })?;
    reader.joined(&end.line(), &held)?;
    if reader.has_bits.is_none() {
        return Err(end.line().expected("a section such as `@NFA-explicit`"));
    }
    reader.finish()
}

impl Reader {
    /// Lines that were joined by `\`, of which `last` is the last.
    fn joined(&mut self, last: &Line<'_>, text: &str) -> Result {
        let saved = last.with_text(text.trim_ascii());
        let mut tokens = Vec::new();
        split(&mut saved.line(), &mut tokens)?;
        self.statement(&saved.line(), &tokens)
    }

    /// The quick way through a transition whose guard was seen before.
    fn known_step(&mut self, mut line: Line<'_>) -> Result<bool> {
        let is_plain = |name: &str| {
            !name.is_empty() && name.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'_')
        };
        let (source, rest) = (line.word(), line.rest());
        let Some((guard, target)) =
            rest.rsplit_once(' ').filter(|(_, target)| is_plain(source) && is_plain(target))
        else {
            return Ok(false);
        };
        let Some(Some(label)) = self.guards.find(guard.as_bytes()) else { return Ok(false) };
        let (source, target) = (self.draft.state(source)?, self.draft.state(target)?);
        self.draft.step(source, label, target).map(|()| true)
    }

    fn statement(&mut self, line: &Line<'_>, tokens: &[Token<'_>]) -> Result {
        let Some((first, rest)) = tokens.split_first() else { return Ok(()) };
        let unsupported = |what: String| Err(line.error(ErrorKind::Unsupported, what));
        match (if first.is_quoted { "" } else { &*first.text }, self.has_bits) {
            (section, Some(_)) if section.starts_with('@') => unsupported(
                "this is a second section: put each automaton into a file of its own".into(),
            ),
            (
                "@NFA" | "@NFA-explicit" | "@DFA" | "@DFA-explicit" | "@NFA-bits" | "@DFA-bits",
                None,
            ) => {
                self.has_bits = Some(first.text.ends_with("bits"));
                Ok(())
            }
            (section, None) if section.starts_with('@') => unsupported(format!(
                "{} sections are not supported, only `@NFA`, `@NFA-explicit` and `@NFA-bits`",
                quote(section)
            )),
            (_, None) => Err(line.expected("a section such as `@NFA-explicit`")),
            ("%Initial", _) => self.select(0, line, rest),
            ("%Final", _) => self.select(1, line, rest),
            ("%States" | "%States-enum", _) => {
                rest.iter().try_for_each(|state| self.draft.state(&state.text).map(drop))
            }
            ("%Epsilon", Some(false)) => {
                self.epsilons.extend(
                    rest.iter().filter(|it| !it.is_operator()).map(|it| it.text.to_string()),
                );
                Ok(())
            }
            (key, _)
                if ["%Epsilon", "%Alias", "%Tracks", "%Levels"]
                    .iter()
                    .any(|it| key.starts_with(it)) =>
            {
                unsupported(format!("{} is not supported in this section", quote(key)))
            }
            (key, _) if key.starts_with('%') => Ok(()),
            _ => self.transition(line, tokens),
        }
    }

    /// A list or a disjunction of states, or a conjunction of their negations.
    fn select(&mut self, which: usize, line: &Line<'_>, tokens: &[Token<'_>]) -> Result {
        let is_inverted = tokens.iter().any(|token| token.is("!") || token.is("\\true"));
        let was = &self.selections[which];
        let mut is_wrong = was.is_inverted || is_inverted && !was.listed.is_empty();
        for (index, token) in tokens.iter().enumerate() {
            if !token.is_operator() && !token.is("\\true") && !token.is("\\false") {
                is_wrong |= is_inverted && (index == 0 || !tokens[index - 1].is("!"));
                let state = self.draft.state(&token.text)?;
                self.selections[which].listed.push(state);
            }
            is_wrong |= token.is(if is_inverted { "|" } else { "&" });
        }
        self.selections[which].is_inverted = is_inverted;
        let message = "expected a list of states, or `!p & !q` for all others; other formulas are not supported";
        if is_wrong { Err(line.error(ErrorKind::Unsupported, message)) } else { Ok(()) }
    }

    fn transition(&mut self, line: &Line<'_>, tokens: &[Token<'_>]) -> Result {
        let (source, guard, target) = match tokens {
            [source, guard @ .., target]
                if !guard.is_empty() && !source.is_operator() && !target.is_operator() =>
            {
                (source, guard, target)
            }
            _ => {
                return Err(line.error(ErrorKind::Syntax, "expected a state, a symbol and a state"));
            }
        };
        let label = match guard {
            _ if self.has_bits == Some(true) => {
                self.guard(line, guard)?.map(|guard| self.draft.label(&bits::label(&guard)))
            }
            [symbol] => Some(self.draft.label(&symbol.text)),
            [open, close] if open.is("(") && close.is(")") => Some(self.draft.label(EPSILON)),
            _ => {
                return Err(line
                    .at(guard[1].position)
                    .error(ErrorKind::Syntax, "expected one symbol between the states"));
            }
        };
        self.guards.get(
            line.whole()[guard[0].position..target.position].trim_ascii_end().as_bytes(),
            || Ok(label),
        )?;
        let (source, target) = (self.draft.state(&source.text)?, self.draft.state(&target.text)?);
        label.map_or(Ok(()), |label| self.draft.step(source, label, target))
    }

    /// `None` if nothing passes it.
    fn guard(&mut self, line: &Line<'_>, tokens: &[Token<'_>]) -> Result<Option<Guard>> {
        let (mut guard, mut is_possible) = (Guard::new(), true);
        let (mut is_set, mut wants_literal, mut depth) = (true, true, 0);
        for token in tokens {
            let is_variable =
                !token.is_operator() && !token.text.contains(['!', ' ']) && !token.text.is_empty();
            if token.is("|") || token.is("(") && !is_set {
                let message =
                    "only conjunctions of variables and their negations are supported as guards";
                return Err(line.at(token.position).error(ErrorKind::Unsupported, message));
            } else if wants_literal && (token.is("(") || token.is("!")) {
                (depth, is_set) = (depth + i32::from(token.is("(")), is_set != token.is("!"));
            } else if wants_literal && is_variable {
                is_possible &= if token.is("\\true") || token.is("\\false") {
                    token.is("\\true") == is_set
                } else {
                    let name = (token.text.len(), token.text.to_string());
                    self.variables.insert(name.clone());
                    guard.insert(name, is_set).is_none_or(|before| before == is_set)
                };
                (is_set, wants_literal) = (true, false);
            } else if !wants_literal && (token.is("&") || token.is(")") && depth > 0) {
                (depth, wants_literal) = (depth - i32::from(token.is(")")), token.is("&"));
            } else {
                return Err(line.at(token.position).expected(if wants_literal {
                    "a variable"
                } else {
                    "`&`"
                }));
            }
        }
        if wants_literal || depth > 0 {
            return Err(line.error(ErrorKind::Syntax, "the guard is not complete"));
        }
        Ok(is_possible.then_some(guard))
    }

    fn finish(self) -> Result<Model> {
        let Self { has_bits, mut draft, selections, epsilons, variables, .. } = self;
        let [initial, accepting] = selections.map(|Selection { listed, is_inverted }| {
            let set = BTreeSet::from_iter(listed.iter().copied());
            if is_inverted {
                (0..draft.states()).filter(|state| !set.contains(state)).collect()
            } else {
                listed
            }
        });
        draft.initial = initial;
        accepting.into_iter().for_each(|state| draft.accept(state, None));
        let system = draft.finish(&mut |label| {
            if epsilons.contains(label) { EPSILON } else { label }.to_owned()
        })?;
        let variables = (has_bits == Some(true)).then_some(variables);
        let mut model = Model::from(match &variables {
            Some(variables) => bits::expand(system, variables)?,
            None => system,
        });
        model.origin.variables = variables;
        Ok(model)
    }
}
