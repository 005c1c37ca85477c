//! Deterministic automata from plain vectors in to the quotient out, against special-purpose code.

mod hopcroft;
mod patterns;
mod sizes;

pub use self::patterns::against_regex_automata;
pub use self::sizes::against_hopcroft;
