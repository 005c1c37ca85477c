//! The states of other processes that this one mentions, and who mentions its own.

use std::ops::Range;

use copar_core::ErrorKind;
use copar_core::format::__kit as kit;

use crate::Result;
use crate::net::Net;

pub(super) struct Ghosts {
    /// For each process, our rows that it mentions, in ascending order.
    wanted: Vec<Vec<u32>>,
    /// For each process, our slots for its rows, in the order of those.
    slots: Vec<Vec<u32>>,
    /// Rows and ghosts together.
    pub(super) slot_count: usize,
}

impl Ghosts {
    /// `foreign` has the state in each slot after the rows.
    pub(super) fn new(net: &mut Net, own: Range<u64>, foreign: Vec<u64>) -> Result<Self> {
        let rows = own.end.saturating_sub(own.start) as u32;
        let (ranges, slot_count) = (net.share(own)?, rows as usize + foreign.len());
        let ranges =
            Vec::from_iter(ranges.into_iter().enumerate().filter(|(_, range)| !range.is_empty()));
        let wrong = |message: String| kit::error(ErrorKind::State, message);
        if !ranges.is_sorted_by(|(_, range), (_, next)| range.end <= next.start) {
            return Err(wrong(
                "the states of each process must come after those of the one before".into(),
            ));
        }
        let mut pairs = net.each::<Vec<(u32, u32)>>();
        let placed = (rows..).zip(foreign).try_for_each(|(slot, state)| {
            let found = ranges.get(ranges.partition_point(|(_, range)| range.end <= state));
            let found = found.filter(|(_, range)| range.contains(&state));
            let (owner, range) = found.ok_or_else(|| {
                wrong(format!("state {state} is mentioned, but no process has it"))
            })?;
            pairs[*owner].push(((state - range.start) as u32, slot));
            Ok(())
        });
        net.agree(placed)?;
        let (asked, slots): (Vec<Vec<_>>, _) = pairs
            .into_iter()
            .map(|mut pairs| {
                pairs.sort_unstable();
                pairs.into_iter().unzip()
            })
            .unzip();
        Ok(Self { wanted: net.exchange(asked)?, slots, slot_count })
    }

    /// For each process, the places in its list and the values of those rows that it mentions.
    pub(super) fn news(&self, rows: &[u32], values: &[u32]) -> Vec<Vec<(u32, u32)>> {
        let for_one = |wanted: &Vec<u32>| {
            let mut place = 0;
            let found = rows.iter().filter_map(|&row| {
                // Both lists ascend, so the search gallops on from the last place.
                let rest = &wanted[place..];
                let mut reach = 1;
                while rest.get(reach).is_some_and(|&other| other < row) {
                    reach *= 2;
                }
                place += rest[..reach.min(rest.len())].partition_point(|&other| other < row);
                (wanted.get(place) == Some(&row)).then(|| (place as u32, values[row as usize]))
            });
            if wanted.is_empty() { Vec::new() } else { found.collect() }
        };
        self.wanted.iter().map(for_one).collect()
    }

    /// Enters the news from one process, and lists the slots that they are about.
    pub(super) fn learn(
        &self,
        from: usize,
        news: &[(u32, u32)],
        values: &mut [u32],
        changed: &mut Vec<u32>,
    ) {
        changed.extend(news.iter().map(|&(place, value)| {
            let slot = self.slots[from][place as usize];
            values[slot as usize] = value;
            slot
        }));
    }

    /// Gives every ghost the value that its owner has.
    pub(super) fn spread(&self, net: &mut Net, values: &mut [u32]) -> Result {
        let out = self
            .wanted
            .iter()
            .map(|rows| Vec::from_iter(rows.iter().map(|&row| values[row as usize])));
        for (slots, news) in self.slots.iter().zip(net.exchange(out)?) {
            slots.iter().zip(news).for_each(|(&slot, value)| values[slot as usize] = value);
        }
        Ok(())
    }
}
