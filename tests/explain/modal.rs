//! Transition systems get Hennessy–Milner logic, and the text means what the formula does.

use copar_core::{Coalgebra, State, functor};
use fastrand::Rng;

use crate::{read, why};

type Table = Vec<(bool, Vec<(char, usize)>)>;

/// Reads a printed formula, and gives the states where it holds.
struct Checker<'a> {
    table: &'a Table,
    text: &'a str,
    rest: &'a str,
}

impl Checker<'_> {
    fn eat(&mut self, mark: &str) -> bool {
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    fn line(&mut self) -> Vec<bool> {
        let holds = self.formula();
        assert!(self.rest.is_empty() || self.rest.starts_with('\n'), "{}", self.text);
        holds
    }

    /// `&&` and `||` never stand together without parentheses.
    fn formula(&mut self) -> Vec<bool> {
        let mut holds = self.operand();
        let is_conjunction = self.rest.starts_with(" && ");
        while self.eat(if is_conjunction { " && " } else { " || " }) {
            for (all, next) in holds.iter_mut().zip(self.operand()) {
                *all = if is_conjunction { *all && next } else { *all || next };
            }
        }
        holds
    }

    fn operand(&mut self) -> Vec<bool> {
        let table = self.table.iter();
        for value in [false, true] {
            let bit = u8::from(value);
            if self.eat(&value.to_string()) {
                return vec![value; table.len()];
            }
            if self.eat(&format!("val(output == {bit})"))
                || self.eat(&format!("val(output != {})", 1 - bit))
            {
                return table.map(|&(output, _)| output == value).collect();
            }
        }
        for action in ['a', 'b'] {
            for (modality, wanted) in
                [(format!("<{action}>"), true), (format!("[{action}]"), false)]
            {
                if self.eat(&modality) {
                    let next = self.operand();
                    let is_witness =
                        |&(label, to): &(char, usize)| label == action && next[to] == wanted;
                    return table
                        .map(|(_, steps)| steps.iter().any(is_witness) == wanted)
                        .collect();
                }
            }
        }
        if self.eat("!") {
            return self.operand().into_iter().map(|holds| !holds).collect();
        }
        if self.eat("(") {
            let holds = self.formula();
            assert!(self.eat(")"), "{}", self.text);
            return holds;
        }
        let end = self.rest.find([' ', ')', '\n']).unwrap_or(self.rest.len());
        let (name, rest) = self.rest.split_at(end);
        self.rest = rest;
        let (_, rest) = self.text.split_once(&format!("\n  {name} = ")).expect(self.text);
        Checker { rest, ..*self }.line()
    }
}

#[test]
fn the_printed_formula_holds_in_the_same_states_as_the_formula() {
    let (mut rng, mut texts) = (Rng::with_seed(2), String::new());
    for _ in 0..400 {
        let (count, rarity) = (rng.usize(2..40), rng.u8(2..20));
        let row = |state: usize| {
            let step = |_| {
                let label = if rng.u8(..rarity) == 0 { 'b' } else { 'a' };
                (label, (state + rng.usize(..4)) % count)
            };
            let steps = (0..1 + state % 3).map(step).collect();
            (rng.u8(..rarity) == 0, steps)
        };
        // Two copies, one of which has a transition bent.
        let mut table: Table = (0..count).map(row).collect();
        table.extend_from_within(..);
        table[count..].iter_mut().flat_map(|row| &mut row.1).for_each(|step| step.1 += count);
        table[rng.usize(..count)].1[0].1 = rng.usize(..count);

        let system = Coalgebra::<functor!(2 * P(char * X))>::from_values(table.clone()).unwrap();
        let comparison = system.compare_states(State::new(0), State::new(count as _)).unwrap();
        let Some(reason) = comparison.reason() else { continue };
        let text = format!("{:#}", reason.formula());
        let holds = Checker { table: &table, text: &text, rest: &text }.line();
        assert!(holds[0] && !holds[count], "{text}");
        assert_eq!(holds, reason.formula().holds_in_each(&system, system.states()).unwrap());
        texts += &text;
    }
    for mark in ["&&", "||", "!φ", ">φ", "==", "!=", "false"] {
        assert!(texts.contains(mark), "no formula has {mark}");
    }
}

