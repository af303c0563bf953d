//! Generated files behave as the derive does.

use std::fs;
use std::process::Command;

use lexgen_generated::{CASES, FOLDER, LANGUAGES};
use lexgen_tools::cfg::Configuration;
use lexgen_tools::items::{Item, Items};
use lexgen_tools::lexer::Lexer;
use lexgen_tools::{find, samples};

#[test]
fn they_pass_every_case() {
    let sets = lexgen_model::cases();
    assert!(CASES.len() > 60);
    for &(index, scan) in CASES {
        for example in &sets[index].inputs {
            assert_eq!(scan(example.source()), example.tokens, "{}", sets[index].id);
        }
    }
}

#[test]
fn the_example_languages_agree_with_their_samples() {
    for &(name, scan) in LANGUAGES {
        let source = fs::read_to_string(format!("../../examples/languages/{name}.rs")).unwrap();
        let found = find::lexer_enum(&source, None, &Configuration::new(&[])).ok().unwrap();
        let lexer = Lexer::compile(&found.item, &found.lexers).unwrap();
        let (minimal, rules) = (lexer.automaton.minimal(), &lexer.definition.grammar.rules);
        let all = Vec::from_iter(
            samples::covering(&lexer, &minimal)
                .into_iter()
                .chain(samples::random(&lexer, 1).take(100)),
        );
        let (mut items, mut compared) = (Items::new(&lexer, &minimal, &[]), 0);
        for sample in all.iter().filter(|it| it.mode.0 == 0) {
            items.restart(sample);
            let outcomes = Vec::from_iter(items.by_ref());
            // The samples know nothing of callbacks.
            if outcomes.iter().any(|it| {
                it.rule().is_some_and(|it| rules[it].has_callback && rules[it].name != "Name")
            }) {
                continue;
            }
            let expected = outcomes.into_iter().filter_map(|it| {
                let name = match it.item {
                    Item::Token(variant) => lexer.definition.variants[variant].name(),
                    Item::Error(_) => "!".into(),
                    Item::Skip => return None,
                };
                Some((name, it.lexeme.span.start, it.lexeme.span.end))
            });
            assert_eq!(
                scan(&sample.text),
                Vec::from_iter(expected),
                "{name} on {}",
                sample.text.escape_ascii()
            );
            compared += 1;
        }
        assert!(2 * compared > all.len(), "{name}: {compared} of {}", all.len());
    }
}

#[test]
fn rustfmt_leaves_them_alone() {
    let files = fs::read_dir(FOLDER).unwrap().map(|it| it.unwrap().path());
    let files = Vec::from_iter(files.filter(|it| !it.ends_with("modules.rs")));
    for options in ["max_width=100", "max_width=60,hard_tabs=true"] {
        let mut rustfmt = Command::new("rustfmt");
        let output = rustfmt
            .args(["--check", "--edition=2024", "--config", options])
            .args(&files)
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    }
}
