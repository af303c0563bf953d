//! Emits the impl of `Lexer`, and what stands around it.

use lexgen_automata::analysis::automaton::Automaton;
use lexgen_automata::ir::grammar::ModeId;
use lexgen_automata::ir::id::Id;
use lexgen_automata::ir::unit::UnitKind;
use lexgen_automata::plan::Plan;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::Lifetime;
use syn::ext::IdentExt;

use super::names::{RuleNames, number};
use super::paths::Paths;
use super::rules::rules_module;
use super::{actions, generics, kinds};
use crate::front::attributes::{Definition, Variant};

/// The whole output of the derive.
pub fn lexer(definition: &Definition, automaton: &Automaton, plan: &Plan) -> TokenStream {
    let paths = Paths::new(definition);
    let names = RuleNames::new(&definition.grammar, plan);
    let descriptions = definition.actions.iter().map(|action| action.description.clone()).collect();
    let rules = rules_module(
        &paths.library,
        &definition.grammar,
        automaton,
        plan,
        &names,
        Some(&descriptions),
    );
    let act = actions::methods(definition, automaton, &names, &paths);
    let (module, allowed) = (&paths.module, &definition.allowed_lints);
    let forecast = forecast_method(definition, &names, &paths);
    let (token_name, after) = (token_name(definition), after_method(definition));
    let lexer_impl = lexer_impl(
        definition,
        &paths,
        quote!(#module::Rules),
        token_name,
        quote!(#after #forecast #act),
    );
    let modes = mode_enum(definition, &paths);
    let kinds = kinds::kind_enum(definition, &paths, kinds::kind_of_self);
    quote! {
        #modes
        #kinds
        #(#[allow(#allowed)])*
        const _: () = {
            #lexer_impl
            #rules
        };
    }
}

/// An impl without rules, which keeps the errors of a faulty enum from causing more.
///
/// It has no `match` on the enum. rustc may know other variants than we do, and takes quadratic
/// time over a long `match`.
pub fn stub(definition: &Definition) -> TokenStream {
    let paths = Paths::new(definition);
    let rt = &paths.rt;
    let lexer_impl = lexer_impl(definition, &paths, quote!(#rt::NoRules), quote!(""), quote!());
    let modes = mode_enum(definition, &paths);
    let kinds = kinds::kind_enum(definition, &paths, |_, _| quote!(::core::unreachable!()));
    quote!(#modes #kinds #lexer_impl)
}

/// The body of `Lexer::token_name`.
fn token_name(Definition { variants, .. }: &Definition) -> TokenStream {
    let names = variants.iter().map(|variant| &variant.ident);
    let descriptions = variants.iter().map(|variant| &variant.description);
    quote!(match *self { #(Self::#names { .. } => #descriptions,)* })
}

fn lexer_impl(
    definition: &Definition,
    paths: &Paths,
    rules: TokenStream,
    token_name: TokenStream,
    methods: TokenStream,
) -> TokenStream {
    let Paths { library, rt, lifetime, error, .. } = paths;
    let name = &definition.ident;
    let generics = generics::with_bounds(definition, lifetime, rt);
    let (impl_generics, _, where_clause) = generics.split_for_impl();
    let (_, type_generics, _) = definition.generics.split_for_impl();
    let source = match definition.grammar.unit_kind {
        UnitKind::Text => quote!(::core::primitive::str),
        UnitKind::Bytes => quote!([::core::primitive::u8]),
    };
    let extras = definition.options.extras.as_ref();
    let extras =
        extras.map_or(quote!(()), |it| generics::close_lifetimes(definition, it, lifetime));
    let mode = match definition.options.modes.len() {
        0 => quote!(#library::OnlyMode),
        _ => format_ident!("{}Mode", name).to_token_stream(),
    };
    let streamable = streamable_impl(definition, paths);
    let is_eof = definition.eof.map(|eof| {
        let eof = &definition.variants[eof].ident;
        quote! {
            #[inline]
            fn __is_eof(&self) -> ::core::primitive::bool { ::core::matches!(self, Self::#eof { .. }) }
        }
    });
    let extras_are_equal = definition.options.extras.as_ref().map(|_| {
        quote! {
            #[inline]
            fn __extras_are_equal(__one: &#extras, __other: &#extras) -> ::core::primitive::bool {
                use #rt::strategies::*;
                (&&#rt::Pair(__one, __other)).__lexgen_are_equal()
            }
        }
    });
    let item = quote!(::core::result::Result<&Self, &#error>);
    let any = match generics::declares(definition, &lifetime.ident) {
        true => &Lifetime::new("'__any", Span::call_site()),
        false => lifetime,
    };
    let unbounded = generics::with_lifetime(definition, any);
    let (parts_generics, _, parts_where_clause) = unbounded.split_for_impl();
    quote! {
        #streamable

        #[automatically_derived]
        impl #parts_generics #rt::LexerTypes<#any> for #name #type_generics #parts_where_clause {
            type SourceType = #source;
            type ExtrasType = #extras;
            type ErrorType = #error;
            type __Rules = #rules;
        }

        #[automatically_derived]
        impl #impl_generics #library::Lexer<#lifetime> for #name #type_generics #where_clause {
            type Source = #source;
            type Extras = #extras;
            type Error = #error;
            type Mode = #mode;

            #[inline]
            fn token_name(&self) -> &'static ::core::primitive::str { #token_name }

            #[inline]
            fn __are_equal(__one: #item, __other: #item) -> ::core::primitive::bool {
                use #rt::strategies::*;
                match (__one, __other) {
                    (#rt::Ok(__one), #rt::Ok(__other)) => (&&#rt::Pair(__one, __other)).__lexgen_are_equal(),
                    (#rt::Err(__one), #rt::Err(__other)) => (&&#rt::Pair(__one, __other)).__lexgen_are_equal(),
                    _ => false,
                }
            }

            #extras_are_equal
            #is_eof
            #methods
        }
    }
}

/// The method `Lexer::__forecast`, if any rule has a callback or a field.
fn forecast_method(
    definition: &Definition,
    names: &RuleNames,
    paths: &Paths,
) -> Option<TokenStream> {
    let (Paths { rt, module, .. }, grammar) = (paths, &definition.grammar);
    let arm = |code: TokenStream, variant: Option<&Variant>, has_callback: bool| {
        let Some(variant) = variant else {
            return has_callback.then(|| quote!(#code => #rt::Forecast::Skip,));
        };
        let after = number(grammar.start_id(ModeId::INITIAL, variant.counts_as).index());
        let types = variant.fields.iter().map(|it| it.optional().unwrap_or(&it.ty));
        let guard = (!has_callback).then(
            || quote!(if #((&&::core::marker::PhantomData::<#types>).__lexgen_is_users())||*),
        );
        (has_callback || !variant.fields.is_empty())
            .then(|| quote!(#code #guard => #rt::Forecast::Token(#after),))
    };
    let variant = |id: Option<_>| id.map(|id| &definition.variants[id]);
    let mut arms = TokenStream::from_iter(names.acting(grammar).into_iter().filter_map(|id| {
        let (code, action) = (names.path(id), &definition.actions[id]);
        arm(quote!(#module::#code), variant(action.variant), action.callback.is_some())
    }));
    arms.extend(arm(quote!(#rt::UNMATCHED), variant(definition.unmatched), false));
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn __forecast(__rule: ::core::primitive::u32) -> ::core::option::Option<#rt::Forecast> {
                use #rt::strategies::*;
                #rt::Some(match __rule { #arms _ => return #rt::None })
            }
        }
    })
}

/// The method `Lexer::__after`, if any rule asks what came last.
fn after_method(Definition { grammar, variants, .. }: &Definition) -> Option<TokenStream> {
    let (names, indices) = (variants.iter().map(|it| &it.ident), (0..variants.len()).map(number));
    let start_ids =
        variants.iter().map(|it| number(grammar.start_id(ModeId::INITIAL, it.counts_as).index()));
    // This `match` is just the discriminant, so the lookup takes no branch.
    (grammar.previous.len() > 1).then(|| {
        quote! {
            #[inline]
            fn __after(&self) -> ::core::primitive::u32 {
                (&[#(#start_ids),*])[match *self { #(Self::#names { .. } => #indices,)* }]
            }
        }
    })
}

/// Lets a stream lend tokens. That needs an enum in which the source's lifetime can be replaced.
fn streamable_impl(definition: &Definition, paths: &Paths) -> Option<TokenStream> {
    let (rt, name, lent) =
        (&paths.rt, &definition.ident, Lifetime::new("'__lent", Span::call_site()));
    let declared = &definition.generics;
    let token = match declared.lifetimes().count() {
        _ if !generics::declares(definition, &paths.lifetime.ident) => quote!(Self),
        1 if declared.params.len() == 1 && declared.where_clause.is_none() => quote!(#name<#lent>),
        _ => return None,
    };
    let generics = generics::with_lifetime(definition, &lent);
    let (impl_generics, ..) = generics.split_for_impl();
    let (_, type_generics, where_clause) = declared.split_for_impl();
    Some(quote! {
        #[automatically_derived]
        impl #impl_generics #rt::Streamable<#lent> for #name #type_generics #where_clause {
            type Token = #token;
        }
    })
}

fn mode_enum(definition: &Definition, paths: &Paths) -> Option<TokenStream> {
    let Definition { ident, vis, options, allowed_lints, .. } = definition;
    let (library, modes) = (&paths.library, &options.modes);
    let name = format_ident!("{}Mode", ident);
    let doc = format!("The modes of [`{}`].", ident.unraw());
    let mode_docs = modes.iter().map(|mode| format!("The mode `{}`.", mode.unraw()));
    let indices = (1..=modes.len()).map(number);
    (!modes.is_empty()).then(|| {
        quote! {
            #[doc = #doc]
            #(#[allow(#allowed_lints)])*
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
