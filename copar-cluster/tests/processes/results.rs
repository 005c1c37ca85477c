//! The same bytes as from one process.

use std::io::Write;
use std::{env, fs};

use copar_formats::ReadOptions;
use fastrand::Rng;

use crate::support::*;

const COUNTS: [usize; 4] = [1, 2, 3, 8];

/// Spells a random value, given the number of states.
type Spell = Box<dyn Fn(&mut Rng, usize) -> String>;

fn functor(rng: &mut Rng, depth: usize) -> (String, Spell) {
    if depth == 0 {
        return ("X".into(), Box::new(|rng, states| format!("s{}", rng.usize(..states))));
    }
    let (inner, item) = functor(rng, depth - 1);
    let list = |weights: &'static [&str], [open, close]: [char; 2], item: Spell| -> Spell {
        Box::new(move |rng, states| {
            let items =
                (0..rng.usize(..3)).map(|_| item(rng, states) + rng.choice(weights).unwrap());
            format!("{open}{}{close}", items.collect::<Vec<_>>().join(",\n "))
        })
    };
    let pair = |form: &'static str, item: Spell| -> Spell {
        Box::new(move |rng, states| {
            form.replacen('@', &item(rng, states), 1).replacen('@', &item(rng, states), 1)
        })
    };
    let either = |forms: &'static [&str], item: Spell| -> Spell {
        Box::new(move |rng, states| rng.choice(forms).unwrap().replace('@', &item(rng, states)))
    };
    let (form, spell) = match rng.u8(..10) {
        0 => ("P(@)", list(&[""], ['{', '}'], item)),
        1 => ("B(@)", list(&["", ": 2"], ['{', '}'], item)),
        2 => ("Z^(@)", list(&[": 1", ": -1"], ['{', '}'], item)),
        3 => ("(N, max)^(@)", list(&[": 1", ": 2"], ['{', '}'], item)),
        4 => ("Seq(@)", list(&[""], ['[', ']'], item)),
        5 => ("D(@)", pair("{@: 1/3, @: 2/3}", item)),
        6 => ("(@)^K", pair("{b: @, a: @}", item)),
        7 => ("A × (@)", either(&["(a, @)", "(\"b c\", @)"], item)),
        8 => ("2 + (@)", either(&["inj 0 1", "inj 1 @", "inj 1\n@"], item)),
        _ => ("{leaf, node(@)}", either(&["leaf", "node(@)", "node(@)"], item)),
    };
    (form.replace('@', &inner), spell)
}

fn random_system(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let ((functor, spell), states) = (functor(&mut rng, 1 + seed as usize % 3), rng.usize(1..60));
    let rows = (0..states).map(|state| {
        format!("s{state}: ({}, {})\n", u8::from(state % 7 == 0), spell(&mut rng, states))
    });
    format!(
        "2 × ({functor})\n{}{}",
        rows.collect::<String>(),
        ["", "@initial s0"][seed as usize % 2]
    )
}

#[test]
fn random_systems_of_random_functors_give_the_same_bytes() {
    let folder = Folder::new();
    for seed in 0..30 {
        let path = folder.put("x.coalgebra", random_system(seed));
        let expected = alone(&path, &ReadOptions::new());
        assert!(expected.is_ok(), "{seed}: {expected:?}");
        for (count, flags) in COUNTS.into_iter().map(|count| (count, "")).chain([
            (3, "--fingerprint-mask 0"),
            (2, "--fingerprint-mask 3"),
            (3, "--patience 17"),
        ]) {
            assert_eq!(
                folder.run(&path, &format!("--processes {count} {flags}")),
                expected,
                "{seed}, {count} {flags}"
            );
        }
    }
}

#[test]
fn real_models_give_the_same_bytes() {
    let Some(models) = env::var_os("COPAR_MODELS") else {
        return eprintln!("skipped: COPAR_MODELS is not set");
    };
    let folders =
        fs::read_dir(models).unwrap().flat_map(|it| fs::read_dir(it.unwrap().path())).flatten();
    let is_ours = |name: &str| [".aut", ".drn", ".coalgebra"].iter().any(|it| name.contains(it));
    let mut paths = Vec::from_iter(
        folders.map(|it| it.unwrap().path()).filter(|it| is_ours(&it.to_string_lossy())),
    );
    paths.sort();
    assert!(paths.len() > 20);
    for (path, counts) in paths.iter().zip([[1, 3], [2, 8]].into_iter().cycle()) {
        let expected = alone(path, &ReadOptions::new());
        for count in counts {
            assert!(
                Folder::new().run(path, &format!("--processes {count}")) == expected,
                "{path:?}, {count}"
            );
        }
    }
}

