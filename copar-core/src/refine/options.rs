//! Choices for refinement and minimization.

/// Which engine refines. All give the same partition, with the same numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Signatures for as long as they stay within O((m + n) log n), then the incremental engine.
    #[default]
    Auto,
    /// Signatures without a budget. They are fast on most systems, and quadratic on some.
    Signature,
    /// The refinement interface alone: O((m + n) log n), with a larger constant.
    Incremental,
}

/// How to refine and minimize.
///
/// ```
/// use copar_core::{Algorithm, Coalgebra, Options, functor};
///
/// let system: Coalgebra<functor!(P(X))> = "P(X)\n @initial a\n a: {}\n b: {b}".parse()?;
/// let options = Options::new().algorithm(Algorithm::Incremental).keep_unreachable(true);
/// assert_eq!(system.minimize_with(&options).system().state_count(), 2);
/// # Ok::<(), copar_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(super) algorithm: Algorithm,
    pub(crate) keep_unreachable: bool,
    max_states: Option<usize>,
    pub(super) handicap: Option<Handicap>,
}

/// Drives the signature engine into the corners that tests must reach.
#[derive(Clone, Copy, Debug)]
pub(super) struct Handicap {
    pub(super) rounds: usize,
    pub(super) fingerprint_mask: u64,
    /// Whether to peel, and whether to sweep, whatever the system looks like.
    pub(super) shortcuts: Option<[bool; 2]>,
}

impl Default for Handicap {
    fn default() -> Self {
        Self { rounds: usize::MAX, fingerprint_mask: u64::MAX, shortcuts: None }
    }
}

impl Options {
    /// The defaults: [`Algorithm::Auto`], and unreachable states are dropped.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the engine.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.algorithm = algorithm;
        self
    }

    /// Whether minimizing keeps the classes that no initial state reaches.
    pub fn keep_unreachable(mut self, keep: bool) -> Self {
        self.keep_unreachable = keep;
        self
    }

    /// The most sets of states that determinizing, or comparing languages, may make: by default ten
    /// million. Together they may have 32 times as many members and steps.
    pub fn max_states(mut self, limit: usize) -> Self {
        self.max_states = Some(limit);
        self
    }

    #[inline]
    pub(crate) fn most_sets(&self) -> usize {
        self.max_states.unwrap_or(crate::limits::DEFAULT_SET_LIMIT)
    }

    /// How many cells signatures may visit before they hand over.
    #[inline]
    pub(crate) fn budget(&self, states: usize, cells: usize) -> usize {
        match self.algorithm {
            Algorithm::Auto => 2 * cells * (states.max(1).ilog2() as usize + 1),
            Algorithm::Signature => usize::MAX,
            Algorithm::Incremental => 0,
        }
    }

    pub(super) fn has_shortcuts(&self) -> bool {
        self.algorithm == Algorithm::Auto && self.handicap.is_none()
    }

    /// How many rounds signatures may take, whatever their budget.
    #[inline]
    pub(crate) fn most_rounds(&self) -> usize {
        self.handicap.unwrap_or_default().rounds
    }

    /// For copar's own tests, and no promise: hands over after this many rounds of signatures.
    #[doc(hidden)]
    pub fn __hand_over_after(mut self, rounds: usize) -> Self {
        self.handicap.get_or_insert_default().rounds = rounds;
        self
    }

    /// For copar's own tests, and no promise: peels and sweeps wherever that is sound, or never.
    #[doc(hidden)]
    pub fn __shortcuts(mut self, peels: bool, sweeps: bool) -> Self {
        self.handicap.get_or_insert_default().shortcuts = Some([peels, sweeps]);
        self
    }

    /// For copar's own tests, and no promise: keeps only these bits of each fingerprint.
    #[doc(hidden)]
    pub fn __fingerprint_mask(mut self, mask: u64) -> Self {
        self.handicap.get_or_insert_default().fingerprint_mask = mask;
        self
    }
}
