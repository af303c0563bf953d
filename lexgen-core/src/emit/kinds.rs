//! Emits what `#[lexer(kind = …)]` asks for.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use super::names::number;
use super::paths::Paths;
use crate::front::attributes::Definition;

/// The body of the method `kind`.
pub(super) fn kind_of_self(kind: &Ident, names: &[&Ident]) -> TokenStream {
    quote!(match *self { #(Self::#names { .. } => #kind::#names,)* })
}

/// The enum of kinds, and the way to it from a token.
pub(super) fn kind_enum(
    definition: &Definition,
    paths: &Paths,
    kind_of_self: fn(&Ident, &[&Ident]) -> TokenStream,
) -> Option<TokenStream> {
    let Definition { ident, vis, variants, allowed_lints, .. } = definition;
    let (kind, rt) = (definition.options.kind.as_ref()?, &paths.rt);
    let names: Vec<_> = variants.iter().map(|variant| &variant.ident).collect();
    let doc = format!(" The variants of [`{}`], without their fields.", ident.unraw());
    let docs =
        variants.iter().map(|it| format!(" The kind of `{}::{}`.", ident.unraw(), it.name()));
    let descriptions = variants.iter().map(|variant| &variant.description);
    let literals = variants.iter().map(|variant| match &variant.literal {
        Some(text) => quote!(#rt::Some(#text)),
        None => quote!(#rt::None),
    });
    let kind_of_self = kind_of_self(kind, &names);
    let (count, text) = (number(names.len()), quote!(&'static ::core::primitive::str));
    let (impl_generics, type_generics, where_clause) = definition.generics.split_for_impl();
    Some(quote! {
        #[doc = #doc]
        #(#[allow(#allowed_lints)])*
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord)]
        #vis enum #kind {
            #(#[doc = #docs] #names,)*
        }

        impl #kind {
            /// Every kind, in the order of the variants.
            pub const ALL: [Self; #count] = [#(Self::#names),*];

            /// What a message calls a token of this kind.
            pub const fn name(self) -> #text {
                match self { #(Self::#names => #descriptions,)* }
            }

            /// The text of its `#[token]`, if it has no other rule.
            pub const fn literal(self) -> ::core::option::Option<#text> {
                match self { #(Self::#names => #literals,)* }
            }
        }

        impl #impl_generics #ident #type_generics #where_clause {
            /// This token without its fields.
            #[inline]
            #vis const fn kind(&self) -> #kind {
                #kind_of_self
            }
        }

        #[automatically_derived]
        impl #impl_generics #rt::HasKind for #ident #type_generics #where_clause {
            type Kind = #kind;

            #[inline]
            fn __kind(&self) -> #kind {
                Self::kind(self)
            }

            #[inline(always)]
            fn __id(__kind: #kind) -> ::core::primitive::u16 {
                __kind as ::core::primitive::u16
            }
        }
    })
}

/// The constant `Lexer::__KIND_NAMES`, if there are kinds.
pub(super) fn kind_names(Definition { options, variants, .. }: &Definition) -> Option<TokenStream> {
    let descriptions = variants.iter().map(|variant| &variant.description);
    options.kind.as_ref().map(|_| {
        quote!(const __KIND_NAMES: &'static [&'static ::core::primitive::str] = &[#(#descriptions),*];)
    })
}
