//! Mends the slips in an enum that rustc reports itself, and still hands to a derive.
//!
//! The derive then adds no error of its own. It emits a stub, so that the enum's users add none.

use std::collections::HashSet;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Data, DeriveInput, Token, Variant};

/// The enum, if all that it lacks is commas between its variants.
pub fn with_commas(input: TokenStream) -> Option<DeriveInput> {
    let mut tokens: Vec<_> = input.into_iter().collect();
    let Some(TokenTree::Group(body)) = tokens.pop() else { return None };
    let variants = |input: ParseStream<'_>| {
        let mut variants = TokenStream::new();
        while !input.is_empty() {
            let variant: Variant = input.parse()?;
            input.parse::<Option<Token![,]>>()?;
            variants.extend(quote!(#variant,));
        }
        Ok(variants)
    };
    let body = Group::new(Delimiter::Brace, variants.parse2(body.stream()).ok()?);
    syn::parse2(quote!(#(#tokens)* #body)).ok()
}

/// Takes out each variant that has the name of an earlier one, and says whether there was any.
pub fn drop_repeated_variants(input: &mut DeriveInput) -> bool {
    let Data::Enum(data) = &mut input.data else { return false };
    let (mut names, count) = (HashSet::new(), data.variants.len());
    let variants = std::mem::take(&mut data.variants).into_iter();
    data.variants.extend(variants.filter(|it| names.insert(it.ident.unraw().to_string())));
    data.variants.len() < count
}
