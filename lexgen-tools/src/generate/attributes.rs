//! Finds the derive and its attributes on an enum, also under `cfg_attr`, and takes them out.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::spanned::Spanned;
use syn::{Attribute, ItemEnum, Meta, Path};

use super::{Edit, attribute_line};
use crate::cfg::{self, OUR_ATTRIBUTES};
use crate::find;

/// The path by which `attributes` derive `Lexer` under any `cfg`.
pub fn derived_path(attributes: &[Attribute]) -> Option<Path> {
    fn within(meta: &Meta) -> Option<Path> {
        match conditional(meta) {
            Some((_, inner)) => inner.iter().find_map(within),
            None if meta.path().is_ident("derive") => {
                cfg::arguments(meta).iter().find(|it| is_lexer(it)).map(|it| it.path().clone())
            }
            None => None,
        }
    }
    attributes.iter().find_map(|it| within(&it.meta))
}

/// The distinct conditions that decide which rules, variants and fields `item` has.
pub fn conditions(item: &ItemEnum) -> Vec<TokenStream> {
    fn add(meta: &Meta, is_part: bool, all: &mut Vec<TokenStream>) -> bool {
        let (condition, matters) = match (conditional(meta), meta) {
            (Some((condition, inner)), _) => {
                (condition, inner.iter().filter(|it| add(it, is_part, all)).count() > 0)
            }
            (None, Meta::List(list)) if is_part && list.path.is_ident("cfg") => {
                (list.tokens.clone(), true)
            }
            _ => {
                return without_ours(meta)
                    .is_none_or(|it| quote!(#it).to_string() != quote!(#meta).to_string());
            }
        };
        if matters && all.iter().all(|it| it.to_string() != condition.to_string()) {
            all.push(condition);
        }
        matters
    }
    let mut all = Vec::new();
    item.attrs.iter().for_each(|it| _ = add(&it.meta, false, &mut all));
    for variant in &item.variants {
        let attributes = variant.attrs.iter().chain(variant.fields.iter().flat_map(|it| &it.attrs));
        attributes.for_each(|it| _ = add(&it.meta, true, &mut all));
    }
    all
}

/// The edits that leave `item` without the derive and its attributes.
pub fn removals(source: &str, item: &ItemEnum) -> Vec<Edit> {
    let attributes = item.attrs.iter().chain(item.variants.iter().flat_map(|it| &it.attrs));
    let edit = |attribute: &Attribute| {
        let (span, meta) = (attribute.span().byte_range(), &attribute.meta);
        match without_ours(meta) {
            None => Some((with_blanks_after(source, span), String::new())),
            Some(rest) if quote!(#rest).to_string() == quote!(#meta).to_string() => None,
            Some(rest) => {
                Some((span, attribute_line(&Attribute { meta: rest, ..attribute.clone() })))
            }
        }
    };
    attributes.filter_map(edit).collect()
}

/// What is left of `meta` without the derive and its attributes, if anything is.
fn without_ours(meta: &Meta) -> Option<Meta> {
    if let Some((condition, inner)) = conditional(meta) {
        let rest = Vec::from_iter(inner.iter().filter_map(without_ours));
        return (!rest.is_empty()).then(|| syn::parse_quote!(cfg_attr(#condition, #(#rest),*)));
    }
    let mut traits = cfg::arguments(meta);
    if meta.path().is_ident("derive") && traits.iter().any(is_lexer) {
        traits.retain(|it| !is_lexer(it));
        return (!traits.is_empty()).then(|| syn::parse_quote!(derive(#(#traits),*)));
    }
    OUR_ATTRIBUTES.iter().all(|it| !meta.path().is_ident(it)).then(|| meta.clone())
}

/// The condition and the attributes of a `cfg_attr`.
fn conditional(meta: &Meta) -> Option<(TokenStream, Vec<Meta>)> {
    let list = meta.require_list().ok().filter(|it| it.path.is_ident("cfg_attr"))?;
    let mut tokens = list.tokens.clone().into_iter();
    let is_comma = |it: &TokenTree| matches!(it, TokenTree::Punct(punct) if punct.as_char() == ',');
    let condition = tokens.by_ref().take_while(|it| !is_comma(it)).collect();
    Some((
        condition,
        cfg::arguments(&Meta::List(syn::MetaList { tokens: tokens.collect(), ..list.clone() })),
    ))
}

fn is_lexer(derived: &Meta) -> bool {
    find::is_trait(derived, "Lexer")
}

/// `span` up to whatever follows it, which so takes its place.
fn with_blanks_after(source: &str, span: Range<usize>) -> Range<usize> {
    span.start..source.len() - source[span.end..].trim_start().len()
}
