//! The compiler behind lexgen's derive and command.
//!
//! **This crate is internal.** Anything in it may change in any release. Use `lexgen-rs`.
//!
//! Each module uses only those below it:
//!
//! | Module | Job |
//! |---|---|
//! | [`emit`] | Plan → Rust |
//! | [`front`] | Attributes → grammar |
//!
//! The steps between those two are in `lexgen-automata`.

pub mod emit;
pub mod front;

use lexgen_automata::analysis::automaton::Automaton;
use lexgen_automata::analysis::{gates, never_wins};
use lexgen_automata::plan::Plan;
use proc_macro2::TokenStream;
use syn::DeriveInput;

use crate::front::attributes::Definition;
use crate::front::diagnostic::Diagnostic;
use crate::front::recovery;

/// Expands `#[derive(Lexer)]`.
pub fn derive(input: TokenStream) -> TokenStream {
    let (mut input, lacks_commas) = match syn::parse2(input.clone()) {
        Ok(input) => (input, false),
        Err(error) => match recovery::with_commas(input) {
            Some(input) => (input, true),
            None => return error.to_compile_error(),
        },
    };
    if recovery::drop_repeated_variants(&mut input) || lacks_commas {
        return emit::stub(&Definition::read(&input, &mut Vec::new()));
    }
    match compile(&input) {
        (definition, Ok(automaton)) => {
            let plan = Plan::new(&definition.grammar, &automaton, definition.options.preferences);
            emit::lexer(&definition, &automaton, &plan)
        }
        (definition, Err(errors)) => errors
            .iter()
            .map(Diagnostic::to_compile_error)
            .chain([emit::stub(&definition)])
            .collect(),
    }
}

/// Reads an enum, and builds its automaton or finds all its mistakes.
pub fn compile(input: &DeriveInput) -> (Definition, Result<Automaton, Vec<Diagnostic>>) {
    let mut errors = Vec::new();
    let mut definition = Definition::read(input, &mut errors);
    let automaton = gates::settle(&mut definition.grammar);
    let faults = match &automaton {
        Ok(automaton) => never_wins::faults(&definition.grammar, automaton),
        Err(fault) => vec![fault.clone()],
    };
    errors.extend(faults.iter().map(|fault| definition.diagnose(fault)));
    (definition, automaton.ok().filter(|_| errors.is_empty()).ok_or(errors))
}
