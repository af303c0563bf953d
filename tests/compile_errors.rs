//! Each mistake in `ui/` gets just the errors recorded beside it.
//!
//! After changing a message, run this with `TRYBUILD=overwrite` and read the diff.

#[test]
fn mistakes_are_reported_where_they_are_made() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
