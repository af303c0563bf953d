//! How generated code names what lies outside it.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Lifetime, Path, parse_quote};

use super::generics;
use crate::front::attributes::Definition;

/// How the impl names what lies outside it.
pub(super) struct Paths {
    /// The run-time crate.
    pub library: Path,
    /// The hidden module of the run-time crate.
    pub rt: TokenStream,
    /// The automaton's module.
    pub module: TokenStream,
    /// The lifetime of the source.
    pub lifetime: Lifetime,
    /// The lexer's error type.
    pub error: TokenStream,
}

impl Paths {
    pub fn new(definition: &Definition) -> Self {
        let library = definition.options.library.clone().unwrap_or_else(|| parse_quote!(::lexgen));
        let lifetime = generics::source_lifetime(definition);
        Self {
            rt: quote!(#library::__private),
            module: quote!(__lexgen_automaton),
            error: match &definition.options.error {
                Some(error) => generics::close_lifetimes(definition, error, &lifetime),
                None => quote!(#library::Error),
            },
            lifetime,
            library,
        }
    }
}
