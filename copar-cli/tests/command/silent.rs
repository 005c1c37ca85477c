//! `-e`, `--hide` and `--silent`.

use crate::support::*;

const NOISY: &str =
    "des (0,4,4)\n(0,\"log(1)|a\",1)\n(1,\"log !2\",2)\n(2,\"logs\",3)\n(3,\"i\",0)\n";

#[test]
fn hiding_alone_only_renames_part_by_part() {
    let folder = Folder::new();
    let text = folder.put("noisy.aut", NOISY).run("minimize noisy.aut --hide log").ok();
    assert_eq!(text, "des (0,4,4)\n(0,\"a\",1)\n(1,\"i\",2)\n(2,\"logs\",3)\n(3,\"i\",0)\n");
    let text = folder.run("minimize noisy.aut --tau log,a --silent quiet -e branching-bisim").ok();
    assert_eq!(text, "des (0,2,2)\n(0,\"logs\",1)\n(1,\"i\",0)\n");
    folder
        .run("minimize noisy.aut --hide lgo")
        .says("--hide `lgo` matches no label; the nearest is `log`");
}

#[test]
fn i_is_an_ordinary_label_beside_tau() {
    let folder = Folder::new();
    folder
        .put("both.aut", "des (0,2,3)\n(0,tau,1)\n(1,i,2)")
        .put("cadp.aut", "des (0,1,2)\n(0,i,1)");
    assert_eq!(folder.run("minimize both.aut -e weak").ok(), "des (0,1,2)\n(0,\"i\",1)\n");
    assert!(folder.run("compare both.aut cadp.aut -e weak").exits(1).contains("<tau*><i>true"));
}

#[test]
fn every_command_takes_an_equivalence() {
    let folder = Folder::new();
    folder.put("noisy.aut", NOISY);
    let run = |command: &str| folder.run(&format!("{command} -e branching --hide log"));
    assert_eq!(run("refine noisy.aut").ok(), "Block 0: 0, 3\nBlock 1: 1, 2\n");
    assert_eq!(run("explain noisy.aut 1 2").ok(), "equivalent\n");
    run("explain noisy.aut 0 1 --formula why.mcf").exits(1);
    assert_eq!(folder.get("why.mcf"), "<tau*><a>true\n");
    assert_ne!(run("graph noisy.aut").ok(), folder.run("graph noisy.aut --hide log").ok());
    run("minimize noisy.aut --map map.tsv -o minimal.aut").ok();
    assert_eq!(folder.get("map.tsv"), "0\t0\n1\t1\n2\t1\n3\t0\n");
    assert_eq!(run("compare noisy.aut minimal.aut").ok(), "equivalent\n");
}

#[test]
fn a_functor_that_lists_its_labels_lends_one_for_the_silent_steps() {
    let folder = Folder::new();
    folder.put("listed", "P({a, b, c} × X)\np: {(b, q), (c, q), (a, p)}\nq: {}");
    let text = folder.run("minimize listed -e branching --hide b,c").says("`b` is the silent one");
    assert_eq!(text, "P({a, b, c} × X)\np: {(b, q), (a, p)}\nq: {}\n");
}

#[test]
fn an_equivalence_that_does_not_fit_lists_those_that_do() {
    let folder = Folder::new();
    folder.put("coin.aut", "des (0,1,2)\n(0,flip,0 1/2 1)");
    folder.put("chain.drn", "@type: DTMC\n@nr_states\n1\n@model\nstate 0 init\n0 : 1");
    folder.run("minimize mdp.drn -e weak").fails("these do: strong\n");
    folder.run("minimize coin.aut -e branching").fails("these do: strong\n");
    folder.run("refine chain.drn -e dp-weak").fails("these do: strong, weak\n");
    folder.run("minimize chain.drn --hide a").fails("no labels that could be hidden");
    assert!(folder.run("graph chain.drn -e weak").ok().starts_with("digraph"));
}
