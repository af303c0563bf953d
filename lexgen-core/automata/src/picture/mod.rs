//! An automaton as labelled nodes and edges, in no format yet.

mod text;

use crate::automata::alphabet::Alphabet;
use crate::automata::dfa::{Accept, Dfa, StateId};
use crate::automata::nfa::{self, Nfa};
use crate::ir::boundary::{Boundaries, Side};
use crate::ir::grammar::{Circumstances, Grammar, StartId};
use crate::ir::id::Id;
use crate::ir::unit::UnitSet;

const MAX_LABEL_LEN: usize = 28;

/// The place of a [`Node`] in its picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeIndex(pub usize);

impl NodeIndex {
    /// The node of `state` in the picture of its DFA.
    pub fn of_state(state: StateId) -> Self {
        Self(state.index() - 1)
    }

    /// The node of `id` in the picture of `nfa`. Thompson's construction works backwards, so the
    /// order is reversed to number the states from left to right.
    pub fn in_nfa(nfa: &Nfa<StartId>, id: nfa::NodeId) -> Self {
        Self(nfa.nodes.len() - 1 - id.index())
    }

    /// The number in the label of the state.
    pub fn number(self) -> usize {
        self.0 + 1
    }
}

/// A graph to draw.
#[derive(Debug, Default)]
pub struct Picture {
    /// The states, and then the starts.
    pub nodes: Vec<Node>,
    /// The arrows between them.
    pub edges: Vec<Edge>,
}

/// A state or a start.
#[derive(Debug)]
pub struct Node {
    /// How it is drawn.
    pub shape: Shape,
    /// The node's text, which may have several lines.
    pub label: String,
}

/// The kind of a [`Node`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// The name of a start, which points at its state.
    Start,
    /// A state in which no rule matches.
    State,
    /// A state in which a rule matches.
    Accepting,
}

/// An arrow.
#[derive(Debug)]
pub struct Edge {
    /// The node that the arrow leaves.
    pub from: NodeIndex,
    /// The node that the arrow points at.
    pub to: NodeIndex,
    /// What it reads or tests.
    pub label: String,
}

impl Picture {
    /// A DFA without its error state.
    pub fn of_dfa(grammar: &Grammar, alphabet: &Alphabet, dfa: &Dfa<StartId>) -> Self {
        let mut picture = Self::default();
        let node = NodeIndex::of_state;
        for (id, state) in dfa.states.entries().skip(1) {
            let name = |it: &Accept| {
                let rule = &grammar.rules[it.rule];
                let goes_on = if rule.until.is_some() { " …" } else { "" };
                format!("{}{}{goes_on}", rule.name, if it.is_certain() { "" } else { "?" })
            };
            let mut names = Vec::from_iter(state.accepts.iter().map(name));
            names.dedup();
            picture.add_state(id, &names.join(", "));
            for (next, classes) in state.edges() {
                picture.add_edge(node(id), node(next), label(grammar, &alphabet.union(&classes)));
            }
        }
        for (start_id, start) in dfa.starts.entries() {
            let choices = start.choices().into_iter().filter(|choice| choice.0 != StateId::ERROR);
            picture.add_start(
                grammar,
                start_id,
                choices.map(|(state, at)| (node(state), anchor(at).into())).collect(),
            );
        }
        picture
    }

    /// An NFA.
    pub fn of_nfa(grammar: &Grammar, nfa: &Nfa<StartId>) -> Self {
        let mut picture = Self::default();
        let node = |id| NodeIndex::in_nfa(nfa, id);
        for id in nfa.nodes.ids().rev() {
            let edge = &nfa.nodes[id].edge;
            let rule = if let nfa::Edge::Accept(rule) = edge {
                grammar.rules[*rule].name.as_str()
            } else {
                ""
            };
            picture.add_state(node(id).number(), rule);
            let label = match edge {
                nfa::Edge::Read(set, next) => {
                    picture.add_edge(
                        node(id),
                        node(*next),
                        label(grammar, &grammar.sets.all()[*set]),
                    );
                    continue;
                }
                nfa::Edge::Watch { next, .. } => {
                    let mut targets = Vec::from_iter(next.iter().flatten().copied());
                    targets.sort_unstable();
                    targets.dedup();
                    targets
                        .iter()
                        .for_each(|&it| picture.add_edge(node(id), node(it), "test".into()));
                    continue;
                }
                nfa::Edge::Anchor(at, _) => anchor(*at).into(),
                nfa::Edge::Unless { excluded, .. } => {
                    format!("ε unless {}", node(*excluded).number())
                }
                _ => "ε".into(),
            };
            edge.epsilon_targets()
                .iter()
                .for_each(|&next| picture.add_edge(node(id), node(next), label.clone()));
        }
        for (start_id, starts) in nfa.starts.entries() {
            picture.add_start(
                grammar,
                start_id,
                starts.iter().map(|&start| (node(start), String::new())).collect(),
            );
        }
        picture
    }

