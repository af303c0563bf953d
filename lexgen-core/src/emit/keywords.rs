//! Prints the tables of keywords.

use lexgen_automata::plan::keywords::{Keyword, KeywordTable};
use lexgen_engine::tables::KeywordHash;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::names::{RuleNames, hex, ident, number};

/// An expression for the code of the match of `table`'s host at `start..at`.
pub(super) fn lookup(table: &KeywordTable, names: &RuleNames) -> TokenStream {
    let constant = constant(table, names);
    quote!(#constant.find(text, start, at))
}

/// The items that [`lookup`] refers to.
pub(super) fn items(table: &KeywordTable, names: &RuleNames) -> TokenStream {
    let constant = constant(table, names);
    let slots_static = ident(&format!("{constant}_SLOTS"));
    let empty = ident(&format!("{constant}_NONE"));
    let (host, words, is_caseless) =
        (names.path(table.host), number(table.words), table.is_caseless);
    let hash = hash(table.hash.function());
    let slot_count = number(table.slots.len());
    let slots = table.slots.iter().map(|slot| match slot {
        Some(Keyword { rule, text, is_caseless }) => {
            let (text, rule) = (Literal::byte_string(text), names.path(*rule));
            quote!(rt::Slot::new(#text, #is_caseless, #host, #rule))
        }
        None => quote!(#empty),
    });
    let long = table.long.iter().map(|Keyword { rule, text, is_caseless }| {
        let (text, rule) = (Literal::byte_string(text), names.path(*rule));
        quote!(rt::LongKeyword::new(#text, #is_caseless, #rule))
    });
    let longest = number(table.long.iter().map(|it| it.text.len()).max().unwrap_or(0));
    quote! {
        const #constant: rt::Keywords<#words> = rt::Keywords {
            host: #host,
            is_text: <Rules as rt::Rules>::TABLES.classes.is_text,
            is_caseless: #is_caseless,
            hash: #hash,
            slots: &#slots_static,
            long: &[#(#long),*],
            longest: #longest,
        };
        const #empty: rt::Slot<#words> = rt::Slot::new(b"", false, #host, #host);
        static #slots_static: [rt::Slot<#words>; #slot_count] = [#(#slots),*];
    }
}

/// An expression for a perfect hash.
pub(super) fn hash(KeywordHash { multipliers, displacements }: KeywordHash<'_>) -> TokenStream {
    let multipliers = multipliers.map(hex);
    let displacements = displacements.iter().map(|&it| number(it.into()));
    quote! {
        rt::KeywordHash { multipliers: [#(#multipliers),*], displacements: &[#(#displacements),*] }
    }
}

fn constant(table: &KeywordTable, names: &RuleNames) -> Ident {
    ident(&format!("{}_KEYWORDS", names.of(table.host).to_ascii_uppercase()))
}
