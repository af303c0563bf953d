//! Pictures of a lexer's automata, or of a part of them.

mod route;
mod subsets;
pub mod svg;

use lexgen_automata::analysis::automaton::Automaton;
use lexgen_automata::analysis::gates;
use lexgen_automata::automata::alphabet::Alphabet;
use lexgen_automata::automata::dfa::{Dfa, StateId};
use lexgen_automata::automata::nfa::{Nfa, NodeId};
use lexgen_automata::automata::{hopcroft, subset};
use lexgen_automata::ir::grammar::{Grammar, ModeId, StartId};
use lexgen_automata::ir::id::IdVec;
use lexgen_automata::picture::{NodeIndex, Picture, Shape, start_label};

pub use self::route::Route;
use crate::lexer::{mode_named, rules_named};

/// How many numbers or ranges of NFA states fit into a label.
const PARTS_IN_LABEL: usize = 4;
/// How many fit into a line of text.
const PARTS_IN_TEXT: usize = 40;

/// A step of the construction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Thompson's automaton.
    Nfa,
    /// The DFA whose states are subsets of the NFA's.
    Dfa,
    /// The DFA with its equivalent states merged.
    Minimal,
}

/// Which rules to draw.
#[derive(Clone, Copy, Debug)]
pub struct Part<'a> {
    /// Only the rules of this variant.
    pub rule: Option<&'a str>,
    /// Only the rules of this mode.
    pub mode: Option<&'a str>,
}

/// The automaton of some rules at one stage. A picture and a trace take their numbers from it.
pub struct Graph {
    grammar: Grammar,
    alphabet: Alphabet,
    stage: Stage,
    nfa: Nfa<StartId>,
    /// At the stage `Nfa`, this tells which states the NFA can be in after each unit.
    dfa: Dfa<StartId>,
    /// The NFA states of each state of `dfa`. A minimal DFA has none.
    kernels: IdVec<StateId, Vec<NodeId>>,
}

impl Graph {
    /// The automaton of `part` at `stage`.
    pub fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        stage: Stage,
        part: Part<'_>,
    ) -> Result<Self, String> {
        let mode = mode_named(grammar, part.mode)?;
        let (grammar, Automaton { alphabet, nfa, ranked: dfa, .. }) = match part.rule.or(part.mode)
        {
            Some(name) => narrowed(grammar, name, part.rule, mode)?,
            None => (grammar.clone(), automaton.clone()),
        };
        let kernels = match stage {
            Stage::Minimal => IdVec::default(),
            _ => subset::kernels(&nfa, &alphabet, grammar.limits)
                .map_err(|_| "the DFA is over a limit")?,
        };
        let mut graph = Self { grammar, alphabet, stage, nfa, dfa, kernels };
        if let Some(mode) = mode {
            graph.keep_only(mode);
        }
        if stage == Stage::Minimal {
            graph.dfa = hopcroft::minimize(&graph.dfa);
        }
        Ok(graph)
    }

    /// The labelled nodes and edges.
    pub fn picture(&self) -> Picture {
        if self.stage == Stage::Nfa {
            return Picture::of_nfa(&self.grammar, &self.nfa);
        }
        let mut picture = Picture::of_dfa(&self.grammar, &self.alphabet, &self.dfa);
        for (state, kernel) in self.kernels.entries().skip(1) {
            let subset = subsets::describe(&self.nfa, kernel, PARTS_IN_LABEL);
            picture.nodes[NodeIndex::of_state(state).0].label += &format!("\n{subset}");
        }
        picture
    }

    /// The nodes of [`Self::picture`] that `route` passes, in order and with its start first.
    pub fn path(&self, picture: &Picture, route: &Route) -> Vec<NodeIndex> {
        let label = start_label(&self.grammar, route.start_id(&self.grammar));
        let start =
            picture.nodes.iter().position(|it| it.shape == Shape::Start && it.label == label);
        let states = match self.stage {
            Stage::Nfa => route.in_nfa(&self.grammar, &self.nfa),
            _ => self.states(route).into_iter().map(NodeIndex::of_state).collect(),
        };
        start.map(NodeIndex).into_iter().chain(states).collect()
    }

    /// For each unit of `route`, the state that it leads to, in the numbers of the picture.
    pub fn steps(&self, route: &Route) -> Vec<String> {
        let describe = |state: StateId| {
            let subset = || subsets::describe(&self.nfa, &self.kernels[state], PARTS_IN_TEXT);
            match self.stage {
                Stage::Nfa => format!("states {}", subset()),
                Stage::Dfa => format!("state {state} = NFA states {}", subset()),
                Stage::Minimal => format!("state {state}"),
            }
        };
        let mut steps = Vec::from_iter(self.states(route).into_iter().skip(1).map(describe));
        steps.resize(route.units.len(), "a state of other rules".into());
        steps
    }

    fn states(&self, route: &Route) -> Vec<StateId> {
        route.in_dfa(&self.grammar, &self.alphabet, &self.dfa)
    }

    /// Leaves the other modes without a start state.
    fn keep_only(&mut self, mode: ModeId) {
        let Self { grammar, nfa, dfa, kernels, .. } = self;
        for start_id in nfa.starts.ids().filter(|&start_id| grammar.mode_of(start_id) != mode) {
            nfa.starts[start_id].clear();
            dfa.starts[start_id].0.fill(StateId::ERROR);
        }
        let order = dfa.search(dfa.start_states()).order;
        *dfa = dfa.reorder(&order);
        if !kernels.is_empty() {
            let kept = [StateId::ERROR].into_iter().chain(order);
            *kernels = kept.map(|state| kernels[state].clone()).collect();
        }
    }
}

/// `grammar` with only the rules of one variant, of one mode, or of both. Errors call that `name`.
fn narrowed(
    grammar: &Grammar,
    name: &str,
    variant: Option<&str>,
    mode: Option<ModeId>,
) -> Result<(Grammar, Automaton), String> {
    let rules = rules_named(grammar, variant)?.into_iter().map(|rule| &grammar.rules[rule]);
    let rules = rules.filter(|it| mode.is_none_or(|mode| grammar.generation(it, mode).is_some()));
    let mut grammar = Grammar { rules: rules.cloned().collect(), ..grammar.clone() };
    if grammar.rules.is_empty() {
        return Err(format!("`{name}` has no rule in that mode"));
    }
    let alone = gates::settle(&mut grammar).map_err(|_| format!("`{name}` alone is over a limit"));
    Ok((grammar, alone?))
}
