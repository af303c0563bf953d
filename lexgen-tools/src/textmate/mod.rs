//! Makes a TextMate grammar of a lexer, for editors.

mod line;
mod mode;
mod oniguruma;
mod walk;

use std::collections::BTreeSet;

use lexgen_automata::automata::dfa::Dfa;
use lexgen_automata::ir::grammar::{
    Flags, Grammar, ModeChange, ModeId, PreviousId, RuleId, StartId,
};
use lexgen_automata::ir::id::Id;
use lexgen_automata::ir::regex::{Node, Regex};
use lexgen_automata::ir::unit::{UnitKind, UnitSet};
use lexgen_core::front::diagnostic::Diagnostic;
use serde_json::{Map, Value, json};

use crate::lexer::Lexer;
use crate::scope::Scopes;

struct Exporter<'a> {
    lexer: &'a Lexer,
    grammar: &'a Grammar,
    minimal: &'a Dfa<StartId>,
    scopes: Scopes<'a>,
    /// The last word of each scope.
    language: String,
    /// The patterns that others include.
    repository: Map<String, Value>,
    /// Each rule that is not carried over whole, and what is to be said of it.
    losses: BTreeSet<(RuleId, &'static str)>,
}

/// The grammar of the scope `source.{name}`, and a warning for all that it cannot say.
pub fn export(lexer: &Lexer, name: &str) -> (Value, Vec<Diagnostic>) {
    let (definition, minimal) = (&lexer.definition, &lexer.automaton.minimal());
    // In a scope, a space would start another, and `$1` would stand for a capture.
    let language = name.replace(|c: char| c.is_whitespace() || c == '$', "-");
    let (grammar, scopes) = (&definition.grammar, Scopes::new(definition));
    let mut exporter = Exporter {
        lexer,
        grammar,
        minimal,
        scopes,
        language,
        repository: Map::new(),
        losses: BTreeSet::new(),
    };
    for mode in grammar.modes.ids() {
        let patterns = json!({"patterns": exporter.patterns(mode)});
        exporter.repository.insert(exporter.link(mode)[1..].into(), patterns);
    }
    grammar.rules.ids().for_each(|rule| exporter.note_losses(rule));
    let object = json!({
        "name": name,
        "scopeName": format!("source.{name}"),
        "patterns": [{"include": exporter.link(ModeId::INITIAL)}],
        "repository": exporter.repository,
    });
    let warn = |&(rule, loss): &(RuleId, &str)| {
        Diagnostic::at(
            definition.actions[rule].pattern.span(),
            format!("{} {loss}", definition.refer_to(rule)),
        )
    };
    (object, exporter.losses.iter().map(warn).collect())
}

