//! Works out how each wanted group is found: by its distance from an end, by a tagged DFA, or else by
//! simulating the NFA.

use lexgen_engine::tables::{Place, Tagger};

use crate::automata::alphabet::Alphabet;
use crate::automata::marked::MarkedNfa;
use crate::automata::nfa::MarkId;
use crate::automata::tagged::{self, TaggedDfa};
use crate::automata::thompson;
use crate::ir::fault::{CloserPart, Fault, Flaw};
use crate::ir::grammar::{Capture, Grammar, RuleId, Until};
use crate::ir::id::{Id, IdVec};
use crate::ir::limits::Budget;
use crate::ir::regex::{Node, Regex};
use crate::ir::unit::UnitKind;

/// How some groups of one pattern are found.
#[derive(Clone, Debug, Default)]
pub struct Finder {
    /// The start and the end of each.
    pub places: Vec<[Place; 2]>,
    /// What fills the registers, if any place is one.
    pub marker: Option<Marker>,
}

/// An automaton that notes the offsets of marks.
#[derive(Clone, Debug)]
pub enum Marker {
    /// The quick one.
    Dfa(TaggedDfa),
    /// The one that takes its place if it is too large.
    Nfa(MarkedNfa),
}

/// All that is looked for in the tokens of one rule.
#[derive(Clone, Debug, Default)]
pub struct Finders {
    /// The named groups that fill fields, in the order of those.
    pub fields: Finder,
    /// The start of the closer, if the body fills a field.
    pub closer: Option<Finder>,
    /// The group that the closer repeats.
    pub back_reference: Option<Finder>,
}

impl Finder {
    /// How many registers it needs.
    pub fn registers(&self) -> usize {
        match &self.marker {
            Some(Marker::Dfa(dfa)) => dfa.registers,
            Some(Marker::Nfa(nfa)) => nfa.size.registers(),
            None => 0,
        }
    }

    /// The finder's tagged DFA, if it has one.
    pub fn dfa(&self) -> Option<&TaggedDfa> {
        let Some(Marker::Dfa(dfa)) = &self.marker else { return None };
        Some(dfa)
    }

    /// The NFA that the finder simulates, if it has one.
    pub fn nfa(&self) -> Option<&MarkedNfa> {
        let Some(Marker::Nfa(nfa)) = &self.marker else { return None };
        Some(nfa)
    }
}

impl Finders {
    /// How many registers it takes to fill the fields.
    pub fn registers(&self) -> usize {
        self.closer.iter().fold(self.fields.registers(), |count, it| count.max(it.registers()))
    }

    /// The finders of the rule `id`.
    pub fn new(grammar: &Grammar, alphabet: &Alphabet, id: RuleId) -> Result<Self, Fault> {
        let rule = &grammar.rules[id];
        let Some(pattern) = &rule.grouped else { return Ok(Self::default()) };
        let within = |budget, regex: &Regex, names: &[&str]| {
            finder(grammar, alphabet, (id, budget), regex, names)
        };
        let find =
            |regex: &Regex, names: &[&str]| within(grammar.limits.for_fields(), regex, names);
        let names = rule.captures.iter().filter_map(|capture| match capture {
            Capture::Group(name) => Some(name.as_str()),
            Capture::Body => None,
        });
        let closer = |Until { any, closer, .. }: &Until| {
            let body = Node::Repeat { body: any.clone(), min: 0, max: None, lazy: true };
            let parts = [body, Node::Group(String::new(), closer.clone())];
            find(&Regex::concat(parts.map(Regex::new).into()), &[""])
        };
        let until = rule.until.as_ref();
        let back_reference = until.and_then(|it| it.back_reference.as_ref());
        let back_reference = back_reference
            .map(|(name, _)| within(grammar.limits.for_back_reference(), pattern, &[name]))
            .transpose()?;
        if back_reference.as_ref().is_some_and(|it| {
            it.nfa().is_some() || it.registers() > Tagger::BACK_REFERENCE_REGISTERS
        }) {
            let (part, flaw) = (CloserPart::Closer, Flaw::BackReferenceTooAmbiguous);
            return Err(Fault::Closer { rule: id, part, flaw });
        }
        Ok(Self {
            fields: find(pattern, &names.collect::<Vec<_>>())?,
            closer: until
                .filter(|_| rule.captures.contains(&Capture::Body))
                .map(closer)
                .transpose()?,
            back_reference,
        })
    }
}

