//! Where the rules of logos 0.12 to 0.15 mean something else than those of 0.16.

pub mod priority;

use lexgen_automata::ir::grammar::{Grammar, Language};
use lexgen_automata::ir::regex::{Node, Regex};

use crate::version::Version;

/// The older versions accept a rule that can match the empty text, and never use that match.
pub fn without_empty(version: Version, regex: Regex) -> Regex {
    // They have no anchors, so such a rule can stay an error.
    if version == Version::V16 || regex.facts().has_anchor { regex } else { non_empty(&regex) }
}

fn non_empty(regex: &Regex) -> Regex {
    match regex.node() {
        _ if !regex.facts().matches_empty => regex.clone(),
        Node::Alternation(parts) => any_of(parts.iter().map(non_empty)),
        Node::Concat(parts) => any_of((0..parts.len()).map(|first| {
            Regex::concat([&[non_empty(&parts[first])], &parts[first + 1..]].concat())
        })),
        Node::Repeat { body, max, .. } if *max != Some(0) => repeat(&non_empty(body), 1, *max),
        _ => any_of([]),
    }
}

/// An error covers the longest text that takes some rule up to one of its loops, or through whole
/// rounds of it. That language becomes the grammar's only context.
pub fn add_error_context(version: Version, grammar: &mut Grammar) {
    let ends = |(id, rule): (_, &lexgen_automata::ir::grammar::Rule)| {
        loop_ends(&rule.language.regex, true).map(|regex| (id, regex))
    };
    if version == Version::V16 {
        return;
    }
    let (owners, parts): (Vec<_>, Vec<_>) = grammar.rules.entries().filter_map(ends).unzip();
    if let Some(&owner) = owners.first() {
        grammar.context(Language { regex: any_of(parts), except: None }, owner);
    }
}

/// The beginnings of `regex` that stop at a loop. If `is_last`, its rule needs nothing after it, so
/// that whatever it matches is no error.
fn loop_ends(regex: &Regex, is_last: bool) -> Option<Regex> {
    let ends: Vec<Regex> = match regex.node() {
        Node::Alternation(parts) => parts.iter().filter_map(|it| loop_ends(it, is_last)).collect(),
        Node::Concat(parts) => {
            let last_needed = parts.iter().rposition(|it| !it.facts().matches_empty);
            let within = |index: usize| {
                let ends = loop_ends(&parts[index], is_last && Some(index) >= last_needed)?;
                Some(Regex::concat([&parts[..index], &[ends]].concat()))
            };
            (0..parts.len()).filter_map(within).collect()
        }
        &Node::Repeat { ref body, min, max, .. } => {
            let own = (max != Some(min) && !is_last).then(|| repeat(body, min, max.and(Some(min))));
            let within = loop_ends(body, is_last && min <= 1).filter(|_| max != Some(0));
            let before = repeat(body, 0, max.map(|max| max.saturating_sub(1)));
            own.into_iter().chain(within.map(|ends| Regex::concat(vec![before, ends]))).collect()
        }
        Node::Set(_) | Node::Anchor(_) | Node::Group(..) => Vec::new(),
    };
    (!ends.is_empty()).then(|| any_of(ends))
}

fn any_of(parts: impl IntoIterator<Item = Regex>) -> Regex {
    Regex::new(Node::Alternation(Vec::from_iter(parts)))
}

fn repeat(body: &Regex, min: u32, max: Option<u32>) -> Regex {
    Regex::new(Node::Repeat { body: body.clone(), min, max, lazy: false })
}
