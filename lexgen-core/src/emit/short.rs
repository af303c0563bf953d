//! Emits a short routine, which is one call of the engine's code for its shape.

use lexgen_automata::ir::grammar::RuleId;
use lexgen_automata::ir::unit::UnitSet;
use lexgen_automata::plan::direct::short::{Number, Quoted, Short, Word};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::bytes::ByteItems;
use super::states::{Finishers, Subject};

/// The body of the routine for `short`. It hands other tokens to the routine `rest`.
pub(super) fn body(
    Subject { names, .. }: Subject<'_>,
    short: &Short,
    rest: &Ident,
    finishers: &Finishers,
    bytes: &mut ByteItems,
) -> TokenStream {
    let name = names.of(short.rule());
    let found = |rule: RuleId| {
        let (code, finisher) = (names.path(rule), finishers.iter().find(|it| it.0 == rule));
        finisher.map_or(quote!((#code, at)), |it| it.1.clone())
    };
    let simplest = found(short.rule());
    let (read, arms) = match short {
        Short::Word(Word { members, test, exits, .. }) => {
            let (members, stops) = (bytes.set(members, name), bytes.stops(test, name));
            let exits = exit_set(exits, name, bytes);
            let finish = quote!(#[inline(always)] |at| #simplest);
            (
                quote!(rt::word(text, start, #members, #stops, #exits, #finish)),
                quote!(Some(found) => found,),
            )
        }
        Short::Number(number) => {
            let (shape, stops) =
                (shape(number, name, bytes), bytes.stops(&number.whole.test, name));
            let with_fraction = found(number.fraction.rule);
            (
                quote!((#shape).read(text, start, #stops)),
                quote!(Some((false, at)) => #simplest, Some((true, at)) => #with_fraction,),
            )
        }
        Short::Quoted(Quoted { quote, exits, .. }) => {
            let (quote, exits) = (Literal::byte_character(*quote), exit_set(exits, name, bytes));
            (quote!(rt::quoted(text, start, #quote, #exits)), quote!(Some(at) => #simplest,))
        }
    };
    quote! {
        text.prefetch(start);
        match #read {
            #arms
            _ => {
                rt::unlikely();
                #rest(text, start, carry)
            }
        }
    }
}

fn shape(number: &Number, name: &str, bytes: &mut ByteItems) -> TokenStream {
    let [sign, lone] = [number.sign, number.lone].map(|byte| {
        byte.map(Literal::byte_character).map_or(quote!(rt::None), |byte| quote!(Some(#byte)))
    });
    let [first, after_point] = [number.first, number.after_point].map(|range| {
        let [first, last] = range.map(Literal::byte_character);
        quote!([#first, #last])
    });
    let point = Literal::byte_character(number.point);
    let exits = exit_set(&number.whole.exits.union(&number.fraction.exits), name, bytes);
    quote! {
        rt::Number {
            sign: #sign,
            first: #first,
            lone: #lone,
            point: #point,
            after_point: #after_point,
            exits: #exits,
        }
    }
}

fn exit_set(exits: &UnitSet, name: &str, bytes: &mut ByteItems) -> TokenStream {
    if exits.is_empty() {
        return quote!(rt::None);
    }
    let exits = bytes.set(exits, &format!("after_{name}"));
    quote!(Some(#exits))
}
