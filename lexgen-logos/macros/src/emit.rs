//! Emits the impl of `Logos`, around lexgen's automaton.

use std::collections::BTreeSet;

use lexgen_automata::automata::alphabet::Alphabet;
use lexgen_automata::ir::unit::UnitKind;
use lexgen_automata::plan::{Plan, Preferences};
use lexgen_core::emit::names::RuleNames;
use lexgen_core::emit::{self, local};
use lexgen_core::front::callback::{Callback, Form};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Path, parse_quote};

use crate::attributes::{Definition, Rule, Variant};
use crate::generics::Header;
use crate::rules::Compiled;
use crate::version::Version;

/// The whole output. Without `compiled`, it is an impl that only keeps errors from cascading.
pub fn lexer(
    definition: &Definition,
    header: &Header,
    compiled: Option<&Compiled<'_>>,
) -> TokenStream {
    let options = &definition.options;
    let library = options.library.clone().unwrap_or_else(|| parse_quote!(::logos));
    let [lexer, code] = ["lexer", "rule"].map(|name| local(name, Span::call_site()));
    let writer = Writer { definition, library, lexer, code };
    let Writer { library, lexer, code, .. } = &writer;
    let none = quote!(#library::__private::None);
    let (body, items, module) = match compiled.map(|it| writer.derived(it)) {
        Some((items, module)) => (quote!(#library::internal::next(#lexer)), Some(items), module),
        None => (none, None, TokenStream::new()),
    };

    let Header { parameters, lifetime, ty } = header;
    let extras = options.extras.as_ref().map_or(quote!(()), ToTokens::to_token_stream);
    let source = match (&options.source, definition.unit_kind()) {
        (Some(ty), _) => ty.to_token_stream(),
        (None, UnitKind::Bytes) => quote!([::core::primitive::u8]),
        (None, UnitKind::Text) => quote!(::core::primitive::str),
    };
    let Errors { member, error, item } = Errors::new(definition);
    let signature =
        quote!((#lexer: &mut #library::Lexer<#lifetime, Self>) -> ::core::option::Option<#item>);
    let lex = (definition.version == Version::V16).then(|| {
        quote! {
            #[inline]
            fn lex #signature {
                #library::internal::lex_again(#lexer)
            }
        }
    });
    let rules = items.as_ref().map(|_| {
        quote! {
            fn __rules() -> ::core::any::TypeId {
                ::core::any::TypeId::of::<__lexgen_automaton::Rules>()
            }
        }
    });
    let derived = items.map(|(items, act)| {
        quote! {
            #[automatically_derived]
            impl<#parameters> #library::internal::Derived<#lifetime> for #ty {
                #items

                #[inline(always)]
                fn act(
                    #lexer: &mut #library::Lexer<#lifetime, Self>,
                    #code: ::core::primitive::u32,
                ) -> ::core::option::Option<::core::result::Result<Self, #error>> {
                    #act
                }
            }
        }
    });
    quote! {
        const _: () = {
            #[automatically_derived]
            impl<#parameters> #library::Logos<#lifetime> for #ty {
                type Extras = #extras;
                type Source = #source;
                #member
                #lex
                #rules

                #[inline(always)]
                fn __next #signature {
                    #body
                }
            }
            #derived
            #module
        };
    }
}

/// How the enum reports errors.
struct Errors {
    /// The member of `Logos` that says so.
    member: TokenStream,
    error: TokenStream,
    item: TokenStream,
}

