//! Emits tests for sets of bytes, and the constants and functions that they share.

use std::collections::BTreeSet;

use lexgen_automata::analysis::automaton::Automaton;
use lexgen_automata::ir::grammar::ContextId;
use lexgen_automata::ir::unit::{Unit, UnitKind, UnitSet};
use lexgen_automata::plan::direct::context_bytes::deciding_bytes;
use lexgen_automata::plan::direct::run::{Run, Term, VectorTest};
use lexgen_engine::text::ByteSet;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::names::{ident, number};
use super::tables;

/// The items that the direct code refers to, each emitted once.
#[derive(Default)]
pub(super) struct ByteItems {
    sets: Vec<(UnitSet, Ident)>,
    tests: Vec<(VectorTest, Ident)>,
    contexts: BTreeSet<ContextId>,
    items: TokenStream,
}

impl ByteItems {
    /// A constant `rt::ByteSet` of `members`. It is named after the `purpose` of its first use.
    pub fn set(&mut self, members: &UnitSet, purpose: &str) -> Ident {
        if let Some((_, name)) = self.sets.iter().find(|(set, _)| set == members) {
            return name.clone();
        }
        let name = ident(&format!("{}_BYTES_{}", purpose.to_ascii_uppercase(), self.sets.len()));
        let index = number(self.sets.len());
        let doc = format!(" The bytes that `{}` matches.", members.to_regex(UnitKind::Bytes));
        self.items.extend(quote!(#[doc = #doc] const #name: &rt::ByteSet = &BYTE_SETS[#index];));
        self.sets.push((members.clone(), name.clone()));
        name
    }

    /// An expression for the end of `run`, from `at` on.
    pub fn run(&mut self, run: &Run, purpose: &str) -> TokenStream {
        let members = self.set(&run.members, purpose);
        let Some(test) = &run.vector else { return quote!(text.scalar_run(at, #members)) };
        let stops = self.stops(test, purpose);
        match run.second.as_ref().map(|second| self.stops(second, purpose)) {
            None => quote!(text.vector_run(at, #members, #stops)),
            Some(second) => quote!(text.run_to_pair(at, #members, #stops, #second)),
        }
    }

    /// An `Option` of whether a match of `context` starts at `at`.
    pub fn follows(&mut self, automaton: &Automaton, context: ContextId) -> TokenStream {
        let name = ident(&format!("CONTEXT_{context}"));
        if self.contexts.insert(context) {
            let [yes, no] = deciding_bytes(automaton, context).each_ref().map(byte_string);
            self.items
                .extend(quote!(static #name: rt::ContextBytes = rt::ContextBytes::new(#yes, #no);));
        }
        let context = tables::context(context);
        quote!(rt::follows::<Rules>(text, at, #context, &#name))
    }

    /// A function that finds the bytes of a block that end a run.
    pub fn stops(&mut self, test: &VectorTest, purpose: &str) -> Ident {
        if let Some((_, name)) = self.tests.iter().find(|(known, _)| known == test) {
            return name.clone();
        }
        let name = ident(&format!("{purpose}_stops_{}", self.tests.len()));
        let terms = test.terms.iter().map(|&term| comparison(term));
        let body = match (test.is_negated, terms.len()) {
            (true, _) => quote!(#(#terms)|*),
            (false, 1) => quote!(!#(#terms)*),
            (false, _) => quote!(!(#(#terms)|*)),
        };
        self.items.extend(quote! {
            #[inline(always)]
            fn #name(block: rt::Block) -> rt::Lanes { #body }
        });
        self.tests.push((test.clone(), name.clone()));
        name
    }

    /// All the items. The sets share one constant, so that one register can address them.
    pub fn finish(self) -> TokenStream {
        let sets = self.sets.iter().map(|(members, _)| {
            let mut set = ByteSet::EMPTY;
            for &(first, last) in members.ranges() {
                set = set.with(first as u8, last as u8);
            }
            let table = Literal::byte_string(&set.0);
            quote!(rt::ByteSet(*#table))
        });
        let (items, count) = (&self.items, number(sets.len()));
        quote! {
            const BYTE_SETS: &[rt::ByteSet; #count] = &[#(#sets),*];
            #items
        }
    }
}

fn comparison(term: Term) -> TokenStream {
    let (method, bytes) = match term {
        Term::Byte(only) => (quote!(is), vec![only]),
        Term::Range(first, last) => (quote!(between), vec![first, last]),
        Term::Letters(first, last) => (quote!(letters), vec![first, last]),
    };
    let bytes = bytes.into_iter().map(Literal::byte_character);
    quote!(block.#method(#(#bytes),*))
}

/// A pattern for `members`, by ranges.
pub(super) fn range_pattern(members: &UnitSet) -> TokenStream {
    let ranges = members.ranges().iter().map(|&(first, last)| {
        let (first_byte, last_byte) = (byte(first), byte(last));
        if first == last { quote!(#first_byte) } else { quote!(#first_byte..=#last_byte) }
    });
    quote!(#(#ranges)|*)
}

/// A pattern for `members` that lists the ASCII ones: rustc puts no range in a jump table.
pub(super) fn listed_pattern(members: &UnitSet) -> TokenStream {
    let high = members.minus(&UnitSet::new([(0, 0x7F)]));
    let listed = members.units().take_while(|&unit| unit < 0x80).map(byte).map(|it| quote!(#it));
    let parts = listed.chain((!high.is_empty()).then(|| range_pattern(&high)));
    quote!(#(#parts)|*)
}

fn byte_string(set: &UnitSet) -> Literal {
    Literal::byte_string(&set.units().map(|unit| unit as u8).collect::<Vec<_>>())
}

pub(super) fn byte(unit: Unit) -> Literal {
    Literal::byte_character(unit as u8)
}
