//! The compiler behind lexgen's derive and command.
//!
//! **This crate is internal.** Anything in it may change in any release. Use `lexgen-rs`.
//!
//! The stages, in order:
//!
//! | Module | Makes |
//! |---|---|
//! | [`attributes`], [`pattern`] | a [`grammar::Grammar`] from an enum |
//! | [`alphabet`] | the classes of characters |
//! | [`thompson`] | an NFA |
//! | [`subset`] | a DFA |
//! | [`rank`], [`check`] | the winner of each state, and the rules that never win |
//! | [`hopcroft`] | the minimal DFA |
//! | [`plan`] | keyword tables, runs, rollback points and the layout of the code |
//! | [`emit`] | Rust |
//!
//! Only the first stage and the last know `syn` and spans. [`automaton`] runs those in the middle.

pub mod alphabet;
pub mod attributes;
pub mod automaton;
pub mod boundary;
pub mod check;
mod closure;
pub mod dfa;
pub mod diagnostic;
pub mod emit;
pub mod fault;
pub mod grammar;
pub mod hopcroft;
pub mod id;
#[cfg(feature = "tools")]
pub mod interpret;
#[cfg(feature = "tools")]
pub mod kleene;
pub mod limits;
pub mod nfa;
pub mod pattern;
#[cfg(feature = "tools")]
pub mod picture;
pub mod plan;
pub mod rank;
pub mod regex;
mod sorted;
pub mod subset;
pub mod thompson;
pub mod unit;

use proc_macro2::TokenStream;
use syn::DeriveInput;

use crate::attributes::Definition;
use crate::automaton::Automaton;
use crate::diagnostic::Diagnostic;
use crate::plan::Plan;

/// Expands `#[derive(Lexer)]`.
pub fn derive(input: TokenStream) -> TokenStream {
    let input = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.to_compile_error(),
    };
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
    let definition = Definition::read(input, &mut errors);
    let automaton = Automaton::new(&definition.grammar);
    let faults = match &automaton {
        Ok(automaton) => check::never_wins(&definition.grammar, automaton),
        Err(fault) => vec![fault.clone()],
    };
    errors.extend(faults.iter().map(|fault| definition.word(fault)));
    (definition, automaton.ok().filter(|_| errors.is_empty()).ok_or(errors))
}
