//! Thompson's construction: regexes → NFA.
//!
//! Each regex is built backwards, from the state that follows it. So fragments need no exit
//! states of their own, and only loops are patched afterwards.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use lexgen_engine::tables::DelimiterId;

use crate::automata::nfa::{Edge, MarkId, Nfa, Node, NodeId, Part, PartId};
use crate::automata::watch::{Watch, WatchState};
use crate::ir::boundary::Boundaries;
use crate::ir::fault::Fault;
use crate::ir::grammar::{Circumstances, ContextId, Grammar, Language, RuleId, StartId, Until};
use crate::ir::id::{Id, IdVec};
use crate::ir::regex::{self, Facts, Regex};

/// The automaton of all rules, with a start for each of their circumstances.
pub(crate) fn build(
    grammar: &Grammar,
    watches: &BTreeMap<RuleId, Watch>,
) -> Result<Nfa<StartId>, Fault> {
    let mut builder = Builder::new(grammar);
    let start_ids = grammar.starts();
    let mut starts = IdVec::filled(Vec::new(), start_ids.len());
    for (id, rule) in grammar.rules.entries() {
        let tail = rule.trailing.map(|trailing| &grammar.contexts[trailing.tail].language.regex);
        // Ties depend on who has inherited a rule, so each generation gets a copy of its states.
        let mut copies: BTreeMap<usize, Vec<NodeId>> = BTreeMap::new();
        for (start_id, &Circumstances { mode, previous, flags }) in start_ids.entries() {
            let applies = rule.applies_after(previous) && rule.is_matched_under(flags);
            let generation = grammar.generation(rule, mode).filter(|_| applies);
            let Some(generation) = generation else { continue };
            if let Entry::Vacant(copy) = copies.entry(generation) {
                builder.generation = generation;
                copy.insert(builder.pattern(id, &rule.language, tail, watches.get(&id))?);
            }
            starts[start_id].extend(&copies[&generation]);
        }
    }
    Ok(Nfa { nodes: builder.nodes, parts: builder.parts, starts })
}

/// The automaton with a start for each context.
pub fn build_contexts(grammar: &Grammar) -> Result<Nfa<ContextId>, Fault> {
    let mut builder = Builder::new(grammar);
    let starts =
        grammar.contexts.iter().map(|it| builder.pattern(it.owner, &it.language, None, None));
    let starts = starts.collect::<Result<_, _>>()?;
    Ok(Nfa { nodes: builder.nodes, parts: builder.parts, starts })
}

/// What the automaton of the delimiters accepts at the end of a closer.
pub const CLOSES: RuleId = RuleId(0);
/// What it accepts at the end of a nested opener.
pub const OPENS: RuleId = RuleId(1);
/// What it accepts at the end of an escape.
pub const ESCAPES: RuleId = RuleId(2);

/// The automaton with a start for the search for each closer. One with a back-reference has another
/// for its part after that, and one for any escape. Then comes that of any suffix.
pub(crate) fn build_delimiters(grammar: &Grammar) -> Result<Nfa<DelimiterId>, Fault> {
    let (mut builder, mut starts) = (Builder::new(grammar), IdVec::default());
    for (id, Until { any, closer, back_reference, is_nested, escape, suffix }) in grammar.closers()
    {
        let opener = is_nested.then_some((&grammar.rules[id].language.regex, OPENS));
        let escape = escape.as_ref().map(|it| (it, ESCAPES));
        let delimiters =
            [escape.filter(|_| back_reference.is_none()), Some((closer, CLOSES)), opener];
        let delimiters: Vec<_> = delimiters.into_iter().flatten().collect();
        // A back-reference may follow any match of what comes before it, not only the first.
        let found = builder.delimiters(id, &delimiters, back_reference.is_none())?;
        starts.push(vec![builder.repeat(any, 0, None, true, found)]);
        if let Some((_, rest)) = back_reference {
            for delimiter in [(rest, CLOSES)].into_iter().chain(escape) {
                starts.push(vec![builder.delimiters(id, &[delimiter], true)?]);
            }
        }
        if let Some(suffix) = suffix {
            starts.push(vec![builder.delimiters(id, &[(suffix, CLOSES)], false)?]);
        }
    }
    Ok(Nfa { nodes: builder.nodes, parts: builder.parts, starts })
}

