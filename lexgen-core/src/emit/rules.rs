//! Prints the module that implements the engine's trait `Rules`.

use lexgen_automata::analysis::automaton::Automaton;
use lexgen_automata::ir::grammar::{Grammar, RuleId};
use lexgen_automata::ir::id::IdVec;
use lexgen_automata::ir::interner::Interner;
use lexgen_automata::plan::Plan;
use lexgen_automata::plan::bulk::BulkPlan;
use lexgen_automata::plan::tables::{OwnedCells, OwnedTables};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Path;

use super::names::{RuleNames, number};
use super::states::Subject;
use super::tables::TablePrinter;
use super::{bulk, keywords, routines};
use crate::front::attributes::wording::openers_of_initial;

/// A module `__lexgen_automaton`, with the codes in `rule` and a type `Rules`, and the impl of that.
/// `descriptions` are what error messages call the rules, if there are such messages.
pub fn rules_module(
    library: &Path,
    grammar: &Grammar,
    automaton: &Automaton,
    plan: &Plan,
    names: &RuleNames,
    descriptions: Option<&IdVec<RuleId, String>>,
    bulk: Option<&BulkPlan>,
) -> TokenStream {
    let (subject, mut printer) =
        (Subject { grammar, automaton, plan, names }, TablePrinter::default());
    let tables = OwnedTables::new(grammar, automaton, &plan.dfa, plan.memory, &plan.codes);
    let tables = printer.tables(tables.view());
    let messages = descriptions.map(|it| messages(subject, it, &mut printer));
    let bulk = bulk.map(|it| bulk::constant(it, &mut printer));
    let (fast_path, fast_items) = routines::fast_path(subject);
    let (keyword, threads) = (keyword_method(subject), threads_method(subject));

    let changes_mode = grammar.rules.iter().any(|rule| rule.mode_change.is_some());
    let modes = match grammar.modes.len() > 1 || changes_mode {
        true => quote!(rt::ModeStack),
        false => quote!(rt::NoModes),
    };
    let modes = if grammar.flags.is_empty() { modes } else { quote!(rt::Flagged<#modes>) };
    let words = number(plan.memory.words());
    let keywords = plan.keywords.iter().map(|table| keywords::items(table, names));
    let (codes, statics) = (names.module(), printer.statics);
    quote! {
        mod __lexgen_automaton {
            #codes

            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::default::Default)]
            pub struct Rules;
        }

        const _: () = {
            use #library::__private::scope::*;
            use __lexgen_automaton::*;

            impl rt::Rules for Rules {
                type Modes = #modes;
                type Room = [u64; #words];
                const NO_DEAD_ENDS: Self::Room = [0; #words];
                const TABLES: &'static rt::Tables<'static> = &#tables;
                #messages
                #bulk
                #fast_path
                #keyword
                #threads
            }

            #fast_items
            #(#keywords)*
            #statics
        };
    }
}

/// The constants by which errors name a mode or an unfinished token.
fn messages(
    Subject { grammar, plan, .. }: Subject<'_>,
    descriptions: &IdVec<RuleId, String>,
    printer: &mut TablePrinter,
) -> TokenStream {
    let mut tokens = Interner::default();
    let states = plan.prospects.iter().zip(plan.dfa.states.iter());
    let states = states.map(|(it, state)| (it.rule, it.is_whole && !state.always_accepts()));
    let rules = states.chain(grammar.closers().map(|it| (Some(it.0), false)));
    let unfinished = rules.map(|(rule, is_whole)| {
        let name = tokens.index(rule.map_or("", |rule| descriptions[rule].as_str()));
        2 * (grammar.modes.len() + name) + usize::from(is_whole)
    });
    let unfinished =
        printer.cells("UNFINISHED", OwnedCells::new(&unfinished.collect::<Vec<_>>()).view());
    let openers = openers_of_initial(grammar, |rule| &descriptions[rule]);
    let modes = [&openers].into_iter().chain(grammar.modes.iter().skip(1));
    let names = modes.map(String::as_str).chain(tokens.items);
    quote! {
        const UNFINISHED: rt::Cells<'static> = #unfinished;
        const NAMES: &'static [&'static str] = &[#(#names),*];
    }
}

fn keyword_method(Subject { plan, names, .. }: Subject<'_>) -> Option<TokenStream> {
    let hosts = plan.keywords.iter().map(|table| names.path(table.host));
    let lookups = plan.keywords.iter().map(|table| keywords::lookup(table, names));
    (!plan.keywords.is_empty()).then(|| {
        quote! {
            #[inline]
            fn keyword(text: rt::Text<'_>, code: u32, start: usize, at: usize) -> u32 {
                match code { #(#hosts => #lookups,)* _ => code }
            }
        }
    })
}

fn threads_method(Subject { grammar, automaton, .. }: Subject<'_>) -> Option<TokenStream> {
    let contexts = &automaton.contexts;
    let tails = grammar.rules.iter().filter_map(|rule| rule.trailing).map(|halves| halves.tail);
    let states = tails.map(|tail| contexts.search(contexts.starts[tail].0).order.len()).max()?;
    let count = number(states + 1);
    Some(quote! {
        fn threads() -> impl ::core::convert::AsMut<[rt::Thread]> { [rt::Thread::IDLE; #count] }
    })
}
