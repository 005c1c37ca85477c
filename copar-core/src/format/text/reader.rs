//! What follows the functor line: the initial states and the definitions.

use copar_syntax::Expr;

use super::cursor::Cursor;
use super::labels::ProbabilityReader;
use super::learned::LearnedKeys;
use super::lexical::cut;
use super::mentions::{Mentions, Undefined};
use super::value::ValueReader;
use crate::column::{Column, Fill};
use crate::format::ReadOptions;
use crate::format::pieces::PIECE_BYTES;
use crate::system::{Frame, Initial};
use crate::weight::Decimals;
use crate::{Error, ErrorKind, Parsable, State};

/// All but the column, in which states go by the slots of their names.
pub(super) struct Reader {
    pub(super) expr: Expr,
    decimals: Decimals,
    mentions: Mentions,
    initial: Option<Initial>,
}

/// What a fork has made of a piece, and how many lines that has.
type Piece<C> = Option<(C, Mentions, u64)>;

impl Reader {
    pub(super) fn new(expr: Expr, options: &ReadOptions) -> Self {
        let portion = options.portion.as_ref();
        let mentions =
            portion.map_or_else(Mentions::default, |it| Mentions::of_portion(&it.defined));
        let initial = portion.filter(|it| it.has_initial).map(|_| Initial::default());
        Self { expr, decimals: options.decimals, mentions, initial }
    }

    pub(super) fn read_all<F: Parsable>(
        &mut self,
        cursor: &mut Cursor<'_>,
        column: &mut F::Column,
    ) -> Result<(), Error> {
        if self.read(cursor, column, PIECE_BYTES)? {
            return Ok(());
        }
        if let Some(prefix) = self.mentions.prefix() {
            let (expr, decimals, mut lines) = (&self.expr, self.decimals, cursor.give_back());
            let parse = |piece: &mut Piece<F::Column>, text: &mut String, of_text| {
                *piece = F::column_for(expr).ok().and_then(|mut column| {
                    let mentions = Mentions::of_fork(prefix.clone());
                    let fork = Self {
                        expr: expr.clone(),
                        decimals,
                        mentions,
                        initial: Some(Initial::default()),
                    };
                    fork.read_piece(text, of_text, &mut column)
                        .map(|(mentions, lines)| (column, mentions, lines))
                });
                piece.is_some()
            };
            cursor.input.in_pieces(cut, &|| None, &parse, &mut |piece, text| {
                let Some((mut rows, mentions, count)) = piece.take() else { return Ok(false) };
                rows.rename(&self.mentions.join(&mentions, text, lines)?);
                column.append(&rows, 0);
                lines += count;
                Ok(true)
            })?;
            cursor.go_on_after(lines);
        }
        self.read(cursor, column, usize::MAX).map(drop)
    }

    /// A fork takes no `@initial`, and no value that shows the keys of an exponent.
    fn read_piece(
        mut self,
        text: &mut String,
        decimals: Decimals,
        column: &mut dyn Fill,
    ) -> Option<(Mentions, u64)> {
        let (mut nothing, expr) = (std::io::empty(), self.expr.clone());
        let mut cursor = Cursor::of_piece(&mut nothing, std::mem::take(text), decimals);
        let is_read = self.read(&mut cursor, column, usize::MAX).is_ok() && self.expr == expr;
        let lines;
        (*text, lines) = cursor.into_piece();
        is_read.then_some((self.mentions, lines))
    }

    /// Reads to the end, and says so, or up to a line that starts a statement after so many bytes.
    fn read(
        &mut self,
        cursor: &mut Cursor<'_>,
        column: &mut dyn Fill,
        bytes: usize,
    ) -> Result<bool, Error> {
        let Self { expr, decimals, mentions, initial } = self;
        let learned = LearnedKeys::default();
        let mut values = ValueReader::new(column.sink((&*expr).into()), *decimals, &learned);
        while cursor.peek()? != 0 && !cursor.starts_line_after(bytes) {
            cursor.forget();
            let place = cursor.place()?;
            if !cursor.eat(b'@')? {
                read_definition(cursor, &mut values, mentions)?;
            } else if initial.replace(read_initial(cursor, mentions, *decimals)?).is_some() {
                return Err(cursor
                    .locate_at(place, Error::new(ErrorKind::Syntax, "`@initial` is given twice")));
            }
        }
        drop(values);
        learned.complete(expr);
        Ok(cursor.peek()? == 0)
    }

    pub(super) fn defined(&self) -> Vec<String> {
        let names = &self.mentions.defined;
        (0..names.len() as u32).map(|state| names.get(state).into()).collect()
    }

    /// The rest of the system, the state for each slot, and the names that are left to other portions.
    pub(super) fn finish(self) -> Result<(Frame, Vec<u32>, Vec<Undefined>), Error> {
        let (names, states, undefined) = self.mentions.finish()?;
        let (initial, frame) =
            (self.initial.unwrap_or_default().rename(&states), Frame::new(names.len()));
        Ok((
            Frame { names: names.into(), initial, expr: Some(self.expr.into()), ..frame },
            states,
            undefined,
        ))
    }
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
        _ => error.in_state(&mentions.defined.get(mentions.defined.len() as u32 - 1)),
    })
}

fn read_initial(
    cursor: &mut Cursor<'_>,
    mentions: &mut Mentions,
    decimals: Decimals,
) -> Result<Initial, Error> {
    cursor.expect_name("initial", "`initial`")?;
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