    fn add_state(&mut self, number: impl ToString, rules: &str) {
        let (shape, label) = match rules {
            "" => (Shape::State, number.to_string()),
            _ => (Shape::Accepting, format!("{}\n{rules}", number.to_string())),
        };
        self.nodes.push(Node { shape, label });
    }

    fn add_edge(&mut self, from: NodeIndex, to: NodeIndex, label: String) {
        self.edges.push(Edge { from, to, label });
    }

    fn add_start(&mut self, grammar: &Grammar, id: StartId, starts: Vec<(NodeIndex, String)>) {
        let start_id = NodeIndex(self.nodes.len());
        let node = Node { shape: Shape::Start, label: start_label(grammar, id) };
        self.nodes.extend((!starts.is_empty()).then_some(node));
        starts.into_iter().for_each(|(start, label)| self.add_edge(start_id, start, label));
    }
}

/// The label of the node for `start_id`.
pub fn start_label(grammar: &Grammar, start_id: StartId) -> String {
    start_name(grammar, start_id).unwrap_or_else(|| "start".into())
}

/// What tells `start_id` from the others, if there are any.
pub fn start_name(grammar: &Grammar, start_id: StartId) -> Option<String> {
    let Circumstances { mode, previous, flags } = grammar.starts()[start_id];
    let mut variants = grammar.previous[previous].split(", ");
    let mode = (grammar.modes.len() > 1).then(|| grammar.modes[mode].clone());
    let after =
        variants.next().filter(|first| !first.is_empty()).map(|first| match variants.count() {
            0 => format!("after {first}"),
            others => format!("after {first} or {others} more"),
        });
    let on = grammar.flags.entries().filter(|it| flags.has(it.0)).map(|it| it.1.clone());
    let with = on.reduce(|all, flag| format!("{all} {flag}")).map(|all| format!("with {all}"));
    mode.into_iter().chain(after).chain(with).reduce(|all, part| format!("{all}, {part}"))
}

fn label(grammar: &Grammar, set: &UnitSet) -> String {
    shorten(&set.to_regex(grammar.unit_kind), MAX_LABEL_LEN).replace(' ', "␣")
}

/// `class` cut to about `len` characters.
pub fn shorten(class: &str, len: usize) -> String {
    let Some((cut, _)) = class.char_indices().nth(len) else { return class.into() };
    let escape = class[..cut].rfind('\\').filter(|&at| cut - at < r"\x{10FFFF}".len());
    format!("{}…]", class[..escape.unwrap_or(cut)].trim_end_matches('-'))
}

/// The usual anchor that holds at just `boundaries`.
fn anchor(boundaries: Boundaries) -> &'static str {
    let word = |side| matches!(side, Side::AsciiWord | Side::UnicodeWord);
    let line = |side| matches!(side, Side::Edge | Side::LineFeed | Side::CarriageReturn);
    let crlf = Boundaries::matching(|before, after| {
        before == Side::CarriageReturn && after == Side::LineFeed
    });
    let known = [
        (Boundaries::ALL, "", ""),
        (Boundaries::matching(|before, _| before == Side::Edge), r"\A", r"not \A"),
        (Boundaries::matching(|_, after| after == Side::Edge), r"\z", r"not \z"),
        (Boundaries::matching(|before, _| line(before)) & !crlf, "^", "not ^"),
        (Boundaries::matching(|_, after| line(after)) & !crlf, "$", "not $"),
        (Boundaries::matching(|before, after| word(before) != word(after)), r"\b", r"\B"),
    ];
    let name = |(at, name, opposite): (Boundaries, _, _)| {
        (at == boundaries).then_some(name).or((!at == boundaries).then_some(opposite))
    };
    known.into_iter().find_map(name).unwrap_or("anchor")
}
