//! Long texts are read and written by several threads, with the results and errors of one.

use copar_core::format::{ReadOptions, aut, drn, text};
use copar_core::{Dynamic, Error};

type Copy = fn(&str) -> Result<Vec<u8>, Error>;

fn rows(count: usize, row: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|state| row(state, state * 7919 % count)).collect()
}

/// Each has about a megabyte, and meets new labels all the way.
fn files() -> [(String, Copy); 3] {
    let steps = rows(50_000, |state, to| format!("({},\"a{}|b\",{to})\n", state / 2, state / 100));
    let states = rows(20_000, |state, to| {
        let initial = if state % 7000 == 0 { "init" } else { "" };
        format!(
            "state {state} [{}] {initial}\n\taction a{}\n\t\t{to} : 1/{2}\n\t\t{state} : {3}/{2}\n",
            state / 50,
            state / 900,
            state / 300 + 2,
            state / 300 + 1
        )
    });
    let values = rows(25_000, |state, to| {
        format!("s{state}: {{b: {{(é{}, s{to})}},\n  a: {{(x, \"t 1\"), (x, s0)}}}}\n", state / 40)
    });
    [
        (format!("des (0,50000,50000)\n{steps}"), |file| {
            let system = aut::read_with::<aut::Probabilistic>(
                file.as_bytes(),
                &ReadOptions::new().multi_actions(true),
            )?;
            let mut bytes = Vec::new();
            aut::write(&system, &mut bytes).map(|()| bytes)
        }),
        (format!("@type: MDP\n@nr_states\n20000\n@nr_choices\n20000\n@model\n{states}"), |file| {
            let ((header, system), mut bytes) =
                (drn::read::<drn::Mdp>(file.as_bytes())?, Vec::new());
            drn::write(&header, &system, &mut bytes).map(|()| bytes)
        }),
        (format!("P(A × X)^K\n{values}\"t 1\": {{a: {{}}, b: {{}}}}\n@initial s5\n"), |file| {
            Ok(text::read::<Dynamic>(file.as_bytes())?.to_string().into())
        }),
    ]
}

fn on_threads(threads: usize, copy: Copy, file: &str) -> Result<Vec<u8>, String> {
    let pool = rayon_core::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    pool.install(|| copy(file)).map_err(|error| error.to_string())
}

#[test]
fn threads_change_no_byte_and_no_error() {
    for (file, copy) in files() {
        assert!(file.len() > 900_000 && on_threads(1, copy, &file).is_ok());
        let line_at = |percent: usize| {
            file[..file.floor_char_boundary(file.len() * percent / 100)].rfind('\n').unwrap() + 1
        };
        let insert = |percent, text: &str| {
            [&file[..line_at(percent)], text, &file[line_at(percent)..]].concat()
        };
        let start_at = |percent| {
            line_at(percent) + file[line_at(percent)..].find("\ns").map_or(0, |end| end + 1)
        };
        let replace = |percent, old, new| {
            file[..line_at(percent)].to_owned() + &file[line_at(percent)..].replacen(old, new, 1)
        };
        let changed = [
            file.clone(),
            file[..line_at(70)].into(),
            insert(45, "?\n") + "\0",
            insert(60, "\0\n"),
            [&file[..start_at(55)], "s9: {a: {}, b: {}}\n", &file[start_at(55)..]].concat(),
            replace(50, "s0)", "nowhere)"),
            replace(50, "]", ", 7]"),
            replace(50, ")\n", " 1/2 0)\n"),
            replace(65, "b\",", "b,"),
        ];
        for (number, text) in
            changed.iter().enumerate().filter(|&(number, text)| number == 0 || *text != file)
        {
            assert!(
                on_threads(1, copy, text) == on_threads(3, copy, text),
                "change {number} of {}",
                &file[..9]
            );
        }
    }
}