fn finder(
    grammar: &Grammar,
    alphabet: &Alphabet,
    (rule, budget): (RuleId, Budget),
    regex: &Regex,
    names: &[&str],
) -> Result<Finder, Fault> {
    let mut marks: IdVec<MarkId, (String, usize)> = IdVec::default();
    let places = names
        .iter()
        .map(|&name| {
            let fixed = fixed_places(grammar, regex, name, [Some(0); 2]).unwrap_or_default();
            [0, 1].map(|end| {
                let mut mark = || marks.push((name.into(), end)).index();
                fixed[end].unwrap_or_else(|| Place::Register(Tagger::FIRST + mark()))
            })
        })
        .collect::<Vec<_>>();
    if marks.is_empty() {
        return Ok(Finder { places, marker: None });
    }
    let nfa = thompson::build_marked(grammar, rule, regex, &marks)?;
    let marker = match tagged::determinize(&nfa, marks.len(), alphabet, budget) {
        Some(dfa) => Marker::Dfa(dfa),
        None => Marker::Nfa(MarkedNfa::new(&nfa, marks.len(), alphabet)),
    };
    Ok(Finder { places, marker: Some(marker) })
}

/// The ends of the group `name` that have a fixed place, if every match of `regex` passes it
/// once. `regex` has this many bytes before and after it, where those are fixed.
fn fixed_places(
    grammar: &Grammar,
    regex: &Regex,
    name: &str,
    [before, after]: [Option<usize>; 2],
) -> Option<[Option<Place>; 2]> {
    let with = |len: Option<usize>, parts: &[Regex]| Some(len? + total_len(grammar, parts)?);
    match regex.node() {
        Node::Group(own, body) if own == name => {
            let body = std::slice::from_ref(body);
            Some(
                [(before, with(after, body)), (with(before, body), after)].map(
                    |(before, after)| before.map(Place::FromStart).or(after.map(Place::FromEnd)),
                ),
            )
        }
        Node::Group(_, body) => fixed_places(grammar, body, name, [before, after]),
        Node::Concat(parts) => {
            let at = parts.iter().position(|part| part.groups().iter().any(|it| it.0 == name))?;
            let around = [with(before, &parts[..at]), with(after, &parts[at + 1..])];
            fixed_places(grammar, &parts[at], name, around)
        }
        _ => None,
    }
}

fn total_len(grammar: &Grammar, parts: &[Regex]) -> Option<usize> {
    parts.iter().map(|part| fixed_len(grammar, part)).sum()
}

/// The number of bytes in a match of `regex`, if all have the same.
pub fn fixed_len(grammar: &Grammar, regex: &Regex) -> Option<usize> {
    match regex.node() {
        Node::Set(_) if grammar.unit_kind == UnitKind::Bytes => Some(1),
        Node::Set(set) => {
            let ranges = grammar.sets.all()[*set].ranges();
            let ends = [ranges.first()?.0, ranges.last()?.1];
            let [least, most] = ends.map(|unit| UnitKind::Text.encode(&[unit]).len());
            (least == most).then_some(least)
        }
        Node::Anchor(_) => Some(0),
        Node::Concat(parts) => total_len(grammar, parts),
        Node::Alternation(parts) => {
            let len = fixed_len(grammar, parts.first()?)?;
            parts[1..].iter().all(|part| fixed_len(grammar, part) == Some(len)).then_some(len)
        }
        Node::Group(_, body) => fixed_len(grammar, body),
        Node::Repeat { body, min, max, .. } => {
            fixed_len(grammar, body).filter(|_| Some(*min) == *max).map(|len| len * *min as usize)
        }
    }
}