/// The states of `regex`, a pattern of `rule`, and the first of them. Each of `marks` is the name
/// of a group, and 0 for its start or 1 for its end.
pub(crate) fn build_marked(
    grammar: &Grammar,
    rule: RuleId,
    regex: &Regex,
    marks: &IdVec<MarkId, (String, usize)>,
) -> Result<(IdVec<NodeId, Node>, NodeId), Fault> {
    let mut builder = Builder { marks: marks.clone(), ..Builder::new(grammar) };
    builder.begin_part(rule, regex)?;
    let end = builder.add(Edge::Accept(rule));
    let start = builder.regex(regex, end);
    Ok((builder.nodes, start))
}

struct Builder {
    nodes: IdVec<NodeId, Node>,
    parts: IdVec<PartId, Part>,
    /// The part that new states belong to.
    part: PartId,
    generation: usize,
    marks: IdVec<MarkId, (String, usize)>,
    size: usize,
    size_limit: usize,
    /// The size and rule of the largest regex so far, which is blamed for reaching the limit.
    largest: Option<(usize, RuleId)>,
}

impl Builder {
    fn new(grammar: &Grammar) -> Self {
        Self {
            nodes: IdVec::default(),
            parts: IdVec::default(),
            part: PartId::new(0),
            generation: 0,
            marks: IdVec::default(),
            size: 0,
            size_limit: grammar.limits.pattern_size(),
            largest: None,
        }
    }

    /// Builds `pattern`, then `tail`, then acceptance of `rule`. Returns the start states.
    fn pattern(
        &mut self,
        rule: RuleId,
        pattern: &Language,
        tail: Option<&Regex>,
        watch: Option<&Watch>,
    ) -> Result<Vec<NodeId>, Fault> {
        let mut starts = Vec::new();
        let mut excluded = None;
        if let Some(except) = &pattern.except {
            self.begin_part(rule, except)?;
            let end = self.add(Edge::Split(Vec::new()));
            starts.push(self.regex(except, end));
            excluded = Some(end);
        }
        let head = self.begin_part(rule, &pattern.regex)?;
        let mut next = self.add(Edge::Accept(rule));
        if let Some(tail) = tail {
            self.begin_part(rule, tail)?;
            next = self.regex(tail, next);
            self.part = head;
        }
        if let Some(excluded) = excluded {
            next = self.add(Edge::Unless { excluded, next });
        }
        let watched = watch.map(|watch| self.watch(watch, next));
        if self.parts[head].is_lazy {
            next = self.add(Edge::Commit(next));
        }
        starts.push(self.ending(&pattern.regex, next, watched.unwrap_or(next)));
        Ok(starts)
    }

    /// Returns a state from which each of `choices` leads to its label. If it `prefers`, it has only
    /// the match that a backtracking matcher would find.
    fn delimiters(
        &mut self,
        rule: RuleId,
        choices: &[(&Regex, RuleId)],
        prefers: bool,
    ) -> Result<NodeId, Fault> {
        let part = self.begin_part(rule, choices[0].0)?;
        self.parts[part].is_lazy = prefers;
        let targets = choices.iter().map(|&(regex, label)| {
            let accept = self.add(Edge::Accept(label));
            let end = if prefers { self.add(Edge::Commit(accept)) } else { accept };
            self.regex(regex, end)
        });
        let split = Edge::Split(targets.collect::<Vec<_>>());
        Ok(self.add(split))
    }

    /// Returns a state that leads to `next`, past the mark for this end of `group` if there is one.
    fn mark(&mut self, group: &str, end: usize, next: NodeId) -> NodeId {
        let mark =
            self.marks.ids().find(|&it| (&*self.marks[it].0, self.marks[it].1) == (group, end));
        mark.map_or(next, |mark| self.add(Edge::Mark(mark, next)))
    }

