//! Applies `#[cfg]` and `#[cfg_attr]` to an enum, as rustc does before a derive sees it.

use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, ItemEnum, Lit, Meta, Token};

/// The options that are set: those of `--cfg`, and no others.
pub struct Configuration(Vec<String>);

impl Configuration {
    pub fn new(specs: &[String]) -> Self {
        Self(specs.iter().map(|spec| spec.replace(['"', ' '], "")).collect())
    }

    /// Returns whether any variant or attribute was left out.
    pub fn apply(&self, item: &mut ItemEnum) -> bool {
        let mut dropped = false;
        item.attrs = self.expand(&item.attrs, &mut dropped);
        let variants = std::mem::take(&mut item.variants).into_iter().filter_map(|mut variant| {
            variant.attrs = self.expand(&variant.attrs, &mut dropped);
            let conditions = variant.attrs.iter().filter(|it| it.path().is_ident("cfg"));
            let is_kept = conditions.flat_map(|it| arguments(&it.meta)).all(|it| self.holds(&it));
            dropped |= !is_kept;
            is_kept.then_some(variant)
        });
        item.variants = variants.collect();
        dropped
    }

    fn expand(&self, attributes: &[Attribute], dropped: &mut bool) -> Vec<Attribute> {
        let mut expanded = Vec::new();
        for attribute in attributes {
            if !attribute.path().is_ident("cfg_attr") {
                expanded.push(attribute.clone());
                continue;
            }
            let mut arguments = arguments(&attribute.meta).into_iter();
            if arguments.next().is_some_and(|condition| self.holds(&condition)) {
                let inner: Vec<_> =
                    arguments.map(|meta| Attribute { meta, ..attribute.clone() }).collect();
                expanded.extend(self.expand(&inner, dropped));
            } else {
                *dropped |= arguments.any(|it| {
                    ["lexer", "token", "regex"].iter().any(|name| it.path().is_ident(name))
                });
            }
        }
        expanded
    }

    fn holds(&self, condition: &Meta) -> bool {
        let name = condition.path().get_ident().map(ToString::to_string).unwrap_or_default();
        match condition {
            Meta::List(_) if name == "all" => arguments(condition).iter().all(|it| self.holds(it)),
            Meta::List(_) => {
                arguments(condition).iter().any(|it| self.holds(it)) != (name == "not")
            }
            Meta::Path(_) => self.0.contains(&name),
            Meta::NameValue(pair) => match &pair.value {
                Expr::Lit(syn::ExprLit { lit: Lit::Str(value), .. }) => {
                    self.0.contains(&format!("{name}={}", value.value()))
                }
                _ => false,
            },
        }
    }
}

/// What stands between the parentheses of `meta`.
pub fn arguments(meta: &Meta) -> Vec<Meta> {
    let list = meta
        .require_list()
        .and_then(|it| it.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated));
    list.into_iter().flatten().collect()
}
