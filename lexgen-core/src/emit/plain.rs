//! Emits the way from a code to a *plain* token: one with no field, callback, `push` or `pop`.
//!
//! As one `match` that is a jump table, and so a mispredicted branch for most tokens. LLVM makes an
//! addition of it only if the variants count up with the codes, so such stretches stand apart.
//! Where some tokens have fields, that gains 7% on sqlite3.c.

use std::cmp::Reverse;

use lexgen_automata::ir::grammar::{Grammar, VariantId};
use lexgen_automata::ir::id::Id;
use lexgen_automata::plan::codes;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::names::{RuleNames, local, number};

/// Each stretch costs the later ones a comparison, so only the longest few stand apart.
const MAX_STRETCHES: usize = 4;

/// The code of a plain token.
struct PlainRule<'a> {
    code: usize,
    variant: VariantId,
    name: &'a Ident,
}

/// The method `name`, from a code to an `Option` of its plain token, unless there is no such token.
/// `bare_name` gives the name of a variant that has no fields.
pub fn plain_method<'a>(
    name: &TokenStream,
    grammar: &Grammar,
    bare_name: &dyn Fn(VariantId) -> Option<&'a Ident>,
    names: &RuleNames,
    rt: &TokenStream,
) -> Option<TokenStream> {
    // A variant without a plain rule never has its code reported, but keeps a stretch in one piece.
    let mut codes: Vec<_> =
        codes::kept(grammar).into_iter().map(|it| (it.1 as usize, it.0)).collect();
    let rules = grammar.rules.entries();
    codes.extend(rules.filter_map(|(id, rule)| Some((names.code(id), rule.plain_variant()?))));
    codes.sort_unstable();
    codes.dedup();
    let rule = |(code, variant)| Some(PlainRule { code, variant, name: bare_name(variant)? });
    let rules = &codes.into_iter().filter_map(rule).collect::<Vec<_>>();
    let code = local("rule", Span::call_site());
    let token = plain_token(rules, &code, &quote!(return #rt::None));
    // Not `always`: LLVM must see the `match` alone, or in a caller's loop it stays a jump table.
    (!rules.is_empty()).then(|| {
        quote! {
            #[inline]
            fn #name(#code: ::core::primitive::u32) -> ::core::option::Option<Self> {
                #rt::Some(#token)
            }
        }
    })
}

/// An expression for the token of `code`. If that is none of `rules`, it leaves by `otherwise`.
fn plain_token(rules: &[PlainRule<'_>], code: &Ident, otherwise: &TokenStream) -> TokenStream {
    let arms = stretches(rules).into_iter().enumerate().map(|(rank, stretch)| {
        let arms = stretch.iter().map(|PlainRule { code, name, .. }| {
            let code = number(*code);
            quote!(#code => Self::#name {},)
        });
        match stretch {
            [first, .., last] if rank < MAX_STRETCHES => {
                let [first, last] = [first, last].map(|rule| number(rule.code));
                quote!(#first..=#last => match #code { #(#arms)* _ => #otherwise },)
            }
            _ => quote!(#(#arms)*),
        }
    });
    quote!(match #code { #(#arms)* _ => #otherwise })
}

/// The stretches in which both the code and the variant go up by one, the longest first.
fn stretches<'a>(rules: &'a [PlainRule<'a>]) -> Vec<&'a [PlainRule<'a>]> {
    let follows = |a: &PlainRule<'_>, b: &PlainRule<'_>| {
        (a.code + 1, a.variant.index() + 1) == (b.code, b.variant.index())
    };
    let mut stretches: Vec<_> = rules.chunk_by(follows).collect();
    stretches.sort_by_key(|stretch| Reverse(stretch.len()));
    stretches
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stretch_ends_at_any_gap_or_repeat() {
        let name = local("any", Span::call_site());
        let pairs = [(0, 0), (1, 1), (2, 1), (3, 3), (4, 4), (5, 5), (7, 6)];
        let rules =
            pairs.map(|(code, variant)| PlainRule { code, variant: Id::new(variant), name: &name });
        let found = stretches(&rules).into_iter().map(|it| (it[0].code, it.len()));
        assert_eq!(Vec::from_iter(found), [(3, 3), (0, 2), (2, 1), (7, 1)]);
    }
}
