#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    match copar_syntax::parse(text) {
        Ok(expr) => {
            let printed = expr.to_string();
            assert_eq!(copar_syntax::parse(&printed).unwrap(), expr, "{printed}");
        }
        Err(error) => assert!(text.get(error.place).is_some()),
    }
});
