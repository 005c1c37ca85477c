//! Reading and writing files of any kind, as text.

use copar_core::format::{ReadOptions, aut, drn};
use copar_core::{Coalgebra, Dynamic, Error, ErrorKind};

/// Evaluates an expression on the system inside an `aut::System`.
macro_rules! with_aut {
    ($any:expr, $system:ident => $body:expr) => {
        match $any {
            copar_core::format::aut::System::Plain($system) => $body,
            copar_core::format::aut::System::Probabilistic($system) => $body,
            other => panic!("an unknown kind: {other:?}"),
        }
    };
}

/// Evaluates an expression on the system inside a `drn::System`.
macro_rules! with_drn {
    ($any:expr, $system:ident => $body:expr) => {
        match $any {
            copar_core::format::drn::System::Dtmc($system) => $body,
            copar_core::format::drn::System::Ctmc($system) => $body,
            copar_core::format::drn::System::Mdp($system) => $body,
            copar_core::format::drn::System::MarkovAutomaton($system) => $body,
            other => panic!("an unknown kind: {other:?}"),
        }
    };
}

pub(crate) use {with_aut, with_drn};

/// What a writer writes. One that refuses must have written nothing.
pub fn written(write: impl FnOnce(&mut Vec<u8>) -> Result<(), Error>) -> Result<String, Error> {
    let mut bytes = Vec::new();
    write(&mut bytes).inspect_err(|_| assert!(bytes.is_empty()))?;
    Ok(String::from_utf8(bytes).unwrap())
}

pub fn read_aut(file: impl AsRef<[u8]>) -> Result<aut::System, Error> {
    aut::read_any(file.as_ref(), &ReadOptions::new())
}

pub fn write_aut(system: &aut::System) -> Result<String, Error> {
    with_aut!(system, system => written(|sink| aut::write(system, sink)))
}

pub fn minimize_aut(file: impl AsRef<[u8]>) -> String {
    let system = read_aut(file).unwrap();
    with_aut!(system, system => written(|sink| aut::write(system.minimize().system(), sink)))
        .unwrap()
}

pub type Model = (drn::Header, drn::System);

pub fn read_drn(file: impl AsRef<[u8]>) -> Result<Model, Error> {
    drn::read_any(file.as_ref(), &drn::ReadOptions::new())
}

pub fn write_drn((header, system): &Model) -> Result<String, Error> {
    with_drn!(system, system => written(|sink| drn::write(header, system, sink)))
}

pub fn minimize_drn(file: impl AsRef<[u8]>) -> String {
    let (header, system) = read_drn(file).unwrap();
    with_drn!(system, system => written(|sink| drn::write(&header, system.minimize().system(), sink)))
        .unwrap()
}

pub fn to_dynamic((header, system): &Model) -> Coalgebra<Dynamic> {
    with_drn!(system, system => drn::to_dynamic(header, system)).unwrap()
}

/// A DRN file with these lines after `@model`, the first of which is line 7.
pub fn drn_file(kind: &str, reward_models: &str, body: &str) -> String {
    let states = body.lines().filter(|line| line.trim_start().starts_with("state ")).count();
    format!("@type: {kind}\n@reward_models\n{reward_models}\n@nr_states\n{states}\n@model\n{body}")
}

/// The lines after `@model`, without their indentation and joined by `; `.
pub fn body(file: &str) -> String {
    let (_, body) = file.split_once("@model\n").unwrap();
    body.lines().map(str::trim_start).collect::<Vec<_>>().join("; ")
}

#[track_caller]
pub fn assert_refused(error: &Error, kind: ErrorKind, place: Option<(u64, usize)>, cause: &str) {
    let found = (error.kind(), error.line().zip(error.column()));
    assert_eq!(found, (kind, place), "{error}");
    assert!(error.to_string().lines().next().unwrap().contains(cause), "{error}");
}
