//! What one thread does in a round: it gives the dirty states of some classes their signatures.

use crate::bitset::BitSet;
use crate::silent::words::Lists;
use crate::transitions::{SILENT, Step};

/// In a signature, the label of an inert step. It comes with the signature of its target.
const INERT: u64 = (u32::MAX as u64) << 32;

#[repr(align(128))]
pub(super) struct Signer {
    /// Each is tagged with its class. Its note is first how many states have it, then their new class.
    pub(super) signatures: Lists,
    /// That of each dirty state that falls to this thread.
    pub(super) of: Vec<u32>,
    row: Vec<u64>,
}

impl Signer {
    #[inline]
    pub(super) fn new(states: usize) -> Self {
        Self { signatures: Lists::default(), of: vec![0; states], row: Vec::new() }
    }

    /// The targets of its inert steps have their signatures already. A step to a clean state is
    /// about to lose its inertness, so it counts as any other.
    #[inline]
    pub(super) fn sign(&mut self, state: u32, steps: &[Step], classes: &[u32], dirty: &BitSet) {
        let Self { signatures, of, row } = self;
        let class = classes[state as usize];
        row.clear();
        row.extend(steps.iter().map(|&step| match classes[step.target as usize] {
            to if step.label == SILENT && to == class && dirty.contains(step.target) => {
                INERT | u64::from(of[step.target as usize])
            }
            to => step.towards(to),
        }));
        row.sort_unstable();
        row.dedup();
        // A signature mentions only earlier ones, so just the last can have all that this state has.
        let inherited = row
            .split_last()
            .filter(|&(&last, rest)| last >= INERT && is_subset(rest, signatures.get(last as u32)));
        let signature = match inherited {
            Some((&last, _)) => last as u32,
            None => signatures.intern(class, row),
        };
        of[state as usize] = signature;
        *signatures.note(signature) += 1;
    }
}

/// Both are sorted. It takes time that is logarithmic in the whole.
#[inline]
fn is_subset(part: &[u64], whole: &[u64]) -> bool {
    if whole.len() <= 4 * part.len() {
        let mut rest = whole.iter();
        return part.iter().all(|word| rest.any(|other| other == word));
    }
    part.iter().all(|word| whole.binary_search(word).is_ok())
}
