//! Prints a plan as Rust.
//!
//! The output has two halves. The *automaton* is a module that finds matches and knows nothing of
//! the user's types. The *actions*, in the trait impl, turn a match into a token.

mod actions;
mod bytes;
mod closure;
mod finish;
mod lexer_impl;
pub mod names;
mod plain;
mod quick;
mod states;
mod tables;

use proc_macro2::TokenStream;
use quote::quote;

pub use self::actions::{local, ungroup};
pub use self::lexer_impl::{import_runtime, lexer, stub};
use self::names::{RuleNames, number};
pub use self::plain::{PlainRule, plain_token};
use crate::automaton::Automaton;
use crate::grammar::{Grammar, RuleId};
use crate::id::IdVec;
use crate::plan::Plan;

/// Prints the automaton's half.
#[derive(Debug)]
pub struct Emitter<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    plan: &'a Plan,
    /// What the output calls the rules.
    pub names: RuleNames,
}

impl<'a> Emitter<'a> {
    /// An emitter for one plan.
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton, plan: &'a Plan) -> Self {
        Self { grammar, automaton, plan, names: RuleNames::new(grammar) }
    }

    /// The items of a module in which `rt` is the run time's hidden module: the constants in
    /// `rule`, and a type `Rules`. `descriptions` are what error messages call the rules.
    pub fn automaton(&self, descriptions: &IdVec<RuleId, String>) -> TokenStream {
        let (quick_path, quick_items) = self.quick_path();
        let changes_mode = self.grammar.rules.iter().any(|rule| rule.mode_change.is_some());
        let modes = match self.grammar.modes.len() > 1 || changes_mode {
            true => quote!(rt::ModeStack),
            false => quote!(rt::NoModes),
        };
        let (lingering, skips_bom) = (number(self.plan.lingering), self.grammar.skips_bom);
        let (constants, finish) = (self.names.module(), self.finish_method());
        let keywords = self.plan.keywords.iter().map(|table| self.keyword_table(table));
        let has_contexts = !self.grammar.contexts.is_empty();
        let tables = self.tables(descriptions);
        quote! {
            use ::core::option::Option::Some;

            #constants

            pub struct Rules;

            impl rt::Rules for Rules {
                type Modes = #modes;
                type Memory = [u64; rt::memory_words(#lingering)];
                const SKIPS_BOM: bool = #skips_bom;
                const HAS_CONTEXTS: bool = #has_contexts;
                const TABLES: &'static rt::Tables = &TABLES;
                #quick_path
                #finish
            }

            #quick_items
            #(#keywords)*
            #tables
        }
    }
}
