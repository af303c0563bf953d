//! Finds the integer fields whose digits `FromStr` would refuse or misread.

use lexgen_automata::ir::grammar::{Capture, Grammar, RuleId};
use lexgen_automata::ir::regex::{Node, Regex};
use lexgen_automata::ir::unit::{Unit, UnitSet};
use lexgen_core::front::attributes::Definition;
use lexgen_core::front::diagnostic::Diagnostic;

use crate::numbers;

const PREFIXES: [(u8, u32); 3] = [(b'x', 16), (b'o', 8), (b'b', 2)];

/// The warning for the rule `id`, if it has such a field.
pub(super) fn warning(definition: &Definition, id: RuleId) -> Option<Diagnostic> {
    let (grammar, action) = (&definition.grammar, &definition.actions[id]);
    let (rule, fields) = (&grammar.rules[id], &definition.variants[action.variant?].fields);
    if action.callback.is_some() || action.reading.is_some() || rule.until.is_some() {
        return None;
    }
    let pattern = rule.grouped.as_ref().unwrap_or(&rule.language.regex);
    let mut leaves = Vec::new();
    add_leaves(grammar, pattern, &[], &mut leaves);
    let mut integers = fields.iter().enumerate().filter(|it| numbers::is_integer(it.1));
    let radix = integers.find_map(|(index, _)| {
        let group = match rule.captures.get(index) {
            Some(Capture::Group(name)) => Some(name.as_str()),
            _ => None,
        };
        needed_radix(&leaves, group)
    })?;
    let message = format!("{} has digits that only a `radix` can read", definition.refer_to(id));
    let help = match fields.len() {
        1 => format!("add `radix = {radix}`"),
        _ => "give the rule a callback, or capture those digits as text".into(),
    };
    Some(Diagnostic::at(action.pattern.span(), message).help(help))
}

/// A set of a pattern, and the groups that it stands in.
type Leaf<'a> = (&'a UnitSet, Vec<&'a str>);

fn add_leaves<'a>(
    grammar: &'a Grammar,
    regex: &'a Regex,
    groups: &[&'a str],
    all: &mut Vec<Leaf<'a>>,
) {
    match regex.node() {
        Node::Set(set) => all.push((&grammar.sets.all()[*set], groups.into())),
        Node::Anchor(_) => {}
        Node::Concat(parts) | Node::Alternation(parts) => {
            parts.iter().for_each(|part| add_leaves(grammar, part, groups, all));
        }
        Node::Group(name, body) => add_leaves(grammar, body, &[groups, &[name]].concat(), all),
        Node::Repeat { body, .. } => add_leaves(grammar, body, groups, all),
    }
}

/// The radix that the `leaves` of `group`, or else all of them, seem to be in, unless they are plain
/// decimal digits.
fn needed_radix(leaves: &[Leaf<'_>], group: Option<&str>) -> Option<u32> {
    let is_inside = |leaf: &Leaf<'_>| group.is_none_or(|name| leaf.1.contains(&name));
    let has = |set: &UnitSet, byte: u8| {
        [byte, byte.to_ascii_uppercase()].iter().any(|&it| set.contains(Unit::from(it)))
    };
    // A prefix stands among the leaves, or right before them.
    let (first, last) = (leaves.iter().position(is_inside)?, leaves.iter().rposition(is_inside)?);
    let prefixed = leaves[first.saturating_sub(2)..=last].windows(2).find_map(|pair| {
        let is_prefix = pair[0].0.len() == 1 && has(pair[0].0, b'0') && pair[1].0.len() <= 2;
        PREFIXES.iter().find(|it| is_prefix && has(pair[1].0, it.0)).map(|it| it.1)
    });
    // A class with more, such as `\w`, leaves the judging of a number to the field.
    let own = || leaves[first..=last].iter().map(|it| it.0).filter(|set| !has(set, b'z'));
    let has_letters = own().any(|set| (b'a'..=b'f').all(|it| has(set, it)));
    let has_separators = own().any(|set| has(set, b'_') || has(set, b'\''));
    prefixed.or(has_letters.then_some(16)).or(has_separators.then_some(10))
}
