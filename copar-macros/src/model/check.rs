//! Finds the mistakes in a model, and those that are mistakes only for some functors.
//!
//! Values that are reached by the same steps from the top of a state have the same functor, so they
//! share a *place*. The compiler works out each place's type once, however many states there are.

use std::collections::{HashMap, HashSet};

use proc_macro2::Span;

use super::probability;
use super::tree::{Atom, Form, Initial, Kind, Model, StateName, Value};
use crate::tokens::Errors;

/// How often one kind of mistake is reported for one place.
const MAX_REPORTS: usize = 10;

/// The place of the states' whole values.
pub const VALUES: usize = 0;

/// The place of the weights of an initial distribution.
pub const INITIAL_WEIGHTS: usize = 1;

#[derive(Default)]
pub struct Plan<'a> {
    /// The names of the states, in order.
    states: Vec<&'a str>,
    is_state: HashSet<&'a str>,
    has_numbered_states: bool,
    has_quoted_states: bool,
    /// Each comes after the one that it is a part of.
    pub places: Vec<Place<'a>>,
}

#[derive(Default)]
pub struct Place<'a> {
    pub spellings: Vec<Spelling<'a>>,
    by_form: HashMap<&'a Form, usize>,
    pub faults: Vec<Fault>,
    /// The first use of each name, with each number of arguments, and of each size of map.
    pub lookups: Vec<(Span, Lookup<'a>)>,
    names: HashSet<(&'a str, usize)>,
    map_sizes: HashSet<usize>,
}

/// What is right or wrong by the elements that the functor lists for a place.
pub enum Lookup<'a> {
    Atom(&'a Atom),
    /// A symbol and the number of its arguments.
    Term(&'a str, usize),
    /// What the keys of a map appear to be called.
    Keys(Vec<String>),
}

/// One form in which values of a place are written.
pub struct Spelling<'a> {
    pub form: &'a Form,
    /// Its first few uses.
    pub spans: Vec<Span>,
    /// The places of its parts.
    pub parts: Vec<usize>,
}

/// A mistake, if the functor of its place has this rule.
pub struct Fault {
    pub rule: Rule,
    pub span: Span,
    /// More to the point than the library's message for the rule.
    pub message: Option<String>,
}

/// Each has a marker type of the same name in the library.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    DefinedStates,
    DistinctKeys,
    Integers,
    NoNegatives,
    NoWeights,
    Probabilities,
    Reals,
}

pub fn model<'a>(model: &'a Model, errors: &mut Errors) -> Plan<'a> {
    let mut plan = Plan { places: vec![Place::default(), Place::default()], ..Plan::default() };
    for (StateName { text, span }, _) in &model.states {
        if !plan.is_state.insert(text) {
            errors.at(*span, format!("the state `{text}` is defined twice"));
        }
        plan.states.push(text);
        plan.has_quoted_states |= !text.chars().all(copar_syntax::is_name_char);
        plan.has_numbered_states |= text.starts_with(|c: char| c.is_ascii_digit());
    }
    plan.initial(&model.initial, errors);
    for (_, value) in &model.states {
        plan.value(VALUES, value);
    }
    plan
}

impl<'a> Plan<'a> {
    fn initial(&mut self, initial: &'a Initial, errors: &mut Errors) {
        let names: Vec<_> = match initial {
            Initial::States(names) => names.iter().collect(),
            Initial::Distribution(span, entries) => {
                let weights = entries.iter().map(|(_, weight)| weight);
                weights.clone().for_each(|weight| self.value(INITIAL_WEIGHTS, weight));
                for (span, message) in probability::faults(weights, *span) {
                    errors.at(span, message);
                }
                entries.iter().map(|(name, _)| name).collect()
            }
        };
        for StateName { text, span } in names {
            if !self.is_state.contains(text.as_str()) {
                errors
                    .at(*span, format!("unknown initial state `{text}`{}", self.suggestion(text)));
            }
        }
    }

    fn value(&mut self, place: usize, value: &'a Value) {
        match &value.kind {
            Kind::Invalid => {}
            Kind::Rust(_) => self.spelling(place, &Form::Expression, value.span),
            Kind::Atom(atom) => {
                self.spelling(place, &atom.form, value.span);
                self.atom(place, atom, value.span);
            }
            Kind::Compound(form, parts) => {
                self.spelling(place, form, value.span);
                self.places[place].compound(form, parts, value.span);
                for (index, part) in parts.iter().enumerate() {
                    self.value(self.places[place].part(form, index), part);
                }
            }
        }
    }

