//! Emits the enums of the modes and the flags.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::names::number;
use super::paths::Paths;
use crate::front::attributes::Definition;

/// The enums of the modes and the flags that the lexer declares.
pub(super) fn enums(definition: &Definition, paths: &Paths) -> TokenStream {
    mode_enum(definition, paths).into_iter().chain(flag_enum(definition, paths)).collect()
}

/// The associated types `Mode` and `Flag`.
pub(super) fn types(Definition { ident, options, .. }: &Definition, paths: &Paths) -> TokenStream {
    let (library, [mode, flag]) =
        (&paths.library, ["Mode", "Flag"].map(|it| format_ident!("{}{it}", ident)));
    let mode = if options.modes.is_empty() { quote!(#library::OnlyMode) } else { quote!(#mode) };
    let flag = if options.flags.is_empty() { quote!(#library::NoFlag) } else { quote!(#flag) };
    quote! {
        type Mode = #mode;
        type Flag = #flag;
    }
}

fn mode_enum(definition: &Definition, paths: &Paths) -> Option<TokenStream> {
    let Definition { ident, vis, options, allowed_lints, .. } = definition;
    let (library, modes) = (&paths.library, &options.modes);
    let name = format_ident!("{}Mode", ident);
    let doc = format!(" The modes of [`{}`].", ident.unraw());
    let mode_docs = modes.iter().map(|mode| format!(" The mode `{}`.", mode.unraw()));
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

fn flag_enum(definition: &Definition, paths: &Paths) -> Option<TokenStream> {
    let Definition { ident, vis, options, allowed_lints, .. } = definition;
    let (library, flags) = (&paths.library, &options.flags);
    let (name, count) = (format_ident!("{}Flag", ident), number(flags.len()));
    let doc = format!(" The flags of [`{}`].", ident.unraw());
    let flag_docs = flags.iter().map(|flag| format!(" The flag `{}`.", flag.unraw()));
    (!flags.is_empty()).then(|| {
        quote! {
            #[doc = #doc]
            #(#[allow(#allowed_lints)])*
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
            #vis enum #name {
                #(#[doc = #flag_docs] #flags,)*
            }

            impl #name {
                /// Every flag, in the order of their list.
                pub const ALL: [Self; #count] = [#(Self::#flags),*];
            }

            #[automatically_derived]
            impl #library::Flag for #name {
                #[inline]
                fn __index(self) -> ::core::primitive::u8 {
                    // Naming them all keeps a flag that is never set from counting as dead code.
                    _ = Self::ALL;
                    self as ::core::primitive::u8
                }
            }
        }
    })
}