impl Errors {
    fn new(definition: &Definition) -> Self {
        if definition.version == Version::V12 {
            let variant = definition.error_variant.as_ref().map(|it| &it.ident);
            let token = variant.map_or(quote!(::core::unreachable!()), |it| quote!(Self::#it));
            let member = quote!(const ERROR: Self = #token;);
            return Self { member, error: quote!(::core::convert::Infallible), item: quote!(Self) };
        }
        let error = definition.options.error.as_ref();
        let error = error.map_or(quote!(()), |(ty, _)| ty.to_token_stream());
        let item = quote!(::core::result::Result<Self, #error>);
        Self { member: quote!(type Error = #error;), error, item }
    }
}

struct Writer<'a> {
    definition: &'a Definition,
    library: Path,
    lexer: Ident,
    code: Ident,
}

impl Writer<'_> {
    /// The other members of `Derived` and the body of its `act`, and the module of the rules.
    fn derived(&self, compiled: &Compiled<'_>) -> ((TokenStream, TokenStream), TokenStream) {
        let (Self { library, code, .. }, Compiled { grammar, automaton, rules }) = (self, compiled);
        let plan = Plan::new(grammar, automaton, Preferences::default());
        let (rt, names) = (quote!(#library::__private), RuleNames::new(grammar, &plan));
        let arms = Vec::from_iter(names.acting(grammar).into_iter().map(|id| {
            let (code, token) = (names.path(id), self.token(rules[id]));
            quote!(__lexgen_automaton::#code => #token,)
        }));

        let has_error_callback = matches!(self.definition.options.error, Some((_, Some(_))));
        let bare_name = |id| self.definition.bare_variants[id].as_ref();
        let plain = emit::plain_method(&quote!(plain), grammar, &bare_name, &names, &rt);
        let has_actions = !arms.is_empty();
        let lead_classes = (self.definition.version == Version::V16).then(|| {
            let classes = lead_classes(&automaton.alphabet);
            quote!(const LEAD_CLASSES: &'static [&'static [::core::primitive::u32]] = &[#(#classes),*];)
        });
        let members = quote! {
            type Rules = __lexgen_automaton::Rules;
            #lead_classes
            const HAS_ACTIONS: ::core::primitive::bool = #has_actions;
            const HAS_ERROR_CALLBACK: ::core::primitive::bool = #has_error_callback;
            #plain
        };
        let default_error = self.default_error();
        let act = match arms.len() {
            0 => default_error,
            _ => quote!(#rt::Some(#rt::Ok(match #code { #(#arms)* _ => #default_error }))),
        };
        // In logos, a variant that is only skipped does not count as dead code.
        let skipped = rules.entries().filter(|&(id, _)| grammar.rules[id].is_skip);
        let skipped = skipped.filter_map(|(_, rule)| Some(&rule.variant.as_ref()?.ident));
        // Callbacks have these traits in scope, and from logos 0.16 on they can name `Logos` too.
        let unnamed = (self.definition.version < Version::V16).then(|| quote!(as _));
        let act = quote! {
            use #library::{Logos #unnamed, internal::LexerInternal as _};
            #(let _ = Self::#skipped;)*
            #act
        };

        ((members, act), emit::rules_module(library, grammar, automaton, &plan, &names, None, None))
    }

    fn token(&self, rule: &Rule) -> TokenStream {
        let Self { library, lexer, .. } = self;
        let name = rule.variant.as_ref().map(|variant| &variant.ident);
        let has_field = rule.variant.as_ref().is_some_and(|variant| variant.has_field);
        let Some(callback) = &rule.callback else {
            return if has_field {
                quote!(Self::#name(#lexer.slice()))
            } else {
                quote!(Self::#name)
            };
        };
        let (span, result) = (Span::call_site().located_at(callback.span()), self.call(callback));
        let (internal, it, default_error) =
            (quote!(#library::internal), local("it", span), self.default_error());
        let decision = match name {
            Some(name) if has_field => {
                quote_spanned!(span=> #internal::CallbackRetVal::<_, Self>::construct(#result, Self::#name))
            }
            Some(name) => {
                quote_spanned!(span=> #internal::CallbackRetVal::<(), Self>::construct(#result, |()| Self::#name))
            }
            None => quote_spanned!(span=> #internal::SkipRetVal::<Self>::construct(#result)),
        };
        quote! {
            match #decision {
                #internal::CallbackResult::Emit(#it) => #it,
                #internal::CallbackResult::Error(#it) => return #library::__private::Some(#library::__private::Err(#it)),
                #internal::CallbackResult::DefaultError => #default_error,
                #internal::CallbackResult::Skip => return #library::__private::None,
            }
        }
    }

    /// An expression that returns the error for text which no rule takes.
    fn default_error(&self) -> TokenStream {
        let library = &self.library;
        if let Some(Variant { ident: variant, .. }) = &self.definition.error_variant {
            return quote!(return #library::__private::Some(#library::__private::Ok(Self::#variant)));
        }
        let error = match &self.definition.options.error {
            Some((_, Some(callback))) => {
                let result = self.call(callback);
                quote!(::core::convert::Into::into(#result))
            }
            _ => quote!(::core::default::Default::default()),
        };
        quote!(return #library::__private::Some(#library::__private::Err(#error)))
    }

    fn call(&self, callback: &Callback) -> TokenStream {
        let Self { library, lexer, .. } = self;
        match &callback.form {
            Form::Closure(_) => quote!(#library::internal::call(#lexer, #callback)),
            // logos adds no parentheses, so `TABLE.look_up` and `!is_reserved` are callbacks too.
            _ => quote!(#callback(&mut *#lexer)),
        }
    }
}

/// For each first byte from `0xC2` on, the classes of the characters that start with it.
fn lead_classes(alphabet: &Alphabet) -> Vec<TokenStream> {
    let lead = |unit| char::from_u32(unit).map_or(0, |c| c.encode_utf8(&mut [0; 4]).as_bytes()[0]);
    if alphabet.unit_kind == UnitKind::Bytes {
        return Vec::new();
    }
    let mut by_lead = vec![BTreeSet::new(); 0xF5];
    for (class, members) in alphabet.classes.entries() {
        for byte in members.ranges().iter().flat_map(|&(first, last)| lead(first)..=lead(last)) {
            by_lead[usize::from(byte)].insert(class.0);
        }
    }
    by_lead.iter().skip(0xC2).map(|classes| quote!(&[#(#classes),*])).collect()
}
