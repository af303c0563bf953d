//! An automaton as labelled nodes and edges, in no format yet.

use lexgen_core::alphabet::Alphabet;
use lexgen_core::boundary::{Boundaries, Side};
use lexgen_core::dfa::{Dfa, StateId};
use lexgen_core::grammar::{Grammar, ModeId};
use lexgen_core::id::Id;
use lexgen_core::nfa::{self, Nfa};
use lexgen_core::unit::UnitSet;

use super::shorten;

const MAX_LABEL_LEN: usize = 28;

/// The place of a [`Node`] in its picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeIndex(pub usize);

#[derive(Debug, Default)]
pub struct Picture {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

#[derive(Debug)]
pub struct Node {
    pub shape: Shape,
    pub label: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// The name of a mode, which points at its start.
    Entry,
    State,
    Accepting,
}

#[derive(Debug)]
pub struct Edge {
    pub from: NodeIndex,
    pub to: NodeIndex,
    pub label: String,
}

impl Picture {
    pub fn of_dfa(grammar: &Grammar, alphabet: &Alphabet, dfa: &Dfa<ModeId>) -> Self {
        let mut picture = Self::default();
        let node = |state: StateId| NodeIndex(state.index() - 1);
        for (id, state) in dfa.states.entries().skip(1) {
            let mut names: Vec<String> = (state.accepts.iter())
                .map(|it| {
                    format!(
                        "{}{}",
                        grammar.rules[it.rule].name,
                        if it.is_certain() { "" } else { "?" }
                    )
                })
                .collect();
            names.dedup();
            picture.add_state(id, &names.join(", "));
            for (next, classes) in state.edges() {
                picture.add_edge(node(id), node(next), label(grammar, &alphabet.union(&classes)));
            }
        }
        for (mode, start) in dfa.starts.entries() {
            let choices = start.choices().into_iter().filter(|choice| choice.0 != StateId::ERROR);
            picture.add_entry(
                grammar,
                mode,
                choices.map(|(state, at)| (node(state), anchor(at).into())).collect(),
            );
        }
        picture
    }

    pub fn of_nfa(grammar: &Grammar, nfa: &Nfa<ModeId>) -> Self {
        let mut picture = Self::default();
        // The construction works backwards, so this numbers the states from left to right.
        let node = |id: nfa::NodeId| NodeIndex(nfa.nodes.len() - 1 - id.index());
        for id in nfa.nodes.ids().rev() {
            let edge = &nfa.nodes[id].edge;
            let rule = if let nfa::Edge::Accept(rule) = edge {
                grammar.rules[*rule].name.as_str()
            } else {
                ""
            };
            picture.add_state(node(id).0 + 1, rule);
            let label = match edge {
                nfa::Edge::Read(set, next) => {
                    picture.add_edge(
                        node(id),
                        node(*next),
                        label(grammar, &grammar.sets.all()[*set]),
                    );
                    continue;
                }
                nfa::Edge::Anchor(at, _) => anchor(*at).into(),
                nfa::Edge::Unless { excluded, .. } => format!("ε unless {}", node(*excluded).0 + 1),
                _ => "ε".into(),
            };
            edge.epsilon_targets()
                .iter()
                .for_each(|&next| picture.add_edge(node(id), node(next), label.clone()));
        }
        for (mode, starts) in nfa.starts.entries() {
            picture.add_entry(
                grammar,
                mode,
                starts.iter().map(|&start| (node(start), String::new())).collect(),
            );
        }
        picture
    }

    fn add_state(&mut self, number: impl ToString, rules: &str) {
        self.nodes.push(match rules {
            "" => Node { shape: Shape::State, label: number.to_string() },
            _ => {
                Node { shape: Shape::Accepting, label: format!("{}\n{rules}", number.to_string()) }
            }
        });
    }

    fn add_edge(&mut self, from: NodeIndex, to: NodeIndex, label: String) {
        self.edges.push(Edge { from, to, label });
    }

    fn add_entry(&mut self, grammar: &Grammar, mode: ModeId, starts: Vec<(NodeIndex, String)>) {
        let entry = NodeIndex(self.nodes.len());
        let label =
            if grammar.modes.len() > 1 { grammar.modes[mode].clone() } else { "start".into() };
        self.nodes.extend((!starts.is_empty()).then_some(Node { shape: Shape::Entry, label }));
        starts.into_iter().for_each(|(start, label)| self.add_edge(entry, start, label));
    }
}

fn label(grammar: &Grammar, set: &UnitSet) -> String {
    shorten(&set.to_regex(grammar.input), MAX_LABEL_LEN).replace(' ', "␣")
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
