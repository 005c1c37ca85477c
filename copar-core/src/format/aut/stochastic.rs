//! CADP's `rate r` and `prob p`, as weights that add.

use std::io::{BufRead, Write};

use super::body::label_in;
use super::labels::{Measure, Spellings, Written};
use super::read::{File, probabilities};
use super::{Plain, write};
use crate::error::quote;
use crate::format::ReadOptions;
use crate::format::lines::used_labels;
use crate::functors::{Const, Layer, Powerset, Product, Q, Weighted, X};
use crate::table::Table;
use crate::weight::{Decimals, Tally, check_sums, settle_distribution};
use crate::{Coalgebra, Error, ErrorKind, Functor, Rational, State};

type Step = Product<(Const<String>, X)>;

/// `P(A × X) × Q^(A × X) × Q^(A × X)`: the ordinary transitions, those with a rate, and those with a
/// probability. A weight without a label has the empty one.
pub type Stochastic = Product<(Layer<Powerset, Step>, Weights, Weights)>;

type Weights = Layer<Weighted<Q>, Step>;

/// Reads a file in which the labels `rate r`, `prob p`, `label; rate r` and `label; prob p` are
/// weights, in linear time. Those of one label add, also on transitions that are repeated.
///
/// ```
/// use copar_core::format::{ReadOptions, aut};
///
/// let file = "des (0,2,3)\n(0,\"rate 2\",1)\n(0,\"rate 2.5\",2)";
/// let chain = aut::read_stochastic(file.as_bytes(), &ReadOptions::new())?;
/// let mut minimal = Vec::new();
/// aut::write_stochastic(chain.minimize().system(), &mut minimal)?;
/// assert_eq!(minimal, b"des (0,1,2)\n(0,\"rate 4.5\",1)\n");
/// # Ok::<(), copar_core::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`read`](super::read()), and if a weight is not positive, the probabilities of one
/// label of a state sum to more than 1, or a target is a distribution in the manner of mCRL2.
pub fn read_stochastic(
    source: impl BufRead,
    options: &ReadOptions,
) -> Result<Coalgebra<Stochastic>, Error> {
    read_portion(source, options).map(|(system, _)| system)
}

/// The system, and the states of other portions that it mentions.
pub(super) fn read_portion(
    source: impl BufRead,
    options: &ReadOptions,
) -> Result<(Coalgebra<Stochastic>, Vec<u64>), Error> {
    let mut spellings = Spellings::known_to(options);
    let mut read_label = |text: &str, decimals, table: &mut Table<Meaning>| {
        let label = Written::new(text)?;
        let (action, weight) = match Measure::split(label.text) {
            Some((action, measure, text)) => (action, Some((measure, weight(text, decimals)?))),
            None => (label.text, None),
        };
        let action = match options.has_multi_actions {
            true => spellings.first(&label.as_mcrl2(action)).to_owned(),
            false => action.to_owned(),
        };
        Ok(table.intern((action, weight)))
    };
    let refusal = Some("this target is a distribution, which a file with weights cannot have");
    let file = File::read_by(source, options, numbers, refusal, &mut read_label)?;
    // Transitions that are repeated must stay so, and a system would merge them.
    let (column, frame, foreign) = file.into_column::<Plain<Meaning>>()?;
    let (mut values, first) =
        (Stochastic::column(), options.portion.as_ref().map_or(0, |it| it.states.start));
    for state in 0..frame.states {
        let (mut plain, mut weighted) = (Vec::new(), [Vec::new(), Vec::new()]);
        for ((action, weight), target) in
            Plain::<Meaning>::value(&column, state, &mut |id| id as usize)
        {
            match weight {
                Some((measure, weight)) => {
                    weighted[measure as usize].push(((action, target), weight))
                }
                None => plain.push((action, target)),
            }
        }
        let [rates, shares] = weighted;
        check_probabilities(&shares, options.decimals)
            .and_then(|()| {
                Stochastic::push(&mut values, (plain, rates, shares), &mut |id| Ok(id as u32))
            })
            .map_err(|error| error.in_state(&(first + state as u64).to_string()))?;
    }
    Ok((Coalgebra::assemble(values, frame)?, foreign))
}

