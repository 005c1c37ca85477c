//! The number rules, checked on examples and against plain big-number arithmetic.

use crate::ErrorKind;
use crate::weight::distribution::{
    check_distribution, check_sums, distribution, rescale_distribution,
};
use crate::weight::residue::PRIME;
use crate::weight::rounding::Decimals;
use crate::weight::{Complex, Rational};

fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

fn numbers(texts: &[&str]) -> Vec<Rational> {
    texts.iter().copied().map(number).collect()
}

/// Numbers on both sides of every boundary of the small form.
fn edge_cases() -> Vec<Rational> {
    let magnitudes =
        [1, 2, 6, 35, 1 << 32, (1 << 62) + 1, (1 << 63) - 1, 1 << 63, (1 << 64) + 2_u128];
    let mut cases = vec![Rational::ZERO];
    for (above, below) in magnitudes.iter().flat_map(|a| magnitudes.map(|b| (a, b))) {
        cases.extend(["", "-"].map(|sign| number(&format!("{sign}{above}/{below}"))));
    }
    cases
}

fn reciprocal_primes(count: usize) -> Vec<Rational> {
    let is_prime = |n: &i64| (2..=n.isqrt()).all(|divisor| n % divisor != 0);
    (2..).filter(is_prime).take(count).map(|prime| Rational::new(1, prime).unwrap()).collect()
}

#[test]
fn arithmetic_agrees_with_big_numbers() {
    assert_eq!(size_of::<Rational>(), 16);
    let cases = edge_cases();
    for (a, b) in cases.iter().flat_map(|a| cases.iter().map(move |b| (a, b))) {
        let (big_a, big_b) = (&*a.to_big(), &*b.to_big());
        assert_eq!(a + b, Rational::from_big(big_a + big_b), "{a} + {b}");
        assert_eq!(a - b, Rational::from_big(big_a - big_b), "{a} - {b}");
        assert_eq!(a * b, Rational::from_big(big_a * big_b), "{a} * {b}");
        assert_eq!([a, b, a].into_iter().sum::<Rational>(), a + b + a, "{a} + {b} + {a}");
        assert_eq!([a, b, a].into_iter().product::<Rational>(), a * b * a, "{a} * {b} * {a}");
        assert_eq!(a.cmp(b), big_a.cmp(big_b));
        assert_eq!((a * b).checked_div(b), (!b.is_zero()).then(|| a.clone()));
        let residues = a.residue().unwrap() + b.residue().unwrap();
        assert_eq!((a + b).residue(), Some(residues % PRIME), "{a} + {b}");
    }
}

#[test]
fn residues_are_missing_only_where_the_prime_divides() {
    assert_eq!(number(&format!("1/{PRIME}")).residue(), None);
    assert_eq!(number(&format!("1/{PRIME}000")).residue(), None);
    assert_eq!(number("-1").residue(), Some(PRIME - 1));
    let [a, b] = ["1/3+2i", "5-1/7i"].map(|text| text.parse::<Complex>().unwrap());
    assert_eq!((&a + &b).residue(), Some((a.residue().unwrap() + b.residue().unwrap()) % PRIME));
}

#[test]
fn printed_numbers_read_back() {
    let long_decimals = numbers(&["3333333333/10000000000", "2468013579/1000000000", "-1/1024"]);
    for case in edge_cases().into_iter().chain(long_decimals) {
        assert_eq!(number(&case.to_string()), case);
        assert_eq!(case.to_decimal().map_or(case.clone(), |text| number(&text)), case);
    }
    assert_eq!(number("-1/40").to_decimal().as_deref(), Some("-0.025"));
    assert_eq!(format!("{:>6}", number("-2/6")), "  -1/3");
}

#[test]
fn long_decimals_become_simple_fractions() {
    for (text, value) in [
        ("0.1", "1/10"),
        ("+.5E1", "5"),
        ("-0.0", "0"),
        ("1200e-2", "12"),
        ("1e20", "100000000000000000000"),
        ("0.33333333", "33333333/100000000"),
        ("0.333333330000", "33333333/100000000"),
        ("0.333333333", "1/3"),
        ("0.3333333334", "1666666667/5000000000"),
        ("-366.6666667", "-1100/3"),
        ("3.170979198e-08", "1/31536000"),
        ("0.30000000000000004", "3/10"),
        ("0.9999999999999999", "1"),
        ("0.999999999", "999999999/1000000000"),
        ("0.142857142857142857142857142857142857142857142857", "1/7"),
        ("3.141592654", "1570796327/500000000"),
        ("12345678901234567891", "12345678901234567891"),
    ] {
        assert_eq!(number(text).to_string(), value, "{text}");
    }
    let literal = Rational::parse("0.333333333", Decimals::LITERAL).unwrap();
    assert_eq!(literal.to_string(), "333333333/1000000000");
}

