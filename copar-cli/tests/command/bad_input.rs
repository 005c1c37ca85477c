//! Nonsense and input past a limit: status 2, a short message, and the output left alone.

use crate::support::*;

#[track_caller]
fn refuses(name: &str, content: impl AsRef<[u8]>, cause: &str) {
    let folder = Folder::new();
    folder.put(name, content).put("out", "old");
    let outcome = folder.run(&format!("minimize {name} -o out"));
    assert!(outcome.err.starts_with(&format!("error: {name}: ")), "{}", outcome.err);
    outcome.fails(cause);
    assert_eq!(folder.get("out"), "old");
    assert!(!folder.has_draft());
}

fn dtmc(states: u64, body: &str) -> String {
    format!("@type: DTMC\n@nr_states\n{states}\n@model\nstate 0 init\n{body}\n")
}

#[test]
fn an_error_shows_file_line_column_excerpt_and_cause() {
    let outcome = Folder::new().put("bad.aut", "des (0,1,2)\n(0,\"a\",2)\n").run("refine bad.aut");
    let expected = "error: bad.aut: line 2, column 8: state 2 is out of range: the header declares \
                    2 states\n  (0,\"a\",2)\n         ^\n";
    assert_eq!((outcome.status, &*outcome.err), (Some(2), expected));
}

#[test]
fn headers_that_claim_too_much() {
    refuses("a.aut", "des (0,1,4000000000)\n(0,a,1)", "limit");
    refuses("a.aut", "des (0,1,900000000)\n(0,a,899999999)", "limit");
    refuses("a.aut", "des (0,4000000000,2)\n(0,a,1)", "limit");
    refuses("a.aut", "des (0,900000000,2)\n(0,a,1)", "900000000 transitions, but the file has 1");
    refuses("a.drn", dtmc(4_000_000_000, "0 : 1"), "limit");
    refuses("a.drn", dtmc(900_000_000, "0 : 1"), "900000000 states, but the file has 1");
}

#[test]
fn files_that_are_cut_empty_or_binary() {
    let junk: Vec<_> = (1..5000u32).map(|n| (n.wrapping_mul(0x9e37_79b9) >> 24) as u8).collect();
    for (name, text) in [("a.aut", LTS), ("a.drn", MDP), ("a.coalgebra", DFA), ("a", LTS)] {
        refuses(name, &text[..text.len() - 3], "expected");
        refuses(name, "", "line 1");
        refuses(name, &junk, "UTF-8");
    }
}

#[test]
fn damaged_gzip() {
    for text in [LTS.to_owned(), chain(20_000)] {
        let mut packed = gzip(text);
        let length = packed.len();
        for cut in [2, length / 2, length - 1] {
            refuses("a.aut.gz", &packed[..cut], "the gzip data is truncated");
        }
        packed[length - 6] ^= 1;
        refuses("a.aut.gz", packed, "the gzip data is damaged");
    }
}

#[test]
fn archives_that_are_damaged_or_hold_several_files() {
    for text in [LTS, &chain(20_000)] {
        let mut archive = tar(&[text]);
        refuses("a.aut.gz", gzip(tar(&[text, text])), "several files");
        refuses("a.aut.gz", gzip(&archive[..1530 + text.len()]), "the tar archive is truncated");
        let packed = gzip(&archive);
        refuses("a.aut.gz", &packed[..packed.len() - 1], "the gzip data is truncated");
        archive[1024] ^= 1;
        refuses("a.aut.gz", gzip(archive), "checksum");
    }
}

#[test]
fn gzip_that_unpacks_to_gigabytes() {
    let line = "#".repeat(1 << 16) + "\n";
    refuses("a.coalgebra.gz", gzip(line.repeat(16)).repeat(2000), "times its size");
}

#[test]
fn functors_and_values_that_are_too_large() {
    refuses("a.coalgebra", "P(".repeat(100_000) + "X" + &")".repeat(100_000), "nested deeper");
    refuses("a.coalgebra", "P(X)\ns: ".to_owned() + &"{".repeat(1_000_000), "found `{`");
    refuses("a.coalgebra", "X^4000000000", "limit");
}

#[test]
fn numbers_that_are_none() {
    for (number, cause) in [("1e999999999", "limit"), ("1/0", "zero"), ("NaN", "NaN")] {
        refuses("a.aut", format!("des (0,1,2)\n(0,a,0 {number} 1)"), cause);
        refuses("a.drn", dtmc(1, &format!("0 : {number}")), cause);
        refuses("a.coalgebra", format!("R^X\ns: {{s: {number}}}"), cause);
    }
    refuses("a.drn", dtmc(1, "0 : 0.5"), "state `0`: the probabilities sum to 1/2");
    refuses("a.coalgebra", "D(X)\ns: {s: 0.5}", "state `s`: the probabilities sum to 1/2");
}

#[test]
fn states_defined_twice_or_never() {
    refuses("a.coalgebra", "P(X)\ns: {}\ns: {}", "state `s` is defined twice");
    refuses("a.coalgebra", "P(X)\ns: {t}", "state `t` is never defined");
    refuses("a.drn", dtmc(2, "0 : 1\nstate 0\n0 : 1"), "each once");
    refuses("a.drn", dtmc(1, "7 : 1"), "out of range");
}

#[test]
fn sums_are_exact_or_refused() {
    let large = format!("^X\ns: {{a: {0}, b: {0}, c: 2}}\na: {{}}\nb: {{}}\nc: {{}}", i64::MAX);
    refuses("a.coalgebra", format!("Z{large}"), "overflows 64 bits");
    let folder = Folder::new();
    let exact = folder.pipe(format!("Q{large}"), "minimize -").ok();
    assert!(exact.contains("s: {a: 18446744073709551616}"), "{exact}");

    // The sum of 1/(n(n + 1)) telescopes.
    let weights: Vec<_> = (1..=3000).map(|n| format!("t{n}: 1/{}", n * (n + 1))).collect();
    let targets: String = (1..=3000).map(|n| format!("t{n}: {{}}\n")).collect();
    folder.put("many", format!("Q^X\ns: {{{}}}\n{targets}", weights.join(", ")));
    assert_eq!(folder.run("minimize many").ok(), "Q^X\ns: {t1: 3000/3001}\nt1: {}\n");
}
