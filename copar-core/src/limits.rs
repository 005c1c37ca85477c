//! The limits on systems, numbers and files. Those on functors are in `copar-syntax`.

/// The most digits of a numerator or a denominator, as written or as the result of a sum.
pub(crate) const MAX_DIGITS: usize = 100_000;

/// The most digits that dividing a distribution by its sum may add to all its weights together.
pub(crate) const MAX_RESCALED_DIGITS: usize = 400_000;

/// A sum of up to this many digits, which any exponent can cause, may divide any number of weights.
pub(crate) const SHORT_SUM_DIGITS: usize = 1_100;

/// The largest magnitude of the exponent in a number such as `1e-300`.
pub(crate) const MAX_DECIMAL_EXPONENT: u32 = 1_000;

/// The most bytes in one line of a file. A reader may hold five copies. Unit tests reach it sooner.
pub(crate) const MAX_LINE_BYTES: usize = if cfg!(test) { 1 << 22 } else { 128 << 20 };

/// The most states of one system.
pub(crate) const MAX_STATES: usize = 1_000_000_000;

/// The most cells of one system: its states and every part of their values, counted together.
///
/// The incremental engine numbers up to two nodes for each, in 32 bits.
pub(crate) const MAX_CELLS: usize = 2_000_000_000;

/// The most members of one bag, repeats counted.
pub(crate) const MAX_BAG_SIZE: u64 = u32::MAX as u64;

/// The most states that `explore` visits unless it is given a limit.
pub(crate) const DEFAULT_EXPLORE_LIMIT: usize = 10_000_000;

/// The most states that a header may declare beyond the state numbers that its file holds.
pub(crate) const MAX_UNMENTIONED_STATES: usize = 10_000_000;

/// The most reward models of a DRN file. Each takes an entry on every line that is written.
pub(crate) const MAX_REWARD_MODELS: usize = 1_000;

/// The most bytes of a formula for mCRL2, in which a shared part is written each time that it is used.
pub(crate) const MAX_FORMULA_BYTES: usize = 64 << 20;

/// The most weak steps, and the most that may be looked at to find them.
pub(crate) const MAX_WEAK_STEPS: usize = 100_000_000;
pub(crate) const MAX_SATURATION_VISITS: usize = 4_000_000_000;

/// The most sets of states that a subset construction makes unless it is given a limit.
pub(crate) const DEFAULT_SET_LIMIT: usize = 10_000_000;

/// How many members and steps those may have in all, for each set of the limit.
pub(crate) const SIZE_PER_SET: usize = 32;