#[test]
fn files_as_people_save_them_give_the_same_bytes() {
    let (folder, mut rng) = (Folder::new(), Rng::with_seed(1));
    let labels = ["\"b|a\"", "\"a|b\"", "a | b", "\"rate 0.3333333333\"", "\"c; rate 2\"", "i"];
    let lines = (0..300)
        .map(|_| format!("({},{},{})\n", rng.u8(..90), rng.choice(labels).unwrap(), rng.u8(..100)));
    let shuffled = format!("\n des (3,300,120)\n{}", lines.collect::<String>());
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    packed.write_all(shuffled.as_bytes()).unwrap();
    let numbered = |row: fn(usize) -> String| (0..40).map(row).collect::<String>();
    let files = [
        ("shuffled.aut", shuffled.clone().into_bytes()),
        ("packed.aut.gz", packed.finish().unwrap()),
        ("marked.aut", format!("\u{feff}{}", shuffled.trim_end().replace('\n', "\r\n\r\n")).into()),
        ("returns.aut", shuffled.replace('\n', "\r").into()),
        ("wide.aut", shuffled.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("one.aut", "des (0,0,1)".into()),
        ("late.aut", chain(50).replace("\"a\",49)", "\"a\",49 1/3 2)").into()),
        ("start.aut", chain(50).replace("des (0,", "des (0 1/4 40,").into()),
        ("empty.coalgebra", "P(X)".into()),
        (
            "late-keys.coalgebra",
            format!(
                "1 + X^K\n{}t: inj 1 {{b: t, a: s3}}\n",
                numbered(|it| format!("s{it}: inj 0 0\n"))
            )
            .into(),
        ),
        (
            "key-order.coalgebra",
            format!(
                "X^K\nt: {{b: t, a: s3}}\n{}",
                numbered(|it| format!("s{it}: {{a: t, b: s0}}\n"))
            )
            .into(),
        ),
        (
            "thirds.coalgebra",
            format!(
                "R^X\n{}t: {{t: 0.1234567891}}",
                numbered(|it| format!("s{it}: {{t: 0.3333333333}}\n"))
            )
            .into(),
        ),
        (
            "rewards.drn",
            format!(
                "@type: CTMC\n@nr_states\n41\n@model\n{}state 40 [1, 2] init\n0 : 1",
                numbered(|it| format!("state {it} [{}]\n{} : 2\n", it % 2, it + 1))
            )
            .into(),
        ),
    ];
    for (name, content) in files {
        let path = folder.put(name, content);
        let expected = alone(&path, &ReadOptions::new());
        assert!(expected.is_ok(), "{expected:?}");
        COUNTS.iter().for_each(|count| {
            assert_eq!(
                folder.run(&path, &format!("--processes {count}")),
                expected,
                "{name}, {count}"
            )
        });
    }
    let (path, mut options) = (folder.path("shuffled.aut"), ReadOptions::new());
    options.stochastic = true;
    assert_eq!(folder.run(&path, "--processes 3 --stochastic"), alone(&path, &options));
    assert!(
        folder.start(&path, "--processes 3").end().1.contains("--stochastic reads it as a weight")
    );
}

#[test]
fn it_starts_where_it_is_told() {
    let folder = Folder::new();
    let path = folder.put("x.aut", chain(50));
    assert_eq!(folder.run(&path, "--processes 3 --initial 48"), Ok(chain(2)));
    assert_eq!(
        folder.run(&path, "--processes 3 --initial 48 --keep-unreachable"),
        Ok(chain(50).replace("des (0", "des (48"))
    );
    assert!(
        folder
            .run(&path, "--processes 3 --initial 51")
            .unwrap_err()
            .contains("there is no state `51`")
    );
}

#[test]
fn a_long_tail_is_gathered_if_it_fits_and_collisions_are_repaired() {
    let folder = Folder::new();
    let path = folder.put("x.aut", chain(600));
    for (flags, said) in [
        ("", "\"rounds\":257,"),
        ("--gather-limit 10", "\"rounds\":601,"),
        ("--gather-limit 10", "pass --gather-limit"),
    ] {
        let (status, log) =
            folder.start(&path, &format!("--processes 3 --stats-json {flags}")).end();
        assert!(status == Some(0) && log.contains(said) && folder.output() == chain(600), "{log}");
    }
    let log = folder
        .start(&folder.put("x.aut", chain(9)), "--processes 2 --stats-json --fingerprint-mask 0")
        .end()
        .1;
    assert!(log.contains("\"repairs\":9,") && folder.output() == chain(9), "{log}");
}
