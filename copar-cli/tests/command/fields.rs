//! The formats of other fields: Graphviz automata, `.tra`, UMB and AT&T text.

use std::{env, fs};

use crate::support::*;

const LOGIN: &str = include_str!("../../../docs/images/login.dot");
const LENIENT: &str = include_str!("../../../docs/images/lenient.dot");

#[track_caller]
fn assert_same(folder: &Folder, first: &str, second: &str) {
    let outcome = folder.run(&format!("compare {first} {second}"));
    assert_eq!(outcome.out, "equivalent\n", "{first} and {second}: {}", outcome.err);
}

#[track_caller]
fn assert_copies(folder: &Folder, file: &str, endings: &[&str]) {
    for ending in endings {
        let copy = format!("copy-of-{}.{ending}", file.replace('.', "-"));
        let outcome = folder.run(&format!("convert {file} -o {copy}"));
        assert_eq!(outcome.status, Some(0), "{copy}: {}", outcome.err);
        assert_same(folder, file, &copy);
    }
}

#[test]
fn every_real_model_reads_back_from_every_format_that_holds_it() {
    let Some(models) = env::var_os("COPAR_MODELS").map(std::path::PathBuf::from) else {
        return eprintln!("skipped: COPAR_MODELS is not set");
    };
    let (folder, mut names) = (Folder::new(), Vec::new());
    for entry in
        ["dot", "prism", "umb"].into_iter().flat_map(|it| fs::read_dir(models.join(it)).unwrap())
    {
        let entry = entry.unwrap();
        names.push(entry.file_name().into_string().unwrap());
        folder.put(names.last().unwrap(), fs::read(entry.path()).unwrap());
    }
    assert!(names.len() > 15);
    for name in names {
        match name.rsplit('.').next().unwrap() {
            "dot" => {
                assert_copies(&folder, &name, &["coalgebra"]);
                folder.put("own.dot", folder.run(&format!("minimize {name}")).out);
                assert_same(&folder, &name, "own.dot");
            }
            "umb" if name.starts_with("ma_") => assert_copies(&folder, &name, &["drn", "umb"]),
            "umb" | "tra" => assert_copies(&folder, &name, &["drn", "umb", "umb.gz", "tra"]),
            _ => {}
        }
    }
}

#[test]
fn a_markov_model_is_one_system_in_all_formats() {
    let folder = Folder::new();
    assert_copies(&folder, "mdp.drn", &["tra", "umb", "umb.xz"]);
    assert!(folder.run("convert copy-of-mdp-drn.tra").out.contains("@type: MDP"));
    folder
        .put("other.srew", "2 1\n0 5\n")
        .put("chain.drn", "@type: DTMC\n@nr_states\n1\n@model\nstate 0 init\n0 : 1\n");
    folder.run("convert chain.drn -o other.tra").fails("other.srew would be read with it");
    assert!(!folder.path("other.tra").exists() && !folder.path("other.lab").exists());
}

#[test]
fn both_dialects_of_tra_are_read_with_the_files_beside_them() {
    let folder = Folder::new();
    folder
        .put("p.tra", "2 3\r\n0 0 1/4\r\n\r\n0 1 0.75\r\n1 1 1")
        .put("p.lab", "0=\"init\" 1=\"end\"\n0: 0\n1: 1\n");
    folder
        .put("s.tra", "dtmc\n0 0 0.25\n0 1 0.75\n1 1 1\n")
        .put("s.lab", "#DECLARATION\ninit end\n#END\n0 init\n1 end\n");
    assert_same(&folder, "p.tra", "s.tra");
    folder.put("p1.srew", "2 1\n0 5\n");
    assert!(folder.run("convert p.tra --to drn").err.contains("also read p.lab, p1.srew"));
    assert_eq!(folder.run("compare p.tra s.tra").status, Some(1));
}

#[test]
fn a_choice_earns_the_mean_of_the_rewards_on_its_transitions() {
    let expected = "@type: CTMC\n@reward_models\nrew1\n@nr_states\n3\n@model
        state 0 init\naction 0 [7/2]\n1 : 3\n2 : 1
        state 1\naction 0 [5]\n0 : 1\n2 : 1
        state 2";
    let sorted = ("3 4\n0 1 3\n0 2 1\n1 0 1\n1 2 1\n", "3 4\n0 1 4\n0 2 2\n1 0 5\n1 2 5\n");
    // One target has two lines, and one reward is the sum of two.
    let mixed =
        ("3 5\n1 2 1\n0 1 1\n0 2 1\n1 0 1\n0 1 2\n", "3 5\n1 0 5\n0 2 2\n0 1 1\n1 2 5\n0 1 3");
    for (transitions, rewards) in [sorted, mixed] {
        let folder = Folder::new();
        folder.put("x.tra", transitions).put("x1.trew", rewards).put("x.drn", expected);
        assert_same(&folder, "x.tra", "x.drn");
        assert_copies(&folder, "x.drn", &["umb"]);
        folder.put("x1.trew", "3 1\n1 1 5\n");
        folder.run("convert x.tra").fails("line 2, column 1: the model has no such transition");
    }
}

