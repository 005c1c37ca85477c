//! The reader.

use std::collections::HashMap;
use std::io::BufRead;
use std::path::Path;

use copar_core::ErrorKind;
use copar_core::format::__kit::{AcceptorDraft, Line, SavedLine, Source, for_each_line};
use copar_syntax::quote;

use super::arc::{Arc, is_number, unescape, weight};
use crate::entry::Reading;
use crate::failure::Result;
use crate::formats::acceptors::EPSILON;
use crate::formats::siblings::read_file;
use crate::model::Model;

/// What each symbol of a table and each of its numbers stands for.
type Symbols = HashMap<String, String>;

pub(super) fn read(source: &mut dyn BufRead, reading: &mut Reading<'_>) -> Result<Model> {
    let table = |path: &Option<_>| path.as_deref().map(symbols).transpose();
    let tables = [table(&reading.options.isymbols)?, table(&reading.options.osymbols)?];
    // What the columns mean shows only at the end. Until then a label is its columns, as first seen.
    let (mut draft, mut columns) = (AcceptorDraft::default(), Vec::<SavedLine>::new());
    for_each_line(&mut Source::new(source, |_| false), |line| match line.rest() {
        "" => Ok(()),
        "--" => Err(line.error(
            ErrorKind::Unsupported,
            "a second transducer starts here: put each into a file of its own",
        )),
        _ => statement(line, &mut draft, &mut columns),
    })?;
    let lines: Vec<_> = columns.iter().map(SavedLine::line).collect();
    let has = |count| lines.iter().any(|line| fields(line).len() == count);
    let sides = if reading.options.acceptor || has(1) && !has(3) { 1 } else { 2 };
    let are_numbers = lines.iter().all(|line| fields(line).into_iter().take(sides).all(is_number));
    let mut labels = HashMap::new();
    for line in &lines {
        let fields = fields(line);
        if !(sides..=sides + 1).contains(&fields.len()) {
            return Err(line.expected(if sides == 1 {
                "a symbol, and perhaps a weight"
            } else {
                "two symbols, and perhaps a weight"
            }));
        }
        let symbol =
            |side: usize| match (fields[side], tables[side].as_ref().or(tables[0].as_ref())) {
                (symbol, Some(table)) => table.get(symbol).cloned().ok_or_else(|| {
                    line.error(
                        ErrorKind::Syntax,
                        format!("the symbol table lacks {}", quote(symbol)),
                    )
                }),
                ("0", None) if are_numbers => Ok(EPSILON.into()),
                (symbol, None) => Ok(unescape(symbol)),
            };
        let weight = fields
            .get(sides)
            .map(|text| weight(text))
            .transpose()
            .map_err(|error| line.place(error))?;
        labels.insert(
            line.rest(),
            Arc { symbols: [symbol(0)?, symbol(sides - 1)?], weight: weight.flatten() }.label(),
        );
    }
    let mut model = Model::from(draft.finish(&mut |columns| labels[columns].clone())?);
    model.origin.is_transducer = sides == 2 && !lines.is_empty();
    Ok(model)
}

fn statement(
    line: &mut Line<'_>,
    draft: &mut AcceptorDraft,
    columns: &mut Vec<SavedLine>,
) -> Result {
    let source = state(line, draft)?;
    draft.initial.extend(draft.initial.is_empty().then_some(source));
    if !line.rest().contains([' ', '\t']) {
        let weight = line.peek().map(|_| weight(line.rest())).transpose()?.flatten();
        if weight.as_deref() != Some("Infinity") {
            draft.accept(source, weight);
        }
        return Ok(());
    }
    let target = state(line, draft)?;
    // foma writes a blank as it is, between tabs.
    let is_blank = line.whole()[..line.position()].ends_with("\t \t");
    let spelled = (is_blank || line.rest().contains("\t \t")).then(|| {
        let rest = line.rest().replace("\t \t", "\t@_SPACE_@\t");
        line.with_text(&[if is_blank { "@_SPACE_@\t" } else { "" }, &rest].concat())
    });
    let rest = spelled.as_ref().map_or(*line, SavedLine::line);
    let label = draft.label(rest.rest());
    columns.extend((label as usize == columns.len()).then(|| rest.save()));
    draft.step(source, label, target)
}

fn state(line: &mut Line<'_>, draft: &mut AcceptorDraft) -> Result<u32> {
    let mut start = *line;
    line.natural("the number of a state")?;
    if !line.is_at_word_start() {
        return Err(start.expected("the number of a state"));
    }
    let digits = start.word();
    draft.state(
        &digits[digits.bytes().take_while(|&digit| digit == b'0').count().min(digits.len() - 1)..],
    )
}

fn fields<'a>(line: &Line<'a>) -> Vec<&'a str> {
    line.rest().split_ascii_whitespace().collect()
}

fn symbols(path: &Path) -> Result<Symbols> {
    let (mut by_number, mut by_name) = (Symbols::new(), Symbols::new());
    read_file(path, |source| {
        for_each_line(&mut Source::new(source, |_| false), |line| {
            let Some(name) = line.peek().map(|_| line.word()) else { return Ok(()) };
            let number = line.natural("the number of a symbol")?;
            let meaning = if number == 0 { EPSILON.into() } else { unescape(name) };
            by_number.insert(number.to_string(), meaning.clone());
            by_name.insert(name.to_owned(), meaning);
            line.expect_end()
        })
    })?;
    by_number.extend(by_name);
    Ok(by_number)
}
