//! Automata in the DOT language, as AALpy, LearnLib and the Automata Wiki write them.

mod graph;
mod labels;
mod machine;
mod tokens;
mod write;

use std::io::BufRead;

use copar_core::format::__kit::{Source, first_text};

use self::tokens::{Token, Tokens};
use crate::entry::{Entry, Family, Reading, Trust};
use crate::failure::{Result, unsupported};
use crate::machine::{Form, Kind};
use crate::model::Model;

macro_rules! entries {
    ($($entry:ident: $name:literal, $kind:ident, $is_deterministic:literal;)+) => {$(
        pub(crate) static $entry: Entry = Entry {
            names: &[$name, concat!($name, ".dot")],
            extensions: &[concat!($name, ".dot"), concat!($name, ".gv")],
            flags: &[],
            family: Family::Other,
            trust: Trust::Content,
            is_archive: false,
            detect: |_| false,
            read: |source, reading| read(source, reading, Some(Kind::$kind)),
            plan: |model, request| write::plan(model, request, $name, Kind::$kind, $is_deterministic),
        };
    )+};
}

entries! {
    MEALY: "mealy", Mealy, false;
    MOORE: "moore", Moore, false;
    DFA: "dfa", Acceptor, true;
    NFA: "nfa", Acceptor, false;
}

pub(super) fn detect(start: &[u8]) -> bool {
    let text = first_text(start);
    let mut tokens = Tokens::new(&text);
    let mut next = || tokens.next().unwrap_or(Token::End);
    let first = Some(next()).filter(|first| !first.is("strict")).unwrap_or_else(&mut next);
    first.is("digraph") && (next() == Token::Sign("{") || next() == Token::Sign("{"))
}

pub(super) fn read(
    source: &mut dyn BufRead,
    reading: &mut Reading<'_>,
    kind: Option<Kind>,
) -> Result<Model> {
    let is_comment = |start: &[u8]| {
        start.trim_ascii_start().starts_with(b"#")
            || start.windows(2).any(|it| it == b"//" || it == b"/*")
    };
    let (mut source, mut text) = (Source::new(source, is_comment), String::new());
    while source.read_lines(&mut text)? {}
    if text.starts_with("digraph {\n  graph [rankdir=LR, nodesep=0.3, ranksep=0.35]") {
        return Err(unsupported(
            "this is a picture that copar has drawn, which is not read: write automata with --to mealy, moore, dfa or nfa",
        ));
    }
    let machine = machine::of(&graph::parse(&text)?, kind, &text, &mut reading.notes)?;
    let mut model = Model::from(machine.system(&Form::of(&[&machine]))?);
    model.origin.format = Some(match machine.kind {
        Kind::Mealy => "mealy",
        Kind::Moore => "moore",
        Kind::Acceptor | Kind::Plain => "nfa",
    });
    Ok(model)
}
