//! A fault in any share gives the error of reading the whole file.

use copar_formats::ReadOptions;

use crate::support::*;

fn files() -> [(&'static str, String); 3] {
    let rows = |row: fn(usize) -> String| (0..30).map(row).collect::<String>();
    let drn = rows(|it| format!("state {it}\n action a\n  0 : 0.5\n  {it} : 0.5\n"));
    [
        ("x.aut", chain(40)),
        ("x.drn", format!("@type: MDP\n@nr_states\n30\n@nr_choices\n30\n@model\n{drn}")),
        (
            "x.coalgebra",
            format!(
                "P(X)\n@initial s0\n{}",
                rows(|it| format!("s{it}: {{s{},\n  s0}}\n", (it + 9) % 30))
            ),
        ),
    ]
}

#[test]
fn a_damaged_line_gives_the_same_error_wherever_it_is() {
    let (folder, mut errors) = (Folder::new(), 0);
    for (name, text) in files() {
        let lines = Vec::from_iter(text.lines());
        for place in (0..lines.len()).step_by(5).chain([lines.len() - 1]) {
            let (before, after, line) =
                (lines[..place].join("\n"), lines[place + 1..].join("\n"), lines[place]);
            let damaged = [
                String::new(),
                format!("{line} ?"),
                line.replace('0', "77"),
                format!("{line}\ns1: {{}}"),
                "@initial s2".into(),
            ];
            let texts = damaged
                .iter()
                .map(|line| format!("{before}\n{line}\n{after}"))
                .chain([before.clone()]);
            for (text, count) in texts.zip([2, 3, 8, 3, 2].into_iter().cycle().skip(place / 5)) {
                let path = folder.put(name, &text);
                if let expected @ Err(_) = alone(&path, &ReadOptions::new()) {
                    assert_eq!(
                        folder.run(&path, &format!("--processes {count}")),
                        expected,
                        "{count}: {text}"
                    );
                    errors += 1;
                }
            }
        }
    }
    assert!(errors > 150, "{errors}");
}

#[test]
fn what_it_cannot_do_is_refused_by_name() {
    let folder = Folder::new();
    let path = folder.put("x.aut", chain(3));
    folder.put("twice", "127.0.0.1:7\n127.0.0.1:7");
    folder.put("all", "0.0.0.0:x");
    for (flags, cause) in [
        ("--processes 2 -e branching", "`branching` is not supported across processes"),
        ("--processes 2 --ignore-rewards", "--ignore-rewards applies to"),
        ("--hosts twice --process 0", "line 2: `127.0.0.1:7` is listed twice"),
        ("--hosts all --process 0", "is no HOST:PORT"),
        ("", "--processes"),
    ] {
        folder.start(&path, flags).fails(cause);
    }
    folder.hosts(2);
    folder.start(&path, "--hosts hosts --process 2").fails("there is no process 2");
    folder.start(&folder.put("x.mata", "@NFA\n"), "--processes 2").fails("the format mata");
    folder
        .start(&folder.put("x.aut", "des (0,0,99999999999)"), "--processes 2")
        .fails("99999999999 states");
}
