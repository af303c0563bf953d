//! Emits what some matches need before they are reported: a keyword lookup, or the split of a
//! trailing context.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::Emitter;
use super::names::{hex, ident, number};
use crate::grammar::RuleId;
use crate::id::Id;
use crate::plan::keywords::{Keyword, KeywordTable};

impl Emitter<'_> {
    /// Each rule whose matches need finishing, with the code and the end that `start..at` gets.
    pub(super) fn finishers(&self) -> Vec<(RuleId, TokenStream)> {
        let lookups = self.plan.keywords.iter().map(|table| {
            let keywords = self.keywords_constant(table);
            (table.host, quote!((#keywords.find(text, start, at), at)))
        });
        let splits = self.grammar.rules.entries().filter_map(|(id, rule)| {
            let trailing = rule.trailing?;
            let contexts = &self.automaton.contexts;
            let tail_states = contexts.search(contexts.starts[trailing.tail].0).order.len();
            let [head, tail, threads] =
                [trailing.head.index(), trailing.tail.index(), tail_states + 1].map(number);
            let rule = self.names.path(id);
            let end = quote!(TABLES.split::<#threads>(text, start..at, #head, #tail));
            Some((id, quote!((#rule, #end))))
        });
        lookups.chain(splits).collect()
    }

    /// The method `Rules::finish`, unless the default will do.
    pub(super) fn finish_method(&self) -> Option<TokenStream> {
        let (rules, finishers): (Vec<_>, Vec<_>) = self.finishers().into_iter().unzip();
        let rules: Vec<_> = rules.into_iter().map(|rule| self.names.path(rule)).collect();
        (!rules.is_empty()).then(|| {
            quote! {
                fn finish(text: rt::Text<'_>, found: rt::Found) -> rt::Found {
                    let (start, at) = (found.start, found.end);
                    let (rule, end) = match found.rule {
                        #(#rules => #finishers,)*
                        _ => return found,
                    };
                    rt::Found::new(rule, start, end)
                }
            }
        })
    }

    pub(super) fn keyword_table(&self, table: &KeywordTable) -> TokenStream {
        let constant = self.keywords_constant(table);
        let slots_static = ident(&format!("{constant}_SLOTS"));
        let (host, words) = (self.names.path(table.host), number(table.words));
        let is_caseless = table.is_caseless;
        let multipliers = table.hash.multipliers[..table.words].iter().map(|&it| hex(it));
        let displacements = table.hash.displacements.iter().map(|&it| number(it.into()));
        let slot_count = number(table.slots.len());
        let slots = table.slots.iter().map(|slot| match slot {
            Some(keyword) => self.keyword(quote!(Slot), keyword),
            None => quote!(rt::Slot::EMPTY),
        });
        let long = table.long.iter().map(|keyword| self.keyword(quote!(LongKeyword), keyword));
        let long_lens = table.long.iter().map(|keyword| keyword.text.len());
        let longest = number(long_lens.max().unwrap_or(0));
        quote! {
            const #constant: rt::Keywords<#words> = rt::Keywords {
                host: #host,
                is_caseless: #is_caseless,
                multipliers: [#(#multipliers),*],
                displacements: &[#(#displacements),*],
                slots: &#slots_static,
                long: &[#(#long),*],
                longest: #longest,
            };
            static #slots_static: [rt::Slot<#words>; #slot_count] = [#(#slots),*];
        }
    }

    fn keyword(&self, kind: TokenStream, keyword: &Keyword) -> TokenStream {
        let (text, rule) = (Literal::byte_string(&keyword.text), self.names.path(keyword.rule));
        let constructor = if keyword.is_caseless { quote!(caseless) } else { quote!(exact) };
        quote!(rt::#kind::#constructor(#text, #rule))
    }

    fn keywords_constant(&self, table: &KeywordTable) -> Ident {
        ident(&format!("{}_KEYWORDS", self.names.of(table.host).to_ascii_uppercase()))
    }
}
