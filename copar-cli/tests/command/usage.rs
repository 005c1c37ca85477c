//! The command line itself.

use crate::support::*;

const COMMANDS: [&str; 7] =
    ["minimize", "refine", "compare", "explain", "convert", "graph", "completions"];

#[test]
fn every_help_page_has_examples() {
    let folder = Folder::new();
    assert!(folder.run("--help").ok().contains("Exit status"));
    for command in COMMANDS {
        let help = folder.run(&format!("{command} --help")).ok();
        let (_, examples) = help.split_once("Examples:").unwrap();
        assert!(examples.contains(&format!("copar {command} ")), "{help}");
    }
}

#[test]
fn completions_know_the_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Folder::new().run(&format!("completions {shell}")).ok();
        assert!(COMMANDS.iter().chain(&["stats-json"]).all(|word| script.contains(word)));
    }
}

#[test]
fn a_wrong_command_line_is_an_error() {
    let folder = Folder::new();
    assert_eq!(folder.run("").status, Some(2));
    for (arguments, cause) in [
        ("minimize", "<FILE>"),
        ("compare lts.aut", "<FILE>"),
        ("explain lts.aut 0", "<STATE>"),
        ("minimize lts.aut --threads 0", "--threads"),
        ("minimize lts.aut --threads 100000", "1024"),
        ("minimize lts.aut --algorithm fast", "incremental"),
        ("minimize lts.aut --from hoa", "coalgebra"),
        (
            "minimize lts.aut --ignore-label a",
            "--ignore-label applies to .drn, .tra, .umb files only",
        ),
        ("minimize lts.aut --functor PX", "--functor applies to .coalgebra files only"),
        ("minimize dfa.coalgebra --functor PX", "the functors differ"),
        ("minimize missing.aut", "missing.aut: "),
        ("minimize .", ".: "),
    ] {
        folder.run(arguments).fails(cause);
    }
}
