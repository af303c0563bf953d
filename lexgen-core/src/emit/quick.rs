//! Emits what the run time's quick path needs: the shortcuts, and the functions of states.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Emitter;
use super::bytes::{self, ByteItems};
use super::states::{self, Purpose};
use crate::plan::shortcuts::Shortcuts;

impl Emitter<'_> {
    /// The members of `Rules` that the quick path uses, and the items that they refer to.
    pub(super) fn quick_path(&self) -> (TokenStream, TokenStream) {
        let mut bytes = ByteItems::default();
        let has_skip_starts = self.plan.shortcuts.iter().any(|it| !it.skip_starts.is_empty());
        let has_keywords = !self.plan.keywords.is_empty();
        let (token, skip) = match &self.plan.direct {
            Some(direct) => (
                states::body(self, &direct.tokens, Purpose::Tokens, &mut bytes),
                direct.skips.as_ref().map(|it| states::body(self, it, Purpose::Skips, &mut bytes)),
            ),
            None => (
                quote! {
                    if dead_ends.exist() { return (rt::STUCK, start); }
                    let found = Self::finish(text, TABLES.scan(text, start, mode));
                    (found.rule, found.end)
                },
                has_skip_starts.then(|| quote!(Self::token(text, start, mode, dead_ends))),
            ),
        };
        let methods = [(quote!(token), Some(token)), (quote!(skip), skip)];
        let methods = methods.into_iter().filter_map(|(name, body)| {
            body.map(|body| {
                quote! {
                    #[inline]
                    fn #name(text: rt::Text<'_>, start: usize, mode: u16, dead_ends: rt::AnyDeadEnds) -> (u32, usize) { #body }
                }
            })
        });
        let members = quote! {
            const SHORTCUTS: &'static [rt::Shortcuts] = &BYTE_TABLES.1;
            const HAS_SKIP_STARTS: bool = #has_skip_starts;
            const HAS_KEYWORDS: bool = #has_keywords;
            #(#methods)*
        };
        (members, bytes.finish(self.plan.shortcuts.iter().map(|it| self.shortcuts(it)).collect()))
    }

    fn shortcuts(&self, Shortcuts { blanks, singles, skip_starts }: &Shortcuts) -> TokenStream {
        let [blanks, skip_starts] = [blanks, skip_starts]
            .map(|set| Literal::byte_string(&Vec::from_iter(set.units().map(|unit| unit as u8))));
        let tokens = singles.iter().map(|&(byte, rule)| {
            let (byte, rule) = (bytes::byte(byte), self.names.path(rule));
            quote!((#byte, #rule))
        });
        quote!(rt::Shortcuts::new(#blanks, #skip_starts, &[#(#tokens),*]))
    }
}
