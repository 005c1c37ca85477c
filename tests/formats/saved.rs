//! Files as they are really saved, and as they are really damaged.

use copar_core::format::{aut, drn};
use copar_core::{Coalgebra, Dynamic, ErrorKind};

use crate::support::*;

const AUT: &str = "des (0 1/2 1, 3, 3)\n(0, \"é, 𝒫\", 1 1 / 3 2)\n(2, i, 0)\n(1, \"b\", 2)\n";

const DRN: &str = "// 𝒫\n@type: Markov Automaton\n@value_type: double\n@parameters\n\n\
    @reward_models\ntime coût \n@nr_states\n2\n@nr_choices\n3\n@model\n\
    state 0 !2.5 [1, 0] init \"été\"\n\taction go [0, 2]\n\t\t0 : 0.25\n\t\t1 : 0.75\n\
    \taction __NOLABEL__ [0, 0]\n\t\t1 : 1\nstate 1 !0 [0, 0] done\n\t\t1 : 1\n";

fn saved_forms(clean: &str) -> Vec<Vec<u8>> {
    let texts = [
        clean.trim_end().to_owned(),
        format!("\u{feff}{clean}"),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        format!("\n{}", clean.replace('\n', " \t\n\n  ")),
        clean.replace(" 1", "\t1").replace("state ", "state\t"),
    ];
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let encode = |text: String| {
        [utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes), text.into()]
    };
    texts.into_iter().flat_map(encode).collect()
}

#[test]
fn every_saved_form_gives_the_same_result() {
    saved_forms(AUT).iter().for_each(|file| assert_eq!(minimize_aut(file), minimize_aut(AUT)));
    saved_forms(DRN).iter().for_each(|file| assert_eq!(minimize_drn(file), minimize_drn(DRN)));
}

#[test]
fn the_format_shows_in_the_first_bytes_wherever_they_end() {
    for (clean, expected) in [(AUT, (true, false)), (DRN, (false, true))] {
        for file in saved_forms(clean) {
            for start in (24..=file.len()).map(|length| &file[..length]) {
                assert_eq!((aut::detect(start), drn::detect(start)), expected, "{start:?}");
            }
        }
    }
    for other in
        ["", "P(A × X)\na: {}", "des(X)\n", "des: {}", "@initial a\n", "# des (0,0,1)", "\0\x01"]
    {
        assert!(!aut::detect(other.as_bytes()) && !drn::detect(other.as_bytes()), "{other}");
    }
}

/// The file cut at each byte, without each byte, and with each byte replaced by each of some others.
fn damaged(file: &str) -> impl Iterator<Item = Vec<u8>> {
    let file = file.as_bytes();
    (0..file.len()).flat_map(move |at| {
        let replaced = b"019 \n\"[],/-!$@e\xe9".chunks(1).chain([&[][..]]);
        replaced
            .map(move |other| [&file[..at], other, &file[at + 1..]].concat())
            .chain([file[..at].to_vec()])
    })
}

#[test]
fn a_damaged_file_is_refused_with_a_place_or_reads_back() {
    fn check(clean: &str, copy: impl Fn(&[u8]) -> Result<String, copar_core::Error>) {
        let mut accepted = 0;
        for file in damaged(clean) {
            match copy(&file) {
                Ok(written) => {
                    assert_eq!(copy(written.as_bytes()).unwrap(), written);
                    accepted += 1;
                }
                Err(error) => assert!(error.line().is_some(), "{error}"),
            }
        }
        assert!(accepted > 0);
    }
    check(AUT, |file| write_aut(&read_aut(file)?));
    check(DRN, |file| write_drn(&read_drn(file)?));
}

#[test]
fn a_byte_order_mark_is_no_part_of_a_bare_name() {
    let read = |text: &str| text.parse::<Coalgebra<Dynamic>>();
    let printed = read("\"\u{feff}A\" × X\ns: (a, s)").unwrap().to_string();
    assert_eq!(printed, "\"\\u{feff}A\" × X\ns: (a, s)\n");
    assert_eq!(read(&printed).unwrap().to_string(), printed);
    let joined = read("P(X)\n\u{feff}s: {}").unwrap_err();
    assert_refused(&joined, ErrorKind::Syntax, Some((2, 1)), "found `\u{fffd}`");
}
