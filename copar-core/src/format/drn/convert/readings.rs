//! Reads the factors of a run-time functor that have no `X` as labels and rewards.

use std::ops::Range;
use std::sync::Arc;

use copar_syntax::{Expr, Number};

use super::FORMAT;
use crate::column::{LabelColumn, LayerOutline};
use crate::format::drn::Observation;
use crate::format::lines::{Keys, Memo, Part};
use crate::table::Table;
use crate::weight::Decimals;
use crate::{Error, Rational};

/// What one factor means.
enum Meaning<'a> {
    /// One label, or none if its text is empty.
    Label,
    Labels(&'a LayerOutline<'a>),
    /// The labels for which the value is 1.
    Flags(Vec<String>),
    Rewards(Vec<Arc<str>>),
}

struct Reading<'a> {
    meaning: Meaning<'a>,
    /// The factor itself, its members or its base.
    constant: Part<'a>,
    /// What its labels start with.
    prefix: String,
}

/// Makes a column of observations from the rows of some factors.
pub(super) struct Readings<'a> {
    readings: Vec<Reading<'a>>,
    /// The numbers of the constants in a row, and the observation that they make.
    key: Vec<u32>,
    known: Memo<u32, u32>,
    pub(super) column: LabelColumn<Observation>,
}

/// What a label that is a number starts with, so that it is a name to Storm.
const NUMBER_PREFIX: &str = "value_";

impl<'a> Readings<'a> {
    /// Adds the reward models of these factors to `models`. Labels get the place of their factor in
    /// front if they could be mistaken for those of another, or for `other_labels`.
    pub(super) fn new(
        factors: &[Part<'a>],
        other_labels: bool,
        models: &mut Table<Arc<str>>,
    ) -> Result<Self, Error> {
        let (mut readings, mut own_models) = (Vec::new(), Table::default());
        for &factor in factors {
            let why = "it has labels (`A`, `N`, `P(A)`, `2^{a, b}`) and rewards (`R^{time, cost}`)";
            let (meaning, constant) = meaning(factor).ok_or_else(|| factor.misfit(FORMAT, why))?;
            if let Meaning::Rewards(names) = &meaning {
                for name in names {
                    if own_models.len() != own_models.intern(name.clone()) as usize {
                        return Err(
                            factor.misfit(FORMAT, "an earlier factor has the same reward model")
                        );
                    }
                    models.intern(name.clone());
                }
            }
            let is_number = matches!(constant.expr, Expr::Number(_) | Expr::Numeral(_))
                && !matches!(meaning, Meaning::Flags(_));
            let prefix = if is_number { NUMBER_PREFIX } else { "" }.to_owned();
            readings.push(Reading { meaning, constant, prefix });
        }
        let gives_labels = |reading: &&Reading<'_>| !matches!(reading.meaning, Meaning::Rewards(_));
        if readings.iter().filter(gives_labels).count() + usize::from(other_labels) > 1 {
            (0..)
                .zip(&mut readings)
                .for_each(|(place, reading)| reading.prefix = format!("factor{place}_"));
        }
        let (key, known, column) = Default::default();
        Ok(Self { readings, key, known, column })
    }

    /// Adds what is seen in a row, with perhaps one more label, which comes with a number of its own.
    pub(super) fn push(&mut self, row: usize, extra: Option<(usize, &str)>) -> Result<(), Error> {
        self.key.clear();
        for reading in &self.readings {
            self.key.push(reading.meaning.items(row).len() as u32);
            self.key.extend(reading.meaning.items(row).map(|item| reading.constant.tag(item)));
        }
        self.key.extend(extra.map(|(number, _)| number as u32));
        let id = self.known.get(&self.key, || {
            let (mut labels, mut rewards) =
                (Vec::from_iter(extra.map(|(_, label)| label.into())), Vec::new());
            for Reading { meaning, constant, prefix } in &self.readings {
                for (place, item) in meaning.items(row).enumerate() {
                    let text = constant.name_at(item);
                    match meaning {
                        Meaning::Rewards(models) => {
                            rewards.push((
                                models[place].clone(),
                                Rational::parse(&text, Decimals::LITERAL)?,
                            ));
                        }
                        Meaning::Flags(_) if text == "0" => {}
                        Meaning::Flags(names) => {
                            labels.push(format!("{prefix}{}", names[place]).into())
                        }
                        Meaning::Label if text.is_empty() => {}
                        Meaning::Label | Meaning::Labels(_) => {
                            labels.push(format!("{prefix}{text}").into())
                        }
                    }
                }
            }
            Ok(self.column.table.intern(Observation::new(labels, rewards)))
        })?;
        self.column.ids.push(id);
        Ok(())
    }
}

impl Meaning<'_> {
    /// The constants that belong to a row.
    fn items(&self, row: usize) -> Range<usize> {
        let arity = match self {
            Self::Labels(set) => return set.offsets.of(row),
            Self::Label => 1,
            Self::Flags(names) => names.len(),
            Self::Rewards(models) => models.len(),
        };
        row * arity..(row + 1) * arity
    }
}

fn meaning(factor: Part<'_>) -> Option<(Meaning<'_>, Part<'_>)> {
    if let Some(set) = factor.layer().filter(|_| factor.is_set()) {
        let members = factor.child(0);
        return members.is_constant().then_some((Meaning::Labels(set), members));
    }
    let Some((keys, base)) = factor.power() else {
        return factor.is_constant().then_some((Meaning::Label, factor));
    };
    let meaning = match base.expr {
        Expr::Numeral(2) => Meaning::Flags(names(&keys)),
        Expr::Number(number) if *number != Number::C => {
            Meaning::Rewards(names(&keys).into_iter().map(Arc::from).collect())
        }
        _ => return None,
    };
    Some((meaning, base))
}

/// The keys of an exponent as names.
pub(super) fn names(keys: &Keys) -> Vec<String> {
    let prefix = if keys.are_numbers { NUMBER_PREFIX } else { "" };
    keys.texts.iter().map(|key| format!("{prefix}{key}")).collect()
}