    fn spelling(&mut self, place: usize, form: &'a Form, span: Span) {
        let (first_part, place) = (self.places.len(), &mut self.places[place]);
        let index = *place.by_form.entry(form).or_insert(place.spellings.len());
        if let Some(known) = place.spellings.get_mut(index) {
            known.spans.extend((known.spans.len() < MAX_REPORTS).then_some(span));
        } else {
            let parts = first_part..first_part + form.slots();
            place.spellings.push(Spelling {
                form,
                spans: vec![span],
                parts: parts.clone().collect(),
            });
            self.places.resize_with(parts.end, Place::default);
        }
    }

    fn atom(&mut self, place: usize, atom: &'a Atom, span: Span) {
        let name = atom.name.as_str();
        if !self.places[place].names.insert((name, 0)) {
            return;
        }
        if !self.is_state.contains(name) && self.places[place].has_room(Rule::DefinedStates) {
            let suggestion = self.suggestion(name);
            // Most numbers and strings are labels, which need not each have a trait for a message.
            let is_likely = match atom.form {
                Form::Number => self.has_numbered_states,
                Form::Text => self.has_quoted_states || !suggestion.is_empty(),
                _ => true,
            };
            let message = is_likely.then(|| format!("undefined state `{name}`{suggestion}"));
            self.places[place].fault(Rule::DefinedStates, span, message);
        }
        let place = &mut self.places[place];
        place.lookups.push((span, Lookup::Atom(atom)));
        let rule = match atom.number.as_ref().map(|number| number.real) {
            Some(None) => Rule::Reals,
            Some(Some(real)) if !real.is_integer => Rule::Integers,
            Some(Some(real)) if real.is_negative => Rule::NoNegatives,
            _ => return,
        };
        place.fault(rule, span, None);
    }

    /// The nearest name, unless it has little in common with `text`.
    fn suggestion(&self, text: &str) -> String {
        let lowercase = text.to_lowercase();
        let distance = |name: &str| strsim::osa_distance(&name.to_lowercase(), &lowercase);
        let nearest =
            self.states.iter().map(|name| (distance(name), name)).min_by_key(|pair| pair.0);
        match nearest {
            Some((distance, name)) if distance <= text.len().max(name.len()).div_ceil(2) => {
                format!(": did you mean `{name}`?")
            }
            _ => String::new(),
        }
    }
}

impl<'a> Place<'a> {
    /// The place of a part of a value that has this form.
    pub fn part(&self, form: &Form, index: usize) -> usize {
        self.spellings[self.by_form[form]].parts[form.slot(index)]
    }

    fn has_room(&self, rule: Rule) -> bool {
        self.faults.iter().filter(|fault| fault.rule == rule).count() < MAX_REPORTS
    }

    fn fault(&mut self, rule: Rule, span: Span, message: Option<String>) {
        if self.has_room(rule) {
            self.faults.push(Fault { rule, span, message });
        }
    }

    fn compound(&mut self, form: &'a Form, parts: &[Value], span: Span) {
        if let Form::Term(symbol, arity) = form
            && self.names.insert((symbol, *arity))
        {
            self.lookups.push((span, Lookup::Term(symbol, *arity)));
        }
        if matches!(form, Form::Entries | Form::Counts)
            && let Some(weight) = parts.iter().skip(1).step_by(2).find(|part| !part.is_implied)
        {
            self.fault(Rule::NoWeights, weight.span, None);
        }
        if matches!(form, Form::Empty | Form::Entries) {
            self.map(parts, span);
        }
    }

    /// Braces with keys and values in turn: a distribution, a function on an exponent, or neither.
    fn map(&mut self, parts: &[Value], span: Span) {
        for (span, message) in probability::faults(parts.iter().skip(1).step_by(2), span) {
            self.fault(Rule::Probabilities, span, Some(message));
        }
        let keys = parts.iter().step_by(2);
        let mut seen = HashSet::new();
        for (key, text) in keys.clone().filter_map(|key| Some((key, constant_text(key)?))) {
            if !seen.insert(text.clone()) {
                let message = format!("the key `{text}` is repeated");
                self.fault(Rule::DistinctKeys, key.span, Some(message));
            }
        }
        if self.map_sizes.insert(keys.len()) {
            let name = |key| Some(constant_text(key)?.rsplit("::").next()?.to_owned());
            let names = keys.map(|key| name(key).unwrap_or_default());
            self.lookups.push((span, Lookup::Keys(names.collect())));
        }
    }
}

/// The text of a key that is the same value wherever it is written.
fn constant_text(key: &Value) -> Option<String> {
    match &key.kind {
        Kind::Atom(Atom { number: Some(number), .. }) if number.real.is_some() => {
            Some(number.text.clone())
        }
        Kind::Atom(atom) => Some(atom.name.clone()),
        Kind::Rust(tokens) => {
            let text = tokens.to_string().replace(' ', "");
            text.chars().all(|c| c == ':' || copar_syntax::is_name_char(c)).then_some(text)
        }
        _ => None,
    }
}
