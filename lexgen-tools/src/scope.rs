//! The scope of each rule, by which editors, `--highlight` and the playground choose its colour.

use lexgen_automata::ir::grammar::RuleId;
use lexgen_automata::ir::id::IdVec;
use lexgen_automata::ir::regex::{Node, Regex};
use lexgen_automata::ir::unit::UnitSet;
use lexgen_core::front::attributes::Definition;

use crate::draw::Draw;
use crate::items::{Item, Outcome};

/// The scope of each rule. White space has none.
pub struct Scopes<'a>(IdVec<RuleId, Option<&'a str>>);

/// A family of scopes that share a colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs)]
pub enum Tone {
    Plain,
    Comment,
    String,
    Constant,
    Keyword,
    Operator,
    Punctuation,
    Name,
    Entity,
    Error,
}

impl<'a> Scopes<'a> {
    /// What each rule's `scope` says, or else a guess.
    pub fn new(definition: &'a Definition) -> Self {
        let (rules, actions) = (&definition.grammar.rules, &definition.actions);
        let of_rule = |id: RuleId| {
            // A token with a mistake in it looks as the sound ones of its variant do.
            let is_like = |&it: &RuleId| {
                actions[it].variant == actions[id].variant && rules[it].diagnosis.is_none()
            };
            let like =
                rules[id].diagnosis.as_ref().and_then(|_| rules.ids().find(is_like)).unwrap_or(id);
            actions[id]
                .scope
                .as_deref()
                .or(actions[like].scope.as_deref())
                .or_else(|| guess(definition, like))
        };
        Self(rules.ids().map(of_rule).collect())
    }

    /// The scope of `rule`.
    pub fn of(&self, rule: RuleId) -> Option<&'a str> {
        self.0[rule]
    }

    /// The colour of `outcome`.
    pub fn tone(&self, outcome: &Outcome) -> Tone {
        let mut words = outcome.rule().and_then(|it| self.of(it)).unwrap_or_default().split('.');
        match (words.next().unwrap_or_default(), words.next()) {
            _ if matches!(outcome.item, Item::Error(_)) => Tone::Error,
            ("invalid", _) => Tone::Error,
            ("comment", _) => Tone::Comment,
            ("string", _) => Tone::String,
            ("constant", _) => Tone::Constant,
            ("keyword", Some("operator")) => Tone::Operator,
            ("keyword" | "storage", _) => Tone::Keyword,
            ("punctuation", _) => Tone::Punctuation,
            ("variable", _) => Tone::Name,
            ("entity" | "support" | "markup", _) => Tone::Entity,
            _ => Tone::Plain,
        }
    }
}

fn guess(definition: &Definition, id: RuleId) -> Option<&'static str> {
    let (grammar, variant) = (&definition.grammar, definition.actions[id].variant);
    let rule = &grammar.rules[id];
    let shortest = Draw::new(grammar, None).opener(rule);
    let text = String::from_iter(shortest.into_iter().filter_map(char::from_u32));
    let firsts = rule.language.regex.first_units(&grammar.sets);
    let starts = |first: u8, last: u8| {
        firsts.intersection(&UnitSet::new([(first.into(), last.into())])).len()
    };
    let is_open_ended = rule.until.is_some() || is_unbounded(&rule.language.regex);
    let is_ignored = rule.is_skip || variant.is_some_and(|it| definition.variants[it].is_trivia());
    let is_blank = text.trim_start_matches(['\\', '\u{FEFF}']).trim().is_empty() && text != "\\";
    Some(match () {
        () if rule.rejection.is_some() => "invalid.illegal",
        () if is_blank && rule.until.is_none() => return None,
        () if is_ignored || is_open_ended && rule.name.to_lowercase().contains("comment") => {
            "comment"
        }
        () if rule.until.is_some() => "string.quoted",
        () if text.ends_with(['"', '\'', '`']) && (is_open_ended || rule.mode_change.is_some()) => {
            "string.quoted"
        }
        () if is_open_ended && starts(b' ', b'~') > 80 => "string.unquoted",
        () if starts(b'0', b'9') > 0 && starts(b'A', b'Z') + starts(b'a', b'z') == 0 => {
            "constant.numeric"
        }
        () if text.contains(|c: char| c.is_alphanumeric() || c == '_') && is_open_ended => {
            "variable.other"
        }
        () if text.contains(char::is_alphabetic) => "keyword.other",
        () if text.len() == 1 && "()[]{},;.:".contains(&text) => "punctuation",
        () => "keyword.operator",
    })
}

/// Whether `regex` matches texts of any length.
pub(crate) fn is_unbounded(regex: &Regex) -> bool {
    match regex.node() {
        Node::Set(_) | Node::Anchor(_) => false,
        Node::Concat(parts) | Node::Alternation(parts) => parts.iter().any(is_unbounded),
        Node::Group(_, body) => is_unbounded(body),
        Node::Repeat { body, max, .. } => max.is_none() || is_unbounded(body),
    }
}
