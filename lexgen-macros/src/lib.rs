//! The derive macro of lexgen. Use it through the `lexgen-rs` package.

mod manual;

use proc_macro::{Literal, TokenStream, TokenTree};

/// Implements the trait `Lexer` for an enum, from the rules in its attributes.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, eof, unmatched, trivia))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexgen_core::derive(input.into()).into()
}

/// The text of a page of the manual, for the rustdoc of `lexgen-rs`.
#[doc(hidden)]
#[proc_macro]
pub fn __manual_page(name: TokenStream) -> TokenStream {
    TokenTree::from(Literal::string(&manual::page(&name.to_string()))).into()
}
