//! The model's own arithmetic: integers that count a fixed unit, so no fraction is ever reduced.

use copar_syntax::{Monoid, Number, Operator};
use fastrand::Rng;

/// The size of the field in which the library takes fingerprints.
pub const PRIME: i128 = (1 << 61) - 1;

/// How many units make 1 in `Q`, `R` and `C`.
const WHOLE: i128 = 120 * PRIME;

const ALL_BITS: i128 = u64::MAX as i128;

/// A real and an imaginary part, in units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Weight(pub i128, pub i128);

/// A monoid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Arithmetic {
    Sum(Numbers),
    Max(Numbers),
    Min(Numbers),
    Or,
    And,
    /// Counts that stop at three.
    Few,
    /// The integers modulo six.
    Modulo,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Numbers {
    Natural,
    Integer,
    Rational,
    Complex,
}

impl From<Number> for Numbers {
    fn from(number: Number) -> Self {
        match number {
            Number::N => Self::Natural,
            Number::Z => Self::Integer,
            Number::Q | Number::R => Self::Rational,
            Number::C => Self::Complex,
        }
    }
}

impl Arithmetic {
    pub const PROBABILITY: Self = Self::Sum(Numbers::Rational);

    /// That of `B`, `D` or `M^`.
    pub fn of(operator: &Operator) -> Self {
        match operator {
            Operator::Bag => Self::Sum(Numbers::Natural),
            Operator::Distribution => Self::PROBABILITY,
            Operator::Weighted(Monoid::Sum(number)) => Self::Sum((*number).into()),
            Operator::Weighted(Monoid::Max(number)) => Self::Max((*number).into()),
            Operator::Weighted(Monoid::Min(number)) => Self::Min((*number).into()),
            Operator::Weighted(Monoid::Or) => Self::Or,
            Operator::Weighted(Monoid::And) => Self::And,
            Operator::Weighted(Monoid::Named(name)) if name.text == "Few" => Self::Few,
            Operator::Weighted(Monoid::Named(name)) if name.text == "Modulo" => Self::Modulo,
            _ => panic!("{operator:?} has no weights"),
        }
    }

    /// The neutral element, unless it is an infinity.
    pub fn neutral(self) -> Option<Weight> {
        match self {
            Self::And => Some(Weight(ALL_BITS, 0)),
            Self::Max(Numbers::Natural) => Some(Weight(0, 0)),
            Self::Max(_) | Self::Min(_) => None,
            _ => Some(Weight(0, 0)),
        }
    }

    pub fn add(self, Weight(left, i): Weight, Weight(right, j): Weight) -> Weight {
        let real = match self {
            Self::Sum(_) => left + right,
            Self::Max(_) => left.max(right),
            Self::Min(_) => left.min(right),
            Self::Or => left | right,
            Self::And => left & right,
            Self::Few => (left + right).min(3),
            Self::Modulo => (left + right) % 6,
        };
        Weight(real, i + j)
    }

    /// How many units make 1.
    pub fn whole(self) -> i128 {
        match self {
            Self::Sum(numbers) | Self::Max(numbers) | Self::Min(numbers)
                if numbers >= Numbers::Rational =>
            {
                WHOLE
            }
            _ => 1,
        }
    }

    /// One of a few weights, so that sums often meet. A `grain` of 1/[`PRIME`] is added to some.
    pub fn random(self, rng: &mut Rng, grain: bool) -> Weight {
        let fraction = |rng: &mut Rng| {
            let nudge = if grain { rng.i128(-1..=1) * (WHOLE / PRIME) } else { 0 };
            [6, 6, 6, 12, 3, 2, 4, -3, -6, 0][rng.usize(..10)] * (WHOLE / 6) + nudge
        };
        let numbers = match self {
            Self::Sum(numbers) | Self::Max(numbers) | Self::Min(numbers) => numbers,
            Self::Or => return Weight(rng.i128(0..4) | i128::from(rng.u8(..8) == 0) << 63, 0),
            Self::And => return Weight(ALL_BITS ^ Self::Or.random(rng, grain).0, 0),
            Self::Few => return Weight(rng.i128(0..=3), 0),
            Self::Modulo => return Weight(rng.i128(0..6), 0),
        };
        match numbers {
            Numbers::Natural => Weight([1, 1, 1, 2, 2, 3, 0][rng.usize(..7)], 0),
            Numbers::Integer => Weight([1, 1, 1, 2, -1, -1, -2, 0][rng.usize(..8)], 0),
            Numbers::Rational => Weight(fraction(rng), 0),
            Numbers::Complex => Weight(fraction(rng), if rng.bool() { fraction(rng) } else { 0 }),
        }
    }

    /// A weight that adds to `part` to give `sum`, if there is one.
    pub fn complement(self, sum: Weight, part: Weight) -> Option<Weight> {
        let rest = match self {
            Self::Sum(Numbers::Natural) | Self::Few => Weight((sum.0 - part.0).max(0), 0),
            Self::Sum(_) => Weight(sum.0 - part.0, sum.1 - part.1),
            Self::Modulo => Weight((sum.0 - part.0).rem_euclid(6), 0),
            Self::Or => Weight(sum.0 & !part.0, 0),
            Self::And => Weight(sum.0 | (ALL_BITS ^ part.0), 0),
            Self::Max(_) | Self::Min(_) => sum,
        };
        (self.add(part, rest) == sum).then_some(rest)
    }

    /// A decimal where a short one is exact, and otherwise a fraction that is not in lowest terms.
    pub fn spell(self, Weight(real, imaginary): Weight) -> String {
        let whole = self.whole();
        let number = |units: i128| match units {
            _ if matches!(self, Self::Or | Self::And) => format!("{units:#x}"),
            _ if units % whole == 0 => (units / whole).to_string(),
            _ if 4 * units % whole == 0 => ((4 * units / whole) as f64 / 4.0).to_string(),
            _ if units % PRIME == 0 => format!("{}/{}", units / PRIME, whole / PRIME),
            _ => format!("{units}/{whole}"),
        };
        match imaginary {
            0 => number(real),
            1.. => format!("{} + {}i", number(real), number(imaginary)),
            _ => format!("{} - {}i", number(real), number(-imaginary)),
        }
    }

    /// Reads a weight as the library prints it.
    pub fn parse(self, text: &str) -> Weight {
        let units = |text: &str| {
            if let Some(digits) = text.strip_prefix("0x") {
                return i128::from_str_radix(digits, 16).unwrap();
            }
            let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
            let [numerator, denominator] = [numerator, denominator].map(|digits| {
                digits.parse::<i128>().unwrap_or_else(|_| panic!("`{text}` is no fraction"))
            });
            assert_eq!(self.whole() % denominator, 0, "`{text}` is no sum of the model's weights");
            numerator * (self.whole() / denominator)
        };
        let text = text.replace(' ', "");
        let Some(text) = text.strip_suffix('i') else { return Weight(units(&text), 0) };
        let (real, imaginary) = text.split_at(text.rfind(['+', '-']).unwrap_or(0));
        let one = if imaginary.ends_with(|c: char| c.is_ascii_digit()) { "" } else { "1" };
        Weight(if real.is_empty() { 0 } else { units(real) }, units(&[imaginary, one].concat()))
    }
}
