//! What one process does, from its file to the result.

use std::cell::RefCell;
use std::time::Instant;

use copar_cli::progress::Progress;
use copar_cli::stats::{Minimal, Size, Stats};
use copar_core::format::__kit::about;
use copar_formats::{__kit as formats, Content, Destination, Model, with_system};

use super::args::Minimize;
use super::input::{Loaded, Text, load};
use crate::Result;
use crate::net::Net;
use crate::refine::{self, Event, Tuning};

const TAIL_DOES_NOT_FIT: &str = "there are very many rounds, but the states that can still split \
    pass --gather-limit, so the rounds go on across the network";

pub(super) struct Job<'a> {
    pub(super) args: &'a Minimize,
    pub(super) text: Text,
    pub(super) tuning: Tuning,
    /// Only process 0 has one.
    pub(super) destination: Option<Destination>,
    pub(super) progress: Progress,
}

impl Job<'_> {
    pub(super) fn run(&mut self, net: &mut Net) -> Result<Stats> {
        let (start, name) = (Instant::now(), self.text.path.display().to_string());
        self.progress.start(&format!("reading {name}"));
        let Loaded { read, own, notes } =
            load(net, &self.text, &self.args.conversion.system.initial)?;
        notes.iter().for_each(|(is_warning, note)| self.tell(&name, *is_warning, note));
        let (reading, start, show) = (start.elapsed(), Instant::now(), self.progress.messenger());
        let report = |event| match event {
            Event::Round { number, classes } => show(format!("round {number}: {classes} classes")),
            Event::Checking => show("checking".into()),
            Event::Gathering => show("gathering the quotient".into()),
            Event::TailDoesNotFit => self.tell(&name, false, TAIL_DOES_NOT_FIT),
        };
        let quotient = refine::quotient(net, read.share, own, read.numbers, &self.tuning, &report)?;
        let (refining, start) = (start.elapsed() - quotient.merging, Instant::now());
        let bytes_sent = net.sums(net.bytes_sent)?.1;
        let more = [
            ("processes", net.processes() as u64),
            ("rounds", quotient.rounds),
            ("repairs", quotient.repairs),
            ("bytes_sent", bytes_sent),
        ];
        let mut stats = Stats {
            size: Size { states: quotient.states as usize, edges: quotient.edges as usize },
            read: reading,
            refine: refining,
            classes: Some(quotient.classes as usize),
            minimal: None,
            more: more.map(|(name, count)| (name, count as usize)).into(),
        };
        let Some(share) = quotient.share else {
            // The first step lets process 0 replace the old file, and the second tells that it has.
            net.share(())?;
            net.disarm();
            return net.share(()).map(|_| stats);
        };
        let mut model = formats::model(share, read.header, self.text.format, &self.text.options)?;
        if !self.args.keep_unreachable {
            with_system!(model.system_mut(), |system| *system = system.reachable().into_system());
        }
        model.lost_labels().inspect(|note| self.tell(&name, note.is_warning(), note));
        let (merging, start) = (quotient.merging + start.elapsed(), Instant::now());
        self.write(net, &model, &name)?;
        stats.minimal =
            Some(Minimal { size: Size::of(&model), quotient: merging, write: start.elapsed() });
        // The result stands, whatever becomes of a peer now.
        _ = net.share(());
        Ok(stats)
    }

    fn tell(&self, file: &str, is_warning: bool, note: impl std::fmt::Display) {
        if self.destination.is_some() {
            self.progress.tell(file, is_warning, note);
        }
    }

    /// The old file is replaced only if all peers are still there when the new one is written.
    fn write(&mut self, net: &mut Net, model: &Model, name: &str) -> Result {
        let Some(destination) = &self.destination else { return Ok(()) };
        let colours =
            &mut |model: &Model| Ok(with_system!(model.system(), |system| system.partition()));
        let export = model
            .export(self.args.conversion.to, destination, colours)
            .map_err(|error| about(error, name))?;
        self.progress.tell_of_output(destination, export.notes());
        if destination.is_stream() {
            self.progress.hide()
        } else {
            self.progress.start("writing")
        }
        let (mut outputs, waiting) = (export.outputs(), RefCell::new(Some(net)));
        let meet = || waiting.take().map_or(Ok(()), |net| net.share(()).map(|_| net.disarm()));
        let Some((last, content)) = outputs.pop() else { return meet() };
        let then_meet: Content<'_> = &|sink| content(sink).and_then(|()| meet());
        outputs.push((last, then_meet));
        copar_formats::write_all(&outputs).and_then(|()| meet())
    }
}
