//! `compare` and `explain`.

use crate::support::*;

#[test]
fn the_verdict_comes_first_and_sets_the_status() {
    let folder = Folder::new();
    assert_eq!(folder.run("explain dfa.coalgebra p q").ok(), "equivalent\n");
    assert!(folder.run("explain dfa.coalgebra r lost").exits(1).starts_with("not equivalent\n"));
    folder.put("late.aut", "des (0,3,3)\n(0,a,1)\n(1,b,2)\n(1,c,2)");
    folder.put("early.aut", "des (0,4,4)\n(0,a,1)\n(2,c,3)\n(0,a,2)\n(1,b,3)");
    let text = folder.run("compare late.aut early.aut").exits(1);
    assert!(text.starts_with("not equivalent\n"), "{text}");
    for part in ["[a]<c>true", "late.aut", "early.aut"] {
        assert!(text.contains(part), "{text}");
    }
}

#[test]
fn a_system_equals_its_minimal_form_in_every_format_that_has_its_type() {
    let folder = Folder::new();
    folder.put("coin.aut", "des (0,2,2)\n(0,flip,0 1/2 1)\n(1,rest,0)");
    folder.put("stuck.drn", "@type: MDP\n@nr_states\n2\n@model\nstate 0 init\n1 : 1\nstate 1");
    for (file, formats) in [
        ("stuck.drn", &["drn", "coalgebra"][..]),
        ("dfa.coalgebra", &["coalgebra"]),
        ("lts.aut", &["aut", "coalgebra"]),
        ("coin.aut", &["aut", "coalgebra", "drn"]),
        ("mdp.drn", &["drn", "coalgebra"]),
    ] {
        for format in formats {
            let minimal = folder.run(&format!("minimize {file} --to {format}")).ok();
            for files in [format!("{file} -"), format!("- {file}")] {
                assert_eq!(folder.pipe(&minimal, &format!("compare {files}")).ok(), "equivalent\n");
            }
        }
    }
}

#[test]
fn a_plain_system_is_probabilistic_beside_one_that_is() {
    let folder = Folder::new();
    folder.put("same.aut", "des (0,3,4)\n(0,a,1 1/3 2)\n(1,b,3)\n(2,b,3)");
    folder.put("other.aut", "des (0,2,4)\n(0,a,1 1/3 2)\n(1,b,3)");
    assert_eq!(folder.run("compare lts.aut same.aut").ok(), "equivalent\n");
    assert!(folder.run("compare other.aut lts.aut").exits(1).contains("probability"));
    let text = "P({b, a} × D(X))\n@initial p\np: {(a, {q: 1})}\nq: {(b, {r: 1})}\nr: {}";
    assert_eq!(folder.pipe(text, "compare lts.aut -").ok(), "equivalent\n");
}

#[test]
fn a_long_reason_is_summarized_unless_the_whole_is_asked_for() {
    let folder = Folder::new();
    let steps: String = (0..3000).map(|n| format!("({n},a{n},{})\n", n + 1)).collect();
    for (file, last) in [("left.aut", "x"), ("right.aut", "y")] {
        folder.put(file, format!("des (0,3001,3001)\n{steps}(3000,{last},0)"));
    }
    let summary = folder.run("compare left.aut right.aut").exits(1);
    assert!(summary.len() < 8000 && summary.contains("--full"), "{summary}");
    assert_eq!(folder.run("compare left.aut right.aut --full -o reason").exits(1), "");
    let whole = folder.get("reason");
    assert!((0..3000).all(|n| whole.contains(&format!("a{n}"))));
}

#[test]
fn what_cannot_be_compared_is_an_error() {
    let folder = Folder::new();
    folder.put("unlabelled", "P(X)\n@initial s\ns: {s}").put("rootless", "P(X)\ns: {s}");
    folder.put("chain.drn", "@type: DTMC\n@nr_states\n1\n@model\nstate 0 init\n0 : 1");
    for (arguments, cause) in [
        ("compare lts.aut dfa.coalgebra", "the functors differ: `P(A × X)` and `2 × X^{a, b}`"),
        ("compare unlabelled dfa.coalgebra", "the functors differ"),
        ("compare unlabelled lts.aut", "the functors differ"),
        ("compare mdp.drn dfa.coalgebra", "the functors differ"),
        ("compare mdp.drn lts.aut", "the functors differ"),
        ("compare mdp.drn chain.drn", "an MDP and a DTMC"),
        ("compare unlabelled rootless", "the second system has no initial state"),
        ("compare lts.aut missing.aut", "missing.aut: "),
        ("compare - -", "only one"),
        ("explain dfa.coalgebra p nobody", "no state `nobody`"),
        ("explain lts.aut 4 0", "no state `4`"),
    ] {
        folder.run(arguments).fails(cause);
    }
}

#[test]
fn the_reason_can_be_skipped() {
    let folder = Folder::new();
    assert_eq!(folder.run("explain dfa.coalgebra p q --no-reason").ok(), "equivalent\n");
    assert_eq!(folder.run("explain dfa.coalgebra r lost --no-reason").exits(1), "not equivalent\n");
}

#[test]
fn all_states_are_counted_class_by_class() {
    let folder = Folder::new();
    folder.put("ring", "B(X)\na: {b}\nb: {a}").put("loops", "B(X)\nc: {c}\nd: {d}");
    folder.put("more", "B(X)\nc: {c}\nd: {d}\nend: {}");
    assert_eq!(folder.run("compare ring loops --all-states").ok(), "equivalent\n");
    assert_eq!(
        folder.run("compare ring more --all-states").exits(1),
        "not equivalent\nThe class of state end of more has 0 states in ring, and 1 in more.\n"
    );
}

#[test]
fn a_formula_for_mcrl2_has_no_names_and_only_its_actions() {
    let folder = Folder::new();
    let formula = |label: &str| {
        folder.put("late.aut", format!("des (0,3,3)\n(0,\"{label}\",1)\n(1,b,2)\n(1,c,2)"));
        folder.put(
            "early.aut",
            format!("des (0,4,4)\n(0,\"{label}\",1)\n(2,c,3)\n(0,\"{label}\",2)\n(1,b,3)"),
        );
        let outcome =
            folder.put("why.mcf", "old").run("compare late.aut early.aut --formula why.mcf");
        assert_eq!(outcome.status, Some(1));
        (folder.get("why.mcf"), outcome.err)
    };
    for label in ["a", "tau", "a'|b(1, -2)", "put([], {d1}, pair(true, 0))"] {
        assert_eq!(formula(label), (format!("[{label}]<c>true\n"), String::new()));
    }
    for label in ["SEND !1", "true", "sum", "a()", "a(01)", "1", "a(b", "a|", "é", "a(1 2)", "-"] {
        let (text, warning) = formula(label);
        assert!(text == "old" && warning.contains("is no action there"), "{label}: {warning}");
    }
    let outcome = folder.run("explain dfa.coalgebra p r --formula dfa.mcf");
    assert!(
        outcome.err.contains("labelled transition systems") && !folder.path("dfa.mcf").exists()
    );
    folder.run("compare lts.aut late.aut --formula lts.aut").fails("a file of its own");
}
