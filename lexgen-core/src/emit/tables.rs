//! Emits the automata as data. Every lexer has it, for errors, long rollbacks and streams.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Emitter;
use super::names::{hex, number};
use crate::dfa::{Accept, Dfa, State, StateId};
use crate::grammar::RuleId;
use crate::id::{Id, IdVec};
use crate::plan::classifier::Classifier;
use crate::sorted::SortedMap;
use crate::unit::Input;

impl Emitter<'_> {
    /// The static `TABLES`. `descriptions` are what error messages call the rules.
    pub(super) fn tables(&self, descriptions: &IdVec<RuleId, String>) -> TokenStream {
        let alphabet = &self.automaton.alphabet;
        let Classifier { narrow, top, middle, leaves } = Classifier::new(alphabet);
        let [narrow, top, middle, leaves] = [narrow, top, middle, leaves].map(cells);
        let word_edges = alphabet.word_characters.iter().flat_map(|words| words.ranges());
        let word_edges =
            cells(word_edges.flat_map(|&(a, b)| [a as usize, b as usize + 1]).collect());

        let rules = self.dfa(&self.plan.dfa);
        let contexts = match self.grammar.contexts.len() {
            0 => quote!(rt::Dfa::EMPTY),
            _ => self.dfa(&self.automaton.contexts),
        };
        let mut unfinished_names = Interner::default();
        let unfinished = self.plan.nearest_rules.iter().map(|rule| {
            unfinished_names.index(rule.map_or("", |rule| descriptions[rule].as_str()))
        });
        let unfinished = cells(unfinished.collect());
        let unfinished_names = unfinished_names.items;
        let (is_text, skips_bom) = (self.grammar.input == Input::Text, self.grammar.skips_bom);
        let (lingering, mode_names) = (number(self.plan.lingering), self.grammar.modes.iter());
        quote! {
            static TABLES: rt::Tables = rt::Tables {
                classes: rt::Classes {
                    is_text: #is_text,
                    narrow: #narrow,
                    top: #top,
                    middle: #middle,
                    leaves: #leaves,
                },
                sides: rt::Sides { skips_bom: #skips_bom, word_edges: #word_edges },
                rules: #rules,
                contexts: #contexts,
                lingering: #lingering,
                unfinished: #unfinished,
                unfinished_names: &[#(#unfinished_names),*],
                mode_names: &[#(#mode_names),*],
            };
        }
    }

    fn dfa<E: Id>(&self, dfa: &Dfa<E>) -> TokenStream {
        let is_anchored = dfa.starts.iter().any(|start| start.only().is_none());
        let starts =
            dfa.starts.iter().flat_map(|it| if is_anchored { &it.0[..] } else { &it.0[..1] });
        let starts = cells(starts.map(|state| state.index()).collect());
        let class_count = number(dfa.states[StateId::ERROR].next.len());
        let mut next = Vec::new();
        for state in dfa.states.iter() {
            next.extend(state.next.iter().map(|state| state.index()));
        }
        let next = cells(next);

        let first_choice = self.names.code_count();
        let mut choices: Interner<&[Accept]> = Interner::default();
        let accepts = dfa.states.iter().map(|state: &State| match state.certain_winner() {
            Some(rule) => self.names.code(rule),
            None if state.accepts.is_empty() => 0,
            None => first_choice + choices.index(&state.accepts),
        });
        let accepts = cells(accepts.collect());
        let choices = choices.items.iter().map(|accepts| {
            let candidates = accepts.iter().map(|accept| self.candidate(accept));
            quote!(&[#(#candidates),*])
        });
        let first_choice = number(first_choice);
        quote! {
            rt::Dfa {
                is_anchored: #is_anchored,
                starts: #starts,
                class_count: #class_count,
                next: #next,
                accepts: #accepts,
                first_choice: #first_choice,
                choices: &[#(#choices),*],
            }
        }
    }

    fn candidate(&self, accept: &Accept) -> TokenStream {
        let (rule, at) = (self.names.path(accept.rule), hex(accept.at.bits()));
        let tests = accept.tests.iter().map(|test| {
            let (context, expected) = (number(test.context.index()), test.expected);
            quote!((#context, #expected))
        });
        quote!(rt::Candidate { rule: #rule, at: #at, tests: &[#(#tests),*] })
    }
}

/// Numbers as one byte string, which rustc reads far faster than an array of literals.
pub(super) fn cells(values: Vec<usize>) -> TokenStream {
    let (width, constructor) = match values.iter().max() {
        None | Some(0..=0xFF) => (1, quote!(u8)),
        Some(0x100..=0xFFFF) => (2, quote!(u16)),
        Some(_) => (4, quote!(u32)),
    };
    let mut bytes = Vec::with_capacity(values.len() * width);
    for value in values {
        bytes.extend_from_slice(&value.to_le_bytes()[..width]);
    }
    let bytes = Literal::byte_string(&bytes);
    quote!(rt::Cells::#constructor(#bytes))
}

/// Distinct items, in the order of their first appearance.
struct Interner<T> {
    items: Vec<T>,
    indices: SortedMap<T, usize>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { items: Vec::new(), indices: SortedMap::default() }
    }
}

impl<T: Ord + Copy> Interner<T> {
    fn index(&mut self, item: T) -> usize {
        *self.indices.get_or_insert(item, |_| {
            self.items.push(item);
            self.items.len() - 1
        })
    }
}
