//! Emits a short routine: nested choices on the bytes of a window.

use lexgen_automata::plan::direct::short::{Short, Stage, Step};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::bytes::{ByteItems, range_pattern};
use super::names::RuleNames;
use super::states::Finishers;

/// The body of the routine for `short`, whose tokens are like `name`. It hands others to the routine `rest`.
pub(super) fn body(
    (short, name): (&Short, &str),
    rest: &Ident,
    names: &RuleNames,
    finishers: &Finishers,
    bytes: &mut ByteItems,
) -> TokenStream {
    let stops = bytes.stops(&short.test, name);
    let mut writer = Writer { name, names, finishers, stops, bytes };
    let (len, stages) = if short.first.runs() > 1 {
        (quote!(TWO_BLOCKS), writer.stage(&short.first, None))
    } else {
        // A lone run gets a second block, which gains 4% in a loop on typescript.js. In a copy of its
        // own, each block knows the range of its length.
        let again = writer.stage(&short.first, None);
        let longer = quote!(rt::None => if let Some(mut window) = window.slide() { #again });
        (quote!(ONE_BLOCK), writer.stage(&short.first, Some(longer)))
    };
    quote! {
        if let Some(mut window) = rt::Window::<{ rt::#len }>::new(text, start) { #stages }
        rt::unlikely();
        #rest(text, start, carry)
    }
}

struct Writer<'a> {
    name: &'a str,
    names: &'a RuleNames,
    finishers: &'a Finishers,
    stops: Ident,
    bytes: &'a mut ByteItems,
}

impl Writer<'_> {
    /// Code that returns a match, or else falls through.
    fn stage(
        &mut self,
        Stage { has_run, steps, exits, rule }: &Stage,
        last_arm: Option<TokenStream>,
    ) -> TokenStream {
        let stops = &self.stops;
        let next_byte = if *has_run { quote!(window.run(#stops)) } else { quote!(window.byte()) };
        let mut arms = TokenStream::new();
        for Step { bytes, is_stop, next } in steps {
            let (pattern, next) = (range_pattern(bytes), self.stage(next, None));
            arms.extend(quote!(Some(#pattern) => { window.step(#is_stop); #next }));
        }
        if let &Some(rule) = rule {
            let pattern = match exits.is_empty() {
                true => quote!(Some(_)),
                false => {
                    let exits = self.bytes.set(exits, &format!("after_{}", self.name));
                    quote!(Some(byte) if !#exits.has(byte))
                }
            };
            let (code, finisher) =
                (self.names.path(rule), self.finishers.iter().find(|it| it.0 == rule));
            let found = finisher.map_or(quote!((#code, at)), |it| it.1.clone());
            arms.extend(quote!(#pattern => { let at = window.at(); return #found; }));
        }
        quote!(match #next_byte { #arms #last_arm _ => {} })
    }
}
