//! The greatest relations that the definitions allow, by removing pairs.

use crate::lts::Lts;

type Relation = Vec<Vec<bool>>;

/// The reflexive and transitive closure.
pub fn closure(states: usize, is_step: impl Fn(usize, usize) -> bool) -> Relation {
    let mut reach: Relation = (0..states)
        .map(|from| (0..states).map(|to| from == to || is_step(from, to)).collect())
        .collect();
    for via in 0..states {
        for from in 0..states {
            for to in 0..states {
                reach[from][to] |= reach[from][via] && reach[via][to];
            }
        }
    }
    reach
}

/// The class of each state, numbered by first states.
pub fn classes(lts: &Lts, (is_weak, keeps_divergence): (bool, bool)) -> Vec<usize> {
    let (all, mut lts) = (0..lts.len(), lts.clone());
    let is_silent = |lts: &Lts, from: usize, to: usize| lts[from].1.contains(&(0, to));
    let stays =
        closure(lts.len(), |from, to| is_silent(&lts, from, to) && lts[from].0 == lts[to].0);
    for state in all.clone().filter(|_| keeps_divergence) {
        if all.clone().any(|next| is_silent(&lts, state, next) && stays[next][state]) {
            lts[state].1.push((u8::MAX, state));
        }
    }
    let silent = closure(lts.len(), |from, to| is_silent(&lts, from, to));
    let mut related: Relation =
        lts.iter().map(|s| lts.iter().map(|t| s.0 == t.0).collect()).collect();
    loop {
        let matches = |s: usize, t: usize, &(label, next): &(u8, usize)| {
            let after = |from: usize| {
                lts[from].1.iter().filter(move |step| step.0 == label).map(|step| step.1)
            };
            if is_weak {
                let ends =
                    |from: usize| all.clone().any(|end| silent[from][end] && related[next][end]);
                return label == 0 && ends(t)
                    || all.clone().any(|mid| silent[t][mid] && after(mid).any(ends));
            }
            // With outputs, every state on the way must be related, and not only the last.
            let mut way = vec![t];
            let mut done = 0;
            while let Some(&from) = way.get(done) {
                let onward = all.clone().filter(|&to| {
                    is_silent(&lts, from, to) && related[s][to] && !way.contains(&to)
                });
                way.extend(onward.collect::<Vec<_>>());
                done += 1;
            }
            label == 0 && related[next][t]
                || way.iter().any(|&mid| after(mid).any(|end| related[next][end]))
        };
        let follows = |s: usize, t: usize| lts[s].1.iter().all(|step| matches(s, t, step));
        let row = |s: usize| {
            all.clone().map(|t| related[s][t] && follows(s, t) && follows(t, s)).collect()
        };
        let next: Relation = all.clone().map(row).collect();
        if next == related {
            return numbered(lts.len(), |s, t| related[s][t]);
        }
        related = next;
    }
}

pub fn numbered(states: usize, are_related: impl Fn(usize, usize) -> bool) -> Vec<usize> {
    let (mut firsts, mut classes) = (Vec::new(), Vec::new());
    for state in 0..states {
        let class = firsts.iter().position(|&first| are_related(first, state));
        classes.push(class.unwrap_or(firsts.len()));
        firsts.extend(class.is_none().then_some(state));
    }
    classes
}

pub fn classes_of(partition: &copar_core::Partition) -> Vec<usize> {
    (0..).map_while(|state| partition.class_of(copar_core::State::new(state))).collect()
}
