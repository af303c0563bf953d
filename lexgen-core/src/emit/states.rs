//! Emits a routine of direct-coded states, with labelled blocks and loops as its gotos.

use std::collections::BTreeSet;

use lexgen_automata::analysis::automaton::Automaton;
use lexgen_automata::automata::dfa::{Accept, Start, StateId};
use lexgen_automata::ir::boundary::Boundaries;
use lexgen_automata::ir::grammar::{Grammar, RuleId, StartId};
use lexgen_automata::ir::id::{Id, IdVec};
use lexgen_automata::ir::unit::UnitSet;
use lexgen_automata::plan::Plan;
use lexgen_automata::plan::codes::first_opener;
use lexgen_automata::plan::direct::coded_state::{Arm, CodedState, On};
use lexgen_automata::plan::direct::dispatch::Dispatch;
use lexgen_automata::plan::direct::layout::{Flow, Layout, Placement, Tree};
use lexgen_automata::plan::direct::rollback::Fallback;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::bytes::{self, ByteItems};
use super::keywords;
use super::names::{RuleNames, hex, number};

/// A choice among at least this many arms is written so that it becomes one jump table.
const MIN_JUMP_TABLE_ARMS: usize = 6;

/// The lexer that is being printed.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub plan: &'a Plan,
    pub names: &'a RuleNames,
}

impl<'a> Subject<'a> {
    /// The name of the rule that `state` is working towards.
    pub fn name(self, state: StateId) -> &'a str {
        let rule = self.plan.prospects.get(state.index()).and_then(|it| it.rule);
        rule.map_or("start", |rule| self.names.of(rule))
    }
}

/// Each rule whose matches need finishing, with the code and the end that `start..at` gets.
pub(super) type Finishers = [(RuleId, TokenStream)];

/// The body of a routine, which gives the code and the end of the longest match.
pub(super) fn body(
    subject: Subject<'_>,
    states: &IdVec<StateId, CodedState>,
    (dispatch, layout): (&Dispatch, &Layout),
    finishers: &Finishers,
    bytes: &mut ByteItems,
) -> TokenStream {
    Writer {
        subject,
        states,
        layout,
        finishers,
        used_finishers: BTreeSet::new(),
        saved_rules: BTreeSet::new(),
        rolls_back: false,
        bytes,
    }
    .body(dispatch)
}

