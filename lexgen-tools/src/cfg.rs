//! Applies `#[cfg]` and `#[cfg_attr]` to an enum, as rustc does before a derive sees it.

use lexgen_core::front::attributes::syntax::parentheses;
use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Field, Fields, Ident, ItemEnum, LitStr, Meta, Token, token};

/// The attributes that the derive reads.
pub(crate) const OUR_ATTRIBUTES: [&str; 6] =
    ["lexer", "token", "regex", "eof", "unmatched", "trivia"];

/// The options that are set. No others are.
pub struct Configuration(Vec<String>);

impl Configuration {
    /// Each of `specs` is like `test` or `feature="x"`.
    pub fn new(specs: &[String]) -> Self {
        Self(specs.iter().map(|spec| spec.replace(['"', ' '], "")).collect())
    }

    /// Whether an item with these attributes exists.
    pub fn keeps(&self, attributes: &[Attribute]) -> bool {
        let expanded = self.expand(attributes, &mut false);
        let mut conditions = expanded.iter().filter(|it| it.path().is_ident("cfg"));
        conditions.all(|it| {
            it.parse_args_with(|input: ParseStream<'_>| self.holds(input)).unwrap_or(true)
        })
    }

    /// Whether the `condition` of a `cfg` holds.
    pub(crate) fn is_true(&self, condition: &TokenStream) -> bool {
        (|input: ParseStream<'_>| self.holds(input)).parse2(condition.clone()).unwrap_or(true)
    }

    /// Returns whether any variant or attribute was left out.
    pub fn apply(&self, item: &mut ItemEnum) -> bool {
        let mut dropped = false;
        item.attrs = self.expand(&item.attrs, &mut dropped);
        let variants = std::mem::take(&mut item.variants).into_iter().filter_map(|mut variant| {
            variant.attrs = self.expand(&variant.attrs, &mut dropped);
            match &mut variant.fields {
                Fields::Named(fields) => self.drop_fields(&mut fields.named),
                Fields::Unnamed(fields) => self.drop_fields(&mut fields.unnamed),
                Fields::Unit => {}
            }
            let is_kept = self.keeps(&variant.attrs);
            dropped |= !is_kept;
            is_kept.then_some(variant)
        });
        item.variants = variants.collect();
        dropped
    }

    fn drop_fields(&self, fields: &mut Punctuated<Field, Token![,]>) {
        *fields = std::mem::take(fields).into_iter().filter(|it| self.keeps(&it.attrs)).collect();
    }

    fn expand(&self, attributes: &[Attribute], dropped: &mut bool) -> Vec<Attribute> {
        let mut expanded = Vec::new();
        for attribute in attributes {
            if !attribute.path().is_ident("cfg_attr") {
                expanded.push(attribute.clone());
                continue;
            }
            let read = |input: ParseStream<'_>| {
                Ok((self.holds(input)?, input.parse_terminated(Meta::parse, Token![,])?))
            };
            let Ok((holds, inner)) = attribute.parse_args_with(read) else { continue };
            let inner = Vec::from_iter(
                inner.into_iter().map(|meta| Attribute { meta, ..attribute.clone() }),
            );
            if holds {
                expanded.extend(self.expand(&inner, dropped));
            } else {
                *dropped |= inner
                    .iter()
                    .any(|it| OUR_ATTRIBUTES.iter().any(|name| it.path().is_ident(name)));
            }
        }
        expanded
    }

    /// Reads one condition, and any comma after it.
    fn holds(&self, input: ParseStream<'_>) -> syn::Result<bool> {
        let name = Ident::parse_any(input)?;
        let holds = if input.peek(token::Paren) {
            let (list, mut answers) = (parentheses(input)?, Vec::new());
            while !list.is_empty() {
                answers.push(self.holds(&list)?);
            }
            if name == "all" {
                !answers.contains(&false)
            } else {
                answers.contains(&true) != (name == "not")
            }
        } else if input.parse::<Option<Token![=]>>()?.is_some() {
            let value = input.parse::<LitStr>()?.value().replace(' ', "");
            self.0.contains(&format!("{}={value}", name.unraw()))
        } else {
            name == "true" || name != "false" && self.0.contains(&name.unraw().to_string())
        };
        input.parse::<Option<Token![,]>>()?;
        Ok(holds)
    }
}

/// What stands between the parentheses of `meta`.
pub fn arguments(meta: &Meta) -> Vec<Meta> {
    let list = meta
        .require_list()
        .and_then(|it| it.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated));
    list.into_iter().flatten().collect()
}
