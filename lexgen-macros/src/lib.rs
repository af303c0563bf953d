//! The derive macro of lexgen. Use it through the `lexgen-rs` package.

use proc_macro::TokenStream;

/// Implements the trait `Lexer` for an enum, from the rules in its attributes.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, eof, unmatched, trivia))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexgen_core::derive(input.into()).into()
}
