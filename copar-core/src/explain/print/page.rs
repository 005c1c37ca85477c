//! Lines of text, whole or cut down to a summary.

use std::fmt;

pub(crate) const DEFAULT_HINT: &str = "Format it with `{:#}` for the whole.";

/// The most bytes that a summary keeps of one line.
const LINE_BYTES: usize = 600;

/// How many bytes and lines a summary spends on the start of a list, and on its end.
const HEAD: Budget = Budget { bytes: 1600, lines: 24 };
const TAIL: Budget = Budget { bytes: 500, lines: 6 };

struct Budget {
    bytes: usize,
    lines: usize,
}

pub(crate) struct Page<'a, 'f> {
    out: &'a mut fmt::Formatter<'f>,
    is_blank: bool,
    is_cut: bool,
}

impl<'a, 'f> Page<'a, 'f> {
    /// A summary, unless the format is `{:#}`.
    pub(crate) fn new(out: &'a mut fmt::Formatter<'f>) -> Self {
        Self { out, is_blank: true, is_cut: false }
    }

    pub(crate) fn line(&mut self, text: &str) -> fmt::Result {
        if !std::mem::take(&mut self.is_blank) {
            self.out.write_str("\n")?;
        }
        if self.out.alternate() || text.len() <= LINE_BYTES {
            return self.out.write_str(text);
        }
        self.is_cut = true;
        let head = &text[..text.floor_char_boundary(LINE_BYTES / 2)];
        let tail = &text[text.ceil_char_boundary(text.len() - LINE_BYTES / 2)..];
        write!(self.out, "{head} … {tail}")
    }

    /// Writes `count` lines. A summary asks only for the first and the last few.
    pub(crate) fn list(&mut self, count: usize, line: impl Fn(usize) -> String) -> fmt::Result {
        if self.out.alternate() {
            return (0..count).try_for_each(|index| self.line(&line(index)));
        }
        let head = HEAD.take((0..count).map(&line));
        let tail = TAIL.take((head.len()..count).rev().map(&line));
        head.iter().try_for_each(|text| self.line(text))?;
        let left_out = count - head.len() - tail.len();
        if left_out > 0 {
            self.is_cut = true;
            self.line(&format!("  … {left_out} more …"))?;
        }
        tail.iter().rev().try_for_each(|text| self.line(text))
    }

    /// Ends a summary with the depth of the whole formula, and the way to get it.
    pub(crate) fn finish(self, depth: impl Fn() -> usize, hint: &str) -> fmt::Result {
        if !self.is_cut {
            return Ok(());
        }
        write!(self.out, "\nThe formula has depth {}.\nThis is a summary. {hint}", depth())
    }
}

impl Budget {
    /// The lines up to the one that spends the budget.
    fn take(&self, lines: impl Iterator<Item = String>) -> Vec<String> {
        let mut spent = 0;
        let fits = |line: &String| {
            let before = spent;
            spent += line.len().min(LINE_BYTES);
            before < self.bytes
        };
        lines.take(self.lines).take_while(fits).collect()
    }
}
