//! A table as Rust source.

use std::fmt::Debug;

use super::table::Table;
use crate::encoding::Symbol;
use crate::error::quote;
use crate::{Error, ErrorKind};

/// What an output can be in [Rust source](Table::to_rust): a `bool`, a `char`, an integer, a text,
/// or an `Option` of one. Text becomes a string literal, whatever it holds.
pub trait Literal: sealed::Literal {}

impl<T: sealed::Literal> Literal for T {}

mod sealed {
    /// Its `Debug` text is an expression of this type.
    pub trait Literal: std::fmt::Debug {
        fn type_name() -> String;
    }

    macro_rules! literals {
        ($($($type:ty),+ => $name:expr;)+) => {$($(
            impl Literal for $type {
                fn type_name() -> String {
                    Option::unwrap_or($name, stringify!($type)).into()
                }
            }
        )+)+};
    }

    literals! {
        bool, char, u8, u16, u32, u64, usize, i8, i16, i32, i64, isize => None;
        String, &str => Some("&str");
    }

    impl<T: Literal> Literal for Option<T> {
        fn type_name() -> String {
            format!("Option<{}>", T::type_name())
        }
    }
}

impl<L: Symbol, O> Table<L, O> {
    /// A module of this name, with the table in `static`s and the functions `run` and `longest_match`.
    /// It needs no crate, not even `std`. Each output is there what `literal` makes of it.
    ///
    /// # Errors
    ///
    /// If the name is not one that a module can have.
    pub fn to_rust<T: Literal>(
        &self,
        name: &str,
        literal: impl Fn(&O) -> T,
    ) -> Result<String, Error> {
        let is_word = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let is_reserved = ["", "_", "self", "Self", "super", "crate"].contains(&name);
        if !is_word || is_reserved || name.starts_with(|c: char| c.is_ascii_digit()) {
            return Err(Error::new(
                ErrorKind::Syntax,
                format!("{} is no name for a module", quote(name)),
            ));
        }
        let (letter, classes, output) = (L::TYPE, self.classes, T::type_name());
        let (firsts, run_classes): (Vec<_>, Vec<_>) = self.runs.iter().copied().unzip();
        let numbers = [
            ("LOW", &self.low),
            ("FIRSTS", &firsts),
            ("CLASSES", &run_classes),
            ("NEXT", &self.next),
            ("OUTPUTS", &self.outputs),
        ];
        let numbers = numbers.map(|(name, list)| {
            let widest = list.iter().max().map_or(0, |most| most.max(&1).ilog2());
            array(name, ["u8", "u16", "u32", "u32"][widest as usize / 8], list)
        });
        let values: Vec<_> = self.values.iter().map(literal).collect();
        let (arrays, output) = (
            numbers.concat() + &array("VALUES", &output, &values),
            output.replace('&', "&'static "),
        );
        Ok(format!(
            "/// A minimal automaton, written by copar.
#[allow(dead_code, non_snake_case, clippy::all, clippy::pedantic)]
pub mod r#{name} {{
{arrays}
    /// State 0 is dead, and state 1 is the start.
    fn next(state: usize, letter: {letter}) -> usize {{
        let class = match LOW.get(letter as usize) {{
            Some(&class) => class as usize,
            None => CLASSES[FIRSTS.partition_point(|&first| first as u32 <= letter as u32) - 1] as usize,
        }};
        NEXT[state * {classes} + class] as usize
    }}

    /// The output of a whole word.
    pub fn run(input: impl IntoIterator<Item = {letter}>) -> {output} {{
        VALUES[OUTPUTS[input.into_iter().fold(1, next)] as usize]
    }}

    /// The number of letters and the output of the longest prefix that matches.
    pub fn longest_match(input: impl IntoIterator<Item = {letter}>) -> Option<(usize, {output})> {{
        let (mut input, mut state, mut length, mut best) = (input.into_iter(), 1, 0, None);
        while state != 0 {{
            if OUTPUTS[state] != 0 {{
                best = Some((length, VALUES[OUTPUTS[state] as usize]));
            }}
            state = input.next().map_or(0, |letter| next(state, letter));
            length += 1;
        }}
        best
    }}
}}
"
        ))
    }
}

fn array(name: &str, item_type: &str, items: &[impl Debug]) -> String {
    let line = |items: &[_]| {
        format!(
            "        {},\n",
            items.iter().map(|item| format!("{item:?}")).collect::<Vec<_>>().join(", ")
        )
    };
    let lines: String = items.chunks(24).map(line).collect();
    format!("    static {name}: [{item_type}; {}] = [\n{lines}    ];\n", items.len())
}
