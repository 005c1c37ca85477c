//! A crate of its own, which calls the dependency by another name.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

const STATES: usize = 1000;

const PROGRAM: &str = r#"
#![deny(warnings)]

#[derive(Clone, PartialEq, Eq, Hash, renamed::Finite)]
enum Action { Step, Toss }

renamed::functor! { Ring = "{even, odd} × P(Action × D(X)) × {stay(X^Action)}"; }

fn main() {
    let ring = renamed::coalgebra! { Ring; MODEL };
    print!("{} {}", ring.state_count(), ring.edge_count());
}
"#;

fn ring() -> String {
    let mut model = String::new();
    for state in 0..STATES {
        let (parity, next) = (["even", "odd"][state % 2], (state + 1) % STATES);
        let steps = format!(
            "(Action::Step, {{s{next}: 1}}), (Action::Toss, {{s{state}: 1/3, s{next}: 2/3}})"
        );
        writeln!(model, "s{state}: ({parity}, {{{steps}}}, stay({{Step: s0, Toss: s1}})),")
            .unwrap();
    }
    model
}

#[test]
fn a_large_model_builds_with_the_dependency_renamed() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("renamed");
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2021'\n[workspace]\n[profile.dev]\ndebug = false\n\
         [dependencies]\nrenamed = {{ package = 'copar-core', path = {:?}, default-features = false }}",
        workspace.join("copar-core")
    );
    fs::create_dir_all(package.join("src")).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::copy(workspace.join("Cargo.lock"), package.join("Cargo.lock")).unwrap();
    fs::write(package.join("src/main.rs"), PROGRAM.replace("MODEL", &ring())).unwrap();
    let run = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--offline", "--target-dir", "target"])
        .current_dir(&package)
        .output()
        .unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    assert_eq!(String::from_utf8_lossy(&run.stdout), format!("{STATES} {}", 5 * STATES));
}
