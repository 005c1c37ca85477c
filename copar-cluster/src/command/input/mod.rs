//! From a file to the share of one process, with the errors and notes of reading it whole.

mod excerpt;
mod identity;
mod names;
mod survey;
mod text;

use std::ops::Range;

use copar_core::format::__kit::{self as kit, Dialect, Read};
use copar_core::format::Notes;
use copar_core::{Error, ErrorKind};
use copar_formats::__kit as formats;

use self::excerpt::Excerpt;
use self::survey::{Atlas, count_lines};
pub(super) use self::text::Text;
use crate::Result;
use crate::net::Net;

pub(super) struct Loaded {
    pub(super) read: Read,
    pub(super) own: Range<u64>,
    /// The notes on the whole file, each with whether it is a warning.
    pub(super) notes: Vec<(bool, String)>,
}

/// One process's attempts to read its excerpt.
struct Attempt<'a> {
    text: &'a Text,
    atlas: Atlas,
    excerpt: Excerpt,
    notes: Notes,
}

/// `initial` has the names of the states to start from, if not from those of the file.
pub(super) fn load(net: &mut Net, text: &Text, initial: &[String]) -> Result<Loaded> {
    identity::check(net, text)?;
    let of_survey = Notes::new();
    let atlas = survey::survey(net, text, &formats::core_options(&text.options, &of_survey))?;
    let excerpt = Excerpt::of(&atlas, text.dialect, net.process(), net.processes());
    let mut attempt = Attempt { text, atlas, excerpt, notes: Notes::new() };
    let mut read = attempt.settle_context(net)?;
    let rows = read.as_ref().map_or(0, |read| read.share.rows() as u64);
    let (first, total) = net.sums(rows)?;
    let mut states =
        Vec::from_iter(initial.iter().map(|name| {
            name.parse().ok().filter(|&it: &u64| it < total && it.to_string() == *name)
        }));
    if text.dialect == Dialect::Text {
        states = attempt.find_names(net, &mut read, first, initial)?;
    }
    let mut read = attempt.agree(net, read)?;
    let found = states.drain(..read.names.len()).zip(read.names.drain(..));
    let found = found
        .map(|(state, name)| state.ok_or_else(|| kit::never_defined(&name)))
        .collect::<Result<Vec<_>>>();
    read.numbers.extend(attempt.agree(net, found)?);
    let counts = net.share(read.choices.found)?;
    read.choices.found = [0, 1].map(|sort| counts.iter().map(|count| count[sort]).sum());
    read.choices.check().map_err(|error| text.explained(error))?;
    start_from(&mut read, first, initial, &states)
        .map_err(|error| kit::about(error, &text.path.display().to_string()))?;
    let notes = merge_notes(net, &of_survey, &attempt.notes)?;
    Ok(Loaded { read, own: first..first + rows, notes })
}

impl Attempt<'_> {
    fn read(&self) -> Result<Read> {
        self.notes.take();
        let read = |excerpt: &Excerpt| {
            excerpt.read(
                self.text,
                &self.atlas,
                &formats::core_options(&self.text.options, &self.notes),
            )
        };
        read(&self.excerpt).map_err(|error| match self.text.dialect {
            // A value that lacks its end is found out only in the next portion.
            Dialect::Text => {
                read(&self.excerpt.clone().unbounded(&self.atlas)).err().unwrap_or(error)
            }
            _ => error,
        })
    }

    /// Reads, and again whenever an earlier portion has shown more of the system's type than this one.
    fn settle_context(&mut self, net: &mut Net) -> Result<Result<Read>> {
        let (mut read, mut settled) = (self.read(), 0);
        loop {
            let contexts = net.share(read.as_ref().ok().map(|read| read.context.clone()))?;
            let (context, own) = (&contexts[settled], &contexts[net.process()]);
            let is_last = contexts[settled..].iter().all(|other| other == context);
            let is_stale =
                if is_last { own != context } else { net.process() > settled && own != context };
            if context.is_some() && is_stale && self.excerpt.portion.context != *context {
                self.excerpt.portion.context.clone_from(context);
                drop(read);
                read = self.read();
            }
            if is_last || context.is_none() {
                return Ok(read);
            }
            settled += 1;
        }
    }

    /// The states of the names that are left to others, and of some `more`. What an earlier portion
    /// has had already makes this one fail.
    fn find_names(
        &mut self,
        net: &mut Net,
        read: &mut Result<Read>,
        first: u64,
        more: &[String],
    ) -> Result<Vec<Option<u64>>> {
        let own = read.as_ref().ok();
        let asked = own
            .iter()
            .flat_map(|read| &read.names)
            .map(|name| &*name.0)
            .chain(more.iter().map(String::as_str));
        let defined = own
            .iter()
            .flat_map(|read| (0..read.share.rows() as u32).filter_map(|row| read.share.name(row)));
        let before_error = self.excerpt.portion.before_error.get().filter(|_| own.is_none());
        let found = names::find(
            net,
            defined.chain(before_error.into_iter().flatten().map(String::as_str)),
            first,
            asked,
        )?;
        let have_initial = net.share(own.is_some_and(|read| !read.share.start().0.is_empty()))?;
        let portion = &mut self.excerpt.portion;
        (portion.defined, portion.has_initial) =
            (found.repeated, have_initial[..net.process()].contains(&true));
        if !portion.defined.is_empty()
            || portion.has_initial && (have_initial[net.process()] || own.is_none())
        {
            *read = self.read();
        }
        Ok(found.states)
    }

    /// The error that one reader would meet first. It checks the counts of the header after all lines.
    fn agree<T>(&self, net: &mut Net, result: Result<T>) -> Result<T> {
        let header = count_lines(&self.atlas.header);
        let rank = |error: &Error| {
            error.line().map_or(u64::MAX, |line| if line > header { line } else { u64::MAX - 1 })
        };
        net.agree_by(result.map_err(|error| self.text.explained(error)), rank)
    }
}

fn start_from(read: &mut Read, first: u64, names: &[String], states: &[Option<u64>]) -> Result {
    let rows = read.share.rows();
    let slots = names.iter().zip(states).map(|(name, state)| {
        let unknown = || {
            kit::error(ErrorKind::State, format!("there is no state {}", copar_syntax::quote(name)))
        };
        let state = state.ok_or_else(unknown)?;
        let own = state.checked_sub(first).map(|row| row as usize).filter(|&row| row < rows);
        let foreign =
            read.numbers.iter().position(|&other| other == state).unwrap_or(read.numbers.len());
        read.numbers.extend((own.is_none() && foreign == read.numbers.len()).then_some(state));
        Ok(own.unwrap_or(rows + foreign) as u32)
    });
    let slots = slots.collect::<Result<Vec<_>>>()?;
    if !slots.is_empty() {
        read.share.start_from(&slots);
    }
    Ok(())
}

/// A note about an option holds if all processes have it. Of the others, the first counts.
fn merge_notes(net: &mut Net, of_survey: &Notes, of_reader: &Notes) -> Result<Vec<(bool, String)>> {
    let list = |notes| {
        Vec::from_iter(
            formats::notes(notes)
                .iter()
                .map(|it| (it.concerns_option(), (it.is_warning(), it.to_string()))),
        )
    };
    let all = net.share(list(of_reader))?;
    let of_options =
        all[0].iter().filter(|note| note.0 && all.iter().all(|notes| notes.contains(note)));
    let of_reader = of_options.chain(all.iter().flatten().find(|note| !note.0)).cloned();
    Ok(list(of_survey).into_iter().chain(of_reader).map(|note| note.1).collect())
}
