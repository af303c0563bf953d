//! Turns the rules of one mode into TextMate's patterns.
//!
//! TextMate takes the first pattern that matches, where we take the longest match. So the rules of one
//! scope make one pattern, which is read off the automaton, with guards against any longer match.

use std::collections::BTreeSet;

use lexgen_automata::automata::dfa::{Accept, Dfa, StateId};
use lexgen_automata::automata::hopcroft;
use lexgen_automata::ir::boundary::Boundaries;
use lexgen_automata::ir::grammar::{Flags, ModeChange, ModeId, PreviousId, RuleId, StartId, Until};
use lexgen_automata::ir::id::Id;
use lexgen_automata::ir::unit::UnitSet;
use lexgen_automata::plan::prospects::prospects;
use serde_json::{Value, json};

use super::Exporter;
use super::line::{original, within_line};
use super::oniguruma::{NEVER, Pattern, either};
use super::walk::{Goal, Walk};
use crate::scope::is_unbounded;

/// A state from which more characters of ASCII than this lead on is inside a string or a comment.
const MIN_INSIDE: usize = 96;
/// In the automaton of one pattern, these stand for its own rules and for all others.
const OURS: RuleId = RuleId(0);
const OTHERS: RuleId = RuleId(1);

impl Exporter<'_> {
    /// The patterns of `mode`, in order.
    pub(super) fn patterns(&mut self, mode: ModeId) -> Vec<Value> {
        let mut patterns = self.over_several_lines(mode);
        let mut earlier = BTreeSet::new();
        for group in self.groups(mode) {
            patterns.push(self.pattern(mode, &group, &earlier));
            earlier.extend(group);
        }
        patterns
    }

    /// The rules of `mode` that can share a pattern. Keywords come before names, which then need not leave them out.
    fn groups(&self, mode: ModeId) -> Vec<Vec<RuleId>> {
        let (grammar, mut groups) = (self.grammar, Vec::<Vec<RuleId>>::new());
        let winners =
            self.reached(mode).into_iter().flat_map(|it| &self.minimal.states[it].accepts);
        for id in BTreeSet::from_iter(winners.map(|it| self.winner(it.rule))) {
            let key = |id: RuleId| {
                (
                    self.scopes.of(id),
                    grammar.rules[id].mode_change,
                    grammar.rules[id].moves_its_end().then_some(id),
                )
            };
            match groups.iter_mut().find(|group| key(group[0]) == key(id)) {
                Some(group) => group.push(id),
                None => groups.push(vec![id]),
            }
        }
        groups.sort_by_key(|group| {
            group.iter().any(|&it| is_unbounded(&grammar.rules[it].language.regex))
        });
        groups
    }

    fn pattern(&mut self, mode: ModeId, group: &[RuleId], earlier: &BTreeSet<RuleId>) -> Value {
        let (rule, mut pattern) = (&self.grammar.rules[group[0]], Pattern::new(self.grammar));
        let mut main = String::new();
        if let (Some((name, _)), Some(grouped)) =
            (rule.until.as_ref().and_then(|it| it.back_reference.as_ref()), &rule.grouped)
        {
            pattern.tag = Some(name);
            main = format!("(?={})", pattern.regex(grouped));
        }
        main += &self.wins(mode, group, earlier, &mut pattern);
        let begin = pattern.finish(main);
        let region = |end, inner: Value| json!({"begin": begin, "end": end, "patterns": inner});
        let object = match (&rule.until, rule.mode_change) {
            (Some(until), _) => return self.closed(group[0], until, begin),
            (_, Some(change @ (ModeChange::Push(inner) | ModeChange::Switch(inner))))
                if !self.returns(mode, change) =>
            {
                let (end, last) = self.end_of(inner, change);
                let mut object = region(end, json!([{"include": self.link(inner)}]));
                object["beginCaptures"] = json!({"0": self.named(group[0], json!({}))});
                object["endCaptures"] =
                    json!({"0": last.map_or(json!({}), |it| self.named(it, json!({})))});
                return object;
            }
            _ => json!({"match": begin}),
        };
        self.named(group[0], object)
    }

    /// What matches the tokens that `group` wins in `mode`. It may also match what `earlier` patterns take.
    fn wins(
        &self,
        mode: ModeId,
        group: &[RuleId],
        earlier: &BTreeSet<RuleId>,
        pattern: &mut Pattern<'_>,
    ) -> String {
        let automaton = &self.lexer.automaton;
        let start = automaton.ranked.starts[self.start_id(mode)].clone();
        let mut dfa: Dfa<StartId> =
            Dfa { states: automaton.ranked.states.clone(), starts: vec![start].into() };
        for (state, unranked) in dfa.states.iter_mut().zip(automaton.dfa.states.iter()) {
            let is_taken =
                state.certain_winner().is_some_and(|it| earlier.contains(&self.winner(it)));
            if is_taken
                && unranked.accepts.iter().any(|it| it.is_certain() && group.contains(&it.rule))
            {
                state.accepts = vec![Accept::new(OURS, Boundaries::ALL)];
            } else {
                let label = |it: &mut Accept| {
                    it.rule = if group.contains(&self.winner(it.rule)) { OURS } else { OTHERS }
                };
                state.accepts.iter_mut().for_each(label);
            }
        }
        dfa.states = within_line(&automaton.alphabet, &dfa.states);
        let (dfa, is_ours) = (hopcroft::minimize(&dfa), |it: &Accept| it.rule == OURS);
        let wins = Walk::new(automaton, &dfa.states, Goal::Win(&is_ours))
            .pattern_from_start(&dfa.starts[StartId::new(0)], pattern);
        let Some(halves) = self.grammar.rules[group[0]].trailing else { return wins };
        let [head, tail] = [halves.head, halves.tail]
            .map(|it| pattern.regex(&self.grammar.contexts[it].language.regex));
        format!("(?={wins}){head}(?={tail})")
    }

    /// The region of a rule that has a closer.
    fn closed(&mut self, id: RuleId, until: &Until, begin: String) -> Value {
        let (grammar, rule) = (self.grammar, &self.grammar.rules[id]);
        let written = |write: &dyn Fn(&mut Pattern<'_>) -> String| {
            let mut pattern = Pattern::new(grammar);
            let main = write(&mut pattern);
            pattern.finish(main)
        };
        let end = written(&|pattern| {
            let rest =
                until.back_reference.as_ref().map(|it| format!(r"(?:\1){}", pattern.regex(&it.1)));
            let suffix = until.suffix.as_ref().map(|it| format!("(?:{})?", pattern.regex(it)));
            pattern.regex(&until.closer) + &rest.unwrap_or_default() + &suffix.unwrap_or_default()
        });
        let mut inner = Vec::from_iter(
            until.escape.iter().map(|it| json!({"match": written(&|pattern| pattern.regex(it))})),
        );
        inner.extend(until.is_nested.then(|| json!({"include": format!("#nested-{id}")})));
        // An escape wins where the closer starts too.
        let region = |begin| json!({"begin": begin, "end": end, "applyEndPatternLast": until.escape.is_some(), "patterns": inner});
        if until.is_nested {
            let opener = written(&|it| {
                format!("(?!{}){}", it.regex(&until.closer), it.regex(&rule.language.regex))
            });
            self.repository.insert(format!("nested-{id}"), region(opener));
        }
        self.named(id, region(begin))
    }

    /// Whether `change` goes back from `mode`, or stays in it, rather than going further in.
    fn returns(&self, mode: ModeId, change: ModeChange) -> bool {
        matches!(change, ModeChange::Switch(next) if next == mode || next == ModeId::INITIAL)
    }

    /// What ends the region of `mode` that an `entry` has begun, and the first rule that does so.
    fn end_of(&mut self, mode: ModeId, entry: ModeChange) -> (String, Option<RuleId>) {
        let (groups, mut pattern) = (self.groups(mode), Pattern::new(self.grammar));
        let (mut ends, mut first) = (Vec::new(), None);
        for group in groups {
            let change = self.grammar.rules[group[0]].mode_change;
            let is_own = match (entry, change) {
                (ModeChange::Push(_), Some(ModeChange::Pop)) => true,
                (ModeChange::Switch(_), Some(ModeChange::Switch(ModeId::INITIAL))) => true,
                // The region that was pushed is further out, and takes the token.
                (ModeChange::Switch(_), Some(ModeChange::Pop)) => false,
                _ => continue,
            };
            let wins = self.wins(mode, &group, &BTreeSet::new(), &mut pattern);
            ends.push(if is_own { wins } else { format!("(?={wins})") });
            if is_own && self.scopes.of(*first.get_or_insert(group[0])) != self.scopes.of(group[0])
            {
                self.warn(group[0], "gets the scope of another rule, since TextMate has only one for the end of a mode");
            }
        }
        (pattern.finish(either(ends)), first)
    }

    /// A region for each state in which a string or a comment goes on past the end of a line.
    fn over_several_lines(&mut self, mode: ModeId) -> Vec<Value> {
        let (minimal, automaton) = (self.minimal, &self.lexer.automaton);
        let (line_feed, prospects) =
            (automaton.alphabet.class_of(b'\n'.into()), prospects(self.grammar, minimal));
        let line = within_line(&automaton.alphabet, &minimal.states);
        let onward = |id: StateId| {
            let classes = Vec::from_iter(line[id].next.classes(|it| it != StateId::ERROR));
            automaton.alphabet.union(&classes).intersection(&UnitSet::new([(0, 0x7F)])).len()
        };
        let mut carried = BTreeSet::from_iter(
            self.reached(mode).into_iter().map(|it| minimal.states[it].next[line_feed]),
        );
        carried.retain(|&id| onward(id) > 0);
        let inside =
            BTreeSet::from_iter(carried.iter().copied().filter(|&it| onward(it) > MIN_INSIDE));
        let mut regions = Vec::new();
        for id in carried {
            let Some(rule) = prospects[id].rule else { continue };
            let is_here = |it| original(&minimal.states, it) == id;
            let (is_inside, is_any) =
                (|it| inside.contains(&original(&minimal.states, it)), |_: &Accept| true);
            if !is_inside(id) || self.grammar.rules[rule].mode_change.is_some() {
                if self.scopes.of(rule).is_some() {
                    self.warn(rule, "can go on past a line break in a way that TextMate cannot follow, so that is left out");
                }
                continue;
            }
            let (mut begin, mut end) = (Pattern::new(self.grammar), Pattern::new(self.grammar));
            let walk = |goal| Walk::new(automaton, &line, goal);
            let opens = walk(Goal::LineEnd(&is_here))
                .pattern_from_start(&minimal.starts[self.start_id(mode)], &mut begin);
            let stays = walk(Goal::LineEnd(&is_inside)).pattern_from_state(id, &mut end);
            let closes = walk(Goal::Win(&is_any)).pattern_from_state(id, &mut end);
            if opens != NEVER {
                let region = json!({"begin": begin.finish(opens), "end": end.finish(format!("^(?!{stays})(?:{closes})?"))});
                regions.push(self.named(rule, region));
            }
        }
        regions
    }

    fn start_id(&self, mode: ModeId) -> StartId {
        self.grammar.start_id(mode, PreviousId::OTHER)
    }

    fn reached(&self, mode: ModeId) -> Vec<StateId> {
        self.minimal.search(self.minimal.starts[self.start_id(mode)].0).order
    }

    /// The rule that wins in place of `rule` while all flags are off.
    fn winner(&self, rule: RuleId) -> RuleId {
        let mut rules = self.grammar.through_gates(rule);
        rules.find(|&it| self.grammar.rules[it].requirement.holds(Flags::NONE)).unwrap_or(rule)
    }
}
