//! Odd names and labels survive each writer and reader, or are refused.

use crate::support::*;

const TEXTS: [&str; 36] = [
    "",
    " ",
    " a ",
    "a b",
    "a\tb",
    "a\nb",
    "a\rb",
    "a\r",
    "\0",
    "\u{1b}[0m",
    "\u{85}",
    "\u{2028}",
    "\u{feff}a",
    "\u{a0}",
    "\"",
    "\"a\"",
    "a\",1)",
    "\\",
    "\\n",
    "#a",
    "//a",
    "@model",
    "!1",
    "[1]",
    "$0",
    "<b>&amp;</b>",
    "{a: 1}",
    "init",
    "inj",
    "__NOLABEL__",
    "7",
    "007",
    "1/2",
    "-",
    "×",
    "状態𝒫",
];

/// The system with each text in place of `?`, as the command prints it.
fn systems(folder: &Folder, pattern: &str) -> impl Iterator<Item = (&'static str, String)> {
    TEXTS.into_iter().map(move |text| {
        let system = pattern.replace('?', &format!("\"{}\"", text.escape_unicode()));
        (text, folder.pipe(system, "convert -").ok())
    })
}

/// The texts that a format refuses. It must give back all the others.
fn refused(pattern: &str, format: &str) -> Vec<&'static str> {
    let (folder, mut refused) = (Folder::new(), Vec::new());
    for (text, system) in systems(&folder, pattern) {
        let written = folder.pipe(&system, &format!("convert - --to {format}"));
        if written.status == Some(0) {
            assert_eq!(folder.pipe(written.out, "convert - --to coalgebra").ok(), system);
        } else {
            written.fails("cannot hold");
            refused.push(text);
        }
    }
    refused
}

#[test]
fn the_text_format_holds_any_text_anywhere() {
    let pattern = "A × {?, b} × {?(X)} × X^{?}\n@initial ?\n?: (?, ?, ?(?), {?: ?})";
    assert_eq!(refused(pattern, "coalgebra"), [""; 0]);
    let folder = Folder::new();
    for (text, system) in systems(&folder, "P(A × X)\n@initial s\ns: {(?, s)}") {
        let drawn = folder.pipe(system, "graph -").ok();
        assert!(!drawn.contains(|c: char| c.is_control() && c != '\n'), "{text:?}");
    }
}

#[test]
fn an_aut_file_holds_any_label_that_fits_a_line() {
    let refused = refused("P(A × X)\n@initial 0\n0: {(?, 0)}", "aut");
    assert_eq!(refused, ["a\nb", "\0"]);
}

#[test]
fn a_drn_file_refuses_what_it_would_read_as_something_else() {
    let labels = refused("P(Label) × D(X)\n0: ({?}, {0: 1})", "drn");
    assert_eq!(labels, ["", "a\nb", "\0", "\"", "\"a\"", "a\",1)", "init"]);

    let no_words = [" ", " a ", "a b", "a\tb", "a\nb", "a\rb", "a\r", "\0"];
    let actions = refused("P(Action × D(X))\n0: {(?, {0: 1}), (b, {0: 1})}", "drn");
    assert_eq!(actions, [&no_words[..], &["[1]", "{a: 1}", "__NOLABEL__"]].concat());
    let models = refused("R^{?} × D(X)\n0: ({?: 2}, {0: 1})", "drn");
    assert_eq!(models, [&no_words[..], &["//a", "@model", "{a: 1}"]].concat());
}
