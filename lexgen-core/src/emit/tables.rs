//! Prints the engine's tables. Every lexer has them, for errors, long rollbacks and streams.

use lexgen_automata::ir::grammar::{ContextId, Trailing};
use lexgen_automata::ir::id::Id;
use lexgen_engine::tables::code::{NONE, SKIP};
use lexgen_engine::tables::{
    Branch, Captures, Cells, Classes, Closers, Dfa, Dialects, Memory, Question, Sides, Tables,
    Winner,
};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::constants::Constant;
use super::names::{hex, ident, number};

/// Prints tables as constants, and their cells as statics: a constant is copied into each unit of
/// code generation that uses it.
#[derive(Default)]
pub(super) struct TablePrinter {
    pub statics: TokenStream,
}

impl TablePrinter {
    /// An expression for `tables`.
    pub fn tables(&mut self, tables: Tables<'_>) -> TokenStream {
        let Tables {
            classes: Classes { is_text, narrow, top, middle, leaves },
            sides: Sides { skips_bom, word_edges },
            rules,
            contexts,
            branches,
            trailing,
            closers,
            captures,
            dialects,
            mode_changes,
            doomed,
            memory: Memory { lingering, simple, findings },
            has_after,
            first_start,
            has_eof,
            has_unmatched,
        } = tables;
        let [narrow, top, middle, leaves, word_edges, mode_changes, doomed] = [
            ("NARROW_CLASSES", narrow),
            ("TRIE_TOP", top),
            ("TRIE_MIDDLE", middle),
            ("TRIE_LEAVES", leaves),
            ("WORD_EDGES", word_edges),
            ("MODE_CHANGES", mode_changes),
            ("DOOMED", doomed),
        ]
        .map(|(name, cells)| self.cells(name, cells));
        let (rules, contexts) = (self.dfa("RULE", rules), self.dfa("CONTEXT", contexts));
        let (closers, captures) = (self.closers(closers), self.captures(captures));
        let (dialects, first_start) = (self.dialects(dialects), number(first_start.index()));
        let branches = branches.iter().map(branch);
        let [lingering, simple, findings] = [lingering, simple, findings].map(number);
        let trailing = trailing.iter().map(|&(code, Trailing { head, tail })| {
            let (code, head, tail) = (number(code as usize), context(head), context(tail));
            quote!((#code, rt::Trailing { head: #head, tail: #tail }))
        });
        quote! {
            rt::Tables {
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
                branches: &[#(#branches),*],
                trailing: &[#(#trailing),*],
                closers: #closers,
                captures: #captures,
                dialects: #dialects,
                mode_changes: #mode_changes,
                doomed: #doomed,
                memory: rt::Memory { lingering: #lingering, simple: #simple, findings: #findings },
                has_after: #has_after,
                first_start: rt::StartId(#first_start),
                has_eof: #has_eof,
                has_unmatched: #has_unmatched,
            }
        }
    }

    /// An expression for `cells`, whose bytes become the static `name`.
    pub fn cells(&mut self, name: &str, Cells { bytes, width }: Cells<'_>) -> TokenStream {
        if bytes.is_empty() {
            return quote!(rt::Cells::EMPTY);
        }
        let (bytes, width) = (self.bytes(name, bytes), number(width.into()));
        quote!(rt::Cells { bytes: #bytes, width: #width })
    }

    /// An expression for `bytes`, which become the static `name`.
    pub fn bytes(&mut self, name: &str, bytes: &[u8]) -> TokenStream {
        let (name, len, bytes) = (ident(name), number(bytes.len()), Literal::byte_string(bytes));
        self.statics.extend(quote!(static #name: [u8; #len] = *#bytes;));
        quote!(&#name)
    }

    fn closers(&mut self, closers: Closers<'_>) -> TokenStream {
        let Closers { first_opener, list, delimiters, has_options } = closers;
        if list.is_empty() {
            return quote!(rt::Closers::EMPTY);
        }
        let (first, list) = (number(first_opener as usize), list.constant());
        let delimiters = self.dfa("DELIMITER", delimiters);
        quote! {
            rt::Closers { first_opener: #first, list: #list, delimiters: #delimiters, has_options: #has_options }
        }
    }

    fn dialects(&mut self, Dialects { forks, gates, gate_of }: Dialects<'_>) -> TokenStream {
        if forks.is_empty() && gates.is_empty() {
            return quote!(rt::Dialects::EMPTY);
        }
        let (forks, gates, gate_of) =
            (forks.constant(), gates.constant(), self.cells("GATES", gate_of));
        quote!(rt::Dialects { forks: #forks, gates: #gates, gate_of: #gate_of })
    }

    fn captures(&mut self, Captures { list, places, taggers }: Captures<'_>) -> TokenStream {
        if list.is_empty() && places.is_empty() {
            return quote!(rt::Captures::EMPTY);
        }
        let (list, places, taggers) =
            (list.constant(), places.constant(), self.cells("TAGGERS", taggers));
        quote!(rt::Captures { list: #list, places: #places, taggers: #taggers })
    }

    fn dfa(&mut self, name: &str, dfa: Dfa<'_>) -> TokenStream {
        let Dfa { is_anchored, starts, class_count, next, row_ends, winners } = dfa;
        if starts.is_empty() {
            return quote!(rt::Dfa::EMPTY);
        }
        let [starts, next, row_ends, winners] =
            [("STARTS", starts), ("NEXT", next), ("ROW_ENDS", row_ends), ("WINNERS", winners)]
                .map(|(part, cells)| self.cells(&format!("{name}_{part}"), cells));
        let class_count = number(class_count);
        quote! {
            rt::Dfa {
                is_anchored: #is_anchored,
                starts: #starts,
                class_count: #class_count,
                next: #next,
                row_ends: #row_ends,
                winners: #winners,
            }
        }
    }
}

fn branch(&Branch { question, yes, no }: &Branch) -> TokenStream {
    let question = match question {
        Question::IsAt(anchor) => {
            let bits = hex(anchor.0);
            quote!(IsAt(rt::Boundaries(#bits)))
        }
        Question::Follows(id) => {
            let id = context(id);
            quote!(Follows(#id))
        }
    };
    let [yes, no] = [yes, no].map(|winner| {
        let (kind, value) = match winner {
            Winner::Known(NONE) => return quote!(rt::Winner::Known(rt::NONE)),
            Winner::Known(SKIP) => return quote!(rt::Winner::Known(rt::SKIP)),
            Winner::Known(code) => (quote!(Known), number(code as usize)),
            Winner::Depends(branch) => (quote!(Depends), number(branch)),
        };
        quote!(rt::Winner::#kind(#value))
    });
    quote!(rt::Branch { question: rt::Question::#question, yes: #yes, no: #no })
}

pub(super) fn context(id: ContextId) -> TokenStream {
    let index = number(id.index());
    quote!(rt::ContextId(#index))
}