#[test]
fn a_long_tra_is_the_same_on_any_threads_and_so_is_its_first_error() {
    let (states, folder) = (50_000, Folder::new());
    let (mut transitions, mut rewards) = (String::new(), String::new());
    for (state, choice) in (0..states).flat_map(|state| [(state, 0), (state, 1)]) {
        let (share, name) = (1 + state % 97, format!("act{}", state / 9000 * choice));
        for (target, share) in [((state + 1) % states, share), (state / 2, 100 - share)] {
            transitions += &format!("{state} {choice} {target} 0.{share:02} {name}\n");
            rewards += &format!("{state} {choice} {target} {}\n", (state + target) % 89);
        }
    }
    let header = format!("{states} {} {}\n", 2 * states, 4 * states);
    folder
        .put("x.tra", [&*header, &transitions].concat())
        .put("x.trew", [&*header, &rewards].concat());
    let outputs = [1, 3].map(|threads| {
        assert_eq!(
            folder.run(&format!("convert x.tra -o x.drn --threads {threads}")).status,
            Some(0)
        );
        folder.get("x.drn")
    });
    assert!(outputs[0] == outputs[1] && outputs[0].contains("action act3"));
    // It is long enough to be synced while it is written.
    assert!(outputs[0].len() > 3 << 20 && outputs[0].contains("state 49999"));
    folder.put(
        "x.tra",
        header + &transitions.replace("\n20000 1", "\n20000 x").replace("\n25000 0", "\n?"),
    );
    for threads in [1, 3] {
        folder.run(&format!("convert x.tra --threads {threads}")).fails("line 80004, column 7");
    }
}

#[test]
fn a_long_umb_is_the_same_on_any_threads_and_so_is_its_first_error() {
    let (folder, lines) =
        (Folder::new(), (0..20_000).map(|it| format!("{it} {} {}\n", it / 3, 1 + it % 7)));
    folder
        .put("x.tra", format!("ctmc\n{}", String::from_iter(lines)))
        .run("convert x.tra -o x.umb")
        .says("no `.lab`");
    let (whole, expected) =
        (fs::read(folder.path("x.umb")).unwrap(), folder.run("convert x.tra --to drn").out);
    let mut broken = whole[..whole.len() - 9000].to_vec();
    folder.put("cut.umb", &broken);
    broken[512] = b'?';
    folder.put("both.umb", broken);
    for threads in [1, 3] {
        assert!(
            folder.run(&format!("convert x.umb --to drn --threads {threads}")).ok() == expected
        );
        folder.run(&format!("convert cut.umb --to drn --threads {threads}")).fails("truncated");
        folder.run(&format!("convert both.umb --to drn --threads {threads}")).fails("index.json");
    }
}

/// The probability is rounded, and its product with the exit rate can round to either side.
#[test]
fn simple_rates_come_back_from_the_doubles_of_umb() {
    let mut model = String::from("@type: CTMC\n@value_type: double\n@nr_states\n2000\n@model\n");
    for state in 0..2000 {
        let (rate, other) =
            (format!("{}/{}", 1 + state % 200, 17 + 2 * (state / 200)), 1 + state % 13);
        model += &format!("state {state} init\n0 : {rate}\n1 : {other}/7\n");
    }
    let folder = Folder::new();
    folder.put("x.drn", model).run("convert x.drn -o x.umb").ok();
    assert!(
        String::from_utf8_lossy(&fs::read(folder.path("x.umb")).unwrap()).contains("\"double\"")
    );
    assert_eq!(folder.run("convert x.umb --to drn").out, folder.run("convert x.drn").out);
}

