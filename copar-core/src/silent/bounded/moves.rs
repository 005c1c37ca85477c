//! Gives some steps a new move, and splits the blocks that they come from.

use super::NONE;
use super::engine::{Engine, ground};

pub(super) struct Moves {
    touches: Vec<Touch>,
    /// For each state its place in that list, and for each block its new bundle. Mostly [`NONE`].
    touch_of: Vec<u32>,
    bundle_of: Vec<u32>,
    /// Each block with its new bundle, and the one from which the steps were taken.
    splitters: Vec<(u32, [u32; 2])>,
}

/// The steps of one state.
struct Touch {
    source: u32,
    steps: u32,
    fan: u32,
    /// Whether its old fan has kept some steps.
    has_rest: bool,
}

impl Moves {
    #[inline]
    pub(super) fn new(states: usize) -> Self {
        let (touch_of, bundle_of) = (vec![NONE; states], vec![NONE; states]);
        Self { touches: Vec::new(), touch_of, bundle_of, splitters: Vec::new() }
    }

    /// Takes some arrivals, which had one move, to bundles with this key.
    #[inline]
    pub(super) fn regroup(&mut self, engine: &mut Engine<'_>, key: u64, places: &[u32]) {
        let Self { touches, touch_of, bundle_of, splitters } = self;
        let Engine { graph, blocks, bundles, .. } = engine;
        for arrival in places.iter().map(|&place| graph.arrivals.items[place as usize]) {
            let touch = &mut touch_of[arrival.source as usize];
            if *touch == NONE {
                *touch = touches.len() as u32;
                touches.push(Touch {
                    source: arrival.source,
                    steps: 0,
                    fan: arrival.fan,
                    has_rest: false,
                });
            }
            touches[*touch as usize].steps += 1;
        }
        for Touch { source, steps, fan, has_rest } in &mut *touches {
            let block = blocks.of[*source as usize];
            let bundle = &mut bundle_of[block as usize];
            if *bundle == NONE {
                *bundle = bundles.add(block, key);
                splitters.push((
                    block,
                    [*bundle, if *fan == NONE { NONE } else { bundles.of_fan(*fan) }],
                ));
            }
            let new = bundles.take(*source, *fan, *steps, *bundle);
            *has_rest = std::mem::replace(fan, new) != new;
        }
        for &place in places {
            let arrival = &mut graph.arrivals.items[place as usize];
            arrival.fan = touches[touch_of[arrival.source as usize] as usize].fan;
        }
        engine.search.visits += places.len();
    }

    /// Splits each block by its new bundle, and the part that reaches that by the old one.
    ///
    /// The other part needs no second split: its old bottom states had the old move, and still do.
    #[inline]
    pub(super) fn split(&self, engine: &mut Engine<'_>) {
        let is_touched = |state: u32| self.touch_of[state as usize] != NONE;
        for &(block, bundles) in &self.splitters {
            let others = engine.blocks.bottoms(block).iter().copied().filter(|&it| !is_touched(it));
            let sources = engine.bundles.sources(bundles[0]);
            let side = engine.search.run(ground!(engine), sources, is_touched, others);
            let [new, old] = side.map_or(bundles, |side| engine.split(side, bundles));

            // Every bottom state of that part has a step in the new bundle.
            let others = engine.bundles.sources(new).filter(|&state| {
                let touch = &self.touches[self.touch_of[state as usize] as usize];
                engine.inert[state as usize] == 0 && !touch.has_rest
            });
            let is_source = |state| engine.bundles.of_state(state).any(|bundle| bundle == old);
            let side =
                engine.search.run(ground!(engine), engine.bundles.sources(old), is_source, others);
            side.inspect(|&side| _ = engine.split(side, [NONE; 2]));
        }
        engine.bundles.recycle();
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.touches.drain(..).for_each(|touch| self.touch_of[touch.source as usize] = NONE);
        self.splitters.drain(..).for_each(|(block, _)| self.bundle_of[block as usize] = NONE);
    }
}
