//! A formula, and what it shows about the two sides of a comparison.

use std::borrow::Cow;
use std::fmt;

use super::formula::Formula;
use super::logic::Logic;
use super::pairing::{Pairing, SYSTEM_NAMES};
use super::print::{DEFAULT_HINT, Page};
use super::start::{Start, weighted};
use super::verdict::Witness;
use crate::column::{Outline, Silent};
use crate::system::Initial;
use crate::{Coalgebra, Error, ErrorKind, Functor, Inspectable, Rational, State};

/// Why two states, or two systems, are not equivalent.
///
/// `{}` prints it for a person, in at most a few kilobytes, and `{:#}` prints the whole. That needs
/// labels that implement `Debug`.
///
/// ```
/// use copar_core::{Coalgebra, functor};
///
/// let chain: Coalgebra<functor!(2 * D(X))> = "2 × D(X)
///     goal: (1, {goal: 1})
///     p: (0, {goal: 1/2, p: 1/2})
///     q: (0, {goal: 1/3, q: 2/3})"
///     .parse()?;
/// let [p, q] = ["p", "q"].map(|name| chain.state(name).unwrap());
/// let reason = chain.compare_states(p, q)?.reason().unwrap();
/// reason.check()?;
/// assert_eq!(
///     reason.to_string(),
///     "From p the probability of reaching a state where φ1 holds is 1/2, and from q it is 1/3.
///   φ1: the output is 1"
/// );
/// # Ok::<(), copar_core::Error>(())
/// ```
#[must_use]
pub struct Reason<'a, F: Functor> {
    formula: Formula<F>,
    systems: [&'a Coalgebra<F>; 2],
    sides: [Initial; 2],
    claim: Claim,
    /// None for two states of one system.
    system_names: Option<[String; 2]>,
    hint: String,
}

/// How the formula sets the sides apart.
#[derive(Clone, Copy)]
enum Claim {
    /// It holds in the one state of the first side, and fails in that of the second.
    States,
    /// It holds in a state of one side, and in none of the other.
    Sets,
    /// The states where it holds have different probabilities.
    Distributions,
}

impl<'a, F: Functor> Reason<'a, F> {
    pub(super) fn new(pairing: &Pairing<'a, F>, witness: &dyn Witness) -> Self {
        let Pairing { systems, sides, both, start } = pairing;
        let expr = both.expr();
        let root = Outline::of::<Silent>(&both.column, &expr);
        let claim = match start {
            Start::Distributions(_) => Claim::Distributions,
            _ if start.pair().is_some() => Claim::States,
            _ => Claim::Sets,
        };
        Self {
            formula: Formula::new(witness.find(&root, both.state_count(), start), both),
            systems: *systems,
            sides: sides.clone(),
            claim,
            system_names: matches!(both, Cow::Owned(_)).then(|| SYSTEM_NAMES.map(String::from)),
            hint: DEFAULT_HINT.into(),
        }
    }

    /// A formula that tells the two apart. Under strong equivalence it has least [depth](Formula::depth).
    ///
    /// Of two states, it holds in the first and fails in the second. Of two sets of initial states,
    /// it holds somewhere in one and nowhere in the other. Two initial distributions give different
    /// probabilities to the states where it holds.
    pub fn formula(&self) -> &Formula<F> {
        &self.formula
    }

    /// The [`formula`](Self::formula), which does not borrow the systems.
    pub fn into_formula(self) -> Formula<F> {
        self.formula
    }

    /// For two states of deterministic automata, a shortest word after which they differ.
    ///
    /// A letter is the place of a key of the exponent, as in `2 × X^A` and `(B × X)^A`, or a
    /// position, as in `2 × Seq(X)`. Other systems have no such word. It takes linear time.
    ///
    /// If both states and transitions show something, as in the partial automaton `2 × (1 + X)^A`,
    /// the word may be one letter longer than the shortest.
    pub fn word(&self) -> Option<Vec<usize>> {
        let Claim::States = self.claim else { return None };
        self.formula.inspect(|logic, root| logic.word(root))
    }

