//! What numbers and labels mean, and what is said of them.

use crate::support::*;

#[test]
fn the_rule_for_long_decimals_is_named_if_a_file_has_both_sorts() {
    let folder = Folder::new();
    let mixed = "R^X\np: {p: 1/3}\nq: {q: 0.3333333333}\nr: {r: 0.1234567891}";
    let apart = "Block 0: p\nBlock 1: q\nBlock 2: r\n";
    assert_eq!(
        folder
            .pipe(mixed, "refine -")
            .says("note: <stdin>: all long decimals are taken as literal"),
        apart
    );
    assert_eq!(folder.pipe(mixed, "refine - --literal-decimals").ok(), apart);
    assert_eq!(
        folder.pipe(mixed, "refine - --rounded-decimals").ok(),
        "Block 0: p, q\nBlock 1: r\n"
    );
    assert_eq!(folder.pipe(mixed, "refine - --round 3").ok(), "Block 0: p, q\nBlock 1: r\n");
    folder.run("refine lts.aut --round 0").fails("--round");
    folder.run("refine lts.aut --literal-decimals --rounded-decimals").fails("cannot be used with");
}

#[test]
fn multi_actions_agree_across_files_and_keep_their_first_spelling() {
    let folder = Folder::new();
    folder.put("a.aut", "des (0,2,2)\n(0,\"b(1|2)|a\",1)\n(0, a | b (1|2), 1)");
    assert_eq!(folder.run("minimize a.aut").ok(), "des (0,1,2)\n(0,\"b(1|2)|a\",1)\n");
    for (label, status) in [("a|b(1|2)", 0), ("a|b(2|1)", 1), ("a|a|b(1|2)", 1)] {
        folder.put("b.aut", format!("des (0,1,3)\n(0,\"{label}\",1 1/2 2)"));
        folder.run("compare a.aut b.aut").exits(status);
        folder.run("compare b.aut a.aut").exits(status);
    }
}

#[test]
fn weights_of_cadp_are_written_back_through_any_format_that_holds_them() {
    let folder = Folder::new();
    folder.put("a.aut", "des (0,3,3)\n(0,\"go; rate 1.5\",1)\n(0,go; rate 1.5,2)\n(0,i,0)");
    let minimal = "des (0,2,2)\n(0,\"i\",0)\n(0,\"go; rate 3\",1)\n";
    assert_eq!(folder.run("minimize a.aut --stochastic").ok(), minimal);
    let text = folder.run("minimize a.aut --stochastic --to coalgebra").ok();
    assert_eq!(folder.pipe(&text, "convert - --to aut").ok(), minimal);
    assert_eq!(folder.pipe(&text, "compare - a.aut --stochastic").ok(), "equivalent\n");
    folder.run("refine a.aut").says("--stochastic");
    folder.run("refine mdp.drn --stochastic").fails("--stochastic applies to .aut files only");
}

#[test]
fn a_step_without_a_label_gets_one_that_no_other_has() {
    let file =
        "@type: MDP\n@nr_states\n1\n@model\nstate 0 init\naction 0\n0 : 1\naction step\n0 : 1";
    let written = Folder::new().pipe(file, "convert - --to aut").ok();
    assert_eq!(written, "des (0,2,1)\n(0,\"step_\",0)\n(0,\"step\",0)\n");
}

#[test]
fn labels_that_vanish_or_never_were_get_a_warning() {
    let folder = Folder::new();
    folder.put(
        "a.drn",
        "@type: DTMC\n@nr_states\n2\n@model\nstate 0 init\n0 : 1\nstate 1 bad\n1 : 1",
    );
    folder.run("minimize a.drn").says("the label `bad`");
    folder.run("minimize a.drn --keep-unreachable -o b.drn").ok();
    folder.run("minimize a.drn --ignore-label bad -o b.drn").ok();
    folder.run("compare a.drn b.drn --ignore-label bad").ok();
    folder.run("refine b.drn --ignore-label bad").says("--ignore-label");
}
