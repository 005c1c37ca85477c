//! Equality up to congruence, after Bonchi and Pous (POPL 2013).
//!
//! It searches pairs of sets breadth first. A pair is passed over if it follows from earlier ones,
//! so the word that is found is a shortest.

use super::subsets::{Entry, Subsets};
use crate::Error;
use crate::bitset::BitSet;
use crate::buckets::Buckets;

/// How much work unions may cost at first, and for each member of a pair that is tested.
const FIRST_CREDIT: isize = 1 << 22;
const CREDIT_PER_MEMBER: isize = 16;

/// What is assumed equal.
struct Congruence {
    /// A union–find forest over the sets, which alone is enough for deterministic automata.
    parents: Vec<u32>,
    /// Whatever has the first set of a rule can gain the second. A rule waits for one missing member.
    rules: Vec<Vec<[u32; 2]>>,
    has: BitSet,
    gained: Vec<u32>,
    credit: isize,
}

/// A word that gives two sets different outputs.
#[inline]
pub(super) fn counterexample(
    sets: &mut Subsets<'_>,
    first: &[u32],
    second: &[u32],
) -> Result<Option<Vec<u32>>, Error> {
    let empty = sets.intern(&mut Vec::new())?;
    let pair = [sets.intern(&mut first.to_vec())?, sets.intern(&mut second.to_vec())?];
    let (rules, has) = (vec![Vec::new(); sets.nfa.states()], BitSet::empty(sets.nfa.states()));
    let mut equal =
        Congruence { parents: Vec::new(), rules, has, gained: Vec::new(), credit: FIRST_CREDIT };
    let (mut queue, mut done) = (
        Vec::from_iter(equal.assume(pair, &sets.members).then_some(Entry { pair, from: None })),
        0,
    );
    while let Some(&entry @ Entry { pair, .. }) = queue.get(done as usize) {
        if sets.outputs[pair[0] as usize] != sets.outputs[pair[1] as usize] {
            return Ok(Some(entry.word(&queue)));
        }
        let rows = [sets.expand(pair[0])?, sets.expand(pair[1])?];
        for place in rows.iter().cloned().flatten() {
            let label = sets.step(place).label;
            let pair = rows.clone().map(|row| sets.after(row, label).unwrap_or(empty));
            queue.extend(
                equal
                    .assume(pair, &sets.members)
                    .then_some(Entry { pair, from: Some((done, label)) }),
            );
        }
        sets.charge(queue.len(), rows[0].len() + rows[1].len())?;
        done += 1;
    }
    Ok(None)
}

impl Congruence {
    #[inline]
    fn root(&mut self, mut set: u32) -> u32 {
        self.parents.extend(self.parents.len() as u32..=set);
        while self.parents[set as usize] != set {
            let above = self.parents[self.parents[set as usize] as usize];
            self.parents[set as usize] = above;
            set = above;
        }
        set
    }

    /// Tells whether that is new.
    #[inline]
    fn assume(&mut self, pair @ [first, second]: [u32; 2], members: &Buckets<u32>) -> bool {
        let [left, right] = pair.map(|set| self.root(set));
        if left == right {
            return false;
        }
        self.parents[left.max(right) as usize] = left.min(right);
        self.credit += CREDIT_PER_MEMBER * (members[first].len() + members[second].len()) as isize;
        if self.gains(first, second, members) && self.gains(second, first, members) {
            return false;
        }
        for rule in [pair, [second, first]] {
            members[rule[0]].last().inspect(|&&member| self.rules[member as usize].push(rule));
        }
        true
    }

    /// Whether the rules give one set all of another, as far as the credit lasts.
    #[inline]
    fn gains(&mut self, start: u32, goal: u32, members: &Buckets<u32>) -> bool {
        let Self { rules, has, gained, credit, .. } = self;
        gained.extend(members[start].iter().filter(|&&member| has.insert(member)));
        let mut done = 0;
        while *credit > 0
            && let Some(&member) = gained.get(done)
        {
            let mut waiting = std::mem::take(&mut rules[member as usize]);
            waiting.retain(|&rule @ [needed, given]| {
                *credit -= (members[needed].len() + members[given].len()) as isize;
                let missing = members[needed].iter().find(|&&member| !has.contains(member));
                match missing {
                    Some(&missing) => rules[missing as usize].push(rule),
                    None => {
                        gained.extend(members[given].iter().filter(|&&member| has.insert(member)))
                    }
                }
                missing.is_none()
            });
            rules[member as usize] = waiting;
            done += 1;
        }
        let is_reached = members[goal].iter().all(|&member| has.contains(member));
        gained.drain(..).for_each(|member| has.remove(member));
        is_reached
    }
}
