//! The numbers of one file, each distinct one parsed once.

use copar_core::Rational;
use copar_core::format::__kit::{self as kit, Decimals, Line, Memo};

use crate::failure::Result;

pub(super) struct Numbers {
    /// As in a matrix.
    pub(super) list: Vec<(Rational, bool)>,
    decimals: Decimals,
    known: Memo<u8, u32>,
    /// For a fork, the place that the main reader has for each number.
    joined: Vec<u32>,
}

impl Numbers {
    pub(super) fn new(decimals: Decimals) -> Self {
        Self { list: Vec::new(), decimals, known: Memo::default(), joined: Vec::new() }
    }

    pub(super) fn fork(&self) -> Self {
        Self::new(self.decimals)
    }

    /// Our place for each number of a fork.
    pub(super) fn join<'a>(&mut self, fork: &'a mut Self) -> &'a [u32] {
        let new = &fork.list[fork.joined.len()..];
        fork.joined.extend((self.list.len() as u32..).take(new.len()));
        self.list.extend_from_slice(new);
        &fork.joined
    }

    /// The place of the next word.
    #[inline(always)]
    pub(super) fn read(&mut self, line: &mut Line<'_>) -> Result<u32> {
        // Most lines end here, and then the word need not be searched for.
        if let Some(number) = self.known.find(line.rest().as_bytes()) {
            line.take(line.rest().len());
            return Ok(number);
        }
        self.read_word(line)
    }

    fn read_word(&mut self, line: &mut Line<'_>) -> Result<u32> {
        let (start, text) = (line.position(), line.word());
        let number = self.known.get(text.as_bytes(), || {
            let number = match text.as_bytes() {
                [b'[', ..] => Err(kit::unsupported("interval")),
                [b'(' | b'a'..=b'z', ..] if text.parse::<f64>().is_err() => {
                    Err(kit::unsupported("parametric"))
                }
                _ => kit::number(text, self.decimals),
            };
            self.list.push((number?, self.decimals.is_exact(text)));
            Ok(self.list.len() as u32 - 1)
        });
        number.map_err(|error| line.at(start).place(error))
    }
}