#[test]
fn floats_are_their_shortest_decimals() {
    for (p, q) in (-30..30).flat_map(|p| (1..60).map(move |q| (p, q))) {
        let fraction = Rational::new(p, q).unwrap();
        assert_eq!(Rational::try_from(p as f64 / q as f64).unwrap(), fraction);
        assert_eq!(fraction.to_f64(), p as f64 / q as f64);
    }
    for extreme in [f64::MAX, f64::MIN_POSITIVE, 5e-324] {
        assert_eq!(Rational::try_from(extreme).unwrap().to_f64(), extreme);
    }
    assert!(Rational::try_from(f64::NAN).is_err() && Rational::try_from(f64::INFINITY).is_err());
}

#[test]
fn nonsense_is_refused_briefly() {
    let (digits, below) = ("7".repeat(2_000_000), format!("1/{}", "7".repeat(100_001)));
    let malformed = ["", "-", ".", "e5", "1e", "1/", "1/-2", "--1", "1.5/2", "1_0", "NaN", "-inf"];
    let too_large = ["1e999999999", "1e-99999999999999999999", &digits, &below];
    for (texts, kind) in [
        (&malformed[..], ErrorKind::Syntax),
        (&too_large, ErrorKind::Limit),
        (&["1/0", "0/000"], ErrorKind::Value),
    ] {
        for text in texts {
            let error = text.parse::<Rational>().unwrap_err();
            assert_eq!(error.kind(), kind, "{error}");
            assert!(error.to_string().len() < 120);
        }
    }
}

#[test]
fn complex_numbers_read_and_print() {
    for (text, printed) in [
        ("1.5 + 2i", "3/2+2i"),
        ("2i", "2i"),
        ("-i", "-i"),
        ("i", "i"),
        ("1/2 - 1/3i", "1/2-1/3i"),
        ("-1e-1-1e+1i", "-1/10-10i"),
        ("1e-1i", "1/10i"),
        ("4 + 0i", "4"),
    ] {
        let value: Complex = text.parse().unwrap();
        assert_eq!(value.to_string(), printed);
        assert_eq!(printed.parse::<Complex>().unwrap(), value);
    }
    for text in ["", "i+1", "1+2", "ii", "1++i", "1+2+3i"] {
        assert!(text.parse::<Complex>().is_err(), "{text}");
    }
}

#[test]
fn distributions_sum_to_one() {
    assert!(check_distribution(numbers(&["1/3", "0", "2/3"]).iter()).is_ok());
    let message = |texts| check_distribution(numbers(texts).iter()).unwrap_err().to_string();
    assert_eq!(message(&["1/4", "1/4"]), "the probabilities sum to 1/2 (0.5), not 1");
    assert!(message(&["3/2", "-1/2"]).contains("negative"));
    assert!(message(&["1", "1e-30"]).contains("1 + 1e-30"));

    let mut rounded = numbers(&["0.33333"; 3]);
    rescale_distribution(&mut rounded).unwrap();
    assert_eq!(rounded, numbers(&["1/3"; 3]));
    assert!(rescale_distribution(&mut numbers(&["0.5", "0.500011"])).is_err());
    assert!(distribution::<u8>([]).is_err());
}

#[test]
fn rows_whose_sums_could_not_be_read_back_are_refused() {
    let primes = reciprocal_primes(2_000);
    check_sums(primes[..100].iter().cycle().take(60_000)).unwrap();
    let sum: Rational = primes.iter().sum();
    assert_eq!(primes.iter().fold(sum, |rest, term| rest - term), Rational::ZERO);

    let power = |base: u8| (0..17).fold(Rational::new(1, base.into()).unwrap(), |x, _| &x * &x);
    let (twos, threes) = (power(2), power(3));
    check_sums([&threes, &threes].into_iter()).unwrap();
    assert_eq!(check_sums([&twos, &threes].into_iter()).unwrap_err().kind(), ErrorKind::Limit);
}