/// An action, and perhaps a weight.
type Meaning = (String, Option<(Measure, Rational)>);

fn weight(text: &str, decimals: Decimals) -> Result<Rational, Error> {
    let weight = Rational::parse(text, decimals)?;
    if weight > Rational::ZERO {
        return Ok(weight);
    }
    Err(Error::invalid_value(format!("the weight {} is not positive", quote(text))))
}

/// Less than 1 is fine to CADP. More is refused, unless rounding explains it.
fn check_probabilities(
    shares: &[((String, usize), Rational)],
    decimals: Decimals,
) -> Result<(), Error> {
    let mut shares: Vec<_> = shares.iter().map(|((action, _), share)| (action, share)).collect();
    shares.sort_unstable_by_key(|&(action, _)| action);
    shares.chunk_by(|left, right| left.0 == right.0).try_for_each(|shares| {
        check_sums(shares.iter().map(|share| share.1))?;
        let sum: Rational = shares.iter().map(|share| share.1).sum();
        settle_distribution(&mut [sum.max(Rational::ONE)], Some(decimals))
    })
}

pub(super) fn numbers(line: &str, visit: &mut dyn FnMut(&str)) {
    probabilities(line, visit);
    let label = label_in(line).unwrap_or_default().trim_matches('"');
    Measure::split(label).into_iter().for_each(|(_, _, number)| visit(number));
}

/// Writes a system with its weights as labels, in linear time.
///
/// Weights are decimals, as CADP wants them, if those read back exactly; else the long ones are
/// fractions.
///
/// # Errors
///
/// Those of [`write`](super::write()), and if a weight is negative or an ordinary label looks like one.
pub fn write_stochastic(system: &Coalgebra<Stochastic>, sink: impl Write) -> Result<(), Error> {
    let (_, rates, shares) = &system.column.0;
    let mut weights = Table::default();
    for labels in [&rates.edges.labels, &shares.edges.labels] {
        let used = used_labels(labels).flatten();
        used.for_each(|weight| _ = weights.intern(weight.clone()));
    }
    if let Some(negative) = weights.iter().find(|weight| weight.is_negative()) {
        return Err(cannot_hold("the negative weight", &negative.to_string()));
    }
    let (texts, mut misleading) = (spell(&weights), None);
    let labelled = system.map::<Plain>(|(mut steps, rates, shares)| {
        if let Some((label, _)) = steps.iter().find(|step| Measure::split(&step.0).is_some()) {
            misleading = Some(label.clone());
        }
        for (measure, weighted) in Measure::ALL.into_iter().zip([rates, shares]) {
            steps.extend(weighted.into_iter().map(
                |((action, target), weight): ((String, State), _)| {
                    let number = weights.find(&weight).map_or("", |id| &texts[id as usize]);
                    let separator = if action.is_empty() { "" } else { "; " };
                    (format!("{action}{separator}{} {number}", measure.keyword()), target)
                },
            ));
        }
        steps
    })?;
    match misleading {
        Some(label) => Err(cannot_hold("the ordinary label", &label)),
        None => write::write(&labelled, sink),
    }
}

fn spell(weights: &[Rational]) -> Vec<String> {
    let decimal = |weight: &Rational| weight.to_literal().unwrap_or(weight.to_f64().to_string());
    let (texts, mut tally) = (Vec::from_iter(weights.iter().map(decimal)), Tally::default());
    texts.iter().for_each(|text| tally.add(text, Decimals::default()));
    let reads_back = |(text, weight): (&String, &Rational)| {
        Rational::parse(text, tally.rule()).is_ok_and(|read| read == *weight)
    };
    if texts.iter().zip(weights).all(reads_back) {
        return texts;
    }
    weights.iter().map(|weight| weight.to_decimal().unwrap_or(weight.to_string())).collect()
}

fn cannot_hold(what: &str, text: &str) -> Error {
    let message = format!("an `.aut` file with weights cannot hold {what} {}", quote(text));
    Error::new(ErrorKind::Unsupported, message)
}
