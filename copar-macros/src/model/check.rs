//! Finds the mistakes in a model, and those that are mistakes only for some functors.
//!
//! Values that are reached by the same steps from the top of a state have the same functor, so they
//! share a *site*. The compiler works out each site's type once, however many states there are.

use std::collections::{HashMap, HashSet};

use proc_macro2::Span;

use super::probability;
use super::rule::{Fault, Rule, exceeded_ranges};
use super::tree::{Atom, Content, Initial, Model, Notation, StateName, Value};
use crate::tokens::Errors;

/// How often one kind of mistake is reported for one site.
const MAX_REPORTS: usize = 10;

/// The site of the states' whole values.
pub const VALUES: usize = 0;

/// The site of the weights of an initial distribution.
pub const INITIAL_WEIGHTS: usize = 1;

#[derive(Default)]
pub struct Plan<'a> {
    /// The names of the states, in order.
    states: Vec<&'a str>,
    is_state: HashSet<&'a str>,
    has_numbered_states: bool,
    has_quoted_states: bool,
    /// Each comes after the one that it is a part of.
    pub sites: Vec<Site<'a>>,
}

#[derive(Default)]
pub struct Site<'a> {
    pub spellings: Vec<Spelling<'a>>,
    by_notation: HashMap<&'a Notation, usize>,
    pub faults: Vec<Fault>,
    /// The first use of each name, with each number of arguments, and of each size of map.
    pub lookups: Vec<(Span, Lookup<'a>)>,
    /// The first few of those names, which get a better message.
    pub searches: Vec<Search<'a>>,
    names: HashSet<(&'a str, usize)>,
    map_sizes: HashSet<usize>,
}

/// What is right or wrong by the elements that the functor lists for a site.
pub enum Lookup<'a> {
    Atom(&'a Atom),
    /// A symbol and the number of its arguments.
    Term(&'a str, usize),
    /// What the keys of a map appear to be called.
    Keys(Vec<String>),
}

/// A name that may be an element or a symbol.
pub struct Search<'a> {
    pub name: &'a str,
    pub arguments: usize,
    pub span: Span,
    /// It is nothing else, so a message of its own is worth the compiler's time.
    pub is_likely: bool,
}

/// One notation in which values of a site are written.
pub struct Spelling<'a> {
    pub notation: &'a Notation,
    /// Its first few uses.
    pub spans: Vec<Span>,
    /// The sites of its parts.
    pub parts: Vec<usize>,
}

pub fn model<'a>(model: &'a Model, errors: &mut Errors) -> Plan<'a> {
    let mut plan = Plan { sites: vec![Site::default(), Site::default()], ..Plan::default() };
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

    fn value(&mut self, site: usize, value: &'a Value) {
        match &value.content {
            Content::Invalid => {}
            Content::Rust(_) => self.spelling(site, &Notation::Expression, value.span),
            Content::Atom(atom) => {
                self.spelling(site, &atom.notation, value.span);
                self.atom(site, atom, value.span);
            }
            Content::Compound(notation, parts) => {
                self.spelling(site, notation, value.span);
                self.sites[site].compound(notation, parts, value.span);
                for (index, part) in parts.iter().enumerate() {
                    self.value(self.sites[site].part(notation, index), part);
                }
            }
        }
    }

    fn spelling(&mut self, site: usize, notation: &'a Notation, span: Span) {
        let (first_part, site) = (self.sites.len(), &mut self.sites[site]);
        let index = *site.by_notation.entry(notation).or_insert(site.spellings.len());
        if let Some(known) = site.spellings.get_mut(index) {
            known.spans.extend((known.spans.len() < MAX_REPORTS).then_some(span));
        } else {
            let parts = first_part..first_part + notation.slots();
            site.spellings.push(Spelling {
                notation,
                spans: vec![span],
                parts: parts.clone().collect(),
            });
            self.sites.resize_with(parts.end, Site::default);
        }
    }

    fn atom(&mut self, site: usize, atom: &'a Atom, span: Span) {
        let name = atom.name.as_str();
        if !self.sites[site].names.insert((name, 0)) {
            return;
        }
        if !self.is_state.contains(name) && self.sites[site].has_room(Rule::DefinedStates) {
            let suggestion = self.suggestion(name);
            // Most numbers and strings are labels, which need not each have a trait for a message.
            let is_likely = match atom.notation {
                Notation::Number => self.has_numbered_states,
                Notation::Text => self.has_quoted_states || !suggestion.is_empty(),
                _ => true,
            };
            let message = is_likely.then(|| format!("undefined state `{name}`{suggestion}"));
            self.sites[site].fault(Rule::DefinedStates, span, message);
        }
        let is_likely = atom.notation == Notation::Word && !self.is_state.contains(name);
        let site = &mut self.sites[site];
        site.lookups.push((span, Lookup::Atom(atom)));
        site.search(Search { name, arguments: 0, span, is_likely });
        if let Some(number) = &atom.number
            && number.real.is_some_and(|real| real.is_integer)
        {
            exceeded_ranges(&number.text).for_each(|rule| site.fault(rule, span, None));
        }
        let rule = match atom.number.as_ref().map(|number| number.real) {
            Some(None) => Rule::Reals,
            Some(Some(real)) if !real.is_integer => Rule::Integers,
            Some(Some(real)) if real.is_negative => Rule::NoNegatives,
            _ => return,
        };
        site.fault(rule, span, None);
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

impl<'a> Site<'a> {
    /// The site of a part of a value that has this notation.
    pub fn part(&self, notation: &Notation, index: usize) -> usize {
        self.spellings[self.by_notation[notation]].parts[notation.slot(index)]
    }

    fn has_room(&self, rule: Rule) -> bool {
        self.faults.iter().filter(|fault| fault.rule == rule).count() < MAX_REPORTS
    }

    fn fault(&mut self, rule: Rule, span: Span, message: Option<String>) {
        if self.has_room(rule) {
            self.faults.push(Fault { rule, span, message });
        }
    }

    fn search(&mut self, search: Search<'a>) {
        let alike = self.searches.iter().filter(|other| other.is_likely == search.is_likely);
        if alike.count() < MAX_REPORTS {
            self.searches.push(search);
        }
    }

    fn compound(&mut self, notation: &'a Notation, parts: &[Value], span: Span) {
        if let Notation::Term(symbol, arity) = notation
            && self.names.insert((symbol, *arity))
        {
            self.lookups.push((span, Lookup::Term(symbol, *arity)));
            self.search(Search { name: symbol, arguments: *arity, span, is_likely: true });
        }
        if matches!(notation, Notation::Entries | Notation::Counts)
            && let Some(weight) = parts.iter().skip(1).step_by(2).find(|part| !part.is_implied)
        {
            self.fault(Rule::NoWeights, weight.span, None);
        }
        if matches!(notation, Notation::Empty | Notation::Entries) {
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
    match &key.content {
        Content::Atom(Atom { number: Some(number), .. }) if number.real.is_some() => {
            Some(number.text.clone())
        }
        Content::Atom(atom) => Some(atom.name.clone()),
        Content::Rust(tokens) => {
            let text = tokens.to_string().replace(' ', "");
            text.chars().all(|c| c == ':' || copar_syntax::is_name_char(c)).then_some(text)
        }
        _ => None,
    }
}
