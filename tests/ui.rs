//! What the compiler says about each mistake. `TRYBUILD=overwrite` records new messages.

#[test]
fn each_mistake_has_its_message() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}

/// Only a constant can do arithmetic or read the names of a set, and it can only fail by a panic.
const RAISED_BY_A_CONSTANT: [&str; 4] = [
    "model_missing_key",
    "model_missing_numeral_key",
    "model_numeral_out_of_range",
    "model_unknown_element_by_hand",
];

/// The compiler names the whole type that fails a bound, below our own message. To fail before that,
/// `Const` would need a bound and `Encoding` a new member, and either breaks programs that work.
const NAMES_A_WHOLE_FUNCTOR: [&str; 3] = [
    "equivalence_does_not_fit",
    "equivalence_hides_without_labels",
    "functor_argument_without_hash",
];

/// Whether a piece of code in the line has angle brackets within angle brackets.
fn has_nested_generics(line: &str) -> bool {
    line.split('`').skip(1).step_by(2).any(|code| {
        let mut depth = 0;
        code.replace("->", "").chars().any(|c| {
            depth += i32::from(c == '<') - i32::from(c == '>');
            depth > 1
        })
    })
}

#[test]
fn no_message_shows_the_inner_workings() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/ui")).unwrap();
    let mut paths: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "stderr"));
    assert!(paths.len() > 50);
    for path in paths {
        let (case, text) =
            (path.file_stem().unwrap().to_str().unwrap(), std::fs::read_to_string(&path).unwrap());
        // The compiler's closing note names the macro, and has the only hidden path.
        let text = text.replace("the macro `$crate::__macros::", "");
        assert!(!text.contains("__"), "{case} shows a hidden name");
        let panics = text.contains("evaluation panicked");
        assert_eq!(panics, RAISED_BY_A_CONSTANT.contains(&case), "{case} and panics");
        let is_nested = text.lines().any(has_nested_generics);
        assert_eq!(is_nested, NAMES_A_WHOLE_FUNCTOR.contains(&case), "{case} and nested types");
    }
}
