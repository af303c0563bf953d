//! Emits the impl of `Lexer`, and what stands around it.

use lexgen_automata::analysis::automaton::Automaton;
use lexgen_automata::ir::grammar::ModeId;
use lexgen_automata::ir::id::Id;
use lexgen_automata::ir::unit::UnitKind;
use lexgen_automata::plan::Plan;
use lexgen_automata::plan::bulk::BulkPlan;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::names::{RuleNames, number};
use super::paths::Paths;
use super::rules::rules_module;
use super::{actions, generics, kinds, switches};
use crate::front::attributes::{Definition, Reading, Variant};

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
        BulkPlan::new(&definition.grammar, automaton, plan).ok().as_ref(),
    );
    let act = actions::methods(definition, automaton, &names, &paths);
    let (module, allowed) = (&paths.module, &definition.allowed_lints);
    let forecast = forecast_method(definition, &names, &paths);
    let (token_name, after) = (token_name(definition), after_method(definition, &paths.rt));
    let (trivia, kind_names) = (trivia_method(definition), kinds::kind_names(definition));
    let lexer_impl = lexer_impl(
        definition,
        &paths,
        quote!(#module::Rules),
        token_name,
        quote!(#trivia #kind_names #after #forecast #act),
    );
    let (rt, ledger) = (&paths.rt, ledger(definition));
    let switches = switches::enums(definition, &paths);
    let kinds = kinds::kind_enum(definition, &paths, kinds::kind_of_self);
    quote! {
        #switches
        #kinds
        #(#[allow(#allowed)])*
        const _: () = {
            #lexer_impl
            #rules
            impl #rt::Diagnosing for #module::Rules {
                type Ledger = #rt::#ledger;
            }
        };
    }
}

/// The type in which a scanner keeps diagnostics.
fn ledger(Definition { grammar, actions, .. }: &Definition) -> TokenStream {
    let may_diagnose = grammar.rules.iter().any(|it| it.has_callback || it.diagnosis.is_some())
        || actions.iter().any(|it| matches!(it.reading, Some((_, Reading::Unescape(_)))));
    match (grammar.is_tolerant, may_diagnose) {
        (true, _) => quote!(Tolerant),
        (_, true) => quote!(FirstOnly),
        _ => quote!(Blank),
    }
}

/// An impl without rules, which keeps the errors of a faulty enum from causing more.
///
/// The stub has no `match` on the enum. rustc may know other variants than we do, and takes quadratic
/// time over a long `match`.
pub fn stub(definition: &Definition) -> TokenStream {
    let paths = Paths::new(definition);
    let rt = &paths.rt;
    let lexer_impl = lexer_impl(definition, &paths, quote!(#rt::NoRules), quote!(""), quote!());
    let switches = switches::enums(definition, &paths);
    let kinds = kinds::kind_enum(definition, &paths, |_, _| quote!(::core::unreachable!()));
    quote!(#switches #kinds #lexer_impl)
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
    let switches = switches::types(definition, paths);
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
            #switches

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
    let arm = |code: TokenStream, variant: Option<&Variant>, is_users: bool| {
        let Some(variant) = variant else {
            return is_users.then(|| quote!(#code => #rt::Forecast::Skip,));
        };
        let after =
            variant.counts_as.map(|it| number(grammar.start_id(ModeId::INITIAL, it).index()));
        let after = after.map_or(quote!(__before), |it| quote!(#it));
        let types = variant.fields.iter().map(|it| it.optional().unwrap_or(&it.ty));
        let guard = (!is_users).then(
            || quote!(if #((&&::core::marker::PhantomData::<#types>).__lexgen_is_users())||*),
        );
        (is_users || !variant.fields.is_empty())
            .then(|| quote!(#code #guard => #rt::Forecast::Token(#after),))
    };
    let variant = |id: Option<_>| id.map(|id| &definition.variants[id]);
    let mut arms = TokenStream::from_iter(names.acting(grammar).into_iter().filter_map(|id| {
        let action = &definition.actions[id];
        let unescapes = matches!(action.reading, Some((_, Reading::Unescape(_))));
        arm(
            names.pattern(id, module),
            variant(action.variant),
            action.callback.is_some() || unescapes,
        )
    }));
    arms.extend(arm(quote!(#rt::UNMATCHED), variant(definition.unmatched), false));
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn __forecast(__rule: ::core::primitive::u32, __before: ::core::primitive::u32) -> ::core::option::Option<#rt::Forecast> {
                use #rt::strategies::*;
                #rt::Some(match __rule { #arms _ => return #rt::None })
            }
        }
    })
}

/// The method `Lexer::is_trivia`, if any variant is.
fn trivia_method(Definition { variants, .. }: &Definition) -> Option<TokenStream> {
    let names = Vec::from_iter(variants.iter().filter(|it| it.is_trivia()).map(|it| &it.ident));
    (!names.is_empty()).then(|| {
        quote! {
            const __HAS_TRIVIA: ::core::primitive::bool = true;
            #[inline]
            fn is_trivia(&self) -> ::core::primitive::bool {
                ::core::matches!(self, #(Self::#names { .. })|*)
            }
        }
    })
}

/// The method `Lexer::__after`, if any rule asks what came last.
fn after_method(
    Definition { grammar, variants, .. }: &Definition,
    rt: &TokenStream,
) -> Option<TokenStream> {
    let (names, indices) = (variants.iter().map(|it| &it.ident), (0..variants.len()).map(number));
    let start_ids = variants.iter().map(|it| match it.counts_as {
        Some(previous) => {
            number(grammar.start_id(ModeId::INITIAL, previous).index()).into_token_stream()
        }
        None => quote!(#rt::AS_BEFORE),
    });
    // This `match` is just the discriminant, so the lookup takes no branch.
    let mut after =
        quote!((&[#(#start_ids),*])[match *self { #(Self::#names { .. } => #indices,)* }]);
    if variants.iter().any(Variant::is_trivia) {
        after = quote!(match #after { #rt::AS_BEFORE => __before, __own => __own });
    }
    (grammar.previous.len() > 1).then(|| {
        quote! {
            #[inline]
            fn __after(&self, __before: ::core::primitive::u32) -> ::core::primitive::u32 { #after }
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
