//! The reader.

use std::io::BufRead;

use memchr::memmem::rfind;

use super::body::{Body, File};
use super::header::{HeaderReader, Sections, stated_decimals};
use super::kinds::Type;
use super::numbers::numbers_in;
use super::{COMMENT, ReadOptions};
use crate::format::lines::{Numbering, Reader, Walk};
use crate::format::pieces::Cut;
use crate::format::source::Source;
use crate::weight::Decimals;
use crate::{Error, ErrorKind};

struct FileReader<'a> {
    options: &'a ReadOptions,
    wanted: Option<Type>,
    header: HeaderReader,
    body: Option<(Body<'a>, Sections)>,
}

pub(in crate::format) fn is_comment(start: &[u8]) -> bool {
    start.trim_ascii_start().starts_with(COMMENT.as_bytes())
}

/// Reads a file, and refuses it unless it has the type `wanted`, if that is given.
pub(super) fn read(
    source: impl BufRead,
    options: &ReadOptions,
    wanted: Option<Type>,
) -> Result<File, Error> {
    let mut source = Source::new(source, is_comment);
    let decimals = options.common.decimals_of_text(stated_decimals(source.start()));
    source.settle(decimals, numbers_in, "");
    let mut reader = FileReader { options, wanted, header: HeaderReader::default(), body: None };
    let end = reader.read_all(&mut source)?;
    options.common.note(source.note());
    let ended = || end.line().error(ErrorKind::Syntax, "the file ends before `@model`");
    reader.body.ok_or_else(ended)?.0.finish()
}

impl Reader for FileReader<'_> {
    const CUT: Cut = |lines| rfind(lines.as_bytes(), b"\nstate ").map(|end| end + 1);

    fn read(&mut self, text: &str, decimals: Decimals, walk: &mut Walk) -> Result<(), Error> {
        walk.through(text, decimals, |line| match &mut self.body {
            Some((body, _)) => body.line(line),
            None if line.peek().is_none() || line.eat(COMMENT) => Ok(()),
            None => {
                if let Some(sections) = self.header.read(line, self.wanted, &self.options.common)? {
                    let numbering = Numbering::new(&sections.states, &self.options.common)?;
                    self.body =
                        Some((Body::new(sections.clone(), numbering, self.options), sections));
                }
                Ok(())
            }
        })
    }

    fn fork(&mut self, source: &mut Source<impl BufRead>, walk: &mut Walk) -> Result<(), Error> {
        let Some((body, sections)) = &mut self.body else { return Ok(()) };
        let Some(numbering) = body.numbering.fork() else { return Ok(()) };
        sections.reward_models = body.observer.reward_models.clone();
        source.in_pieces(
            Self::CUT,
            &|| (Body::new(sections.clone(), numbering.same(), self.options), Walk::default()),
            &|(fork, walk), text, decimals| fork.read_piece(text, decimals, walk).is_ok(),
            &mut |(fork, own), _| {
                let is_joined = body.join(fork)?;
                walk.lines += if is_joined { std::mem::take(&mut own.lines) } else { 0 };
                Ok(is_joined)
            },
        )
    }
}
