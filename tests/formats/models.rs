//! The real models in the folder that `COPAR_MODELS` names.

use copar_core::format::{aut, drn};
use copar_core::{Coalgebra, Dynamic, ErrorKind};

use crate::expected::{Row, rows, sizes};
use crate::support::*;

#[test]
fn aut_files_give_their_rows_and_their_outputs_are_minimal() {
    for Row { name, file, expected } in rows("aut/") {
        assert!(aut::detect(&file) && !drn::detect(&file), "{name}");
        let system = read_aut(&file).unwrap();
        assert_eq!(Ok(with_aut!(&system, system => sizes(system))), expected, "{name}");

        let text = with_aut!(&system, system => system.to_string());
        let back = aut::from_dynamic(&text.parse().unwrap()).unwrap();
        assert!(write_aut(&back).unwrap() == write_aut(&system).unwrap(), "{name}");
        assert_eq!(Ok(sizes(&system.into_probabilistic())), expected, "{name}");

        let minimal = minimize_aut(&file);
        assert!(minimize_aut(&minimal) == minimal, "{name}");
    }
}

#[test]
fn drn_files_give_their_rows_and_their_outputs_are_minimal() {
    for Row { name, file, expected } in rows("drn/") {
        assert!(drn::detect(&file) && !aut::detect(&file), "{name}");
        let (model, expected) = match (read_drn(&file), expected) {
            (model, Ok(expected)) => (model.unwrap(), expected),
            (model, Err(kind)) => {
                let error = model.unwrap_err();
                assert_eq!(error.kind(), ErrorKind::Unsupported, "{name}");
                assert!(error.to_string().contains(&format!(": {kind} models")), "{error}");
                continue;
            }
        };
        assert_eq!(with_drn!(&model.1, system => sizes(system)), expected, "{name}");

        let dynamic: Coalgebra<Dynamic> = to_dynamic(&model).to_string().parse().unwrap();
        assert_eq!(sizes(&dynamic), expected, "{name}");
        let back = drn::from_dynamic(&dynamic).unwrap();
        assert!(write_drn(&back).unwrap() == write_drn(&model).unwrap(), "{name}");

        let minimal = minimize_drn(&file);
        assert_eq!(read_drn(&minimal).unwrap().0, model.0, "{name}");
        assert!(minimize_drn(&minimal) == minimal, "{name}");
    }
}
