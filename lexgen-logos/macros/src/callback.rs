//! Reads a callback as logos does.

use lexgen_core::front::callback::Callback;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Ident, Token};

/// An expression, or a closure whose body is statements without braces, as in `|lex| count(); Skip`.
pub struct LogosCallback(pub Callback);

impl Parse for LogosCallback {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let ahead = input.fork();
        let is_expression = ahead.parse::<Callback>().is_ok() && is_at_next_argument(&ahead);
        if is_expression || !(input.peek(Token![|]) && input.peek3(Token![|])) {
            return input.parse().map(Self);
        }
        let head: [TokenTree; 3] = [input.parse()?, input.parse()?, input.parse()?];
        let mut body = TokenStream::new();
        while !input.is_empty() && !input.peek(Token![,]) {
            body.extend([input.parse::<TokenTree>()?]);
        }
        syn::parse2(quote!(#(#head)* { #body })).map(Self)
    }
}

/// After a group, logos needs no comma before that.
fn is_at_next_argument(input: ParseStream<'_>) -> bool {
    let is_option =
        |name: Ident| ["priority", "ignore", "allow_greedy"].iter().any(|it| name == it);
    input.is_empty() || input.peek(Token![,]) || Ident::parse_any(input).is_ok_and(is_option)
}