/// The [`Finishers`] of a lexer.
pub(super) fn finishers(subject: Subject<'_>) -> Vec<(RuleId, TokenStream)> {
    let Subject { grammar, plan, names, .. } = subject;
    let closers = grammar.closers().enumerate().map(|(index, (id, _))| {
        let index = number(index);
        (id, quote!(rt::close::<Rules, #index>(text, start, at)))
    });
    let through_gates = |code: TokenStream| quote!((carry.winner(Rules, #code), at));
    let lookups = plan.keywords.iter().map(|table| {
        let lookup = keywords::lookup(table, names);
        let has_gates = table.keywords().any(|it| grammar.rules[it.rule].gate.is_some());
        (table.host, if has_gates { through_gates(lookup) } else { quote!((#lookup, at)) })
    });
    let gated = plan.dfa.states.iter().filter_map(|state| state.certain_winner());
    let gated = BTreeSet::from_iter(gated.filter(|&id| grammar.rules[id].gate.is_some()));
    let gated = gated.into_iter().map(|id| (id, through_gates(names.path(id))));
    let trailing = grammar.rules.ids().filter(|&id| grammar.rules[id].trailing.is_some());
    let splits = trailing.map(|id| {
        let code = names.path(id);
        (id, quote!(rt::give_back::<Rules>(text, #code, start, at)))
    });
    lookups.chain(gated).chain(splits).chain(closers).collect()
}

struct Writer<'a> {
    subject: Subject<'a>,
    states: &'a IdVec<StateId, CodedState>,
    layout: &'a Layout,
    finishers: &'a Finishers,
    used_finishers: BTreeSet<RuleId>,
    saved_rules: BTreeSet<RuleId>,
    rolls_back: bool,
    bytes: &'a mut ByteItems,
}

impl<'a> Writer<'a> {
    fn body(&mut self, dispatch: &Dispatch) -> TokenStream {
        let layout = self.layout;
        let (mut locals, mut code) = match dispatch {
            Dispatch::Past(state) => (quote!(let mut at = start + 1;), self.goto(*state)),
            Dispatch::Before(starts) => {
                let starts = starts.iter().map(|it| (&it.0[..], self.start(&it.1))).collect();
                (quote!(let mut at = start;), by_start(starts))
            }
        };
        for states in layout
            .order
            .chunk_by(|&a, &b| [a, b].map(|s| layout.place(s)) == [Some(Placement::Case); 2])
        {
            let trees: Vec<_> = states.iter().map(|&state| self.tree_of(state)).collect();
            code = if layout.place(states[0]) == Some(Placement::Case) {
                let cases = states.iter().map(|state| number(state.index()));
                locals.extend(quote!(let mut state: u32;));
                quote! {
                    'cases: { #code }
                    loop {
                        'cases: {
                            match state {
                                #(#cases => { #trees })*
                                _ => return (rt::NONE, start),
                            }
                        }
                    }
                }
            } else {
                let label = self.label(states[0]);
                quote!(#label: { #code } #(#trees)*)
            };
        }
        if self.rolls_back || !self.saved_rules.is_empty() {
            locals.extend(quote!(let mut saved = (rt::NONE, start);));
        }
        if self.rolls_back {
            let roll_back = self.roll_back();
            code = quote!('roll_back: { #code } #roll_back);
        }
        for (rule, finisher) in
            self.finishers.iter().filter(|it| self.used_finishers.contains(&it.0))
        {
            let label = self.finish_label(*rule);
            code = quote!(#label: { #code } return #finisher;);
        }
        quote!(#locals #code)
    }

    fn start(&mut self, start: &Start) -> TokenStream {
        let mut choices = start.choices();
        let last = choices.pop().map(|(state, _)| self.goto(state));
        let boundary =
            (!choices.is_empty()).then(|| quote!(let here = rt::boundary::<Rules>(text, at);));
        let anchored = choices.into_iter().map(|(state, at)| {
            let (at, goto) = (hex(at.0), self.goto(state));
            quote!(if rt::Boundaries(#at).contains(here) { #goto })
        });
        quote!(#boundary #(#anchored)* #last)
    }

    fn goto(&mut self, state: StateId) -> TokenStream {
        let (label, case) = (self.label(state), number(state.index()));
        match self.layout.place(state) {
            Some(Placement::Block) => quote!(break #label;),
            Some(Placement::Case) => quote!(state = #case; break 'cases;),
            _ => self.tree_of(state),
        }
    }

    fn tree_of(&mut self, state: StateId) -> TokenStream {
        let (_, tree) = self.layout.trees[state].as_ref().expect("every target is placed");
        self.tree(tree)
    }

    fn tree(&mut self, tree: &Tree) -> TokenStream {
        let coded = &self.states[tree.state];
        let end = coded.run.iter().map(|run| self.bytes.run(run, self.subject.name(tree.state)));
        let run = quote!(#(at = #end;)*);
        let accepts = self.save_first_that_holds(&coded.accepts);
        let otherwise = self.fall_back(tree.state, coded);
        let choice =
            if coded.arms.is_empty() { otherwise } else { self.choice(tree, coded, &otherwise) };
        let guard = self.subject.plan.memory.lingers(tree.state).then(|| {
            quote! {
                if carry.has_dead_ends {
                    rt::unlikely();
                    return (rt::NONE, start);
                }
            }
        });
        let code = quote!(#guard #run #accepts #choice);
        let label = self.loop_label(tree.state);
        if tree.is_loop { quote!(#label: loop { #code }) } else { code }
    }

    /// The `match` on the next byte.
    fn choice(&mut self, tree: &Tree, coded: &CodedState, otherwise: &TokenStream) -> TokenStream {
        let (mut narrow, mut wide) = (TokenStream::new(), TokenStream::new());
        let is_jump_table = coded.arms.len() >= MIN_JUMP_TABLE_ARMS;
        let catch_all = coded.catch_all();
        for (arm, flow) in coded.arms.iter().zip(&tree.flows) {
            let (save, onward) = (self.save_on(arm, coded), self.flow(flow));
            // Leaving a run only to come back to it is for escapes and the like.
            let is_detour = coded.run.is_some() && !matches!(flow, Flow::Goto(_));
            let save = if is_detour { quote!(rt::unlikely(); #save) } else { quote!(#save) };
            match &arm.on {
                On::Bytes(_) if catch_all == Some(arm) => {
                    narrow.extend(quote!(Some(_) => { #save at += 1; #onward }));
                }
                On::Bytes(members) => {
                    let pattern = self.byte_pattern(members, is_jump_table, arm.target);
                    narrow.extend(quote!(#pattern => { #save at += 1; #onward }));
                }
                On::AnyWide => narrow.extend(quote! {
                    Some(lead @ 0x80..) => { #save at += rt::char_len(lead); #onward }
                }),
                On::Wide(classes) => {
                    let classes = classes.iter().map(|class| number(class.index()));
                    let classes = quote!(#(#classes)|*);
                    let advance = match arm.target == tree.state && coded.accepts.is_empty() {
                        true => quote! {
                            at = rt::wide_run::<Rules>(text, at + width, |class| ::core::matches!(class, #classes));
                        },
                        false => quote!(at += width;),
                    };
                    wide.extend(quote!((#classes, width) => { #save #advance #onward }));
                }
            }
        }
        if !wide.is_empty() {
            narrow.extend(quote! {
                Some(0x80..) => match rt::wide_class::<Rules>(text, at) { #wide _ => { #otherwise } },
            });
        }
        quote!(match text.byte(at) { #narrow _ => { #otherwise } })
    }

    fn byte_pattern(
        &mut self,
        members: &UnitSet,
        is_jump_table: bool,
        target: StateId,
    ) -> TokenStream {
        if !is_jump_table && members.ranges().len() > 2 {
            let set = self.bytes.set(members, self.subject.name(target));
            return quote!(Some(byte) if #set.has(byte));
        }
        let pattern = if is_jump_table {
            bytes::listed_pattern(members)
        } else {
            bytes::range_pattern(members)
        };
        quote!(Some(#pattern))
    }

    fn flow(&mut self, flow: &Flow) -> TokenStream {
        match flow {
            Flow::Enter(tree) => self.tree(tree),
            Flow::Goto(state) => self.goto(*state),
            Flow::Continue(state) => {
                let label = self.loop_label(*state);
                quote!(continue #label;)
            }
        }
    }

    fn save_on(&mut self, arm: &Arm, coded: &CodedState) -> Option<TokenStream> {
        match coded.fallback {
            Fallback::Fixed { rule, distance } if arm.saves => Some(self.save(rule, distance)),
            _ => None,
        }
    }

    fn save(&mut self, rule: RuleId, distance: usize) -> TokenStream {
        self.saved_rules.insert(rule);
        let back = (distance > 0).then(|| number(distance)).into_iter();
        let rule = self.code(rule);
        quote!(saved = (#rule, at #(- #back)*);)
    }

    fn save_first_that_holds(&mut self, accepts: &[Accept]) -> TokenStream {
        let branches = accepts.iter().map(|accept| {
            let at = hex(accept.at.0);
            let anchor = (accept.at != Boundaries::ALL)
                .then(|| quote!(rt::Boundaries(#at).contains(rt::boundary::<Rules>(text, at))));
            let tests = accept.tests.iter().map(|test| {
                let follows = self.bytes.follows(self.subject.automaton, test.context);
                let not = (!test.expected).then(|| quote!(!));
                quote!(match #follows { Some(holds) => #not holds, _ => return (rt::NONE, start) })
            }).collect::<Vec<_>>();
            let (conditions, save) = (anchor.into_iter().chain(tests), self.save(accept.rule, 0));
            if accept.is_certain() {
                quote!({ #save })
            } else {
                quote!(if #(#conditions)&&* { #save })
            }
        });
        quote!(#(#branches)else*)
    }

    fn fall_back(&mut self, state: StateId, coded: &CodedState) -> TokenStream {
        // The copies of the start states come after those of the automaton, and have read nothing.
        let prospect = self.subject.plan.prospects.get(state.index());
        match coded.fallback {
            Fallback::Nothing if prospect.is_some_and(|it| !it.is_doomed) => {
                let state = number(state.index());
                quote!(return rt::unfinished(carry, rt::StateId(#state), at);)
            }
            Fallback::Nothing => quote!(return (rt::NONE, start);),
            Fallback::Saved => {
                self.rolls_back = true;
                quote!(break 'roll_back;)
            }
            Fallback::Fixed { rule, distance } => {
                let (back, report) =
                    ((distance > 0).then(|| number(distance)).into_iter(), self.report(rule));
                quote!(#(at -= #back;)* #report)
            }
        }
    }

    /// Returns to the saved match. A long way back is left to the run time, which can remember
    /// the dead end.
    fn roll_back(&mut self) -> TokenStream {
        let mut unfinished: Vec<_> = self.saved_rules.iter().copied().collect();
        unfinished.retain(|&rule| self.needs_finishing(rule));
        let branches = unfinished.into_iter().map(|rule| {
            let (code, report) = (self.code(rule), self.report(rule));
            quote!(if rule == #code { #report })
        });
        quote! {
            let (rule, end) = saved;
            if at - end > rt::LONG_ROLLBACK {
                return (rt::NONE, start);
            }
            at = end;
            #(#branches)*
            return (rule, at);
        }
    }

    /// Reports a match of `rule` that ends at `at`.
    fn report(&mut self, rule: RuleId) -> TokenStream {
        if self.needs_finishing(rule) {
            self.used_finishers.insert(rule);
            let label = self.finish_label(rule);
            quote!(break #label;)
        } else {
            let rule = self.code(rule);
            quote!(return (#rule, at);)
        }
    }

    fn code(&self, rule: RuleId) -> TokenStream {
        let Subject { automaton, plan, names, .. } = self.subject;
        match automaton.delimiters.closer_of(rule).filter(|_| self.needs_finishing(rule)) {
            // Rules with different closers may share their code.
            Some(closer) => {
                number(first_opener(&plan.codes) as usize + closer.index()).into_token_stream()
            }
            None => names.path(rule),
        }
    }

    fn needs_finishing(&self, rule: RuleId) -> bool {
        self.finishers.iter().any(|(finished, _)| *finished == rule)
    }

    fn label(&self, state: StateId) -> Lifetime {
        label(&format!("{}_{state}", self.subject.name(state)))
    }

    fn loop_label(&self, state: StateId) -> Lifetime {
        label(&format!("{}_{state}_loop", self.subject.name(state)))
    }

    fn finish_label(&self, rule: RuleId) -> Lifetime {
        label(&format!("{}_found", self.subject.names.of(rule)))
    }
}

/// Runs the code for the routine's start. The last serves all others.
fn by_start(mut code: Vec<(&[StartId], TokenStream)>) -> TokenStream {
    let last = code.pop().map(|(_, code)| code);
    let arms = code.iter().map(|(ids, code)| {
        let ids = ids.iter().map(|id| number(id.index()));
        quote!(#(#ids)|* => { #code })
    });
    match code.len() {
        0 => quote!(#last),
        _ => quote!(match carry.start_id(Rules, text, start).0 { #(#arms)* _ => { #last } }),
    }
}

fn label(name: &str) -> Lifetime {
    Lifetime::new(&format!("'{name}"), Span::call_site())
}
