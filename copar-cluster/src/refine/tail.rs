//! Ends a long tail of rounds in process 0, with the engines that have a worst-case bound.

use copar_core::format::__kit::{MAX_STATES, Share};

use super::rounds::Rounds;
use crate::Result;
use crate::net::Net;

/// Makes the partition final, unless the states that can still split pass a `limit` with their edges.
pub(super) fn finish(net: &mut Net, rounds: &mut Rounds, limit: u64) -> Result<bool> {
    let (open, mut edges) = (rounds.open(), 0);
    rounds.share.for_targets(&open, |targets| edges += targets.len());
    let (before, count) = net.sums(open.len() as u64)?;
    if count + net.sums(edges as u64)?.1 > limit.min(MAX_STATES as u64) {
        return Ok(false);
    }
    rounds.rest();
    // An open state goes by its place among those, and any other by its class, after them.
    let mut keys = Vec::from_iter(rounds.classes.iter().map(|class| count as u32 + class));
    (before as u32..).zip(&open).for_each(|(place, &row)| keys[row as usize] = place);
    rounds.ghosts.spread(net, &mut keys)?;
    let classes = Vec::from_iter(open.iter().map(|&row| rounds.classes[row as usize]));
    let (rows, classes): (Vec<_>, Vec<_>) =
        net.gather((rounds.share.pack(&open, Some(&keys)), classes))?.into_iter().unzip();
    let mut all = classes.concat();
    if !all.is_empty() {
        refine(rounds.share.unpack(rows)?, &mut all, &mut rounds.class_count)?;
    }
    let (mut all, mut answers) = (all.into_iter(), net.each::<(Vec<u32>, u64)>());
    answers.iter_mut().zip(&classes).for_each(|(answer, old)| {
        *answer = (all.by_ref().take(old.len()).collect(), rounds.class_count)
    });
    let classes;
    (classes, rounds.class_count) = net.exchange(answers)?.swap_remove(0);
    rounds.check_class_count()?;
    open.iter().zip(classes).for_each(|(&row, class)| rounds.classes[row as usize] = class);
    rounds.ghosts.spread(net, &mut rounds.classes).map(|()| true)
}

/// Splits the `classes` of the open states. One part of each keeps its number.
fn refine(mut open: Share, classes: &mut [u32], class_count: &mut u64) -> Result {
    let (count, rows) = (classes.len(), Vec::from_iter(0..classes.len() as u32));
    let mut map = rows.clone();
    map.resize(count + *class_count as usize, u32::MAX);
    let mut total = count as u32;
    open.for_targets(&rows, |targets| {
        for &target in targets {
            if map[target as usize] == u32::MAX {
                (map[target as usize], total) = (total, total + 1);
            }
        }
    });
    // The other states are alone in their classes, so any value will do for them: the smallest.
    let size = |row: &u32| {
        let mut edges = 0;
        open.for_targets(&[*row], |targets| edges += targets.len());
        edges
    };
    let smallest = rows.iter().copied().step_by(count.div_ceil(1024)).min_by_key(size).unwrap_or(0);
    open.add(open.pack(&vec![smallest; total as usize - count], None))?;
    let mut firsts = vec![u32::MAX; *class_count as usize];
    rows.iter().rev().for_each(|&row| firsts[classes[row as usize] as usize] = row);
    let coarse = classes.iter().map(|&class| firsts[class as usize]).chain(count as u32..total);
    let fine = open.close(&map, &[], (Vec::new(), None))?.refine_within(coarse.collect());
    let mut numbers = vec![None; fine.len()];
    for (row, class) in classes.iter_mut().enumerate() {
        *class = *numbers[fine[row] as usize].get_or_insert_with(|| {
            let keeps = firsts[*class as usize] as usize == row;
            *class_count += u64::from(!keeps);
            if keeps { *class } else { *class_count as u32 - 1 }
        });
    }
    Ok(())
}
