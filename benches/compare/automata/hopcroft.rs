//! The baseline: Hopcroft's algorithm on flat arrays, with the refinable partition of Valmari and
//! Lehtinen. The alphabet's size is a constant, as it is for the typed functor.

/// A complete automaton.
#[derive(PartialEq)]
pub struct Dfa<const LETTERS: usize> {
    pub accepts: Vec<bool>,
    pub next: Vec<[u32; LETTERS]>,
}

/// The quotient, with classes in the order of their first states, and the class of each state.
pub fn quotient<const LETTERS: usize>(dfa: &Dfa<LETTERS>) -> (Dfa<LETTERS>, Vec<u32>) {
    const UNNUMBERED: u32 = u32::MAX;

    let partition = refine(dfa);
    let count = partition.blocks.len();
    let (mut numbers, mut classes) = (vec![UNNUMBERED; count], Vec::with_capacity(dfa.next.len()));
    let (mut accepts, mut next) = (Vec::with_capacity(count), Vec::with_capacity(count));
    for (state, place) in partition.places.iter().enumerate() {
        let number = &mut numbers[place.block as usize];
        if *number == UNNUMBERED {
            *number = next.len() as u32;
            accepts.push(dfa.accepts[state]);
            next.push(dfa.next[state]);
        }
        classes.push(*number);
    }
    next.as_flattened_mut().iter_mut().for_each(|target| *target = classes[*target as usize]);
    (Dfa { accepts, next }, classes)
}

fn refine<const LETTERS: usize>(dfa: &Dfa<LETTERS>) -> Partition {
    let states = dfa.next.len();
    let mut partition = Partition::new(states);
    (0..).zip(&dfa.accepts).filter(|(_, accepts)| **accepts).for_each(|(it, _)| partition.mark(it));
    partition.split();

    let inverse = Inverse::new(&dfa.next);
    let mut sources = Vec::with_capacity(states);
    while partition.blocks.len() < states
        && let Some(splitter) = partition.waiting.pop()
    {
        // Splits only reorder this range, so it holds the same states for every letter.
        let Block { start, end, .. } = partition.blocks[splitter as usize];
        for letter in 0..LETTERS {
            for &target in &partition.states[start as usize..end as usize] {
                for &source in inverse.sources(target as usize * LETTERS + letter) {
                    sources.push(source);
                }
            }
            sources.drain(..).for_each(|source| partition.mark(source));
            partition.split();
        }
    }
    partition
}

/// The sources of the transitions, sorted by target and then by letter.
struct Inverse {
    starts: Vec<u32>,
    sources: Vec<u32>,
}

impl Inverse {
    fn new<const LETTERS: usize>(next: &[[u32; LETTERS]]) -> Self {
        let edges = next.len() * LETTERS;
        let (mut starts, mut sources) = (vec![0_u32; edges + 1], vec![0; edges]);
        for row in next {
            for (letter, &target) in row.iter().enumerate() {
                starts[target as usize * LETTERS + letter] += 1;
            }
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        for (source, row) in (0..).zip(next) {
            for (letter, &target) in row.iter().enumerate() {
                let start = &mut starts[target as usize * LETTERS + letter];
                *start -= 1;
                sources[*start as usize] = source;
            }
        }
        Self { starts, sources }
    }

    fn sources(&self, key: usize) -> &[u32] {
        &self.sources[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}

/// A range of `Partition::states`, whose marked states come first.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Position {
    block: u32,
    index: u32,
}

struct Partition {
    states: Vec<u32>,
    places: Vec<Position>,
    blocks: Vec<Block>,
    /// The blocks that have marked states.
    touched: Vec<u32>,
    /// The blocks that have yet to serve as splitters.
    waiting: Vec<u32>,
}

impl Partition {
    fn new(states: usize) -> Self {
        let end = states as u32;
        let mut blocks = Vec::with_capacity(states);
        blocks.push(Block { start: 0, unmarked: 0, end });
        Self {
            states: (0..end).collect(),
            places: (0..end).map(|index| Position { block: 0, index }).collect(),
            blocks,
            touched: Vec::with_capacity(states),
            waiting: Vec::with_capacity(states),
        }
    }

    /// The state must not be marked yet. With one successor per letter, it never is.
    #[inline]
    fn mark(&mut self, state: u32) {
        let place = self.places[state as usize];
        let block = &mut self.blocks[place.block as usize];
        if block.end - block.start == 1 {
            return;
        }
        let free = block.unmarked;
        block.unmarked += 1;
        if free == block.start {
            self.touched.push(place.block);
        }
        let other = std::mem::replace(&mut self.states[free as usize], state);
        self.states[place.index as usize] = other;
        self.places[other as usize].index = place.index;
        self.places[state as usize].index = free;
    }

    /// Parts the marked states from the others. The smaller part is the new block, and waits.
    #[inline]
    fn split(&mut self) {
        while let Some(old) = self.touched.pop() {
            let new = self.blocks.len() as u32;
            let block = &mut self.blocks[old as usize];
            let Block { start, unmarked: cut, end } = *block;
            if cut == end {
                block.unmarked = start;
                continue;
            }
            let marked = Block { start, unmarked: start, end: cut };
            let rest = Block { start: cut, unmarked: cut, end };
            let (small, large) =
                if cut - start <= end - cut { (marked, rest) } else { (rest, marked) };
            *block = large;
            for &state in &self.states[small.start as usize..small.end as usize] {
                self.places[state as usize].block = new;
            }
            self.blocks.push(small);
            self.waiting.push(new);
        }
    }
}
