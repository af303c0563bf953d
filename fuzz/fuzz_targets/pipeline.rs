//! Any patterns give errors or a lexer, whose lexemes tile any input and agree with its bulk scanner.
//!
//! The first line is the input. Each other line is a pattern, then perhaps a tab and the pattern
//! of an argument.

#![no_main]

#[path = "../../tests/suite/tests/pieces/mod.rs"]
mod pieces;

use lexgen_automata::ir::grammar::Flags;
use lexgen_automata::plan::Plan;
use lexgen_tools::interpret::Interpreter;

const ARGUMENTS: [&str; 4] = ["except", "trailing", "followed_by", "not_followed_by"];

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (input, patterns) = text.split_once('\n').unwrap_or_default();
    let variants = patterns.lines().enumerate().map(|(n, line)| match line.split_once('\t') {
        Some((own, other)) => format!("#[regex({own:?}, {} = {other:?})] R{n},", ARGUMENTS[n % 4]),
        None => format!("#[regex({line:?})] R{n},"),
    });
    let source = if input.len() % 2 == 0 { "keep_bom" } else { "bytes" };
    let item = format!(
        "#[lexer(state_limit = 300, {source})] enum Token {{ {} }}",
        String::from_iter(variants)
    );
    let (definition, automaton) =
        lexgen_core::compile(&syn::parse_str(&item).expect("the enum is Rust"));
    let Ok(automaton) = automaton else { return };

    let plan = Plan::new(&definition.grammar, &automaton, definition.options.preferences);
    lexgen_core::emit::lexer(&definition, &automaton, &plan);
    let (minimal, mut end) = (automaton.minimal(), 0);
    for lexeme in Interpreter::new(&definition.grammar, &automaton, &minimal, input.as_bytes()) {
        assert!(lexeme.span.start == end && lexeme.span.end > end);
        end = lexeme.span.end;
    }
    assert_eq!(end, input.len());
    let long = input.repeat(200usize.div_ceil(input.len().max(1)));
    pieces::compare((&definition.grammar, &automaton, &plan), Flags::NONE, long.as_bytes());
});
