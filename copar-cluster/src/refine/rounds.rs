//! One round: fingerprints go to the owners of their classes, and new class numbers to who mentions them.

use copar_core::ErrorKind;
use copar_core::format::__kit::{self as kit, Fingerprints, MAX_STATES, Mentioners, Share};
use foldhash::HashMap;

use super::ghosts::Ghosts;
use super::ledger::{ALONE, Decision, Group, Ledger, Record, STAYS};
use crate::Result;
use crate::net::Net;

/// How many states are fingerprinted at once.
const WAVE: usize = 1 << 14;

/// If more than one state in this many has moved, all count as dirty.
const DENSE: u64 = 4;

pub(super) struct Rounds {
    pub(super) share: Share,
    pub(super) ghosts: Ghosts,
    /// The class of each slot.
    pub(super) classes: Vec<u32>,
    /// For each row, whether it is known to be alone in its class.
    pub(super) is_alone: Vec<bool>,
    /// The states and the classes of all processes.
    pub(super) states: u64,
    pub(super) class_count: u64,
    ledger: Ledger,
    fingerprints: Fingerprints,
    mentioners: Option<Mentioners>,
}

/// Some rows, grouped by class and by a word.
pub(super) struct Grouping {
    places: HashMap<(u32, u64), u32>,
    /// For each owner.
    groups: Vec<Vec<Group>>,
    /// For each row, the place of its group among those for its owner.
    members: Vec<u32>,
}

/// What a round has done.
pub(super) struct Moves {
    /// In all processes.
    pub(super) count: u64,
    pub(super) slots: Vec<u32>,
}

impl Grouping {
    pub(super) fn new(net: &Net) -> Self {
        Self { places: HashMap::default(), groups: net.each(), members: Vec::new() }
    }

    #[inline]
    pub(super) fn add(&mut self, class: u32, fingerprint: u64) {
        let owner = class % self.groups.len() as u32;
        let groups = &mut self.groups[owner as usize];
        let place = *self.places.entry((class, fingerprint)).or_insert_with(|| {
            groups.push(Group { fingerprint, class, size: 0 });
            groups.len() as u32 - 1
        });
        groups[place as usize].size += 1;
        self.members.push(place);
    }
}

impl Rounds {
    pub(super) fn new(
        net: &mut Net,
        share: Share,
        ghosts: Ghosts,
        fingerprints: Fingerprints,
    ) -> Result<Self> {
        let (states, is_alone) = (net.sums(share.rows() as u64)?.1, vec![false; share.rows()]);
        let (classes, ledger) =
            (vec![0; ghosts.slot_count], Ledger::new(states, net.process(), net.processes()));
        Ok(Self {
            share,
            ghosts,
            classes,
            is_alone,
            states,
            class_count: states.min(1),
            ledger,
            fingerprints,
            mentioners: None,
        })
    }

    /// The rows that may still split.
    pub(super) fn open(&self) -> Vec<u32> {
        (0..).zip(&self.is_alone).filter(|(_, is_alone)| !**is_alone).map(|(row, _)| row).collect()
    }

    /// The open rows that mention a state that has moved, and perhaps more.
    pub(super) fn dirty_after(&mut self, moves: &Moves) -> Vec<u32> {
        if moves.count * DENSE > self.states {
            return self.open();
        }
        let index = self.mentioners.take();
        let index = self.mentioners.insert(
            index.unwrap_or_else(|| self.share.mentioners(&self.open(), self.classes.len())),
        );
        let mut rows = index.of(&moves.slots);
        rows.retain(|&row| !self.is_alone[row as usize]);
        rows
    }

    /// Frees what only rounds need.
    pub(super) fn rest(&mut self) {
        self.mentioners = None;
    }

    pub(super) fn round(&mut self, net: &mut Net, dirty: &[u32]) -> Result<Moves> {
        let mut grouping = Grouping::new(net);
        for rows in dirty.chunks(WAVE) {
            let fingerprints = self.fingerprints.of(&self.share, rows, &self.classes);
            rows.iter()
                .zip(fingerprints)
                .for_each(|(&row, &word)| grouping.add(self.classes[row as usize], word));
        }
        self.split(net, dirty, grouping)
    }

    /// Makes each group a class. The rows ascend.
    pub(super) fn split(
        &mut self,
        net: &mut Net,
        rows: &[u32],
        Grouping { places, groups, members }: Grouping,
    ) -> Result<Moves> {
        drop(places);
        let Decision { verdicts, new_classes, moved } = self.ledger.split(net.exchange(groups)?);
        let answers =
            net.exchange(verdicts.into_iter().map(|it| (it, new_classes.len() as u64, moved)))?;
        let firsts = Vec::from_iter(answers.iter().map(|(_, new, _)| {
            self.class_count += new;
            (self.class_count - new) as u32
        }));
        self.check_class_count()?;
        let mut moves =
            Moves { count: answers.iter().map(|answer| answer.2).sum(), slots: Vec::new() };
        for (&row, place) in rows.iter().zip(members) {
            let owner = (self.classes[row as usize] % answers.len() as u32) as usize;
            let verdict = answers[owner].0[place as usize];
            self.is_alone[row as usize] = verdict & ALONE != 0;
            if verdict & !ALONE != STAYS {
                self.classes[row as usize] = firsts[owner] + (verdict & !ALONE);
                moves.slots.push(row);
            }
        }
        if moves.count > 0 {
            self.announce(net, firsts[net.process()], new_classes, &mut moves.slots)?;
        }
        Ok(moves)
    }

    /// Hands the new classes to their owners, and tells of the rows that have moved. Adds the ghosts that have.
    fn announce(
        &mut self,
        net: &mut Net,
        first: u32,
        new_classes: Vec<Record>,
        moved: &mut Vec<u32>,
    ) -> Result {
        let mut records = net.each::<Vec<Record>>();
        (first as usize..)
            .zip(new_classes)
            .for_each(|(class, record)| records[class % net.processes()].push(record));
        let news = self.ghosts.news(moved, &self.classes);
        for (from, (news, records)) in
            net.exchange(news.into_iter().zip(records))?.into_iter().enumerate()
        {
            self.ghosts.learn(from, &news, &mut self.classes, moved);
            self.ledger.adopt(records);
        }
        Ok(())
    }

    pub(super) fn check_class_count(&self) -> Result {
        let message = || format!("the quotient passes the limit of {MAX_STATES} states");
        (self.class_count <= MAX_STATES as u64)
            .then_some(())
            .ok_or_else(|| kit::error(ErrorKind::Limit, message()))
    }
}
