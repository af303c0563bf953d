//! The numbers and names by which generated code refers to rules.

use std::collections::BTreeSet;

use lexgen_automata::ir::grammar::{Grammar, RuleId};
use lexgen_automata::ir::id::IdVec;
use lexgen_automata::plan::{Plan, codes};
use lexgen_engine::tables::code::{Code, SKIP};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::front::words::words;

/// A distinct snake-case name and a code for each rule.
#[derive(Debug)]
pub struct RuleNames {
    names: IdVec<RuleId, String>,
    codes: IdVec<RuleId, Code>,
    /// The rules whose tokens may lack their closer, each with the code of such a token.
    unclosed: Vec<(RuleId, Code)>,
}

impl RuleNames {
    /// Names the rules after their variants.
    pub fn new(grammar: &Grammar, plan: &Plan) -> Self {
        let mut taken = BTreeSet::new();
        let names = grammar.rules.entries().map(|(id, rule)| {
            let mut name = words(&rule.name).join("_");
            if !name.is_ascii() || !name.starts_with(char::is_alphabetic) {
                name = "rule".into();
            }
            while !taken.insert(name.clone()) {
                name = format!("{name}_{id}");
            }
            name
        });
        Self {
            names: names.collect(),
            codes: plan.codes.clone(),
            unclosed: codes::unclosed(grammar, &plan.codes),
        }
    }

    /// The name of `rule`.
    pub fn of(&self, rule: RuleId) -> &str {
        &self.names[rule]
    }

    /// The number by which the scanner reports `rule`.
    pub fn code(&self, rule: RuleId) -> usize {
        self.codes[rule] as usize
    }

    /// The rules that need an action, one for each code: those that are neither plain nor silent, and
    /// those whose tokens may lack their closer.
    pub fn acting(&self, grammar: &Grammar) -> Vec<RuleId> {
        let mut codes = BTreeSet::new();
        let acts = |&id: &RuleId| {
            self.codes[id] != SKIP
                && (grammar.rules[id].plain_variant().is_none()
                    || self.unclosed(id).next().is_some())
                && codes.insert(self.codes[id])
        };
        grammar.rules.ids().filter(acts).collect()
    }

    /// The codes of the tokens that have the action of `rule`, but no closer.
    pub fn unclosed(&self, rule: RuleId) -> impl Iterator<Item = Literal> {
        let alike = self.unclosed.iter().filter(move |it| self.codes[it.0] == self.codes[rule]);
        alike.map(|it| number(it.1 as usize))
    }

    /// A pattern for all the codes that have the action of `rule`. `module` is the automaton's.
    pub fn pattern(&self, rule: RuleId, module: &TokenStream) -> TokenStream {
        let (code, unclosed) = (self.path(rule), self.unclosed(rule));
        quote!(#module::#code #(| #unclosed)*)
    }

    /// The constant that holds the code of `rule`, as a path from the automaton's module.
    pub fn path(&self, rule: RuleId) -> TokenStream {
        let name = self.constant(rule);
        if self.codes[rule] == SKIP { quote!(rt::SKIP) } else { quote!(rule::#name) }
    }

    /// The module of those constants.
    pub fn module(&self) -> TokenStream {
        let constants = self.names.ids().filter(|&rule| self.codes[rule] != SKIP).map(|rule| {
            let (name, code) = (self.constant(rule), number(self.code(rule)));
            quote!(pub const #name: u32 = #code;)
        });
        quote!(pub mod rule { #(#constants)* })
    }

    fn constant(&self, rule: RuleId) -> Ident {
        ident(&self.names[rule].to_ascii_uppercase())
    }
}

/// A variable that the user's code cannot see. Hygiene does not keep it from meaning a constant of
/// the user's, so the name is unusual too.
pub fn local(name: &str, span: Span) -> Ident {
    Ident::new(&format!("__{name}"), Span::mixed_site().located_at(span))
}

pub(super) fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

pub(super) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub(super) fn hex(value: u64) -> TokenStream {
    format!("{value:#x}").parse().expect("a hexadecimal number is a token")
}
