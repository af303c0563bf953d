//! Emits what happens after a match: a callback, and the making of a token.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, ExprClosure};

use super::inference::{self, OpenType};
use super::names::{RuleNames, local};
use super::paths::Paths;
use super::plain::{PlainRule, plain_method};
use crate::front::attributes::{Definition, Variant};
use crate::ir::grammar::{ModeChange, RuleId};

/// The methods `Lexer::__plain` and `Lexer::__act`.
pub(super) fn methods(definition: &Definition, names: &RuleNames, paths: &Paths) -> TokenStream {
    let actions = Actions { definition, paths, scanner: local("scanner", Span::call_site()) };
    let Paths { rt, library, module, lifetime, error } = paths;
    let scanner = &actions.scanner;

    let reported = definition.grammar.rules.entries().filter(|&(id, _)| names.needs_action(id));
    let (plain, active): (Vec<_>, Vec<_>) = reported.partition(|&(id, rule)| {
        let variant = definition.actions[id].variant.map(|variant| &definition.variants[variant]);
        variant.is_some_and(|it| it.field.is_none())
            && !rule.has_callback
            && matches!(rule.mode_change, None | Some(ModeChange::Switch(_)))
    });
    let emits = active.iter().any(|(_, rule)| !rule.is_skip || rule.has_callback);
    let has_actions = !active.is_empty() || definition.eof.or(definition.unmatched).is_some();
    let arm = |(id, _): (RuleId, _)| {
        let (code, action) = (names.path(id), &definition.actions[id]);
        let variant = action.variant.map(|variant| &definition.variants[variant]);
        let token = match (&action.callback, variant) {
            (Some(callback), _) => actions.call(callback, variant),
            (None, Some(variant)) => actions.construct(variant),
            (None, None) => quote!(return #rt::None),
        };
        quote!(#module::#code => #token,)
    };
    let plain = Vec::from_iter(plain.into_iter().filter_map(|(id, _)| {
        let variant = definition.actions[id].variant?;
        let token = actions.construct(&definition.variants[variant]);
        Some(PlainRule { code: names.code(id), variant, token })
    }));
    let rule_arms = active.into_iter().map(arm);
    let special = [(quote!(EOF), definition.eof), (quote!(UNMATCHED), definition.unmatched)];
    let special_arms = special.into_iter().filter_map(|(code, variant)| {
        let token = actions.construct(&definition.variants[variant?]);
        Some(quote!(#rt::#code => #token,))
    });

    let rule = local("rule", Span::call_site());
    let token = quote!(match #rule { #(#rule_arms)* #(#special_arms)* _ => #rt::no_such_rule() });
    let body = match emits || definition.eof.or(definition.unmatched).is_some() {
        true => quote!(#rt::Some(#rt::Ok(#token))),
        false => token,
    };
    let receive = definition.options.error.is_none().then(|| {
        let item = quote!(::core::option::Option<::core::result::Result<Self, #error>>);
        quote! {
            #[inline(always)]
            fn __receive(#rule: #item) -> #item { #rt::receive(#rule) }
        }
    });
    let plain_method = plain_method(&quote!(__plain), &plain, names, rt);
    quote! {
        const __HAS_ACTIONS: ::core::primitive::bool = #has_actions;
        #plain_method
        #receive

        #[inline(always)]
        fn __act(
            #scanner: &mut #library::Scanner<#lifetime, Self>,
            #rule: ::core::primitive::u32,
        ) -> ::core::option::Option<::core::result::Result<Self, #error>> {
            use #rt::strategies::*;
            #body
        }
    }
}

struct Actions<'a> {
    definition: &'a Definition,
    paths: &'a Paths,
    scanner: Ident,
}

impl Actions<'_> {
    /// The variant, with the lexeme in its field if it has one.
    fn construct(&self, variant: &Variant) -> TokenStream {
        let name = &variant.ident;
        let Some(field) = &variant.field else { return quote!(Self::#name {}) };
        let (ty, span) = (&field.ty, Span::call_site().located_at(field.ty.span()));
        let (rt, scanner) = (respan(&self.paths.rt, span), &self.scanner);
        let reader = quote_spanned!(span=> (&&&#rt::FieldProbe::<#ty, _>::of(#scanner.source())).__lexgen_reader());
        let value = self.or_fail(quote!(#reader(#scanner.slice(), #scanner.span())));
        let member = &field.member;
        quote!(Self::#name { #member: #value })
    }

    /// The `Ok` value of `result`. Its error ends the action.
    fn or_fail(&self, result: TokenStream) -> TokenStream {
        let (rt, it) = (&self.paths.rt, local("it", Span::call_site()));
        quote! {
            match #result {
                #rt::Ok(#it) => #it,
                #rt::Err(#it) => return #rt::fail(#it),
            }
        }
    }

    /// Calls `callback`. The code is located at it, so that rustc reports a wrong type there.
    fn call(&self, callback: &Expr, variant: Option<&Variant>) -> TokenStream {
        let span = Span::call_site().located_at(callback.span());
        let rt = respan(&self.paths.rt, span);
        let (scanner, it) = (local("scanner", span), local("it", span));
        let result = match ungroup(callback) {
            Expr::Closure(closure) if inference::takes_shared_reference(closure) => {
                quote_spanned!(span=> #rt::call_shared(#scanner, #callback))
            }
            Expr::Closure(closure) => {
                let result = self.return_type(closure, variant, &rt);
                quote_spanned!(span=> #rt::call::<_, #result>(#scanner, #callback))
            }
            Expr::Path(_) => quote_spanned!(span=> #callback(#scanner)),
            _ => quote_spanned!(span=> (#callback)(#scanner)),
        };
        let decision = match variant.map(|variant| (&variant.ident, &variant.field)) {
            Some((name, Some(field))) => {
                let (member, ty) = (&field.member, &field.ty);
                quote_spanned!(span=> #rt::field_decision::<Self, #ty, _, _>(#result, |#it| Self::#name { #member: #it }))
            }
            Some((name, None)) => {
                quote_spanned!(span=> #rt::unit_decision::<Self, _, _>(#result, #rt::Some(Self::#name {})))
            }
            None => quote_spanned!(span=> #rt::unit_decision::<Self, _, _>(#result, #rt::None)),
        };
        let (error, convert) = (&self.paths.error, local("convert", span));
        quote_spanned! {span=>
            match #decision {
                #rt::Decision::Emit(#it) => #it,
                #rt::Decision::Skip => return #rt::None,
                #rt::Decision::Reject => return #rt::reject(#scanner.span()),
                #rt::Decision::Fail(#it) => {
                    let #convert = (&&&#rt::ErrorProbe::<_, #error>::of(&#it)).__lexgen_converter();
                    return #rt::Some(#rt::Err(#convert(#it, #scanner.span())));
                }
            }
        }
    }

    /// As much of the return type of `closure` as rustc could not infer.
    fn return_type(
        &self,
        closure: &ExprClosure,
        variant: Option<&Variant>,
        rt: &TokenStream,
    ) -> TokenStream {
        let field = variant.and_then(|variant| variant.field.as_ref());
        match (inference::open_type(closure), field, &self.definition.options.error) {
            (Some(OpenType::Error), _, Some(error)) => quote!(::core::result::Result<_, #error>),
            (Some(OpenType::Error), _, None) => quote!(::core::result::Result<_, #rt::Cause>),
            (Some(OpenType::Whole), Some(field), _) => field.ty.to_token_stream(),
            (Some(OpenType::SomeValue), None, _) => quote!(::core::option::Option<()>),
            (Some(OpenType::OkValue), None, _) => quote!(::core::result::Result<(), _>),
            _ => quote!(_),
        }
    }
}

/// `expr` without parentheses, or the invisible ones that `macro_rules!` adds.
pub fn ungroup(expr: &Expr) -> &Expr {
    match expr {
        Expr::Group(group) => ungroup(&group.expr),
        Expr::Paren(parens) => ungroup(&parens.expr),
        _ => expr,
    }
}

/// `tokens`, reported at `span` but resolved as before.
fn respan(tokens: &TokenStream, span: Span) -> TokenStream {
    let relocate = |mut token: TokenTree| {
        token.set_span(token.span().located_at(span));
        token
    };
    tokens.clone().into_iter().map(relocate).collect()
}
