//! `minimize`, `refine` and the flags that choose what they see.

use crate::support::*;

#[test]
fn the_minimal_system_comes_in_the_format_of_the_input() {
    let folder = Folder::new();
    assert_eq!(folder.run("minimize dfa.coalgebra").ok(), MINIMAL_DFA);
    assert_eq!(folder.run("minimize lts.aut").ok(), MINIMAL_LTS);
    assert!(folder.run("minimize mdp.drn").ok().contains("@type: MDP"));
}

#[test]
fn initial_states_decide_what_is_kept() {
    let folder = Folder::new();
    let lost = "lost: (1, {a: lost, b: lost})\n";
    let minimize = |flags| folder.run(&format!("minimize dfa.coalgebra {flags}"));
    assert_eq!(minimize("--keep-unreachable").ok(), format!("{MINIMAL_DFA}{lost}"));
    assert_eq!(minimize("--initial lost").ok(), format!("2 × X^{{a, b}}\n@initial lost\n{lost}"));
    assert!(minimize("--initial p --initial lost").ok().contains("@initial q, lost\n"));
    minimize("--initial nobody").fails("dfa.coalgebra: there is no state `nobody`");
    assert_eq!(folder.run("minimize --initial 2 lts.aut").ok(), "des (0,1,2)\n(0,\"b\",1)\n");
    folder.run("minimize lts.aut --initial 4").fails("no state `4`");
}

#[test]
fn the_map_calls_states_as_the_input_and_the_output_do() {
    let folder = Folder::new();
    folder.run("minimize dfa.coalgebra --map map.tsv").ok();
    assert_eq!(folder.get("map.tsv"), "q\tq\np\tq\nr\tr\nlost\t-\n");
    assert_eq!(folder.run("minimize lts.aut -o out --map -").ok(), "0\t0\n1\t1\n2\t1\n3\t2\n");
    let named = "P(A × X)\n@initial \"a b\"\n\"-\": {}\n\"a b\": {}";
    assert_eq!(folder.pipe(named, "minimize - -o out.aut --map -").ok(), "\"-\"\t0\n\"a b\"\t0\n");
}

#[test]
fn refine_lists_all_classes() {
    let folder = Folder::new();
    let blocks = folder.run("refine dfa.coalgebra").ok();
    assert_eq!(blocks, "Block 0: q, p\nBlock 1: r\nBlock 2: lost\n");
    assert_eq!(folder.run("refine lts.aut").ok(), "Block 0: 0\nBlock 1: 1, 2\nBlock 2: 3\n");
    assert_eq!(folder.pipe("P(X)", "refine -").ok(), "");
    assert_eq!(folder.pipe("\"a, b\": {}", "refine - --functor PX").ok(), "Block 0: \"a, b\"\n");
}

#[test]
fn each_flag_of_the_readers_merges_its_states() {
    let folder = Folder::new();
    let merged = |flag| folder.run(&format!("refine mdp.drn {flag}")).ok();
    assert!(merged("").contains(": 4, 5\n"));
    let labels = folder.run("refine mdp.drn --ignore-label marked --ignore-label other");
    assert!(labels.says("no state has the label `other`").contains(": 1, 4, 5\n"));
    assert!(merged("--ignore-rewards").contains(": 2, 4, 5\n"));
    assert!(merged("--ignore-action-names").contains(": 3, 4, 5\n"));

    folder.put("thirds", "R^X\np: {p: 1/3}\nq: {q: 0.3333333333}");
    assert_eq!(folder.run("refine thirds").ok(), "Block 0: p, q\n");
    assert_eq!(folder.run("refine thirds --literal-decimals").ok(), "Block 0: p\nBlock 1: q\n");
}

#[test]
fn engines_and_threads_change_no_byte() {
    let folder = Folder::new();
    let chain = chain(30_000);
    folder.put("chain.aut", &chain);
    for flags in ["--threads 1", "--threads 3", "--algorithm signature", "--algorithm incremental"]
    {
        assert!(folder.run(&format!("minimize chain.aut {flags}")).ok() == chain, "{flags}");
    }
}

#[test]
fn statistics_have_the_keys_of_their_command() {
    let folder = Folder::new();
    let minimal = "classes minimal_states minimal_edges read_s refine_s quotient_s write_s";
    for (command, counts, keys) in [
        ("minimize dfa.coalgebra", &[4, 8, 3, 2, 4][..], minimal),
        ("refine dfa.coalgebra", &[4, 8, 3], "classes read_s refine_s"),
        ("convert dfa.coalgebra", &[4, 8], "read_s refine_s"),
        ("graph dfa.coalgebra", &[4, 8], "read_s refine_s"),
        ("explain dfa.coalgebra p r", &[4, 8], "read_s refine_s"),
        ("compare lts.aut lts.aut", &[8, 8], "read_s refine_s"),
    ] {
        let outcome = folder.run(&format!("{command} --stats-json"));
        let (found, values): (Vec<_>, Vec<_>) = outcome.stats().into_iter().unzip();
        assert_eq!(found.join(" "), format!("states edges {keys}"));
        assert!(counts.iter().zip(values).all(|(&count, value)| f64::from(count) == value));
    }
    let outcome = folder.run("minimize dfa.coalgebra --stats");
    assert_eq!(outcome.out, MINIMAL_DFA);
    assert!(outcome.err.contains("minimal states           2\n"), "{}", outcome.err);
}
