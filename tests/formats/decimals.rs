//! The source decides what a long decimal stands for.

use copar_core::format::{Note, Notes, ReadOptions, drn, text};
use copar_core::{Coalgebra, Dynamic, Error, ErrorKind, State};

use crate::support::*;

const THIRD: &str = "0.3333333333";
const LITERAL_THIRD: &str = "3333333333/10000000000";
const NO_FRACTION: &str = "0.1234567891";

fn read(text: &str, options: ReadOptions) -> Result<Coalgebra<Dynamic>, Error> {
    text::read_with(text.as_bytes(), &options)
}

#[test]
fn exact_sums_are_never_split() {
    let mut random = fastrand::Rng::with_seed(1);
    let pairs = (0..5000).map(|pair| {
        let [a, b] = [(); 2].map(|()| random.u64(100_000_000_000..400_000_000_000));
        format!("p{pair}: {{u: 0.{a}, v: 0.{b}}}\nq{pair}: {{u: 0.{}}}\n", a + b)
    });
    let text = format!("R^X\nu: {{}}\nv: {{}}\n{}", pairs.collect::<String>());
    let classes = |options| read(&text, options).unwrap().partition().class_count();
    assert_eq!(classes(ReadOptions::new()), 5001);
    assert!(classes(ReadOptions::new().rounded_decimals(true)) > 5100);
}

#[test]
fn one_decimal_without_a_fraction_decides_however_far_away() {
    for blank_lines in [0, 300_000] {
        let gap = "\n".repeat(blank_lines);
        for (last, third) in [("0.6666666667", "1/3"), (NO_FRACTION, LITERAL_THIRD)] {
            let text = format!("R^X\np: {{p: {THIRD}}}{gap}\nq: {{q: {last}}}");
            let notes = Notes::new();
            assert!(
                read(&text, ReadOptions::new().notes(&notes)).unwrap().to_string().contains(third)
            );
            assert_eq!(
                matches!(notes.take()[..], [Note::MixedDecimals { .. }]),
                last == NO_FRACTION
            );

            let file = format!("des (0 {THIRD} 1,1,2){gap}\n(0,a,0 {last} 1)");
            assert!(write_aut(&read_aut(file).unwrap()).unwrap().contains(third));

            let file =
                drn_file("CTMC", "r", &format!("state 0\n0 : {THIRD}{gap}\nstate 1 [{last}]"));
            assert!(minimize_drn(file).contains(&format!("0 : {third}")));
        }
    }
}

#[test]
fn what_is_no_weight_has_no_say() {
    let text = format!(
        "P(A × R^X) # {NO_FRACTION}\np: {{({NO_FRACTION}, {{p: {THIRD}, 1234567891: 1234567891}})}}\n1234567891: {{}}"
    );
    assert!(read(&text, ReadOptions::new()).unwrap().to_string().contains("1/3"));
    let file = format!("des (0,1,2)\n(0,\"f(1, {NO_FRACTION} )\",0 {THIRD} 1)");
    assert!(write_aut(&read_aut(file).unwrap()).unwrap().contains("1/3"));
    let file = drn_file(
        "CTMC",
        "",
        &format!("state 0 \"[{NO_FRACTION}]\"\n// 0 : {NO_FRACTION}\n0 : {THIRD}"),
    );
    assert!(minimize_drn(file).contains("1/3"));
}

#[test]
fn a_fault_comes_before_one_that_was_seen_in_reading_ahead() {
    let text =
        [format!("R^X\np: {{p: {THIRD}}}\n?{}", "\n".repeat(300_000)).as_bytes(), b"\xff"].concat();
    assert_eq!(text::read::<Dynamic>(&text[..]).unwrap_err().line(), Some(3));
}

#[test]
fn a_drn_file_that_says_what_it_holds_is_believed() {
    for (header, other, expected) in [
        ("@value_type: double", NO_FRACTION, "1/3"),
        ("// Exported by storm", NO_FRACTION, "1/3"),
        ("// Exported by storm\n@value_type: rational", "1", LITERAL_THIRD),
    ] {
        let body = format!("state 0\n0 : {THIRD}\nstate 1\n1 : {other}");
        let file = format!("{header}\n{}", drn_file("CTMC", "", &body));
        let (_, chain) = drn::read::<drn::Ctmc>(file.as_bytes()).unwrap();
        assert_eq!(chain.value(State::new(0)).unwrap().1.1[0].1.to_string(), expected);
    }
}

#[test]
fn rounding_comes_first() {
    for (number, digits, expected) in [
        ("0.00009999999999998899", 10, "1/10000"),
        ("-1250", 2, "-1300"),
        ("999.6", 3, "1000"),
        ("2/3", 3, "667/1000"),
        ("0.33333333333333304", 12, "1/3"),
        ("0", 1, "0"),
        ("1.4e-30", 1, "1/1000000000000000000000000000000"),
    ] {
        let system = read(&format!("Q\ns: {number}"), ReadOptions::new().round(digits)).unwrap();
        assert_eq!(system.to_string(), format!("Q\ns: {expected}\n"));
    }
    let thirds = "D(X)\na: {a: 1/3, b: 0.33333, c: 0.33334}\nb: {b: 1}\nc: {c: 1}";
    assert!(
        read(thirds, ReadOptions::new().round(2))
            .unwrap()
            .to_string()
            .contains("a: 1/3, b: 1/3, c: 1/3")
    );
}

#[test]
fn one_long_decimal_does_not_lengthen_a_thousand_others() {
    let row = |long: &str, count: usize, share: &str| {
        let others: String = (0..count).map(|_| format!(", s: {share}")).collect();
        read(&format!("D(X)\ns: {{s: {long}{others}}}"), ReadOptions::new())
    };
    let long = format!("0.000000{}", "1234567".repeat(5143));
    assert_refused(
        &row(&long, 1000, "0.001").unwrap_err(),
        ErrorKind::Limit,
        Some((2, 4)),
        "400000 digits",
    );
    assert_eq!(row(&long, 2, "0.5").unwrap().edge_count(), 1);
    assert_eq!(row("1e-300", 2000, "0.0005").unwrap().edge_count(), 1);
}
