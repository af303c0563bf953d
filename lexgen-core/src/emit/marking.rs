//! Emits the direct code that finds groups.

use lexgen_automata::automata::tagged::Move;
use lexgen_automata::plan::direct::Direct;
use lexgen_automata::plan::direct::marking::{MarkingArm, MarkingState};
use lexgen_engine::tables::Tagger;
use proc_macro2::TokenStream;
use quote::quote;

use super::bytes::{ByteItems, range_pattern};
use super::names::number;

/// The method `Rules::mark`, if any rule has code for it.
pub(super) fn method(direct: &Direct, bytes: &mut ByteItems) -> Option<TokenStream> {
    let rules = direct.markings.iter().enumerate().filter_map(|(index, states)| {
        let states = states.as_ref()?.iter().enumerate().skip(1);
        let (index, states) = (number(index), states.map(|(id, it)| state(id, it, bytes)));
        Some(quote!(#index => loop { #(#states)* },))
    });
    let rules = TokenStream::from_iter(rules);
    // Most edges lead onwards, and those become jumps.
    (!rules.is_empty()).then(|| {
        quote! {
            #[inline(always)]
            fn mark(index: usize, text: rt::Text<'_>, end: usize, registers: &mut [usize]) -> bool {
                let (mut at, mut state) = (0, 1);
                match index { #rules _ => false }
            }
        }
    })
}

fn state(id: usize, state: &MarkingState, bytes: &mut ByteItems) -> TokenStream {
    let run = state.run.as_ref().map(|run| {
        let run = bytes.run(run, "group");
        quote!(at = #run;)
    });
    let is_match = state.last_moves.is_some();
    let last_moves = moves(state.last_moves.as_deref().unwrap_or_default(), &quote!(end));
    let arms = state.arms.iter().map(|MarkingArm { bytes, takes_wide, moves: list, target }| {
        let (moves, target) = (moves(list, &quote!(at)), number(target.0 as usize));
        let narrow = (!bytes.is_empty()).then(|| {
            let pattern = range_pattern(bytes);
            quote!(Some(#pattern) => { #moves (state, at) = (#target, at + 1); })
        });
        let wide = takes_wide.then(|| {
            quote!(Some(lead @ 0x80..) => { #moves (state, at) = (#target, at + rt::char_len(lead)); })
        });
        quote!(#narrow #wide)
    });
    let id = number(id);
    quote! {
        if state == #id {
            #run
            if at >= end { #last_moves return #is_match; }
            match text.byte(at) { #(#arms)* _ => return false }
        }
    }
}

fn moves(moves: &[Move], here: &TokenStream) -> TokenStream {
    let statement = |&(target, source): &Move| {
        let [target, index] = [target, source].map(number);
        match source {
            Tagger::HERE => quote!(registers[#target] = #here;),
            Tagger::UNSET => quote!(registers[#target] = rt::NO_OFFSET;),
            _ => quote!(registers[#target] = registers[#index];),
        }
    };
    moves.iter().map(statement).collect()
}