    /// Confirms that the formula tells the two apart, by [`Formula::holds`] and at its cost.
    ///
    /// # Errors
    ///
    /// If it does not. That takes a functor or a monoid that breaks its laws, or a fault in copar.
    pub fn check(&self) -> Result<(), Error> {
        let [first, second] = [self.satisfying(0)?, self.satisfying(1)?];
        let is_confirmed = match self.claim {
            Claim::States => !first.is_empty() && second.is_empty(),
            Claim::Sets => first.is_empty() != second.is_empty(),
            Claim::Distributions => probability(&first) != probability(&second),
        };
        let message = "the formula that was found does not tell the two apart";
        is_confirmed.then_some(()).ok_or_else(|| Error::new(ErrorKind::Value, message))
    }

    /// The states of a side in which the formula holds, with their weights.
    fn satisfying(&self, side: usize) -> Result<Vec<(State, Rational)>, Error> {
        let states = self.sides[side].states().iter().copied();
        let holds = self.formula.holds_in_each(self.systems[side], states)?;
        let states = weighted(&self.sides[side]).zip(holds);
        Ok(states.filter_map(|(state, holds)| holds.then_some(state)).collect())
    }

    /// Makes the text call the two systems by these names, such as those of their files.
    /// It does nothing for two states of one system.
    pub fn with_system_names(
        mut self,
        first: impl Into<String>,
        second: impl Into<String>,
    ) -> Self {
        self.system_names = self.system_names.map(|_| [first.into(), second.into()]);
        self
    }

    /// Replaces the sentence with which a summary tells its reader how to get the whole.
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = hint.into();
        self
    }

    fn system_name(&self, side: usize) -> String {
        let name = self.system_names.as_ref().map_or("", |names| &names[side]);
        crate::error::shorten(name, usize::MAX)
    }

    fn state_name(&self, side: usize, state: State) -> String {
        let state = copar_syntax::spell_name(&self.systems[side].frame.names.get(state.0));
        match self.system_names {
            Some(_) => format!("state {state} of {}", self.system_name(side)),
            None if state.starts_with(|first: char| first.is_ascii_digit()) => {
                format!("state {state}")
            }
            None => state,
        }
    }

    fn write(&self, logic: &dyn Logic, root: &Outline<'_>, page: &mut Page<'_, '_>) -> fmt::Result {
        let satisfying = |side| self.satisfying(side).map_err(|_| fmt::Error);
        let claim = match self.claim {
            Claim::States => {
                let states = [0, 1].map(|side| self.state_name(side, self.sides[side].states()[0]));
                return logic.write_difference(root, &states, page);
            }
            Claim::Sets => {
                let mut states = satisfying(0)?;
                let side = usize::from(states.is_empty());
                if side == 1 {
                    states = satisfying(1)?;
                }
                let state = self.state_name(side, states.first().ok_or(fmt::Error)?.0);
                let other = self.system_name(1 - side);
                format!("This holds in the initial {state}, and in no initial state of {other}:")
            }
            Claim::Distributions => format!(
                "The probability of starting in a state where this holds is {} in {}, and {} in {}:",
                probability(&satisfying(0)?),
                self.system_name(0),
                probability(&satisfying(1)?),
                self.system_name(1),
            ),
        };
        page.line(&claim)?;
        logic.write(root, "  ", page)
    }
}

fn probability(states: &[(State, Rational)]) -> Rational {
    states.iter().map(|(_, weight)| weight).sum()
}

impl<F: Inspectable> fmt::Display for Reason<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut page = Page::new(f);
        self.formula.print(|logic, root| self.write(logic, root, &mut page))?;
        page.finish(|| self.formula.depth(), &self.hint)
    }
}

impl<F: Functor> fmt::Debug for Reason<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reason").field("formula", &self.formula).finish_non_exhaustive()
    }
}
