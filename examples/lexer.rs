//! Minimizes the DFA that regex-automata builds for a lexer, and then lexes with the result.

use std::error::Error;

use copar_core::{Coalgebra, State, functor};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::util::start;
use regex_automata::{Anchored, HalfMatch, Input, MatchKind, PatternID};

functor! {
    /// The tokens that a state matches, and its successors: one for each class of bytes, and a last
    /// one for the end of the input.
    Lexer = "Vec<PatternID> × Seq(X)";
}

type Dfa = dense::DFA<Vec<u32>>;

const TOKENS: [&str; 6] = [
    "if|elif|else|while|for|false|true|return|break|continue",
    "[a-z_][a-z0-9_]*",
    r"0x[0-9a-f]+|[0-9]+(\.[0-9]+)?(e-?[0-9]+)?",
    r#""([^"\\]|\\.)*""#,
    "<=|>=|==|!=|[-+*/<>=]",
    " +",
];

fn compile(minimize: bool) -> Result<Dfa, Box<dyn Error>> {
    let config = dense::Config::new().start_kind(StartKind::Anchored).match_kind(MatchKind::All);
    Ok(dense::Builder::new().configure(config.minimize(minimize)).build_many(&TOKENS)?)
}

fn import(dfa: &Dfa) -> Result<Coalgebra<Lexer>, Box<dyn Error>> {
    let start = dfa.start_state(&start::Config::new().anchored(Anchored::Yes))?;
    let (lexer, _) = Coalgebra::<Lexer>::explore([start], |&state| {
        let matches = if dfa.is_match_state(state) { dfa.match_len(state) } else { 0 };
        let tokens = (0..matches).map(|index| dfa.match_pattern(state, index));
        let successors = dfa.byte_classes().representatives(..).map(|unit| match unit.as_u8() {
            Some(byte) => dfa.next_state(state, byte),
            None => dfa.next_eoi_state(state),
        });
        (tokens.collect(), successors.collect())
    })?;
    Ok(lexer)
}

/// The longest token at the start of an input, which is given as the columns of the table.
fn longest_token(
    table: &[(Vec<PatternID>, Vec<State>)],
    mut state: State,
    columns: impl Iterator<Item = usize>,
) -> Option<HalfMatch> {
    let mut longest = None;
    // These automata report a match one step after its last byte.
    for (length, column) in columns.enumerate() {
        state = table[state.index()].1[column];
        if let Some(&token) = table[state.index()].0.first() {
            longest = Some(HalfMatch::new(token, length));
        }
    }
    longest
}

/// Every string of up to four pieces.
fn samples() -> Vec<String> {
    let pieces = ["if", "el", "se", "e", "x", "0", "7", ".", "-", "=", "\"", "\\", "é", " "];
    let mut texts = vec![String::new()];
    for _ in 0..4 {
        texts = texts.iter().flat_map(|text| pieces.map(|piece| text.clone() + piece)).collect();
        texts.push(String::new());
    }
    texts
}

fn main() -> Result<(), Box<dyn Error>> {
    let dfa = compile(false)?;
    let lexer = import(&dfa)?;
    let minimal = lexer.minimize().into_system();
    let theirs = import(&compile(true)?)?;
    println!("as built:                    {} states", lexer.state_count());
    println!("minimized by copar:          {} states", minimal.state_count());
    println!("minimized by regex-automata: {} states", theirs.state_count());
    assert!(minimal.state_count() < lexer.state_count());
    assert_eq!(minimal.state_count(), theirs.state_count());

    let (table, start) = (minimal.values().collect::<Vec<_>>(), minimal.initial_states()[0]);
    let (classes, samples) = (dfa.byte_classes(), samples());
    for text in &samples {
        let bytes = text.bytes().map(|byte| usize::from(classes.get(byte)));
        let token = longest_token(&table, start, bytes.chain([classes.eoi().as_usize()]));
        let expected = dfa.try_search_fwd(&Input::new(text).anchored(Anchored::Yes))?;
        assert_eq!(token, expected, "in {text:?}");
    }
    println!("the longest token is the same before and after in {} strings", samples.len());
    Ok(())
}

#[test]
fn agrees_with_regex_automata() -> Result<(), Box<dyn Error>> {
    main()
}
