//! The exact check, so that no answer rests on a fingerprint.

use super::Partition;
use super::values::Subject;
use crate::bitset::BitSet;
use crate::column::{Exact, Scratch};
use crate::watch::Pulse;
use crate::{Error, parallel};

/// The classes whose states do not all have equal values up to the partition, some perhaps twice.
///
/// Each state is compared with the member before it, not the first: that one may have many edges,
/// and this way none is read more than twice. If there are `suspects`, no other class is looked at.
pub(super) fn unstable(
    subject: Subject<'_>,
    partition: &Partition,
    suspects: Option<&BitSet>,
    pulse: Pulse<'_>,
) -> Result<Vec<u32>, Error> {
    let classes = &partition.map.classes;
    if partition.class_count() == classes.len() {
        return Ok(Vec::new());
    }
    let members = members_by_class(classes, partition.class_count(), suspects);
    mismatches(subject, &members, classes, Some(classes), pulse)
}

/// The same for `members` that are listed class by class, with values up to the classes `of_targets`,
/// or as they stand.
pub(crate) fn mismatches(
    subject: Subject<'_>,
    members: &[u32],
    classes: &[u32],
    of_targets: Option<&[u32]>,
    pulse: Pulse<'_>,
) -> Result<Vec<u32>, Error> {
    let batch = subject.batch;
    let mut pieces =
        vec![Vec::new(); 4 * parallel::threads_for(subject.cells_of(members.len())) - 3];
    let count = pieces.len();
    parallel::each(&mut pieces, |piece, mismatches| {
        let (mut scratch, mut pulse) = (Scratch::default(), pulse.during("checking"));
        let (own, mut codes) =
            (parallel::share_of(members.len().saturating_sub(1), piece, count), vec![0; batch + 1]);
        for start in own.clone().step_by(batch) {
            let states = &members[start..=own.end.min(start + batch)];
            subject.values.code(
                states,
                &mut Exact::up_to(of_targets, &mut scratch),
                &mut codes[..states.len()],
            );
            let pairs = states.windows(2).zip(codes.windows(2));
            let differ = pairs.filter(|(pair, codes)| {
                (codes[0] != codes[1]) & (classes[pair[0] as usize] == classes[pair[1] as usize])
            });
            mismatches.extend(differ.map(|(pair, _)| classes[pair[0] as usize]));
            if pulse.beat(subject.cells_of(states.len()), 0).is_err() {
                break;
            }
        }
    });
    // A watch that has stopped a thread says so again.
    pulse.during("checking").beat(0, 0)?;
    Ok(pieces.concat())
}

/// The states that are not alone in their class.
fn members_by_class(classes: &[u32], count: usize, suspects: Option<&BitSet>) -> Vec<u32> {
    let mut places = vec![0_u32; count];
    classes.iter().for_each(|&class| places[class as usize] += 1);
    if let Some(suspects) = suspects {
        (0..)
            .zip(&mut places)
            .for_each(|(class, size)| *size *= u32::from(suspects.contains(class)));
    }
    let total: u32 = places.iter().filter(|&&size| size > 1).sum();
    let mut next = 0;
    for place in &mut places {
        let size = std::mem::replace(place, if *place > 1 { next } else { total });
        next += if size > 1 { size } else { 0 };
    }
    // The others all go to one spare place.
    let mut members = vec![0; total as usize + 1];
    for (state, &class) in (0..).zip(classes) {
        let place = &mut places[class as usize];
        members[*place as usize] = state;
        *place += u32::from(*place < total);
    }
    members.pop();
    members
}
