//! What the targets share.

use copar_core::format::{ReadOptions, aut, drn};
use copar_core::{Coalgebra, Dynamic, Error, ErrorKind};

/// A header can declare millions of states in a few bytes, and those only slow the search.
pub const MOST_STATES: usize = 1000;

pub fn written(write: impl FnOnce(&mut Vec<u8>) -> Result<(), Error>) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    write(&mut bytes).inspect_err(|_| assert!(bytes.is_empty()))?;
    Ok(bytes)
}

/// `copy` reads a file and writes it again, or gives `None` to skip it.
pub fn check_copy(file: &[u8], copy: impl Fn(&[u8]) -> Result<Option<Vec<u8>>, Error>) {
    match copy(file) {
        Ok(None) => {}
        Ok(Some(first)) => {
            let second = copy(&first).unwrap().unwrap();
            assert_eq!(str::from_utf8(&first).unwrap(), str::from_utf8(&second).unwrap());
        }
        Err(error) => {
            let message = error.to_string();
            let is_from_writer = matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::Limit);
            assert!(error.line().is_some() || is_from_writer, "{message}");
            assert!(message.chars().count() < 600, "{message}");
            assert!(!message.contains(|c: char| c.is_control() && c != '\n'), "{message:?}");
        }
    }
}

/// Evaluates an expression on the system inside an `aut::System` or a `drn::System`.
#[macro_export]
macro_rules! with_system {
    (aut, $($rest:tt)+) => { with_system!(aut [Plain Probabilistic], $($rest)+) };
    (drn, $($rest:tt)+) => { with_system!(drn [Dtmc Ctmc Mdp MarkovAutomaton], $($rest)+) };
    ($format:ident [$($kind:ident)+], $any:expr, |$system:ident| $body:expr) => {
        match $any {
            $($format::System::$kind($system) => $body,)+
            other => panic!("an unknown kind: {other:?}"),
        }
    };
}

/// A small system in any of the formats.
pub fn read_any(file: &[u8]) -> Option<Coalgebra<Dynamic>> {
    if aut::detect(file) {
        let any = aut::read_any(file, &ReadOptions::new()).ok()?;
        with_system!(aut, any, |system| {
            (system.state_count() <= MOST_STATES).then(|| system.convert().unwrap())
        })
    } else if drn::detect(file) {
        let (header, any) = drn::read_any(file, &drn::ReadOptions::new()).ok()?;
        Some(with_system!(drn, any, |system| drn::to_dynamic(&header, &system)).unwrap())
    } else {
        copar_core::format::text::read(file).ok()
    }
}
