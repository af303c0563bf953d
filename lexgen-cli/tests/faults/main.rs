//! The samples tell a sound hand-written lexer from each of twenty that have one small fault.

mod by_hand;

use std::fs;
use std::process::ExitCode;

use serde_json::Value;

/// Whether the lexer with `fault` agrees with `sample`, up to the first error.
fn agrees(sample: &Value, fault: Option<by_hand::Fault>) -> bool {
    let (text, tokens) = (sample["text"].as_str().unwrap(), sample["tokens"].as_array().unwrap());
    let expected = tokens.iter().map_while(|token| {
        let class = match token[0].as_str()? {
            kind @ ("Ident" | "Int" | "Float" | "Str" | "Char") => kind,
            kind if kind.starts_with("Kw") => "keyword",
            _ => "operator",
        };
        Some((class, token[1].as_u64()? as usize, token[2].as_u64()? as usize))
    });
    by_hand::lex(text, fault) == (expected.collect(), tokens.iter().any(|it| it[0].is_null()))
}

#[test]
fn the_samples_find_each_fault() {
    let folder = tempfile::tempdir().unwrap();
    let [rules, output] =
        ["c.rs", "c.jsonl"].map(|it| folder.path().join(it).display().to_string());
    fs::write(
        &rules,
        format!("#[derive(Lexer)]{}", lexgen_model::grammars()[0].to_enum("Token", &[])),
    )
    .unwrap();
    assert_eq!(lexgen_cli::run(["samples", &rules, "-o", &output]), ExitCode::SUCCESS);
    let lines = fs::read_to_string(output).unwrap();
    let samples =
        Vec::from_iter(lines.lines().map(|it| serde_json::from_str::<Value>(it).unwrap()));

    assert_eq!(samples.iter().find(|it| !agrees(it, None)), None);
    let missed = by_hand::FAULTS
        .into_iter()
        .filter(|&fault| samples.iter().all(|it| agrees(it, Some(fault))));
    assert_eq!(Vec::from_iter(missed), []);
    assert!(samples.iter().all(|it| it["text"].as_str().unwrap().len() <= 12));
}
