//! Emits the impl of `Lexer`, and what stands around it.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Generics, Lifetime, Path, parse_quote};

use super::names::number;
use super::{Emitter, actions, closure};
use crate::attributes::Definition;
use crate::automaton::Automaton;
use crate::plan::Plan;
use crate::unit::Input;

/// How the impl names what lies outside it.
pub(super) struct Paths {
    /// The run-time crate.
    pub library: Path,
    /// Its hidden module.
    pub rt: TokenStream,
    /// The automaton's module.
    pub module: TokenStream,
    /// The lifetime of the source.
    pub lifetime: Lifetime,
    /// The lexer's error type.
    pub error: TokenStream,
}

/// The whole output of the derive.
pub fn lexer(definition: &Definition, automaton: &Automaton, plan: &Plan) -> TokenStream {
    let paths = Paths::new(definition);
    let emitter = Emitter::new(&definition.grammar, automaton, plan);
    let descriptions = definition.actions.iter().map(|action| action.description.clone()).collect();
    let items = emitter.automaton(&descriptions);
    let act = actions::methods(definition, &emitter.names, &paths);
    let (module, import) = (&paths.module, import_runtime(&paths.library));
    let lexer_impl = lexer_impl(definition, &paths, quote!(#module::Rules), act);
    let modes = mode_enum(definition, &paths);
    quote! {
        #modes
        const _: () = {
            #lexer_impl
            mod #module {
                #import
                #items
            }
        };
    }
}

/// An impl without rules, which keeps the errors of a faulty enum from causing more.
pub fn stub(definition: &Definition) -> TokenStream {
    let paths = Paths::new(definition);
    let rt = &paths.rt;
    let lexer_impl = lexer_impl(definition, &paths, quote!(#rt::NoRules), TokenStream::new());
    let modes = mode_enum(definition, &paths);
    quote!(#modes #lexer_impl)
}

impl Paths {
    fn new(definition: &Definition) -> Self {
        let library = definition.options.library.clone().unwrap_or_else(|| parse_quote!(::lexgen));
        let declared = definition.generics.lifetimes().map(|param| &param.lifetime);
        let lifetime = declared.min_by_key(|lifetime| lifetime.ident != "s").cloned();
        Self {
            rt: quote!(#library::__private),
            module: quote!(__lexgen_automaton),
            lifetime: lifetime.unwrap_or_else(|| Lifetime::new("'s", Span::call_site())),
            error: match &definition.options.error {
                Some(error) => error.to_token_stream(),
                None => quote!(#library::Error),
            },
            library,
        }
    }
}

fn lexer_impl(
    definition: &Definition,
    paths: &Paths,
    rules: TokenStream,
    act: TokenStream,
) -> TokenStream {
    let Paths { library, lifetime, error, .. } = paths;
    let name = &definition.ident;
    let generics = impl_generics(definition, lifetime);
    let (impl_generics, _, where_clause) = generics.split_for_impl();
    let (_, type_generics, _) = definition.generics.split_for_impl();
    let source = match definition.grammar.input {
        Input::Text => quote!(::core::primitive::str),
        Input::Bytes => quote!([::core::primitive::u8]),
    };
    let extras = definition.options.extras.as_ref().map_or(quote!(()), ToTokens::to_token_stream);
    let mode = match definition.options.modes.len() {
        0 => quote!(#library::OnlyMode),
        _ => format_ident!("{}Mode", name).to_token_stream(),
    };
    let (has_eof, has_unmatched) = (definition.eof.is_some(), definition.unmatched.is_some());
    let variants = definition.variants.iter().map(|variant| &variant.ident);
    let descriptions = definition.variants.iter().map(|variant| &variant.description);
    let token_name = match definition.variants.len() {
        0 => quote!(""),
        _ => quote!(match self { #(Self::#variants { .. } => #descriptions,)* }),
    };
    let borrowing = borrowing_impl(definition, paths);
    quote! {
        #borrowing

        #[automatically_derived]
        impl #impl_generics #library::Lexer<#lifetime> for #name #type_generics #where_clause {
            type Source = #source;
            type Extras = #extras;
            type Error = #error;
            type Mode = #mode;
            type __Rules = #rules;
            const __HAS_EOF: ::core::primitive::bool = #has_eof;
            const __HAS_UNMATCHED: ::core::primitive::bool = #has_unmatched;

            #[inline]
            fn token_name(&self) -> &'static ::core::primitive::str { #token_name }

            #act
        }
    }
}

/// Lets a stream lend tokens. That needs an enum in which the source's lifetime can be replaced.
fn borrowing_impl(definition: &Definition, paths: &Paths) -> Option<TokenStream> {
    let (rt, name, lent) =
        (&paths.rt, &definition.ident, Lifetime::new("'__lent", Span::call_site()));
    let declared = &definition.generics;
    let token = match declared.lifetimes().count() {
        0 => quote!(Self),
        1 if declared.params.len() == 1 && declared.where_clause.is_none() => quote!(#name<#lent>),
        _ => return None,
    };
    let mut generics = declared.clone();
    generics.params.insert(0, parse_quote!(#lent));
    let (impl_generics, ..) = generics.split_for_impl();
    let (_, type_generics, where_clause) = declared.split_for_impl();
    Some(quote! {
        #[automatically_derived]
        impl #impl_generics #rt::Borrowing<#lent> for #name #type_generics #where_clause {
            type Token = #token;
        }
    })
}

/// The enum's generics, with the source's lifetime and the bounds that its fields need.
fn impl_generics(definition: &Definition, lifetime: &Lifetime) -> Generics {
    let mut generics = definition.generics.clone();
    if generics.lifetimes().next().is_none() {
        generics.params.insert(0, parse_quote!(#lifetime));
    }
    let converted = definition.actions.iter().filter(|action| action.callback.is_none());
    let variants = converted
        .filter_map(|action| action.variant)
        .chain(definition.eof)
        .chain(definition.unmatched);
    let is_parameter = |name: &_| definition.generics.type_params().any(|it| it.ident == *name);
    for field in variants.filter_map(|variant| definition.variants[variant].field.as_ref()) {
        let ty = &field.ty;
        if closure::mentions(ty.to_token_stream(), &is_parameter) {
            generics.make_where_clause().predicates.push(parse_quote!(#ty: ::core::str::FromStr));
        }
    }
    generics
}

/// Brings the hidden module into the automaton's, as `rt`.
pub fn import_runtime(library: &Path) -> TokenStream {
    let segments = library.segments.iter();
    match library.segments.first().map(|first| first.ident.to_string()).as_deref() {
        _ if library.leading_colon.is_some() => quote!(use #library::__private as rt;),
        Some("crate" | "$crate") => quote!(use #library::__private as rt;),
        Some("super") => quote!(use super::#library::__private as rt;),
        Some("self") => {
            let rest = segments.skip(1);
            quote!(use super::#(#rest::)*__private as rt;)
        }
        // The first name is a crate or one of the user's, whose other names must stay outside.
        _ => quote! {
            mod rt {
                use super::super::*;
                pub use #library::__private::*;
            }
        },
    }
}

fn mode_enum(definition: &Definition, paths: &Paths) -> Option<TokenStream> {
    let Definition { ident, vis, options, .. } = definition;
    let (library, modes) = (&paths.library, &options.modes);
    let name = format_ident!("{}Mode", ident);
    let doc = format!("The modes of [`{}`].", ident.unraw());
    let mode_docs = modes.iter().map(|mode| format!("The mode `{}`.", mode.unraw()));
    let indices = (1..=modes.len()).map(number);
    (!modes.is_empty()).then(|| {
        quote! {
            #[doc = #doc]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            #[derive(::core::default::Default, ::core::hash::Hash)]
            #[derive(::core::cmp::PartialEq, ::core::cmp::Eq)]
            #vis enum #name {
                /// The mode that scanning starts in.
                #[default]
                Initial,
                #(#[doc = #mode_docs] #modes,)*
            }

            #[automatically_derived]
            impl #library::Mode for #name {
                #[inline]
                fn __index(self) -> ::core::primitive::u16 {
                    self as ::core::primitive::u16
                }

                #[inline]
                fn __from_index(__index: ::core::primitive::u16) -> Self {
                    match __index {
                        #(#indices => Self::#modes,)*
                        _ => Self::Initial,
                    }
                }
            }
        }
    })
}
