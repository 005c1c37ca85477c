//! F(q) in canonical form, as the law checker asks for it.

use std::collections::BTreeMap;

pub type Q<'a> = &'a dyn Fn(usize) -> usize;

pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort();
    items
}

pub fn set<T: Ord>(members: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut members = sorted(members);
    members.dedup();
    members
}

/// Adds the weights of equal keys, and drops the sums that are `neutral`.
pub fn sums<K: Ord, W: Clone + Eq>(
    pairs: impl IntoIterator<Item = (K, W)>,
    add: impl Fn(W, W) -> W,
    neutral: Option<&W>,
) -> Vec<(K, W)> {
    let mut sums = BTreeMap::new();
    for (key, weight) in pairs {
        let sum = sums.remove(&key).into_iter().fold(weight, &add);
        sums.insert(key, sum);
    }
    sums.into_iter().filter(|(_, sum)| Some(sum) != neutral).collect()
}

pub fn renamed<W: Clone>(pairs: &[(usize, W)], q: Q<'_>) -> Vec<(usize, W)> {
    pairs.iter().map(|(state, weight)| (q(*state), weight.clone())).collect()
}
