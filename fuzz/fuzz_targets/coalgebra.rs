#![no_main]

use copar_core::Dynamic;
use copar_core::format::text;
use copar_fuzz::{check_copy, written};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    check_copy(file, |file| {
        let system = text::read::<Dynamic>(file)?;
        written(|sink| text::write(&system, sink)).map(Some)
    });
});
