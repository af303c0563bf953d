//! The derive macro of `lexgen-logos`: a second front end to lexgen's pipeline.

mod attributes;
#[cfg(feature = "debug")]
mod debug;
mod emit;
mod generics;
mod pattern;
mod rules;

use lexgen_core::front::diagnostic::Diagnostic;
use syn::{DeriveInput, parse_macro_input};

use crate::attributes::Definition;

/// Implements the trait `Logos` for an enum, from the rules in its attributes.
#[proc_macro_derive(Logos, attributes(logos, token, regex, error, extras, end))]
pub fn derive_logos(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    let mut errors = Vec::new();
    let definition = Definition::read(&input, &mut errors);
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
