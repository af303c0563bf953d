//! The manual shows what the command really prints.

#![cfg(unix)]

#[path = "../../tests/walkthrough/mod.rs"]
mod walkthrough;

use std::path::Path;
use std::process::Command;

fn shell(line: &str) -> String {
    let script = format!("lexgen() {{ \"$LEXGEN\" \"$@\"; }}; {line}");
    let mut command = Command::new("sh");
    command.args(["-c", &script]).env("LEXGEN", env!("CARGO_BIN_EXE_lexgen"));
    String::from_utf8(
        command
            .current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."))
            .output()
            .unwrap()
            .stdout,
    )
    .unwrap()
}

#[test]
fn each_session_in_the_manual_is_true() {
    let sessions =
        Vec::from_iter(include_str!("../../docs/command.md").split("```console\n$ ").skip(1));
    assert!(sessions.len() >= 5);
    for session in sessions {
        let (line, rest) = session.split_once('\n').unwrap();
        assert_eq!(shell(line), rest.split("```").next().unwrap(), "{line}");
    }
}

#[test]
fn the_picture_in_the_manual_is_current() {
    let drawn = shell("lexgen graph examples/languages/json.rs --rule Number --format svg");
    assert_eq!(drawn, include_str!("../../docs/images/json-number.svg"));
}

#[test]
fn the_page_on_products_works_word_for_word() {
    let (page, checkout) =
        (include_str!("../../docs/products.md"), concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    walkthrough::follow("products", page, checkout, "tests/compare.rs");
}
