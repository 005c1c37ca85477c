//! Languages, `subset` and `.mata`.

use crate::support::*;

const NFA: &str = "# a comment
@NFA-explicit
%Alphabet-auto
%Initial p \\
  q
%Final r
%Epsilon e
p i \"r\" # a letter that is silent to CADP
p \"two \\\"words\\\"\" q
q e r
";

#[test]
fn a_mata_file_has_continued_lines_quotes_and_epsilons() {
    let folder = Folder::new();
    let minimal = folder.put("nfa.mata", NFA).run("minimize nfa.mata -e language").ok();
    let steps = "q0 i q1\nq0 \"two \\\"words\\\"\" q1\n";
    assert_eq!(
        minimal,
        format!("@NFA-explicit\n%Alphabet-auto\n%Initial q0\n%Final q0 q1\n{steps}")
    );
    for format in ["mata", "coalgebra"] {
        let same = folder.run(&format!("convert nfa.mata --to {format}")).ok();
        assert_eq!(folder.pipe(same, "compare nfa.mata -").ok(), "equivalent\n");
    }
    assert_eq!(folder.pipe(minimal, "compare nfa.mata - -e language").ok(), "equivalent\n");
}

#[test]
fn a_guard_stands_for_all_letters_that_pass_it_over_the_variables_of_both_files() {
    let folder = Folder::new();
    folder.put("wide.mata", "@NFA-bits\n%Initial q0\n%Final !q0\nq0 (a1) q1\nq0 a1&!a1 q0");
    folder.put(
        "narrow.mata",
        "@NFA-bits\n%Initial q0\n%Final q1\nq0 (!a10 & (a1)) q1\nq0 a2&a10&a1 q1",
    );
    assert_eq!(folder.run("subset narrow.mata wide.mata").ok(), "included\n");
    let text = folder.run("subset wide.mata narrow.mata").exits(1);
    assert!(text.starts_with("not included\n") && text.contains("a1 & !a2 & a10"), "{text}");
    assert!(folder.run("convert narrow.mata").ok().contains("q0 (a1 & a2 & !a10) q1\n"));
}

#[test]
fn what_mata_files_can_hold_besides_is_refused_by_name() {
    let folder = Folder::new();
    let many: String = (0..40).map(|bit| format!("q0 a{bit} q0\n")).collect();
    for (text, cause) in [
        ("@AFA-bits\nq0 a1", "`@AFA-bits` sections are not supported"),
        ("@NFA-bits\nq0 a1 | a2 q1", "line 2, column 7: only conjunctions"),
        ("@NFA-bits\nq0 !(a1 & a2) q1", "only conjunctions"),
        ("@NFA-bits\nq0 (a1 & q1", "not complete"),
        ("@NFA\n%Initial q0 & q1", "other formulas"),
        ("@NFA\nq0 a b q1", "one symbol"),
        ("@NFA\nq0 \"a q1", "closing"),
        ("@NFA\n@NFA", "second section"),
        (&format!("@NFA-bits\n{many}"), "over 40 variables"),
    ] {
        folder.put("bad.mata", text).run("minimize bad.mata").fails(cause);
    }
    folder.run("convert mdp.drn -o out.mata").fails("cannot hold an MDP");
}

#[test]
fn subset_compares_traces_where_no_state_accepts() {
    let folder = Folder::new();
    folder.put("more.aut", "des (0,3,4)\n(0,a,1)\n(1,log,2)\n(2,b,3)");
    assert!(folder.run("subset lts.aut more.aut").exits(1).contains("the trace `a b` is possible"));
    assert_eq!(folder.run("subset lts.aut more.aut -e weak-trace --hide log").ok(), "included\n");
    folder.run("subset lts.aut more.aut -e branching").fails("takes the equivalences");
    folder.run("subset mdp.drn mdp.drn").fails("these do: strong");
    folder
        .run("minimize lts.aut -e trace --max-states 2")
        .fails("limit of 2 states; raise it with --max-states");
    folder.run("minimize lts.aut -e trace --map map.tsv").fails("no --map");
}

#[test]
fn trimming_maps_dead_states_to_nothing() {
    let folder = Folder::new();
    folder.put(
        "dead",
        "2 × P(A × X)\n@initial p\np: (1, {(a, q), (b, r)})\nq: (0, {})\nr: (1, {(b, p)})",
    );
    assert_eq!(
        folder.run("minimize dead --trim --map map.tsv").ok(),
        "2 × P(A × X)\n@initial p\np: (1, {(b, p)})\n"
    );
    assert_eq!(folder.get("map.tsv"), "p\tp\nq\t-\nr\tp\n");
}
