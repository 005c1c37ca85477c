//! What follows the functor line: the initial states and the definitions.

use copar_syntax::Expr;

use super::cursor::Cursor;
use super::labels::ProbabilityReader;
use super::learned::LearnedKeys;
use super::mentions::Mentions;
use super::value::ValueReader;
use crate::column::Fill;
use crate::system::{Frame, Initial};
use crate::weight::Decimals;
use crate::{Error, ErrorKind, State};

/// Fills a column, in which states go by the slots of their names. Returns the rest of the
/// system, and the state for each slot.
pub(super) fn read(
    cursor: &mut Cursor<'_>,
    expr: &mut Expr,
    column: &mut dyn Fill,
    decimals: Decimals,
) -> Result<(Frame, Vec<u32>), Error> {
    let learned = LearnedKeys::default();
    let mut values = ValueReader::new(column.sink((&*expr).into()), decimals, &learned);
    let (mut mentions, mut initial) = (Mentions::default(), None);
    while cursor.peek()? != 0 {
        cursor.forget();
        let place = cursor.place()?;
        if !cursor.eat(b'@')? {
            read_definition(cursor, &mut values, &mut mentions)?;
        } else if initial.replace(read_initial(cursor, &mut mentions, decimals)?).is_some() {
            return Err(
                cursor.locate_at(place, Error::new(ErrorKind::Syntax, "`@initial` is given twice"))
            );
        }
    }
    drop(values);
    learned.complete(expr);
    let (names, states) = mentions.finish()?;
    let initial = initial.unwrap_or_default().rename(&states);
    let frame = Frame::new(names.len());
    Ok((Frame { names: names.into(), initial, ..frame }, states))
}

fn read_definition(
    cursor: &mut Cursor<'_>,
    values: &mut ValueReader<'_>,
    mentions: &mut Mentions,
) -> Result<(), Error> {
    mentions.define(cursor)?;
    cursor.expect(b':', "`:` after the name of a state")?;
    values.read(cursor, mentions).map_err(|error| match error.kind() {
        ErrorKind::Io => error,
        _ => error.in_state(mentions.defined.get(mentions.defined.len() as u32 - 1)),
    })
}

fn read_initial(
    cursor: &mut Cursor<'_>,
    mentions: &mut Mentions,
    decimals: Decimals,
) -> Result<Initial, Error> {
    let start = cursor.place()?;
    if cursor.name("`initial`")? != "initial" {
        cursor.seek(start);
        return Err(cursor.unexpected("`initial`"));
    }
    let (start, mut states) = (cursor.place()?, Vec::new());
    if !cursor.eat(b'{')? {
        while states.is_empty() || cursor.eat(b',')? {
            states.push(State(mentions.read(cursor)?));
        }
        return Ok(Initial::of_states(states));
    }
    let (mut probabilities, mut row) = (ProbabilityReader::new(decimals), Vec::new());
    while states.is_empty() || cursor.more(b'}')? {
        states.push(State(mentions.read(cursor)?));
        cursor.expect(b':', "`:` and a probability")?;
        row.push(probabilities.read(cursor)?);
    }
    let weights =
        probabilities.settle(&row).map_err(|error| error.within("the initial distribution"));
    let initial =
        weights.and_then(|weights| Initial::of_distribution(states.into_iter().zip(weights)));
    initial.map_err(|error| cursor.locate_at(start, error))
}
