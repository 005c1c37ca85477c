//! Formats that are neither read nor written, so that they can be refused by name.

use copar_core::Error;
use copar_core::format::__kit::first_text;

use crate::failure::unsupported;
use crate::packing::has_extension;

pub(crate) struct Foreign {
    /// What follows "this is".
    title: &'static str,
    extensions: &'static [&'static str],
    /// It is given the first bytes, and their lines without blank ones and comments.
    detect: fn(&[u8], &[&str]) -> bool,
    /// The way to a format that is read.
    advice: &'static str,
}

static FOREIGN: &[Foreign] = &[
    Foreign {
        title: "HOA (Hanoi Omega-Automata)",
        extensions: &["hoa", "hoaf"],
        detect: |_, lines| starts(lines, &["HOA:"]),
        advice: "",
    },
    Foreign {
        title: "a tree automaton in Timbuk's format",
        extensions: &["timbuk", "tmb"],
        detect: |_, lines| lines.first().is_some_and(|line| first_word(line) == "Ops"),
        advice: "a `.coalgebra` file can hold it, with a functor such as `2 × P({a, f(X, X)})`",
    },
    Foreign {
        title: "a BCG graph of CADP",
        extensions: &["bcg"],
        detect: |start, _| {
            start.contains(&0) && (start.starts_with(b"BCG") || contains(start, b"created by bcg"))
        },
        advice: "convert it with `bcg_io FILE.bcg FILE.aut`",
    },
    Foreign {
        title: "mCRL2's binary `.lts`",
        extensions: &["lts"],
        detect: |start, _| start.starts_with(b"\x00\x8b\xaf"),
        advice: "convert it with `ltsconvert FILE.lts FILE.aut`",
    },
    Foreign {
        title: "the `.fsm` format of mCRL2",
        extensions: &["fsm"],
        detect: |_, lines| lines.contains(&"---"),
        advice: "convert it with `ltsconvert FILE.fsm FILE.aut`",
    },
    Foreign {
        title: "an mCRL2 specification",
        extensions: &["mcrl2", "lps"],
        detect: |_, lines| has_words(lines, &["act"]) && has_words(lines, &["proc", "init"]),
        advice: "build its state space first, with `mcrl22lps` and `lps2lts`",
    },
    Foreign {
        title: "a PRISM source",
        extensions: &["prism", "pm", "nm", "sm"],
        detect: |_, lines| {
            let types = [
                "dtmc",
                "ctmc",
                "mdp",
                "ma",
                "pomdp",
                "pta",
                "smg",
                "probabilistic",
                "stochastic",
                "nondeterministic",
            ];
            let is_declaration = |line: &&str| {
                ["const", "global", "formula", "module"].contains(&first_word(line))
                    && line.contains([' ', '\t'])
            };
            has_words(lines, &["endmodule"])
                || (has_words(lines, &types) && lines.iter().any(is_declaration))
        },
        advice: "build its state space first, with `storm --prism FILE --exportbuild FILE.drn`",
    },
    Foreign {
        title: "a JANI source",
        extensions: &["jani"],
        detect: |start, lines| {
            let keys: [&[u8]; 3] = [b"\"jani-version\"", b"\"automata\"", b"\"actions\""];
            starts(lines, &["{"]) && keys.iter().any(|key| contains(start, key))
        },
        advice: "build its state space first, with `storm --jani FILE --exportbuild FILE.drn`",
    },
    Foreign {
        title: "a binary file of OpenFst",
        extensions: &["fst"],
        detect: |start, _| start.starts_with(b"\xd6\xfd\xb2\x7e"),
        advice: "convert it with `fstprint FILE.fst FILE.att`",
    },
    Foreign {
        title: "an image",
        extensions: &["svg", "png", "pdf", "jpg", "jpeg", "gif", "ps", "eps"],
        detect: |start, _| start.starts_with(b"\x89PNG") || start.starts_with(b"%PDF"),
        advice: "Graphviz's `dot` makes one from a `.dot` file",
    },
    Foreign {
        title: "an archive or a compression other than tar, gzip, xz, bzip2 and zstd",
        extensions: &["zip", "7z", "rar", "lz", "lz4", "lzma", "lzo", "br", "z", "sz"],
        detect: |start, _| {
            let marks: [&[u8]; 6] =
                [b"PK\x03\x04", b"7z\xbc\xaf", b"Rar!", b"LZIP", b"\x04\x22\x4d\x18", b"\x1f\x9d"];
            marks.iter().any(|mark| start.starts_with(mark))
        },
        advice: "use its own tool, or a pipe",
    },
    Foreign {
        title: "JSON, XML or the like",
        extensions: &["json", "xml", "graphml", "gml", "yaml", "yml", "jff"],
        detect: |_, lines| starts(lines, &["<?xml", "{"]),
        advice: "",
    },
];

impl Foreign {
    /// The format that the start of a file shows.
    pub(crate) fn of_content(start: &[u8]) -> Option<&'static Self> {
        let text = first_text(start);
        let is_comment =
            |line: &str| ["#", "//", "%", "/*"].iter().any(|mark| line.starts_with(mark));
        let lines =
            text.lines().map(str::trim).filter(|line| !line.is_empty() && !is_comment(line));
        let lines: Vec<_> = lines.collect();
        FOREIGN.iter().find(|foreign| (foreign.detect)(start, &lines))
    }

    /// The format that a name shows, which is without `.gz` or the like.
    pub(crate) fn of_name(name: &str) -> Option<&'static Self> {
        FOREIGN.iter().find(|foreign| foreign.extensions.iter().any(|own| has_extension(name, own)))
    }

    pub(crate) fn not_read(&self) -> Error {
        let separator = if self.advice.is_empty() { "" } else { ": " };
        unsupported(format!("this is {}, which is not read{separator}{}", self.title, self.advice))
    }

    pub(crate) fn not_written(&self) -> Error {
        unsupported(format!(
            "the extension is that of {}, which is not written; choose another, or name a format with --to",
            self.title
        ))
    }
}

fn first_word(line: &str) -> &str {
    line.split([' ', '\t', ';']).next().unwrap_or_default()
}

fn has_words(lines: &[&str], words: &[&str]) -> bool {
    lines.iter().any(|line| words.contains(&first_word(line)))
}

fn starts(lines: &[&str], marks: &[&str]) -> bool {
    lines.first().is_some_and(|line| marks.iter().any(|mark| line.starts_with(mark)))
}

fn contains(bytes: &[u8], part: &[u8]) -> bool {
    bytes.windows(part.len()).any(|window| window == part)
}
