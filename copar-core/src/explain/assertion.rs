//! The assertion for users' tests.

/// Asserts that two systems, or two states of one, are equivalent, and prints the reason if not.
///
/// Write `assert_equivalent!(left, right)` for the initial states of two systems, and
/// `assert_equivalent!(system, p, q)` for two states. Systems are only borrowed, and their labels
/// must implement `Debug`. If it passes, it has cost as much as the verdict alone.
///
/// ```
/// use copar_core::{Coalgebra, assert_equivalent, functor};
///
/// let counter = |modulus: u32| {
///     Coalgebra::<functor!(2 * X)>::explore([0], |n| (n % 2 == 0, (n + 1) % modulus))
/// };
/// assert_equivalent!(counter(6)?.0, counter(2)?.0);
/// # Ok::<(), copar_core::Error>(())
/// ```
///
/// Add `modulo = …` for [another equivalence](crate::Coalgebra::modulo), and then any setting of
/// [`Modulo`](crate::Modulo), such as `silent = …` or `hiding = …`.
///
/// ```
/// use copar_core::{Branching, Coalgebra, assert_equivalent, functor};
///
/// let cycle = |word: &[u8]| {
///     Coalgebra::<functor!(P(u8 * X))>::explore([0], |&at| vec![(word[at], (at + 1) % word.len())])
/// };
/// let (implementation, specification) = (cycle(b"a..b.")?.0, cycle(b"ab")?.0);
/// assert_equivalent!(implementation, specification, modulo = Branching, silent = b'.');
/// # Ok::<(), copar_core::Error>(())
/// ```
///
/// # Panics
///
/// If the two are not equivalent, or cannot be [compared](crate::Coalgebra::compare).
#[macro_export]
macro_rules! assert_equivalent {
    ($left:expr, $right:expr, modulo = $equivalence:expr $(, $option:ident = $value:expr)* $(,)?) => {
        $crate::Comparison::__assert(
            $crate::Coalgebra::modulo(&$left, $equivalence)$(.$option($value))*.compare(&$right),
        )
    };
    ($system:expr, $left:expr, $right:expr, modulo = $equivalence:expr $(, $option:ident = $value:expr)* $(,)?) => {
        $crate::Comparison::__assert(
            $crate::Coalgebra::modulo(&$system, $equivalence)$(.$option($value))*.compare_states($left, $right),
        )
    };
    ($left:expr, $right:expr $(,)?) => {
        $crate::Comparison::__assert($crate::Coalgebra::compare(&$left, &$right))
    };
    ($system:expr, $left:expr, $right:expr $(,)?) => {
        $crate::Comparison::__assert($crate::Coalgebra::compare_states(&$system, $left, $right))
    };
}

impl<F: crate::Inspectable> super::comparison::Comparison<'_, F> {
    /// The body of [`assert_equivalent!`], and no promise.
    #[doc(hidden)]
    #[track_caller]
    pub fn __assert(comparison: Result<Self, crate::Error>) {
        match comparison.map(|comparison| comparison.reason()) {
            Ok(None) => {}
            Ok(Some(reason)) => panic!("assertion failed: not equivalent\n{reason}"),
            Err(error) => panic!("assertion failed: cannot compare: {error}"),
        }
    }
}
