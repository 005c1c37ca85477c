//! The exact check, and the repair of the classes that a collision of fingerprints has left whole.

use copar_core::format::__kit::Share;
use foldhash::HashSet;

use super::census::Census;
use super::rounds::{Grouping, Rounds};
use crate::Result;
use crate::net::Net;

/// The classes whose states do not all have one value. Each process compares its own members, and
/// the owner of a class one from each process.
pub(super) fn unstable(net: &mut Net, rounds: &Rounds, census: &Census) -> Result<HashSet<u32>> {
    let Rounds { share, classes, is_alone, .. } = rounds;
    let members =
        Vec::from_iter(census.members.iter().copied().filter(|&row| !is_alone[row as usize]));
    let mut wrong = share.mismatches(&members, classes, Some(classes));
    let (values, classes) = send_to_owners(net, rounds, &census.shared)?;
    let classes = classes.concat();
    let mut members = Vec::from_iter(0..classes.len() as u32);
    members.sort_by_key(|&row| classes[row as usize]);
    wrong.extend(values.mismatches(&members, &classes, None));
    wrong.sort_unstable();
    wrong.dedup();
    Ok(net.share(wrong)?.into_iter().flatten().collect())
}

/// Splits some classes by the exact values of their states.
pub(super) fn repair(net: &mut Net, rounds: &mut Rounds, unstable: &HashSet<u32>) -> Result {
    let mut rows = rounds.open();
    rows.retain(|&row| unstable.contains(&rounds.classes[row as usize]));
    let (values, classes) = send_to_owners(net, rounds, &rows)?;
    let mut codes = values.codes().into_iter();
    let answers = net
        .exchange(classes.iter().map(|of_one| Vec::from_iter(codes.by_ref().take(of_one.len()))))?;
    let (mut answers, mut grouping) =
        (Vec::from_iter(answers.into_iter().map(Vec::into_iter)), Grouping::new(net));
    for class in rows.iter().map(|&row| rounds.classes[row as usize]) {
        grouping.add(class, answers[class as usize % net.processes()].next().unwrap_or_default());
    }
    rounds.split(net, &rows, grouping).map(drop)
}

/// The values that have come here, with classes for states, and the class of each, by sender.
fn send_to_owners(
    net: &mut Net,
    Rounds { share, classes, .. }: &Rounds,
    rows: &[u32],
) -> Result<(Share, Vec<Vec<u32>>)> {
    let mut by_owner = net.each::<Vec<u32>>();
    rows.iter()
        .for_each(|&row| by_owner[classes[row as usize] as usize % net.processes()].push(row));
    let out = by_owner.into_iter().map(|rows| {
        (
            share.pack(&rows, Some(classes)),
            Vec::from_iter(rows.iter().map(|&row| classes[row as usize])),
        )
    });
    let (values, classes): (Vec<_>, _) = net.exchange(out)?.into_iter().unzip();
    Ok((share.unpack(values)?, classes))
}
