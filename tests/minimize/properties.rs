use copar_core::{Dynamic, Options};
use proptest::prelude::*;

use crate::subject::*;
use crate::support::*;

proptest! {
    #![proptest_config(seeded(400))]
    #[test]
    fn every_algorithm_gives_the_minimal_system_of_the_oracle(model in models(60)) {
        let (system, (minimal, map)) = (read::<Dynamic>(&model.to_string()), model.minimal());
        for algorithm in ALGORITHMS {
            system.minimal(&Options::new().algorithm(algorithm)).assert_is(&minimal, &map);
        }
    }
}
