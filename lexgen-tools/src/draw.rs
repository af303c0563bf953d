//! Makes up texts that a pattern matches. They are the same on every run and machine.

use lexgen_automata::ir::grammar::{Grammar, Rule, Until};
use lexgen_automata::ir::regex::{Node, Regex};
use lexgen_automata::ir::unit::{Unit, UnitSet};
use lexgen_automata::plan::perfect_hash::split_mix;

/// A repeat takes no further turns of its own accord once the text is this long.
const LONG_ENOUGH: usize = 200;

/// Draws texts. It ignores anchors, tests and `except`.
pub(crate) struct Draw<'a> {
    grammar: &'a Grammar,
    /// Without one, each text is a shortest.
    seed: Option<u64>,
    /// The named groups of the latest opener, with their texts.
    groups: Vec<(&'a str, Vec<Unit>)>,
}

impl<'a> Draw<'a> {
    pub fn new(grammar: &'a Grammar, seed: Option<u64>) -> Self {
        Self { grammar, seed, groups: Vec::new() }
    }

    /// A number below `limit`.
    pub fn below(&mut self, limit: usize) -> usize {
        self.seed.as_mut().map_or(0, |seed| (split_mix(seed) % limit.max(1) as u64) as usize)
    }

    /// A member of `set`, and mostly one that can be printed.
    pub fn unit(&mut self, set: &UnitSet) -> Option<Unit> {
        let printable = set.intersection(&UnitSet::new([(0x20, 0x7E)]));
        match self.below(16) {
            0 => set.example(),
            1 => set.ranges().get(self.below(set.ranges().len())).map(|it| it.1),
            _ => printable.units().nth(self.below(printable.len())).or(set.example()),
        }
    }

    /// A text of `regex`.
    pub fn text(&mut self, regex: &'a Regex) -> Vec<Unit> {
        let mut text = Vec::new();
        self.add(regex, &mut text);
        text
    }

    /// A text of the own pattern of `rule`.
    pub fn opener(&mut self, rule: &'a Rule) -> Vec<Unit> {
        self.groups.clear();
        self.text(rule.grouped.as_ref().unwrap_or(&rule.language.regex))
    }

    /// A closer for the latest opener.
    pub fn closer(&mut self, until: &'a Until) -> Vec<Unit> {
        let mut text = self.text(&until.closer);
        if let Some((name, rest)) = &until.back_reference {
            text.extend(self.groups.iter().rfind(|it| it.0 == name).iter().flat_map(|it| &it.1));
            self.add(rest, &mut text);
        }
        text
    }

    /// A whole token of `rule`.
    pub fn token(&mut self, rule: &'a Rule) -> Vec<Unit> {
        let mut text = self.opener(rule);
        if let Some(until) = &rule.until {
            for _ in 0..self.below(8) {
                self.add(&until.any, &mut text);
            }
            text.extend(self.closer(until));
        }
        text
    }

    fn add(&mut self, regex: &'a Regex, text: &mut Vec<Unit>) {
        match regex.node() {
            Node::Set(set) => text.extend(self.unit(&self.grammar.sets.all()[*set])),
            Node::Anchor(_) => {}
            Node::Concat(parts) => parts.iter().for_each(|part| self.add(part, text)),
            Node::Alternation(parts) if self.seed.is_none() => text.extend(
                parts.iter().map(|it| self.text(it)).min_by_key(Vec::len).unwrap_or_default(),
            ),
            Node::Alternation(parts) => {
                parts.get(self.below(parts.len())).into_iter().for_each(|part| self.add(part, text))
            }
            Node::Group(name, body) => {
                let own = self.text(body);
                text.extend(&own);
                self.groups.push((name, own));
            }
            Node::Repeat { body, min, max, .. } => {
                let more = if text.len() < LONG_ENOUGH { self.below(3) * self.below(4) } else { 0 };
                (0..(min + more as u32).min(max.unwrap_or(u32::MAX)))
                    .for_each(|_| self.add(body, text));
            }
        }
    }
}
