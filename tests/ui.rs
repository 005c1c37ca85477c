//! What the compiler says about each mistake. `TRYBUILD=overwrite` records new messages.

#[test]
fn each_mistake_has_its_message() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
