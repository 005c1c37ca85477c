//! What is a mistake only for some functors.

use proc_macro2::Span;

/// A mistake, if the functor of its site has this rule.
pub struct Fault {
    pub rule: Rule,
    pub span: Span,
    /// More to the point than the library's message for the rule.
    pub message: Option<String>,
}

/// Each has a marker type of the same name in the library.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    DefinedStates,
    DistinctKeys,
    Integers,
    NoNegatives,
    NoWeights,
    Probabilities,
    Range { is_signed: bool, bits: u32 },
    Reals,
}

/// The ranges of the integer types that this integer is outside of, by more than its sign.
pub fn exceeded_ranges(integer: &str) -> impl Iterator<Item = Rule> {
    let magnitude = integer.trim_start_matches('-').parse::<u128>().ok();
    let is_negative = integer.starts_with('-') && magnitude != Some(0);
    let ranges = [8, 16, 32, 64, 128].into_iter().flat_map(|bits| [(true, bits), (false, bits)]);
    ranges.filter_map(move |(is_signed, bits)| {
        let greatest = u128::MAX >> (128 - bits + u32::from(is_signed));
        let fits = magnitude.is_some_and(|size| size - u128::from(is_negative) <= greatest);
        (!fits && (is_signed || !is_negative)).then_some(Rule::Range { is_signed, bits })
    })
}

#[cfg(test)]
mod tests {
    use super::{Rule, exceeded_ranges};

    #[test]
    fn a_range_ends_where_its_type_does() {
        let count = |integer: &str| exceeded_ranges(integer).count();
        assert_eq!(["0", "-0", "127", "-128"].map(count), [0; 4]);
        assert!(exceeded_ranges("-129").eq([Rule::Range { is_signed: true, bits: 8 }]));
        assert_eq!(["128", "255", "256"].map(count), [1, 1, 2]);
        assert_eq!([i128::MIN.to_string(), u128::MAX.to_string()].map(|text| count(&text)), [4, 9]);
        assert_eq!(count(&format!("{}0", u128::MAX)), 10);
    }
}
