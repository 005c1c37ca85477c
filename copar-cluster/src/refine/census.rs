//! Which processes have members of each class.

use super::rounds::Rounds;
use crate::Result;
use crate::net::Net;

pub(super) struct Census {
    /// The rows, class by class.
    pub(super) members: Vec<u32>,
    /// The first row here of each class that another process has too.
    pub(super) shared: Vec<u32>,
    /// The rows that are the first states of their classes, in ascending order.
    pub(super) firsts: Vec<u32>,
}

impl Census {
    pub(super) fn take(
        net: &mut Net,
        Rounds { share, classes, class_count, .. }: &Rounds,
    ) -> Result<Self> {
        let mut pairs =
            Vec::from_iter((0..share.rows()).map(|row| u64::from(classes[row]) << 32 | row as u64));
        pairs.sort_unstable();
        let (mut rows, processes) = (net.each::<Vec<u32>>(), net.processes());
        pairs
            .chunk_by(|left, right| left >> 32 == right >> 32)
            .for_each(|class| rows[(class[0] >> 32) as usize % processes].push(class[0] as u32));
        let members = pairs.into_iter().map(|pair| pair as u32).collect();
        let asked = net.exchange(
            rows.iter().map(|rows| Vec::from_iter(rows.iter().map(|&row| classes[row as usize]))),
        )?;
        // For each class that this process owns, the first and the last process that has members.
        let mut holders = vec![(u16::MAX, 0); (*class_count as usize).div_ceil(processes)];
        for (process, classes) in (0..).zip(&asked) {
            for &class in classes {
                let (first, last) = &mut holders[class as usize / processes];
                (*first, *last) = (process.min(*first), process);
            }
        }
        let answers = (0..).zip(&asked).map(|(process, classes)| {
            let ends = classes.iter().map(|&class| holders[class as usize / processes]);
            Vec::from_iter(ends.map(|(first, last)| (first == process, first != last)))
        });
        let (mut shared, mut firsts) = (Vec::new(), Vec::new());
        for (row, (is_first, is_shared)) in
            rows.into_iter().flatten().zip(net.exchange(answers)?.into_iter().flatten())
        {
            firsts.extend(is_first.then_some(row));
            shared.extend(is_shared.then_some(row));
        }
        firsts.sort_unstable();
        Ok(Self { members, shared, firsts })
    }
}