    /// Returns a state that leads to `next`, and then starts `watch`.
    fn watch(&mut self, watch: &Watch, next: NodeId) -> NodeId {
        let first = self.nodes.len();
        let node = |index: usize| NodeId::new(first + index);
        for &WatchState { context, holds_at, ref next } in &watch.states {
            let next = next.iter().map(|it| it.map(node)).collect();
            self.add(Edge::Watch { context, holds_at, next });
        }
        let starts = watch.starts.iter().map(|&(index, at)| match at {
            Boundaries::ALL => node(index),
            _ => self.add(Edge::Anchor(at, node(index))),
        });
        let targets: Vec<_> = std::iter::once(next).chain(starts).collect();
        self.add(Edge::Split(targets))
    }

    /// As [`Self::regex`], but a lazy repeat at the end leads to `after_lazy`.
    fn ending(&mut self, regex: &Regex, next: NodeId, after_lazy: NodeId) -> NodeId {
        match regex.node() {
            _ if next == after_lazy || !regex.ends_lazily() => self.regex(regex, next),
            regex::Node::Concat(parts) => {
                let mut parts = parts.iter().rev().filter(|part| !part.is_nothing());
                let last = parts.next().map_or(next, |last| self.ending(last, next, after_lazy));
                parts.fold(last, |next, part| self.regex(part, next))
            }
            regex::Node::Alternation(parts) => {
                let targets: Vec<_> =
                    parts.iter().map(|it| self.ending(it, next, after_lazy)).collect();
                self.add(Edge::Split(targets))
            }
            _ => self.regex(regex, after_lazy),
        }
    }

    fn begin_part(&mut self, rule: RuleId, regex: &Regex) -> Result<PartId, Fault> {
        let Facts { size, is_lazy, .. } = regex.facts();
        let (_, culprit) =
            *self.largest.insert(self.largest.unwrap_or((0, rule)).max((size, rule)));
        self.size = self.size.saturating_add(size);
        if self.size > self.size_limit {
            return Err(Fault::PatternsTooLarge { rule: culprit, limit: self.size_limit });
        }
        self.part = self.parts.push(Part { rule, is_lazy, generation: self.generation });
        Ok(self.part)
    }

    /// Returns a state from which a match of `regex` leads to `next`.
    fn regex(&mut self, regex: &Regex, next: NodeId) -> NodeId {
        match regex.node() {
            regex::Node::Set(set) => self.add(Edge::Read(*set, next)),
            regex::Node::Anchor(boundaries) => self.add(Edge::Anchor(*boundaries, next)),
            regex::Node::Concat(parts) => {
                parts.iter().rfold(next, |next, part| self.regex(part, next))
            }
            regex::Node::Alternation(parts) => {
                let targets: Vec<_> = parts.iter().map(|part| self.regex(part, next)).collect();
                self.add(Edge::Split(targets))
            }
            regex::Node::Group(name, body) => {
                let end = self.mark(name, 1, next);
                let start = self.regex(body, end);
                self.mark(name, 0, start)
            }
            regex::Node::Repeat { body, min, max, lazy } => {
                self.repeat(body, *min, *max, *lazy, next)
            }
        }
    }

    fn repeat(
        &mut self,
        body: &Regex,
        min: u32,
        max: Option<u32>,
        lazy: bool,
        next: NodeId,
    ) -> NodeId {
        let choice = |more| Edge::Split(if lazy { vec![next, more] } else { vec![more, next] });
        let (start, copies) = match max {
            // `x{0,2}` is `(x(x)?)?`, in which no copy can be reached in two ways.
            Some(max) => {
                let optional = (min..max).fold(next, |rest, _| {
                    let more = self.regex(body, rest);
                    self.add(choice(more))
                });
                (optional, min)
            }
            None => {
                let again = self.add(Edge::Split(Vec::new()));
                let once = self.regex(body, again);
                self.nodes[again].edge = choice(once);
                match min {
                    // As `(x+)?`, an `x` that matches nothing can still leave the loop in its turn.
                    0 if body.facts().matches_empty => (self.add(choice(once)), 0),
                    0 => (again, 0),
                    _ => (once, min - 1),
                }
            }
        };
        (0..copies).fold(start, |rest, _| self.regex(body, rest))
    }

    fn add(&mut self, edge: Edge) -> NodeId {
        self.nodes.push(Node { edge, part: self.part })
    }
}
