//! Emits the direct-coded scanner: one function, with labelled blocks and loops as its gotos.

use std::collections::BTreeSet;

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::Emitter;
use super::bytes::{self, ByteItems};
use super::names::{hex, ident, number};
use crate::boundary::Boundaries;
use crate::dfa::{Accept, StateId};
use crate::grammar::{ModeId, RuleId};
use crate::id::Id;
use crate::plan::Direct;
use crate::plan::layout::{Flow, Place, Tree};
use crate::plan::rollback::Fallback;
use crate::plan::steps::{Arm, On, Step};
use crate::unit::UnitSet;

/// A choice among at least this many arms is written so that it becomes one jump table.
const MIN_JUMP_TABLE_ARMS: usize = 6;

/// Returns the body of `Rules::scan`, and the items that it uses.
pub(super) fn scan(emitter: &Emitter<'_>, direct: &Direct) -> (TokenStream, TokenStream) {
    let mut writer = Writer {
        emitter,
        direct,
        finishers: emitter.finishers(),
        used_finishers: BTreeSet::new(),
        saved_rules: BTreeSet::new(),
        bytes: ByteItems::default(),
        uses_saved: direct.steps.iter().any(|step| step.fallback == Fallback::Saved),
    };
    (writer.body(), writer.bytes.items)
}

struct Writer<'a> {
    emitter: &'a Emitter<'a>,
    direct: &'a Direct,
    finishers: Vec<(RuleId, TokenStream)>,
    used_finishers: BTreeSet<RuleId>,
    saved_rules: BTreeSet<RuleId>,
    bytes: ByteItems,
    uses_saved: bool,
}

