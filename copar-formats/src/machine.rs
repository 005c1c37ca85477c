//! Automata, Moore and Mealy machines as lists of texts, whichever functor they have.

use std::collections::BTreeSet;
use std::fmt::Write;

use copar_core::{Coalgebra, Dynamic, DynamicValue, State};
use copar_syntax::{Exponent, Expr, Operator, spell_name};

use crate::failure::Result;
use crate::formats::acceptors::EPSILON;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    /// A transition system.
    Plain,
    /// The outputs of its states are 0 and 1.
    Acceptor,
    Moore,
    Mealy,
}

pub(crate) struct Machine {
    pub(crate) kind: Kind,
    pub(crate) states: Vec<Row>,
    pub(crate) initial: Vec<usize>,
}

/// A text is empty where the kind has none.
#[derive(Default)]
pub(crate) struct Row {
    pub(crate) name: String,
    pub(crate) output: String,
    /// Each an input, an output and a target.
    pub(crate) steps: BTreeSet<(String, String, usize)>,
}

/// A functor for some machines of one kind. Reasons are words if it has a key for each input.
pub(crate) struct Form {
    inputs: Option<BTreeSet<String>>,
    is_complete: bool,
}

impl Form {
    /// The tightest that fits all.
    pub(crate) fn of(machines: &[&Machine]) -> Self {
        let rows = || machines.iter().flat_map(|machine| &machine.states);
        let inputs: BTreeSet<_> =
            rows().flat_map(|row| &row.steps).map(|step| step.0.clone()).collect();
        let is_complete = rows().all(|row| row.steps.len() == inputs.len());
        let (steps, cells) =
            (rows().map(|row| row.steps.len()).sum::<usize>(), rows().count() * inputs.len());
        let fits = (1..=1 << 16).contains(&inputs.len())
            && cells <= 64 * steps
            && !inputs.contains(EPSILON);
        let has_keys = fits
            && machines
                .iter()
                .all(|it| it.is_deterministic() && (is_complete || it.kind == Kind::Mealy));
        Self { inputs: has_keys.then_some(inputs), is_complete }
    }
}

impl Machine {
    pub(crate) fn is_deterministic(&self) -> bool {
        self.states.iter().all(|row| row.steps.iter().is_sorted_by(|left, right| left.0 != right.0))
    }

    /// `None` for any other system.
    pub(crate) fn of(system: &Coalgebra<Dynamic>) -> Option<Self> {
        let expr = copar_syntax::parse(&system.functor())
            .ok()
            .filter(|_| system.initial_distribution().is_none())?;
        let (output, steps) = match &expr {
            Expr::Product(factors)
                if let [output, steps] = &factors[..]
                    && is_constant(output) =>
            {
                (Some(output), steps)
            }
            _ => (None, &expr),
        };
        let kind =
            match (output, texts_per_step(steps).filter(|_| !matches!(steps, Expr::Product(_)))?) {
                (None, 1) => Kind::Plain,
                (Some(Expr::Numeral(2)), 1) => Kind::Acceptor,
                (Some(_), 1) => Kind::Moore,
                (None, 2) => Kind::Mealy,
                _ => return None,
            };
        let states = system.states().zip(system.values()).map(|(state, value)| {
            let mut row =
                Row { name: system.name(state).unwrap_or_default().into_owned(), ..Row::default() };
            match (output, &value) {
                (Some(output), DynamicValue::Tuple(parts)) => {
                    row.output = text(output, &parts[0]);
                    collect(steps, &parts[1], &[], &mut row);
                }
                _ => collect(steps, &value, &[], &mut row),
            }
            row
        });
        Some(Self {
            kind,
            states: states.collect(),
            initial: system.initial_states().iter().map(|it| it.index()).collect(),
        })
    }

