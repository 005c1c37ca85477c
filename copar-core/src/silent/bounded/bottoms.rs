//! Splits blocks until the new bottom states have all bundles of their blocks, as the old ones do.
//!
//! Those with the fewest moves come first. Every other bottom state of their block then has a move
//! that they lack, so one split, by all those bundles at once, settles them for good.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::NONE;
use super::engine::{Engine, ground};
use crate::Error;
use crate::silent::words::Lists;
use crate::watch::Pulse;

#[derive(Default)]
pub(super) struct Bottoms {
    /// How many moves a state has, the list of those, and the state.
    waiting: BinaryHeap<Reverse<(u32, u32, u32)>>,
    lists: Lists,
    moves: Vec<u64>,
    alike: Vec<u32>,
}

impl Bottoms {
    #[inline]
    pub(super) fn settle(
        &mut self,
        engine: &mut Engine<'_>,
        pulse: &mut Pulse<'_>,
    ) -> Result<(), Error> {
        self.lists.clear();
        loop {
            self.take_fresh(engine);
            let Some(&Reverse((count, list, _))) = self.waiting.peek() else { return Ok(()) };
            self.alike.clear();
            while let Some(&Reverse((_, next, state))) = self.waiting.peek()
                && next == list
            {
                self.alike.push(state);
                self.waiting.pop();
            }
            self.alike.sort_unstable_by_key(|&state| engine.blocks.of[state as usize]);
            let mut rest = &self.alike[..];
            while let Some(&first) = rest.first() {
                let block = engine.blocks.of[first as usize];
                let length =
                    rest.iter().take_while(|&&it| engine.blocks.of[it as usize] == block).count();
                let states;
                (states, rest) = rest.split_at(length);
                if engine.bundles.count_in(block) > count as usize {
                    split_by_what_they_lack(engine, block, states);
                }
                pulse.beat(length, engine.blocks.count())?;
            }
        }
    }

    #[inline]
    fn take_fresh(&mut self, Engine { blocks, bundles, fresh, search, .. }: &mut Engine<'_>) {
        for state in fresh.drain(..).filter(|&state| !blocks.is_alone(state)) {
            self.moves.clear();
            self.moves.extend(bundles.of_state(state).map(|bundle| bundles.key(bundle)));
            search.visits += 1 + self.moves.len();
            if self.moves.len() < bundles.count_in(blocks.of[state as usize]) {
                self.moves.sort_unstable();
                let list = self.lists.intern(0, &self.moves);
                self.waiting.push(Reverse((self.moves.len() as u32, list, state)));
            }
        }
    }
}

#[inline]
fn split_by_what_they_lack(engine: &mut Engine<'_>, block: u32, states: &[u32]) {
    engine.bundles.mark(states[0], true);
    let bundles = &engine.bundles;
    let lacking = bundles.of_block(block).filter(|&bundle| !bundles.is_marked(bundle));
    let side = engine.search.run(
        ground!(engine),
        lacking.flat_map(|bundle| bundles.sources(bundle)),
        |state| bundles.of_state(state).any(|bundle| !bundles.is_marked(bundle)),
        states.iter().copied(),
    );
    engine.bundles.mark(states[0], false);
    side.inspect(|&side| _ = engine.split(side, [NONE; 2]));
    engine.bundles.recycle();
}
