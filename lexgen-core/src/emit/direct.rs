//! Emits the direct-coded scanner.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::bytes::{self, ByteItems};
use super::names::number;
use super::states::{self, Purpose};
use crate::plan::direct::{Direct, Shortcuts};

/// Returns the body of `Rules::scan`, and the items that it uses.
pub(super) fn scan(emitter: &Emitter<'_>, direct: &Direct) -> (TokenStream, TokenStream) {
    let mut bytes = ByteItems::default();
    let shortcuts = direct.shortcuts.iter().map(|it| shortcuts(emitter, it, &mut bytes));
    let shortcuts = by_mode(shortcuts.collect());
    let scan = quote! {
        #shortcuts
        let (rule, end) = token_states(text, at, mode);
        rt::Found::new(rule, at, end)
    };

    let skips = direct.skips.iter().map(|program| (quote!(skip_states), program, Purpose::Skips));
    let functions =
        [(quote!(token_states), &direct.tokens, Purpose::Tokens)].into_iter().chain(skips);
    let functions = functions.map(|(name, program, purpose)| {
        let body = states::body(emitter, program, purpose, &mut bytes);
        quote! {
            #[inline]
            fn #name(text: rt::Text<'_>, start: usize, mode: u16) -> (u32, usize) { #body }
        }
    });
    let (functions, items) = (TokenStream::from_iter(functions), bytes.finish());
    (scan, quote!(#functions #items))
}

/// Runs the code of the current mode.
pub(super) fn by_mode(mut code: Vec<TokenStream>) -> TokenStream {
    let last = code.pop();
    let modes = (0..code.len()).map(number);
    match code.len() {
        0 => quote!(#last),
        _ => quote!(match mode { #(#modes => { #code })* _ => { #last } }),
    }
}

fn shortcuts(emitter: &Emitter<'_>, shortcuts: &Shortcuts, bytes: &mut ByteItems) -> TokenStream {
    let Shortcuts { blanks, singles, skip_starts } = shortcuts;
    let mut code = TokenStream::new();
    if !blanks.is_empty() {
        let blanks = bytes.set(blanks, "blank");
        code.extend(quote!(at = text.blanks(at, #blanks);));
    }
    if !singles.is_empty() {
        let entries = singles.iter().map(|&(byte, rule)| {
            let (byte, rule) = (bytes::byte(byte), emitter.names.path(rule));
            quote!((#byte, #rule))
        });
        let tokens = bytes.one_byte_tokens(entries);
        code.extend(quote! {
            if let Some(rule) = #tokens.at(text, at) {
                return rt::Found::new(rule, at, at + 1);
            }
        });
    }
    if !skip_starts.is_empty() {
        let (blanks, starts) = (bytes.set(blanks, "blank"), bytes.set(skip_starts, "skip_start"));
        code.extend(quote! {
            if text.has(at, #starts) {
                match text.skips(at, #blanks, #starts, move |text, at| skip_states(text, at, mode)) {
                    rt::Ok(end) => at = end,
                    rt::Err(stuck) => return rt::Found::stuck(stuck),
                }
            }
        });
    }
    code
}