    pub(crate) fn system(&self, Form { inputs, is_complete }: &Form) -> Result<Coalgebra<Dynamic>> {
        let (is_mealy, name) =
            (self.kind == Kind::Mealy, |state: usize| spell_name(&self.states[state].name));
        let list = |items: Vec<String>| items.join(", ");
        let (item, letter) = if is_mealy { ("Out × X", "In") } else { ("X", "A") };
        let steps = match inputs
            .as_ref()
            .map(|inputs| list(inputs.iter().map(|it| spell_name(it)).collect()))
        {
            Some(keys) => format!("({}{item})^{{{keys}}}", if *is_complete { "" } else { "1 + " }),
            None => format!("P({letter} × {item})"),
        };
        let output = [(Kind::Acceptor, "2 × "), (Kind::Moore, "Out × ")]
            .into_iter()
            .find(|it| it.0 == self.kind);
        let mut text = format!("{}{steps}\n", output.map_or("", |it| it.1));
        if !self.initial.is_empty() {
            _ = writeln!(
                text,
                "@initial {}",
                list(self.initial.iter().copied().map(name).collect())
            );
        }
        for (state, row) in self.states.iter().enumerate() {
            let onward = |(_, output, target): &(_, String, _)| {
                if is_mealy {
                    format!("{}, {}", spell_name(output), name(*target))
                } else {
                    name(*target)
                }
            };
            let mut steps = row.steps.iter().peekable();
            let entry = |input: &String| match steps.next_if(|step| step.0 == *input).map(onward) {
                Some(onward) if is_mealy => format!(
                    "{}: {}({onward})",
                    spell_name(input),
                    if *is_complete { "" } else { "inj 1 " }
                ),
                Some(target) => format!("{}: {target}", spell_name(input)),
                None => format!("{}: inj 0 0", spell_name(input)),
            };
            let pairs = || {
                row.steps
                    .iter()
                    .map(|step| format!("({}, {})", spell_name(&step.0), onward(step)))
                    .collect()
            };
            let entries = inputs
                .as_ref()
                .map_or_else(pairs, |inputs| inputs.iter().map(entry).collect::<Vec<_>>())
                .join(",\n");
            _ = match output {
                Some(_) => {
                    writeln!(text, "{}: ({}, {{{entries}}})", name(state), spell_name(&row.output))
                }
                None => writeln!(text, "{}: {{{entries}}}", name(state)),
            };
        }
        text.parse()
    }
}

fn is_constant(expr: &Expr) -> bool {
    matches!(expr, Expr::Named(_) | Expr::Finite(_) | Expr::Numeral(_) | Expr::Number(_))
}

/// How many keys and labels lie on the way to each target, if the functor has nothing else.
fn texts_per_step(expr: &Expr) -> Option<usize> {
    match expr {
        Expr::State => Some(0),
        Expr::Power(item, _) => Some(1 + texts_per_step(item)?),
        Expr::Apply(Operator::Powerset, item)
            if !matches!(**item, Expr::Apply(..) | Expr::Power(..) | Expr::Sum(_)) =>
        {
            texts_per_step(item)
        }
        Expr::Sum(cases)
            if let [Expr::Numeral(1), item @ (Expr::State | Expr::Product(_))] = &cases[..] =>
        {
            texts_per_step(item)
        }
        Expr::Product(factors) if let [labels @ .., Expr::State] = &factors[..] => {
            labels.iter().all(is_constant).then_some(labels.len())
        }
        _ => None,
    }
}

fn text(expr: &Expr, value: &DynamicValue<State>) -> String {
    match (expr, value) {
        (Expr::Finite(names), DynamicValue::Element(place)) => names[*place].text.clone(),
        (_, DynamicValue::Element(number)) => number.to_string(),
        (_, DynamicValue::Constant(text)) => text.clone(),
        _ => String::new(),
    }
}

fn collect(expr: &Expr, value: &DynamicValue<State>, texts: &[String], row: &mut Row) {
    match (expr, value) {
        (_, DynamicValue::State(target)) => {
            let text = |place: usize| texts.get(place).cloned().unwrap_or_default();
            row.steps.insert((text(0), text(1), target.index()));
        }
        (Expr::Power(item, keys), DynamicValue::Tuple(values)) => {
            for (place, value) in values.iter().enumerate() {
                let key = if let Exponent::Finite(names) = keys {
                    names[place].text.clone()
                } else {
                    place.to_string()
                };
                collect(item, value, &[texts, &[key]].concat(), row);
            }
        }
        (Expr::Product(factors), DynamicValue::Tuple(values))
            if let [labels @ .., target] = &values[..] =>
        {
            let labels = factors.iter().zip(labels).map(|(factor, label)| text(factor, label));
            collect(
                &Expr::State,
                target,
                &Vec::from_iter(texts.iter().cloned().chain(labels)),
                row,
            );
        }
        (Expr::Apply(_, item), DynamicValue::Edges(members)) => {
            members.iter().for_each(|(_, it)| collect(item, it, texts, row))
        }
        (Expr::Sum(cases), DynamicValue::Variant(place, value)) => {
            collect(&cases[*place], value, texts, row)
        }
        _ => {}
    }
}
