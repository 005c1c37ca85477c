use std::fs;
use std::io::{Read, Write};
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use tempfile::TempDir;

/// `p` and `q` are equivalent, and nothing leads to `lost`.
pub const DFA: &str = "2 × X^{a, b}
@initial q
q: (0, {a: p, b: r})
p: (0, {a: q, b: r})
r: (1, {a: q, b: p})
lost: (1, {a: lost, b: lost})
";

pub const MINIMAL_DFA: &str = "2 × X^{a, b}
@initial q
q: (0, {a: q, b: r})
r: (1, {a: q, b: q})
";

pub const LTS: &str = "des (0,4,4)\n(0,\"a\",1)\n(0,\"a\",2)\n(1,\"b\",3)\n(2,\"b\",3)\n";

pub const MINIMAL_LTS: &str = "des (0,2,3)\n(0,\"a\",1)\n(1,\"b\",2)\n";

/// States 1 to 4 differ from state 5 in a label, a reward, an action name and nothing.
pub const MDP: &str = "@type: MDP
@reward_models
cost
@nr_states
6
@model
state 0 [0] init
  action go [0]
    1 : 0.2
    2 : 0.2
    3 : 0.2
    4 : 0.2
    5 : 0.2
state 1 [0] marked
  action go [0]
    0 : 1
state 2 [7]
  action go [0]
    0 : 1
state 3 [0]
  action run [0]
    0 : 1
state 4 [0]
  action go [0]
    0 : 1
state 5 [0]
  action go [0]
    0 : 1
";

/// A folder in which the command runs.
pub struct Folder(TempDir);

pub struct Outcome {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Folder {
    /// It holds `dfa.coalgebra`, `lts.aut` and `mdp.drn`.
    pub fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.put("dfa.coalgebra", DFA).put("lts.aut", LTS).put("mdp.drn", MDP);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn put(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn get(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn gunzip(&self, name: &str) -> String {
        let mut text = String::new();
        GzDecoder::new(fs::File::open(self.path(name)).unwrap()).read_to_string(&mut text).unwrap();
        text
    }

    pub fn has_draft(&self) -> bool {
        let mut entries = fs::read_dir(self.0.path()).unwrap();
        entries.any(|entry| entry.unwrap().file_name().to_string_lossy().starts_with('.'))
    }

    /// The arguments are separated by single spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_copar"));
        command.args(arguments.split_terminator(' ')).current_dir(self.0.path());
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &str) -> Outcome {
        self.command(arguments).output().unwrap().into()
    }

    pub fn pipe(&self, input: impl AsRef<[u8]>, arguments: &str) -> Outcome {
        let mut child = self.command(arguments).stdin(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_ref()).unwrap();
        child.wait_with_output().unwrap().into()
    }
}

impl From<Output> for Outcome {
    fn from(Output { status, stdout, stderr }: Output) -> Self {
        let [out, err] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: status.code(), out, err }
    }
}

impl Outcome {
    /// The output of a run that has this status, and nothing to say on standard error.
    #[track_caller]
    pub fn exits(self, status: i32) -> String {
        assert_eq!((self.status, &*self.err), (Some(status), ""), "{}", self.out);
        self.out
    }

    #[track_caller]
    pub fn ok(self) -> String {
        self.exits(0)
    }

    /// The output of a run that succeeds, and has just one line on standard error, with this in it.
    #[track_caller]
    pub fn says(self, part: &str) -> String {
        assert_eq!((self.status, self.err.lines().count()), (Some(0), 1), "{}", self.err);
        assert!(self.err.contains(part), "`{part}` in {}", self.err);
        self.out
    }

    #[track_caller]
    pub fn fails(self, cause: &str) {
        assert_eq!((self.status, &*self.out), (Some(2), ""), "{}", self.err);
        assert!(self.err.contains(cause) && self.err.len() < 600, "`{cause}` in {}", self.err);
    }

    /// The members of the JSON line.
    #[track_caller]
    pub fn stats(&self) -> Vec<(&str, f64)> {
        let members = self.err.strip_prefix("{\"").and_then(|rest| rest.strip_suffix("}\n"));
        let members = members.unwrap_or_else(|| panic!("no JSON: {}", self.err)).split(",\"");
        let members = members.map(|member| member.split_once("\":").unwrap());
        members.map(|(key, value)| (key, value.parse().unwrap())).collect()
    }

    #[track_caller]
    pub fn stat(&self, key: &str) -> usize {
        self.stats().iter().find(|(name, _)| *name == key).unwrap().1 as usize
    }
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

/// A transition system that does `a` this many times. It is minimal.
pub fn chain(length: usize) -> String {
    let steps = (0..length).map(|state| format!("({state},\"a\",{})\n", state + 1));
    format!("des (0,{length},{})\n{}", length + 1, steps.collect::<String>())
}

/// A tar archive of files with these contents, whose names need a header of their own.
pub fn tar(contents: &[&str]) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for content in contents {
        let mut header = tar::Header::new_ustar();
        header.set_size(content.len() as u64);
        archive.append_pax_extensions([("path", "modèle.drn".as_bytes())]).unwrap();
        archive.append_data(&mut header, "model.drn", content.as_bytes()).unwrap();
    }
    archive.into_inner().unwrap()
}