impl Exporter<'_> {
    /// What includes the patterns of `mode`.
    fn link(&self, mode: ModeId) -> String {
        format!("#mode-{}", self.grammar.modes[mode])
    }

    /// `object`, with any scope of `rule`.
    fn named(&self, rule: RuleId, mut object: Value) -> Value {
        if let Some(scope) = self.scopes.of(rule) {
            object["name"] = format!("{scope}.{}", self.language).into();
        }
        object
    }

    fn warn(&mut self, rule: RuleId, loss: &'static str) {
        self.losses.insert((rule, loss));
    }

    fn note_losses(&mut self, id: RuleId) {
        let (grammar, rule) = (self.grammar, &self.grammar.rules[id]);
        let has_flags = rule.requirement.named != Flags::NONE;
        let switches =
            |mode: ModeId| matches!(rule.mode_change, Some(ModeChange::Switch(it)) if it == mode);
        let is_there_and_back = switches(ModeId::INITIAL)
            && rule.modes.iter().all(|&mode| self.is_only_switched_to(mode))
            || rule.modes == [ModeId::INITIAL] && grammar.modes.ids().any(switches)
            || rule.modes.iter().all(|&mode| switches(mode));
        let is_in_reach =
            |it: &ModeId| *it == ModeId::INITIAL || self.entries(*it).next().is_some();
        let contexts =
            rule.tests.iter().map(|it| it.context).chain(rule.trailing.map(|it| it.tail));
        let mut contexts =
            contexts.filter_map(|it| grammar.contexts.get(it.index())).map(|it| &it.language.regex);
        let high_bytes =
            |set: &UnitSet| !matches!(set.minus(&UnitSet::new([(0, 0x7F)])).len(), 0 | 0x80);
        let losses = [
            (rule.has_callback, "has a callback, which an editor does not run"),
            (
                rule.after.is_some() && rule.applies_after(PreviousId::OTHER),
                "applies after every token, since TextMate has no `after`",
            ),
            (!rule.applies_after(PreviousId::OTHER), "is left out, since TextMate has no `after`"),
            (
                has_flags && rule.requirement.holds(Flags::NONE),
                "always applies, since TextMate has no flags",
            ),
            (
                has_flags && !rule.requirement.holds(Flags::NONE),
                "is left out, since TextMate has no flags",
            ),
            (
                rule.until.is_some() && rule.mode_change.is_some(),
                "changes no mode, since it has a closer",
            ),
            (
                matches!(rule.mode_change, Some(ModeChange::Switch(_))) && !is_there_and_back,
                "switches modes, while TextMate can only enter one and go back",
            ),
            (
                !grammar
                    .modes
                    .ids()
                    .filter(is_in_reach)
                    .any(|it| grammar.generation(rule, it).is_some()),
                "is left out, since no rule enters its mode",
            ),
            (
                contexts.any(|it| {
                    it.as_sequence().is_none_or(|it| it.len() > 1)
                        && self.mentions(it, &has_line_feed)
                }),
                "looks ahead only to the end of the line in TextMate",
            ),
            (
                rule.until.as_ref().is_some_and(|it| self.reads_past_line(&it.closer)),
                "has a closer that TextMate finds only within one line",
            ),
            (
                grammar.unit_kind == UnitKind::Bytes
                    && self.mentions(&rule.language.regex, &high_bytes),
                "matches bytes beyond ASCII, which are left out",
            ),
        ];
        self.losses.extend(losses.into_iter().filter(|it| it.0).map(|it| (id, it.1)));
    }

    /// The changes by which rules enter `mode`.
    fn entries(&self, mode: ModeId) -> impl Iterator<Item = ModeChange> {
        let changes = self.grammar.rules.iter().filter_map(|it| it.mode_change);
        changes.filter(move |it| matches!(it, ModeChange::Push(next) | ModeChange::Switch(next) if *next == mode))
    }

    fn is_only_switched_to(&self, mode: ModeId) -> bool {
        self.entries(mode).all(|it| matches!(it, ModeChange::Switch(_)))
    }

    /// Whether `regex` goes on after a part of it that can match a line feed.
    fn reads_past_line(&self, regex: &Regex) -> bool {
        match regex.node() {
            Node::Set(_) | Node::Anchor(_) => false,
            Node::Alternation(parts) => parts.iter().any(|it| self.reads_past_line(it)),
            Node::Concat(parts) => parts.split_last().is_some_and(|(last, others)| {
                self.reads_past_line(last)
                    || others.iter().any(|it| self.mentions(it, &has_line_feed))
            }),
            Node::Group(_, body) | Node::Repeat { body, max: Some(1), .. } => {
                self.reads_past_line(body)
            }
            Node::Repeat { body, .. } => self.mentions(body, &has_line_feed),
        }
    }

    /// Whether `holds` of any set in `regex`.
    fn mentions(&self, regex: &Regex, holds: &dyn Fn(&UnitSet) -> bool) -> bool {
        match regex.node() {
            Node::Set(set) => holds(&self.grammar.sets.all()[*set]),
            Node::Anchor(_) => false,
            Node::Concat(parts) | Node::Alternation(parts) => {
                parts.iter().any(|it| self.mentions(it, holds))
            }
            Node::Group(_, body) | Node::Repeat { body, .. } => self.mentions(body, holds),
        }
    }
}

fn has_line_feed(set: &UnitSet) -> bool {
    set.contains(b'\n'.into())
}