fn formula(system: &str) -> String {
    let text = why(&read(system));
    text.strip_prefix("This holds in p and fails in q:\n  ").expect(&text).to_owned()
}

#[test]
fn a_late_choice_differs_from_an_early_one() {
    let [late, early] = ["{(a, bc)}", "{(a, b), (a, c)}"];
    let rest = "bc: {(b, end), (c, end)}\n b: {(b, end)}\n c: {(c, end)}\n end: {}";
    let between = |p, q| formula(&format!("P(A × X)\n p: {p}\n q: {q}\n {rest}"));
    assert_eq!(between(late, early), "[a]<c>true");
    assert_eq!(between("{(a, bc), (a, b), (a, c)}", early), "<a>(<b>true && <c>true)");
    assert_eq!(between(early, late), "<a>[c]false");
}

#[test]
fn one_conjunct_serves_for_all_the_rivals_that_it_excludes() {
    let system = "P(A × X)
        p: {(a, d), (a, b), (a, c), (a, end)}
        q: {(a, b), (a, c), (a, end)}
        b: {(b, end)}
        c: {(c, end)}
        d: {(d, end)}
        end: {}";
    assert_eq!(formula(system), "<a><d>true");
}

#[test]
fn a_conjunct_that_a_later_one_covers_is_dropped() {
    // `<b>true` is enough against `c`, but `<d>true` is needed against `bc` and serves for both.
    let system = "P(A × X)
        p: {(a, bcd), (a, c), (a, bc)}
        q: {(a, c), (a, bc)}
        c: {(c, end)}
        bc: {(b, end), (c, end)}
        bcd: {(b, end), (c, end), (d, end)}
        end: {}";
    assert_eq!(formula(system), "<a><d>true");
}

#[test]
fn a_part_that_repeats_gets_a_name() {
    let system = "P(A × X)
        p: {(a, both), (a, left), (a, right)}
        q: {(a, left), (a, right)}
        both: {(l, good), (r, good)}
        left: {(l, good), (r, bad)}
        right: {(l, bad), (r, good)}
        good: {(request, asked)}
        bad: {(request, end)}
        asked: {(answer, end)}
        end: {}";
    assert_eq!(formula(system), "<a>(<l>φ1 && <r>φ1)\nwhere\n  φ1 = <request><answer>true");
}

#[test]
fn other_shapes_of_transition_system_are_modal_too() {
    assert_eq!(formula("P(X)\n p: {q}\n q: {}"), "<true>true");
    assert_eq!(formula("P(X)^{a, b}\n p: {a: {p}, b: {}}\n q: {a: {q}, b: {q}}"), "[b]false");
    assert_eq!(formula("P(A × N × X)\n p: {(send, 3, q)}\n q: {}"), "<(send, 3)>true");
    assert_eq!(
        formula("A × P(X)\n p: (idle, {r})\n q: (idle, {q})\n r: (busy, {})"),
        "<true>val(output == busy)"
    );
}

#[test]
fn a_label_that_could_pass_for_syntax_is_quoted() {
    let cases = [
        (r#""send(1, f(x))""#, "send(1, f(x))"),
        (r#""G !TRUE""#, r#""G !TRUE""#),
        (r#""a>true && <b""#, r#""a>true && <b""#),
        (r#""f(a))""#, r#""f(a))""#),
        (r#""f(a""#, r#""f(a""#),
        (r#""two\nlines""#, r#""two\nlines""#),
        (r#""""#, r#""""#),
        ("true", r#""true""#),
        ("φ1", r#""φ1""#),
    ];
    for (label, spelled) in cases {
        let system = format!("P(A × X)\n p: {{({label}, q)}}\n q: {{}}");
        assert_eq!(formula(&system), format!("<{spelled}>true"));
    }
}
