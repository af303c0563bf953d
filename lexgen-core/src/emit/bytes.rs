//! Emits tests for sets of bytes, and the constants and functions that they share.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::names::{ident, number};
use crate::plan::run::{Run, Term, VectorTest};
use crate::unit::{Unit, UnitSet};

/// The items that the direct code refers to, each emitted once.
#[derive(Default)]
pub(super) struct ByteItems {
    sets: Vec<(UnitSet, Ident)>,
    tests: Vec<(VectorTest, Ident)>,
    rule_tables: Vec<TokenStream>,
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
        self.items.extend(quote!(const #name: &rt::ByteSet = &BYTE_TABLES.0[#index];));
        self.sets.push((members.clone(), name.clone()));
        name
    }

    /// A constant `rt::ByteRules` of `entries`, each of which is a byte and the code of its rule.
    pub fn one_byte_tokens(&mut self, entries: impl Iterator<Item = TokenStream>) -> Ident {
        let index = number(self.rule_tables.len());
        let name = ident(&format!("ONE_BYTE_TOKENS_{index}"));
        self.items.extend(quote!(const #name: &rt::ByteRules = &BYTE_TABLES.1[#index];));
        self.rule_tables.push(quote!(rt::ByteRules::of(&[#(#entries),*])));
        name
    }

    /// An expression for the end of `run`, from `at` on.
    pub fn run(&mut self, run: &Run, purpose: &str) -> TokenStream {
        let members = self.set(&run.members, purpose);
        match run.vector.as_ref().map(|test| self.stops(test, purpose)) {
            Some(stops) if run.is_later => quote!(text.later_run(start, at, #members, #stops)),
            Some(stops) => quote!(text.vector_run(at, #members, #stops)),
            None => quote!(text.scalar_run(at, #members)),
        }
    }

    /// A function that finds the bytes of a block that end a run.
    fn stops(&mut self, test: &VectorTest, purpose: &str) -> Ident {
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

    /// All the items. The tables share one constant, so that one register can address them.
    pub fn finish(self) -> TokenStream {
        let sets = self.sets.iter().map(|(members, _)| {
            let ranges = members.ranges().iter().map(|&(first, last)| {
                let (first, last) = (byte(first), byte(last));
                quote!((#first, #last))
            });
            quote!(rt::ByteSet::of(&[#(#ranges),*]))
        });
        let (rule_tables, items) = (&self.rule_tables, &self.items);
        let [set_count, table_count] = [sets.len(), rule_tables.len()].map(number);
        quote! {
            const BYTE_TABLES: &([rt::ByteSet; #set_count], [rt::ByteRules; #table_count]) =
                &([#(#sets),*], [#(#rule_tables),*]);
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

pub(super) fn byte(unit: Unit) -> Literal {
    Literal::byte_character(unit as u8)
}