impl Writer<'_> {
    fn body(&mut self) -> TokenStream {
        let layout = &self.direct.layout;
        let mut code = self.start();
        let mut locals = quote!(let start;);
        for states in layout
            .order
            .chunk_by(|&a, &b| [a, b].map(|s| layout.place(s)) == [Some(Place::Case); 2])
        {
            let trees: Vec<_> = states.iter().map(|&state| self.tree_of(state)).collect();
            code = if layout.place(states[0]) == Some(Place::Case) {
                let cases = states.iter().map(|state| number(state.index()));
                locals.extend(quote!(let mut state: u32;));
                quote! {
                    'cases: { #code }
                    loop {
                        'cases: {
                            match state {
                                #(#cases => { #trees })*
                                _ => return rt::Found::stuck(start),
                            }
                        }
                    }
                }
            } else {
                let label = self.label(states[0]);
                quote!(#label: { #code } #(#trees)*)
            };
        }
        if self.uses_saved {
            let roll_back = self.roll_back();
            locals.extend(quote!(let mut saved;));
            code = quote!('roll_back: { #code } #roll_back);
        }
        for (rule, finisher) in
            self.finishers.iter().filter(|it| self.used_finishers.contains(&it.0))
        {
            let label = self.finish_label(*rule);
            code = quote!(#label: { #code } return #finisher;);
        }
        quote!('token: loop { #locals #code })
    }

    fn start(&mut self) -> TokenStream {
        let modes = self.direct.blanks.ids();
        let mut starts: Vec<TokenStream> = modes.map(|mode| self.start_in(mode)).collect();
        let last = starts.pop();
        let modes = (0..starts.len()).map(number);
        match starts.len() {
            0 => quote!(#last),
            _ => quote!(match mode { #(#modes => { #starts })* _ => { #last } }),
        }
    }

    fn start_in(&mut self, mode: ModeId) -> TokenStream {
        let blanks = self.direct.blanks[mode].as_ref().map(|run| {
            let (members, run) =
                (self.bytes.set(&run.members, "blank"), self.bytes.run(run, "blank"));
            quote!(at = text.blanks(at, #members, #run);)
        });
        let saved = self.uses_saved.then(|| quote!(saved = rt::Found::stuck(start);));
        let mut choices = self.emitter.plan.dfa.starts[mode].choices();
        let last = choices.pop().map(|(state, _)| self.goto(state));
        let boundary = (!choices.is_empty()).then(|| quote!(let here = TABLES.sides.at(text, at);));
        let anchored = choices.into_iter().map(|(state, at)| {
            let (at, goto) = (hex(at.bits()), self.goto(state));
            quote!(if here.is_in(#at) { #goto })
        });
        quote!(#blanks start = at; #saved #boundary #(#anchored)* #last)
    }

    fn goto(&mut self, state: StateId) -> TokenStream {
        let (label, case) = (self.label(state), number(state.index()));
        match self.direct.layout.place(state) {
            Some(Place::Block) => quote!(break #label;),
            Some(Place::Case) => quote!(state = #case; break 'cases;),
            _ => self.tree_of(state),
        }
    }

    fn tree_of(&mut self, state: StateId) -> TokenStream {
        let (_, tree) = self.direct.layout.trees[state].as_ref().expect("every target is placed");
        self.tree(tree)
    }

    fn tree(&mut self, tree: &Tree) -> TokenStream {
        let step = &self.direct.steps[tree.state];
        let run = step.run.as_ref().map(|run| {
            let run = self.bytes.run(run, self.emitter.purpose(tree.state));
            quote!(at = #run(text, at);)
        });
        let accepts = self.save_first_that_holds(&step.accepts);
        let choice =
            if step.arms.is_empty() { self.fall_back(step) } else { self.choice(tree, step) };
        let code = quote!(#run #accepts #choice);
        let label = self.loop_label(tree.state);
        if tree.is_loop { quote!(#label: loop { #code }) } else { code }
    }

    /// The `match` on the next byte.
    fn choice(&mut self, tree: &Tree, step: &Step) -> TokenStream {
        let (singles, mut narrow) = self.single_byte_tokens(tree.state, step);
        let mut wide = TokenStream::new();
        let is_jump_table = step.arms.len() >= MIN_JUMP_TABLE_ARMS;
        for (arm, flow) in step.arms.iter().zip(&tree.flows) {
            if matches!(arm.on, On::Bytes(_)) && singles.contains(&arm.target) {
                continue;
            }
            let (save, onward) = (self.save_on(arm, step), self.flow(flow));
            match &arm.on {
                On::Bytes(members) => {
                    let pattern = self.byte_pattern(members, is_jump_table, arm.target);
                    narrow.extend(quote!(#pattern => { #save at += 1; #onward }));
                }
                On::AnyWide => narrow.extend(quote! {
                    Some(lead @ 0x80..) => { #save at += rt::char_width(lead); #onward }
                }),
                On::Wide(classes) => {
                    let classes = classes.iter().map(|class| number(class.index()));
                    wide.extend(quote!((#(#classes)|*, width) => { #save at += width; #onward }));
                }
            }
        }
        let otherwise = self.fall_back(step);
        if !wide.is_empty() {
            narrow.extend(quote! {
                Some(0x80..) => match TABLES.classes.wide(text, at) { #wide _ => { #otherwise } },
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
            let set = self.bytes.set(members, self.emitter.purpose(target));
            return quote!(Some(byte) if #set.has(byte));
        }
        let pattern = if is_jump_table {
            bytes::listed_pattern(members)
        } else {
            bytes::range_pattern(members)
        };
        quote!(Some(#pattern))
    }

    /// One arm for all the tokens that the next byte completes: a table tells them apart, so the
    /// processor has no branch to guess. Also returns the states that this arm stands for.
    fn single_byte_tokens(&mut self, state: StateId, step: &Step) -> (Vec<StateId>, TokenStream) {
        let single = |arm: &'_ Arm| match (&arm.on, &self.direct.steps[arm.target]) {
            (On::Bytes(members), target @ Step { fallback: Fallback::Fixed { rule, .. }, .. })
                if target.is_leaf() && self.is_reported_as_found(*rule) =>
            {
                Some((arm.target, members.clone(), *rule))
            }
            _ => None,
        };
        let singles: Vec<_> = step.arms.iter().filter_map(single).collect();
        if singles.len() < 3 {
            return (Vec::new(), TokenStream::new());
        }
        let table = ident(&format!("LAST_BYTE_RULES_{state}"));
        let entries = singles.iter().flat_map(|(_, members, rule)| {
            let rule = self.emitter.names.path(*rule);
            members.units().map(bytes::byte).map(move |byte| quote!((#byte, #rule)))
        });
        self.bytes.declare(
            &table,
            quote!(const #table: &rt::ByteRules = &rt::ByteRules::of(&[#(#entries),*]);),
        );
        let members = singles.iter().fold(UnitSet::default(), |all, single| all.union(&single.1));
        let pattern = bytes::listed_pattern(&members);
        let arm = quote!(Some(byte @ (#pattern)) => return rt::Found::new(#table.get(byte), start, at + 1),);
        (singles.iter().map(|single| single.0).collect(), arm)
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

    fn save_on(&mut self, arm: &Arm, step: &Step) -> Option<TokenStream> {
        match step.fallback {
            Fallback::Fixed { rule, distance } if arm.saves => Some(self.save(rule, distance)),
            _ => None,
        }
    }

    fn save(&mut self, rule: RuleId, distance: usize) -> TokenStream {
        self.saved_rules.insert(rule);
        let back = (distance > 0).then(|| number(distance)).into_iter();
        let rule = self.emitter.names.path(rule);
        quote!(saved = rt::Found::new(#rule, start, at #(- #back)*);)
    }

    fn save_first_that_holds(&mut self, accepts: &[Accept]) -> TokenStream {
        let branches = accepts.iter().map(|accept| {
            let at = hex(accept.at.bits());
            let anchor = (accept.at != Boundaries::ALL)
                .then(|| quote!(TABLES.sides.at(text, at).is_in(#at)));
            let tests = accept.tests.iter().map(|test| {
                let (context, not) =
                    (number(test.context.index()), (!test.expected).then(|| quote!(!)));
                quote!(#not TABLES.follows(text, at, #context))
            });
            let (conditions, save) = (anchor.into_iter().chain(tests), self.save(accept.rule, 0));
            if accept.is_certain() {
                quote!({ #save })
            } else {
                quote!(if #(#conditions)&&* { #save })
            }
        });
        quote!(#(#branches)else*)
    }

    fn fall_back(&mut self, step: &Step) -> TokenStream {
        match step.fallback {
            Fallback::Nothing => quote!(return rt::Found::stuck(start);),
            Fallback::Saved => quote!(break 'roll_back;),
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
        let mut special = Vec::from_iter(self.saved_rules.iter().copied());
        special.retain(|&rule| !self.is_reported_as_found(rule));
        special.sort_by_key(|&rule| self.emitter.names.code(rule));
        special.dedup_by_key(|rule| self.emitter.names.code(*rule));
        let branches = special.into_iter().map(|rule| {
            let (code, report) = (self.emitter.names.path(rule), self.report(rule));
            quote!(if saved.rule == #code { at = saved.end; #report })
        });
        quote! {
            if at - saved.end > rt::MAX_QUICK_ROLLBACK {
                return rt::Found::stuck(start);
            }
            #(#branches)*
            return saved;
        }
    }

    /// Acts on a match of `rule` that ends at `at`.
    fn report(&mut self, rule: RuleId) -> TokenStream {
        if self.is_reported_as_found(rule) {
            let rule = self.emitter.names.path(rule);
            quote!(return rt::Found::new(#rule, start, at);)
        } else if self.emitter.grammar.rules[rule].is_silent() {
            quote!(continue 'token;)
        } else {
            self.used_finishers.insert(rule);
            let label = self.finish_label(rule);
            quote!(break #label;)
        }
    }

    fn is_reported_as_found(&self, rule: RuleId) -> bool {
        !self.emitter.grammar.rules[rule].is_silent()
            && self.finishers.iter().all(|it| it.0 != rule)
    }

    fn label(&self, state: StateId) -> Lifetime {
        label(&format!("{}_{state}", self.emitter.purpose(state)))
    }

    fn loop_label(&self, state: StateId) -> Lifetime {
        label(&format!("{}_{state}_loop", self.emitter.purpose(state)))
    }

    fn finish_label(&self, rule: RuleId) -> Lifetime {
        label(&format!("{}_found", self.emitter.names.of(rule)))
    }
}

fn label(name: &str) -> Lifetime {
    Lifetime::new(&format!("'{name}"), Span::call_site())
}
