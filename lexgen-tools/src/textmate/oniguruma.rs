//! Writes patterns in the syntax of Oniguruma, for one line at a time.

use std::collections::BTreeMap;
use std::fmt::Write;

use lexgen_automata::ir::boundary::{Boundaries, Boundary, Side};
use lexgen_automata::ir::grammar::Grammar;
use lexgen_automata::ir::regex::{Node, Regex};
use lexgen_automata::ir::unit::{Unit, UnitKind, UnitSet};

/// What matches nothing.
pub const NEVER: &str = "(?!)";
/// A longer class is written once, and called.
const MAX_CLASS_LEN: usize = 120;

/// One pattern under construction, with the groups that it calls.
pub struct Pattern<'a> {
    pub grammar: &'a Grammar,
    /// The name of the opener's group that is the first capture, if there is such a one.
    pub tag: Option<&'a str>,
    definitions: Vec<String>,
    classes: BTreeMap<String, String>,
}

impl<'a> Pattern<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self { grammar, tag: None, definitions: Vec::new(), classes: BTreeMap::new() }
    }

    /// The whole pattern: `main`, and the groups that it calls.
    pub fn finish(self, main: String) -> String {
        self.definitions.iter().fold(main, |all, it| all + "(" + it + "){0}")
    }

    /// Makes room for a group. Gives its index, and what calls it.
    pub fn reserve(&mut self) -> (usize, String) {
        self.definitions.push(String::new());
        let number = self.definitions.len() + usize::from(self.tag.is_some());
        (self.definitions.len() - 1, format!(r"\g<{number}>"))
    }

    pub fn define(&mut self, index: usize, body: String) {
        self.definitions[index] = body;
    }

    /// What matches one member of `set`.
    pub fn class(&mut self, set: &UnitSet) -> String {
        let class = class(&characters(self.grammar.unit_kind, set));
        if class.len() <= MAX_CLASS_LEN {
            return class;
        }
        if !self.classes.contains_key(&class) {
            let (index, call) = self.reserve();
            self.define(index, class.clone());
            self.classes.insert(class.clone(), call);
        }
        self.classes[&class].clone()
    }

    /// What matches as `regex` does, with the same preferences.
    pub fn regex(&mut self, regex: &Regex) -> String {
        match regex.node() {
            Node::Set(set) => self.class(&self.grammar.sets.all()[*set]),
            Node::Anchor(boundaries) => anchor(*boundaries),
            Node::Concat(parts) => parts.iter().map(|it| self.regex(it)).collect(),
            Node::Alternation(parts) => either(parts.iter().map(|it| self.regex(it)).collect()),
            Node::Group(name, body) if self.tag == Some(name) => format!("({})", self.regex(body)),
            Node::Group(_, body) => self.regex(body),
            // There, `{n}?` would make the repeat optional.
            Node::Repeat { body, min, max, lazy } => {
                let laziness = if *lazy && Some(*min) != *max { "?" } else { "" };
                let max = max.map_or(String::new(), |it| it.to_string());
                format!("(?:{}){{{min},{max}}}{laziness}", self.regex(body))
            }
        }
    }
}

/// What matches the first of `choices` that does.
pub fn either(mut choices: Vec<String>) -> String {
    choices.retain(|it| it != NEVER);
    match &choices[..] {
        [] => NEVER.into(),
        [only] => only.clone(),
        _ => format!("(?:{})", choices.join("|")),
    }
}

/// What holds at `boundaries`. A line comes with a line feed at its end, and with nothing before its start.
pub fn anchor(boundaries: Boundaries) -> String {
    const BEFORE: [&str; 6] = [
        r"\A",
        r"(?:^(?!\A)|(?<=\n))",
        NEVER,
        "(?<=[0-9A-Za-z_])",
        r"(?<=[\w&&[^\x00-\x7F]])",
        r"(?<=[^\w\n])",
    ];
    const AFTER: [&str; 6] =
        [NEVER, r"(?=\n)", NEVER, "(?=[0-9A-Za-z_])", r"(?=[\w&&[^\x00-\x7F]])", r"(?![\w\n])"];
    if boundaries == Boundaries::ALL {
        return String::new();
    }
    let mut by_after: BTreeMap<Vec<String>, Vec<String>> = BTreeMap::new();
    for before in Side::ALL {
        let sides =
            Side::ALL.into_iter().filter(|&after| boundaries.contains(Boundary { before, after }));
        let after = sides.map(|it| AFTER[it as usize].to_owned()).collect();
        by_after.entry(after).or_default().push(BEFORE[before as usize].into());
    }
    let any = |sides: Vec<String>| {
        if sides.len() == Side::ALL.len() {
            String::new()
        } else {
            format!("(?:{})", either(sides))
        }
    };
    either(
        by_after
            .into_iter()
            .filter(|it| !it.0.is_empty())
            .map(|(after, before)| any(before) + &any(after))
            .collect(),
    )
}

/// The characters that `set` stands for. A set of bytes has those beyond ASCII if it has all such bytes.
fn characters(unit_kind: UnitKind, set: &UnitSet) -> UnitSet {
    let ascii = UnitSet::new([(0, 0x7F)]);
    match unit_kind {
        UnitKind::Text => set.clone(),
        UnitKind::Bytes if set.minus(&ascii).len() == 0x80 => {
            UnitKind::Text.universe().minus(&ascii.minus(set))
        }
        UnitKind::Bytes => set.intersection(&ascii),
    }
}

fn class(set: &UnitSet) -> String {
    let others = UnitKind::Text.universe().minus(set);
    let (mut text, ranges) = match (set.ranges(), others.ranges()) {
        ([], _) => return NEVER.into(),
        (_, []) => return "(?m:.)".into(),
        (&[(first, last)], _) if first == last => return character(first),
        (_, ranges) if others.len() < set.len() => (String::from("[^"), ranges),
        (ranges, _) => (String::from("["), ranges),
    };
    for &(first, last) in ranges {
        _ = match last - first {
            0 => write!(text, "{}", character(first)),
            _ => write!(text, "{}-{}", character(first), character(last)),
        };
    }
    text + "]"
}

/// Editors look for `\A`, `\G`, `\z` and `\1` in the text of a pattern, so a backslash is given by its number.
fn character(unit: Unit) -> String {
    match char::from_u32(unit) {
        Some(c) if c.is_ascii_alphanumeric() || c == '_' => c.into(),
        Some(c) if c.is_ascii_punctuation() && c != '\\' => format!("\\{c}"),
        _ => format!("\\x{{{unit:X}}}"),
    }
}
