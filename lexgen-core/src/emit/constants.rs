//! Prints the records of closers, captures and flags as constant expressions.

use lexgen_engine::tables::{
    BackReference, Captured, Closer, DelimiterId, FlagId, Flags, Fork, Gate, Groups, Opener, Place,
    Requirement, Simulation, StateId, Stop, Tagger,
};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::names::{hex, number};

/// A value that can be written as a constant.
pub(super) trait Constant {
    fn constant(&self) -> TokenStream;
}

/// Implements it for structs, of which every field must be listed.
macro_rules! records {
    ($($name:ident { $($field:ident),* })*) => {$(
        impl Constant for $name {
            fn constant(&self) -> TokenStream {
                let Self { $($field),* } = self;
                $(let $field = $field.constant();)*
                quote!(rt::$name { $($field: #$field),* })
            }
        }
    )*};
}

records! {
    BackReference { group, is_first, rest, escape, is_preceded }
    Captured { code, groups, opener, closer }
    Closer { code, search, idle, stops, literal, escape_byte, back_reference, suffix, is_tolerant, keeps_seams }
    Fork { flag, first_bytes, stride }
    Gate { requirement, otherwise }
    Groups { first, tagger }
    Requirement { named, on }
    Simulation { first, nodes, readers, marks }
    Tagger { start, kinds, simulation }
}

/// Implements it by an expression for each of some patterns.
macro_rules! by_cases {
    ($($ty:ty { $($pattern:pat => $tokens:expr),* })*) => {$(
        impl Constant for $ty {
            fn constant(&self) -> TokenStream {
                match *self { $($pattern => $tokens),* }
            }
        }
    )*};
}

by_cases! {
    bool { value => value.into_token_stream() }
    u8 { value => usize::from(value).constant() }
    u32 { value => (value as usize).constant() }
    u64 { value => hex(value) }
    usize { value => number(value).into_token_stream() }
    DelimiterId { DelimiterId(id) => call(quote!(rt::DelimiterId), &[&id]) }
    FlagId { FlagId(id) => call(quote!(rt::FlagId), &[&id]) }
    Flags { Flags(bits) => call(quote!(rt::Flags), &[&bits]) }
    StateId { StateId(id) => call(quote!(rt::StateId), &[&id]) }
    Stop { Stop(first, second) => call(quote!(rt::Stop), &[&first, &second]) }
    ([u8; 8], usize) { (bytes, len) => call(quote!(), &[&bytes, &len]) }
    Opener {
        Opener::Whole => quote!(rt::Opener::Whole),
        Opener::Fixed(len) => call(quote!(rt::Opener::Fixed), &[&len]),
        Opener::Varying => quote!(rt::Opener::Varying)
    }
    Place {
        Place::FromStart(len) => call(quote!(rt::Place::FromStart), &[&len]),
        Place::FromEnd(len) => call(quote!(rt::Place::FromEnd), &[&len]),
        Place::Register(index) => call(quote!(rt::Place::Register), &[&index])
    }
}

impl<T: Constant> Constant for Option<T> {
    fn constant(&self) -> TokenStream {
        self.as_ref().map_or(quote!(rt::None), |value| call(quote!(Some), &[value]))
    }
}

impl<T: Constant, const N: usize> Constant for [T; N] {
    fn constant(&self) -> TokenStream {
        let items = self.iter().map(T::constant);
        quote!([#(#items),*])
    }
}

impl<T: Constant> Constant for [T] {
    fn constant(&self) -> TokenStream {
        let items = self.iter().map(T::constant);
        quote!(&[#(#items),*])
    }
}

fn call(function: TokenStream, arguments: &[&dyn Constant]) -> TokenStream {
    let arguments = arguments.iter().map(|it| it.constant());
    quote!(#function(#(#arguments),*))
}
