//! How generated code names what lies outside it.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Lifetime, Path, parse_quote};

use crate::front::attributes::Definition;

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

impl Paths {
    pub fn new(definition: &Definition) -> Self {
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
