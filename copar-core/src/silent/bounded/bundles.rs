//! The steps, by where they come from and where they go.
//!
//! A *move* is a label and a constellation. A *fan* has the steps of one state with one move, and a
//! *bundle* the fans of one block with one move. Silent steps within a constellation are in none.

use std::iter::successors;

use super::NONE;

pub(super) struct Bundles {
    fans: Vec<Fan>,
    bundles: Vec<Bundle>,
    /// For each state, its first fan.
    of_state: Vec<u32>,
    /// For each block, its first bundle and how many it has.
    of_block: Vec<(u32, u32)>,
    /// Empty bundles. Those in the second list may still be asked about.
    free: Vec<u32>,
    emptied: Vec<u32>,
}

struct Fan {
    source: u32,
    steps: u32,
    bundle: u32,
    /// Its neighbours in its bundle.
    previous: u32,
    next: u32,
    /// The next fan of its source.
    sibling: u32,
}

#[derive(Clone, Copy)]
struct Bundle {
    key: u64,
    block: u32,
    first_fan: u32,
    /// Its neighbours in its block.
    previous: u32,
    next: u32,
    /// While a block is split, where its fans go. While one is searched, itself if it is marked.
    twin: u32,
}

#[inline]
fn chain(first: u32, next: impl Fn(usize) -> u32) -> impl Iterator<Item = u32> {
    let link = |link: u32| (link != NONE).then_some(link);
    successors(link(first), move |&at| link(next(at as usize)))
}

impl Bundles {
    #[inline]
    pub(super) fn new(states: usize, steps: usize) -> Self {
        let (of_state, of_block) = (vec![NONE; states], vec![(NONE, 0); states]);
        let (bundles, free, emptied) = Default::default();
        Self { fans: Vec::with_capacity(steps), bundles, of_state, of_block, free, emptied }
    }

    /// The bundle of each fan of a state.
    #[inline]
    pub(super) fn of_state(&self, state: u32) -> impl Iterator<Item = u32> {
        let fans = chain(self.of_state[state as usize], |fan| self.fans[fan].sibling);
        fans.map(|fan| self.of_fan(fan))
    }

    #[inline]
    pub(super) fn of_block(&self, block: u32) -> impl Iterator<Item = u32> {
        chain(self.of_block[block as usize].0, |bundle| self.bundles[bundle].next)
    }

    #[inline]
    pub(super) fn count_in(&self, block: u32) -> usize {
        self.of_block[block as usize].1 as usize
    }

    #[inline]
    pub(super) fn of_fan(&self, fan: u32) -> u32 {
        self.fans[fan as usize].bundle
    }

    /// Its move, as a word.
    #[inline]
    pub(super) fn key(&self, bundle: u32) -> u64 {
        self.bundles[bundle as usize].key
    }

    /// None for [`NONE`].
    #[inline]
    pub(super) fn sources(&self, bundle: u32) -> impl Iterator<Item = u32> {
        let first = self.bundles.get(bundle as usize).map_or(NONE, |bundle| bundle.first_fan);
        chain(first, |fan| self.fans[fan].next).map(|fan| self.fans[fan as usize].source)
    }

    #[inline]
    pub(super) fn is_marked(&self, bundle: u32) -> bool {
        self.bundles[bundle as usize].twin != NONE
    }

    /// Marks the bundles of a state, or takes the marks off.
    #[inline]
    pub(super) fn mark(&mut self, state: u32, is_marked: bool) {
        for fan in chain(self.of_state[state as usize], |fan| self.fans[fan].sibling) {
            let bundle = self.fans[fan as usize].bundle;
            self.bundles[bundle as usize].twin = if is_marked { bundle } else { NONE };
        }
    }

    /// An empty one, which is to get a fan at once.
    #[inline]
    pub(super) fn add(&mut self, block: u32, key: u64) -> u32 {
        let (next, count) = self.of_block[block as usize];
        let bundle = Bundle { key, block, first_fan: NONE, previous: NONE, next, twin: NONE };
        let number = self.free.pop().unwrap_or_else(|| {
            self.bundles.push(bundle);
            self.bundles.len() as u32 - 1
        });
        self.bundles[number as usize] = bundle;
        if next != NONE {
            self.bundles[next as usize].previous = number;
        }
        self.of_block[block as usize] = (number, count + 1);
        number
    }

    /// Takes some steps of a state from a fan, or from [`NONE`], to a bundle. Gives their new fan.
    #[inline]
    pub(super) fn take(&mut self, source: u32, fan: u32, steps: u32, bundle: u32) -> u32 {
        match self.fans.get_mut(fan as usize) {
            Some(old) if old.steps == steps => {
                self.unlink(fan);
                return self.link(fan, bundle);
            }
            Some(old) => old.steps -= steps,
            None => {}
        }
        let new = self.fans.len() as u32;
        let sibling = std::mem::replace(&mut self.of_state[source as usize], new);
        self.fans.push(Fan { source, steps, bundle, previous: NONE, next: NONE, sibling });
        self.link(new, bundle)
    }

    /// Moves the fans of some states to a new block. Tells what each of two bundles is called there.
    #[inline]
    pub(super) fn carve(&mut self, states: &[u32], block: u32, asked: [u32; 2]) -> [u32; 2] {
        let mut twinned = Vec::new();
        for &state in states {
            let mut fan = self.of_state[state as usize];
            while fan != NONE {
                let old = self.of_fan(fan) as usize;
                if self.bundles[old].twin == NONE {
                    self.bundles[old].twin = self.add(block, self.bundles[old].key);
                    twinned.push(old);
                }
                self.unlink(fan);
                self.link(fan, self.bundles[old].twin);
                fan = self.fans[fan as usize].sibling;
            }
        }
        let twins = asked.map(|old| self.bundles.get(old as usize).map_or(NONE, |old| old.twin));
        twinned.into_iter().for_each(|old| self.bundles[old].twin = NONE);
        twins
    }

    /// From now on, the numbers of empty bundles can be given to new ones.
    #[inline]
    pub(super) fn recycle(&mut self) {
        self.free.append(&mut self.emptied);
    }

    #[inline]
    fn link(&mut self, fan: u32, bundle: u32) -> u32 {
        let next = std::mem::replace(&mut self.bundles[bundle as usize].first_fan, fan);
        if next != NONE {
            self.fans[next as usize].previous = fan;
        }
        let own = &mut self.fans[fan as usize];
        (own.bundle, own.previous, own.next) = (bundle, NONE, next);
        fan
    }

    #[inline]
    fn unlink(&mut self, fan: u32) {
        let Fan { bundle, previous, next, .. } = self.fans[fan as usize];
        if next != NONE {
            self.fans[next as usize].previous = previous;
        }
        match previous {
            NONE => self.bundles[bundle as usize].first_fan = next,
            _ => self.fans[previous as usize].next = next,
        }
        if previous == NONE && next == NONE {
            self.remove(bundle);
        }
    }

    #[inline]
    fn remove(&mut self, bundle: u32) {
        let Bundle { block, previous, next, .. } = self.bundles[bundle as usize];
        if next != NONE {
            self.bundles[next as usize].previous = previous;
        }
        match previous {
            NONE => self.of_block[block as usize].0 = next,
            _ => self.bundles[previous as usize].next = next,
        }
        self.of_block[block as usize].1 -= 1;
        self.emptied.push(bundle);
    }
}
