//! Emits the way from a code to a *plain* token: one with no field, callback, `push` or `pop`.
//!
//! As one `match` that is a jump table, and so a mispredicted branch for most tokens. LLVM makes an
//! addition of it only if the variants count up with the codes, so such stretches stand apart.

use std::cmp::Reverse;

use lexgen_automata::ir::grammar::{Grammar, VariantId};
use lexgen_automata::ir::id::Id;
use lexgen_automata::plan::codes;
use lexgen_engine::tables::code::RULE_LIMIT;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use syn::Type;

use super::names::{RuleNames, local};

/// Each stretch costs the later ones a comparison, so only the longest few stand apart.
const MAX_STRETCHES: usize = 4;

/// So many codes of rules differ from all other codes in their lowest byte.
const BYTE_LIMIT: usize = RULE_LIMIT as u8 as usize;

/// The code of a plain token.
struct PlainRule<'a> {
    code: usize,
    variant: VariantId,
    name: &'a Ident,
}

/// The method `name`, from a code to an `Option` of its plain token, unless there is no such token.
/// `bare_name` gives the name of a variant that has no fields, and `fields` are those of the others.
pub fn plain_method<'a>(
    name: &TokenStream,
    grammar: &Grammar,
    bare_name: &dyn Fn(VariantId) -> Option<&'a Ident>,
    fields: &[&Type],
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
    let token =
        plain_token(rules, as_tag(&code, names.code_count(), fields), &quote!(return #rt::None));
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

/// `code` as a number of the width of the enum's tag, and by how much that is less than `code`.
///
/// Only at that width does LLVM see that no token is the niche for `None` or `Err`. A wrong guess
/// costs a comparison, which the benchmark's `extend` with fields shows.
fn as_tag(code: &Ident, code_count: usize, fields: &[&Type]) -> (TokenStream, isize) {
    // rustc widens a tag up to the least aligned field.
    match (fields.iter().map(|ty| likely_alignment(ty)).min().unwrap_or(1), code_count) {
        (1, ..=0x80) => (quote!(#code as ::core::primitive::u8), 0),
        // LLVM takes the codes as signed, so they count up past 127 only if they start below zero.
        (1, ..=BYTE_LIMIT) => (quote!(#code.wrapping_sub(128) as ::core::primitive::i8), 128),
        (8, _) => (quote!(#code as ::core::primitive::u64), 0),
        _ => (quote!(#code), 0),
    }
}

fn likely_alignment(ty: &Type) -> usize {
    match quote!(#ty).to_string().as_str() {
        "bool" | "u8" | "i8" => 1,
        "char" | "u32" | "i32" | "f32" => 4,
        _ => 8,
    }
}

/// An expression for the token of `code`. If that is none of `rules`, it leaves by `otherwise`.
fn plain_token(
    rules: &[PlainRule<'_>],
    (code, shift): (TokenStream, isize),
    otherwise: &TokenStream,
) -> TokenStream {
    let pattern = |code: usize| Literal::isize_unsuffixed(code as isize - shift);
    let arms = stretches(rules).into_iter().enumerate().map(|(rank, stretch)| {
        let arms = stretch.iter().map(|PlainRule { code, name, .. }| {
            let code = pattern(*code);
            quote!(#code => Self::#name {},)
        });
        match stretch {
            [first, .., last] if rank < MAX_STRETCHES => {
                let [first, last] = [first, last].map(|rule| pattern(rule.code));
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
