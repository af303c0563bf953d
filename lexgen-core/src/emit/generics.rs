//! The parameters and bounds of the generated impls.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Generics, Lifetime, WherePredicate, parse_quote};

use crate::front::attributes::{Definition, Reading};

/// The source's lifetime: the one that the option names, or the enum's `'s`, or its first.
pub(super) fn source_lifetime(definition: &Definition) -> Lifetime {
    let declared = definition.generics.lifetimes().map(|param| &param.lifetime);
    let chosen = definition.options.lifetime.as_ref().or(declared.min_by_key(|it| it.ident != "s"));
    chosen.cloned().unwrap_or_else(|| Lifetime::new("'s", Span::call_site()))
}

/// Whether `lifetime` is a parameter of the enum.
pub(super) fn declares(definition: &Definition, lifetime: &Ident) -> bool {
    definition.generics.lifetimes().any(|param| param.lifetime.ident == *lifetime)
}

/// The enum's generics, and `lifetime` if that is not among them.
pub(super) fn with_lifetime(definition: &Definition, lifetime: &Lifetime) -> Generics {
    let mut generics = definition.generics.clone();
    if !declares(definition, &lifetime.ident) {
        generics.params.insert(0, parse_quote!(#lifetime));
    }
    generics
}

/// The generics of [`with_lifetime`], with the bounds that the user gives, and the bounds that the other fields need.
pub(super) fn with_bounds(
    definition: &Definition,
    lifetime: &Lifetime,
    rt: &TokenStream,
) -> Generics {
    let (mut generics, given) = (with_lifetime(definition, lifetime), &definition.options.bounds);
    let (mut types, rules) = (Vec::new(), &definition.grammar.rules);
    let converted = definition.actions.entries().filter(|(_, action)| action.callback.is_none());
    let variants = converted.filter_map(|(id, it)| {
        Some((it.variant?, !rules[id].captures.is_empty(), it.reading.as_ref().map(|it| &it.1)))
    });
    let special =
        definition.eof.into_iter().chain(definition.unmatched).map(|it| (it, false, None));
    for (variant, has_captures, reading) in variants.chain(special) {
        let fields = definition.variants[variant].fields.iter();
        let read = fields.map(|it| it.optional().filter(|_| has_captures).unwrap_or(&it.ty));
        types.extend(read.map(|ty| (ty.to_token_stream(), reading)));
    }
    let is_parameter = |name: &_| definition.generics.type_params().any(|it| it.ident == *name);
    for (ty, reading) in types.into_iter().filter(|it| mentions(it.0.clone(), &is_parameter)) {
        let is_about_it = |bound: &WherePredicate| matches!(bound, WherePredicate::Type(it) if it.bounded_ty.to_token_stream().to_string() == ty.to_string());
        generics.make_where_clause().predicates.push(match reading {
            Some(Reading::Radix(radix)) => parse_quote!(#ty: #rt::FromRadix<#radix>),
            _ if given.iter().any(is_about_it) => continue,
            Some(Reading::Unescape(_)) => {
                parse_quote!(#ty: #rt::FromUnescaped<#lifetime, ::core::primitive::str>)
            }
            None => parse_quote!(#ty: #rt::FromStr_unless_the_enum_has_a_lexer_bound_option),
        });
    }
    given.iter().for_each(|bound| generics.make_where_clause().predicates.push(bound.clone()));
    generics
}

/// `ty`, with `source` for each lifetime that nothing declares. An impl can have no other.
pub(super) fn close_lifetimes(
    definition: &Definition,
    ty: &impl ToTokens,
    source: &Lifetime,
) -> TokenStream {
    fn close(tokens: TokenStream, source: &Ident, bound: &mut Vec<Ident>) -> TokenStream {
        let (mut is_lifetime, mut is_binder) = (false, false);
        let map = |token: TokenTree| {
            let follows_tick = std::mem::take(&mut is_lifetime);
            match &token {
                TokenTree::Punct(punct) if punct.as_char() == '\'' => is_lifetime = true,
                TokenTree::Punct(punct) if punct.as_char() == '>' => is_binder = false,
                TokenTree::Ident(name) if !follows_tick => is_binder |= name == "for",
                TokenTree::Ident(name) if is_binder => bound.push(name.clone()),
                TokenTree::Ident(name) if name != "static" && !bound.contains(name) => {
                    return source.clone().into();
                }
                TokenTree::Group(group) => {
                    let mut closed =
                        Group::new(group.delimiter(), close(group.stream(), source, bound));
                    closed.set_span(group.span());
                    return closed.into();
                }
                _ => {}
            }
            token
        };
        tokens.into_iter().map(map).collect()
    }
    let mut bound: Vec<_> =
        definition.generics.lifetimes().map(|it| it.lifetime.ident.clone()).collect();
    // In a function's type, `'_` is bound by that.
    if mentions(quote!(#ty), &|name| ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|it| name == it)) {
        bound.push(Ident::new("_", Span::call_site()));
    }
    close(quote!(#ty), &source.ident, &mut bound)
}

/// Whether `tokens` hold an identifier for which `is_wanted`.
fn mentions(tokens: TokenStream, is_wanted: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => is_wanted(&ident),
        TokenTree::Group(group) => mentions(group.stream(), is_wanted),
        _ => false,
    })
}
