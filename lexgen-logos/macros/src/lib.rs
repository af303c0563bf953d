//! The derive macro of `lexgen-logos`: a second front end to lexgen's pipeline.

mod attributes;
mod callback;
#[cfg(feature = "debug")]
mod debug;
mod emit;
mod generics;
#[cfg(feature = "older")]
mod older;
mod pattern;
mod rules;
mod version;

use lexgen_core::front::diagnostic::Diagnostic;
use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

use crate::attributes::Definition;
use crate::version::Version;

/// Implements the trait `Logos` for an enum, from the rules in its attributes.
#[proc_macro_derive(Logos, attributes(logos, token, regex, error, extras, end))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    derive(input, Version::V16)
}

/// Implements the trait `Logos` of logos 0.12 for an enum, from the rules in its attributes.
#[cfg(feature = "older")]
#[proc_macro_derive(Logos12, attributes(logos, token, regex, error, extras, end))]
pub fn derive_logos_12(input: TokenStream) -> TokenStream {
    derive(input, Version::V12)
}

/// Implements the trait `Logos` of logos 0.13 for an enum, from the rules in its attributes.
#[cfg(feature = "older")]
#[proc_macro_derive(Logos13, attributes(logos, token, regex, error, extras, end))]
pub fn derive_logos_13(input: TokenStream) -> TokenStream {
    derive(input, Version::V13)
}

/// Implements the trait `Logos` of logos 0.14 or 0.15 for an enum, from the rules in its attributes.
#[cfg(feature = "older")]
#[proc_macro_derive(Logos14, attributes(logos, token, regex, error, extras, end))]
pub fn derive_logos_14(input: TokenStream) -> TokenStream {
    derive(input, Version::V14)
}

fn derive(input: TokenStream, version: Version) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    let mut errors = Vec::new();
    let definition = Definition::read(&input, version, &mut errors);
    let header = generics::Header::new(&input, &definition.options, &mut errors);
    let compiled = rules::compile(&definition, &mut errors).filter(|_| errors.is_empty());
    #[cfg(feature = "debug")]
    compiled.iter().for_each(|it| debug::show(&input.ident, &definition.options, it));
    let lexer = emit::lexer(&definition, &header, compiled.as_ref());
    errors
        .iter()
        .map(Diagnostic::to_compile_error)
        .chain([lexer])
        .collect::<proc_macro2::TokenStream>()
        .into()
}