#[test]
fn an_automaton_is_one_system_in_all_formats_whatever_its_labels() {
    let folder = Folder::new();
    folder.put("odd.coalgebra", r#"2 × P(A × X)
        @initial p
        p: (0, {("a b", q), ("x,y", p), ("\"q\"", q), ("<eps>", p), ("0", q), ("&amp;", q), ("a\\n", p)})
        q: (1, {("a:b", p), ("}", q)})"#);
    assert_copies(&folder, "odd.coalgebra", &["nfa.dot", "dfa.dot", "att", "mata"]);
    assert_copies(&folder, "dfa.coalgebra", &["dfa.dot", "att", "mata"]);
    folder.put("pairs.att", "0\t1\ta\tb\t0.5\n1\t0\t<eps>\tc\n1\t2.5\n");
    assert_copies(&folder, "pairs.att", &["att", "coalgebra"]);
}

#[test]
fn mealy_machines_differ_by_a_shortest_word() {
    let folder = Folder::new();
    folder.put("login.dot", LOGIN).put("lenient.dot", LENIENT);
    let verdict = folder.run("compare login.dot lenient.dot").exits(1);
    assert!(include_str!("../../../docs/formats.md").contains(&verdict), "{verdict}");
    assert_copies(&folder, "login.dot", &["mealy.dot", "coalgebra"]);
    folder.run("convert login.dot --to moore").fails("the format moore cannot hold");
    folder.run("convert lts.aut -o picture.mealy.dot").ok();
    folder.run("minimize picture.mealy.dot").fails("a picture");
}

#[test]
fn bad_files_are_refused_with_their_place_and_cause() {
    for (name, content, cause) in [
        (
            "x.dot",
            "digraph {\n a -> b [label=\"x]\n}",
            "line 2, column 16: this text has no closing",
        ),
        ("x.dot", "digraph { a -> }", "expected a node"),
        ("x.tra", "2 1\n0 7 1\n", "line 2, column 3"),
        ("x.tra", "2 2\n0 1 [0.1,0.9]\n1 1 1\n", "interval"),
        ("x.tra", "2 2 2\n0 0 0 1\n0 2 1 1\n", "state 0 has a choice 2, but no choice 1"),
        ("x.tra", "999999999 1\n0 0 1\n", "999999999"),
        ("x.att", "0\t1\ta\n0\tx\tb\n", "line 2, column 3"),
        ("x.umb", "no archive", "x.umb"),
    ] {
        let folder = Folder::new();
        folder.put(name, content).run(&format!("minimize {name}")).fails(cause);
    }
}

/// One state with two loops, and these reward models and further files.
fn umb(time: &str, players: u8, rewards: &str, files: &[(&str, [u64; 2])]) -> Vec<u8> {
    let index = format!(
        r##"{{"format-version": 1, "format-revision": 0, "annotations": {{"rewards": {{{rewards}}}}},
        "transition-system": {{"time": "{time}", "#players": {players}, "#states": 1, "#initial-states": 0,
        "#choices": 1, "#branches": 2, "branch-probability-type": {{"type": "double"}}}}}}"##
    );
    let mut archive = tar::Builder::new(Vec::new());
    let mut add = |name: &str, bytes: &[u8]| {
        let mut header = tar::Header::new_ustar();
        header.set_size(bytes.len() as u64);
        archive.append_data(&mut header, name, bytes).unwrap();
    };
    add("index.json", index.as_bytes());
    for (name, words) in
        [("choice-to-branches.bin", [0, 2]), ("branch-to-target.bin", [0, 0])].iter().chain(files)
    {
        let count = if name.starts_with("state-") { 1 } else { 2 };
        add(name, words.map(u64::to_le_bytes)[..count].as_flattened());
    }
    archive.into_inner().unwrap()
}

#[test]
fn the_numbers_of_umb_are_read_by_their_own_type_and_checked() {
    let folder = Folder::new();
    let shares = |shares: [f64; 2]| ("branch-to-probability.bin", shares.map(f64::to_bits));
    let rate = |rate: f64| ("state-to-exit-rate.bin", [rate.to_bits(), 0]);
    let rewards = r#""a": {"applies-to": ["branches"], "type": {"type": "double"}},
        "a/b": {"applies-to": ["states"], "type": {"type": "rational"}}"#;
    let files = [
        shares([0.25, 0.75]),
        ("annotations/rewards/a/branches/values.bin", [8.0, 0.0].map(f64::to_bits)),
        ("annotations/rewards/a/b/states/values.bin", [1, 2]),
    ];
    let read = folder
        .put("x.umb", umb("discrete", 0, rewards, &files))
        .run("convert x.umb --to coalgebra")
        .ok();
    assert!(read.contains(r#"({a: 0, "a/b": 1/2}, ({a: 2, "a/b": 0}, {0: 1}))"#), "{read}");
    for wrong in [[0.2, 0.2], [-1.0, 2.0]] {
        folder.put("x.umb", umb("stochastic", 0, "", &[shares(wrong), rate(3.0)]));
        folder.run("convert x.umb --to drn").fails("state 0 are negative, or do not sum to 1");
    }
    let files = [shares([0.5, 0.5]), rate(0.0), ("state-is-markovian.bin", [1, 0])];
    folder.put("x.umb", umb("urgent-stochastic", 1, "", &files));
    folder
        .run("convert x.umb --to drn")
        .fails("state 0 is Markovian and has a choice, but its rate is 0");
}
