//! Goes through the lines of a text.

use std::io::BufRead;

use memchr::{memchr_iter, memrchr};

use super::line::{Line, SavedLine};
use crate::Error;
use crate::format::pieces::Cut;
use crate::format::source::Source;
use crate::weight::Decimals;

/// How far a text has been gone through.
#[derive(Default)]
pub(crate) struct Walk {
    pub(crate) lines: u64,
    /// The end of the last line.
    end: Option<SavedLine>,
}

/// Calls `visit` on every line, blank ones too. Errors without a place get the line's position.
///
/// Returns the end of the last line.
#[inline]
pub fn for_each_line(
    source: &mut Source<impl BufRead>,
    mut visit: impl FnMut(&mut Line<'_>) -> Result<(), Error>,
) -> Result<SavedLine, Error> {
    let (mut walk, mut block) = (Walk::default(), String::new());
    while source.read_lines(&mut block)? {
        walk.through(&block, source.decimals(), &mut visit)?;
        block.clear();
    }
    Ok(walk.end())
}

/// A reader of lines that can have forks for the pieces of a long text.
pub(crate) trait Reader {
    const CUT: Cut;

    /// Goes through some whole lines.
    fn read(&mut self, text: &str, decimals: Decimals, walk: &mut Walk) -> Result<(), Error>;

    /// Lets forks read on, if the header is over.
    fn fork(&mut self, source: &mut Source<impl BufRead>, walk: &mut Walk) -> Result<(), Error>;

    /// Reads a whole text, and returns the end of its last line.
    fn read_all(&mut self, source: &mut Source<impl BufRead>) -> Result<SavedLine, Error> {
        let (mut walk, mut block) = (Walk::default(), String::new());
        let goes_on = source.read_piece(&mut block, Self::CUT);
        self.read(&block, source.decimals(), &mut walk)?;
        if goes_on {
            self.fork(source, &mut walk)?;
        }
        block.clear();
        while source.read_lines(&mut block)? {
            self.read(&block, source.decimals(), &mut walk)?;
            block.clear();
        }
        Ok(walk.end())
    }
}

/// A reader whose lines, once its header is over, mean the same wherever they stand.
pub trait Forking: Send + Sized {
    /// Reads a line that is not blank.
    fn line(&mut self, line: &mut Line<'_>) -> Result<(), Error>;

    fn is_past_header(&self) -> bool;

    /// A reader for later lines, which has read none.
    fn fork(&self) -> Self;

    /// Moves here what a fork has read since it was last joined.
    fn join(&mut self, fork: &mut Self) -> Result<(), Error>;

    /// Reads a whole text on all threads, and returns the end of its last line.
    fn read_text(&mut self, source: &mut Source<impl BufRead>) -> Result<SavedLine, Error> {
        Forked(self).read_all(source)
    }
}

struct Forked<'a, R>(&'a mut R);

impl<R: Forking> Reader for Forked<'_, R> {
    /// The last line is left, so that the end of the text is known.
    const CUT: Cut =
        |lines| memrchr(b'\n', &lines.as_bytes()[..lines.len() - 1]).map(|end| end + 1);

    fn read(&mut self, text: &str, decimals: Decimals, walk: &mut Walk) -> Result<(), Error> {
        walk.through(text, decimals, |line| line.peek().map_or(Ok(()), |_| self.0.line(line)))
    }

    fn fork(&mut self, source: &mut Source<impl BufRead>, walk: &mut Walk) -> Result<(), Error> {
        if !self.0.is_past_header() {
            return Ok(());
        }
        let blank = self.0.fork();
        source.in_pieces(
            Self::CUT,
            &|| (blank.fork(), Walk::default()),
            &|(fork, walk), text, decimals| Forked(fork).read(text, decimals, walk).is_ok(),
            &mut |(fork, own), _| {
                walk.lines += std::mem::take(&mut own.lines);
                self.0.join(fork).map(|()| true)
            },
        )
    }
}

impl Walk {
    #[inline]
    pub(crate) fn through(
        &mut self,
        text: &str,
        decimals: Decimals,
        mut visit: impl FnMut(&mut Line<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut start = 0;
        for end in memchr_iter(b'\n', text.as_bytes()) {
            self.lines += 1;
            let mut line = Line::new(&text[start..], end - start, self.lines, decimals);
            visit(&mut line).map_err(|error| line.place(error))?;
            start = end + 1;
        }
        if let Some(text) = text.strip_suffix('\n') {
            let last = &text[memrchr(b'\n', text.as_bytes()).map_or(0, |end| end + 1)..];
            let line = Line::new(last, last.len(), self.lines, decimals);
            self.end = Some(line.at(line.whole().len()).save());
        }
        Ok(())
    }

    fn end(self) -> SavedLine {
        self.end.unwrap_or_else(|| Line::new("", 0, 1, Decimals::default()).save())
    }
}
