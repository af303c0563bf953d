//! Places the states in one function, so that every edge is a jump that Rust can write.
//!
//! * A state that only one edge leads to is written inside that edge's arm.
//! * A state that several lead to follows a labelled block, and they `break` to it. Such blocks
//!   are in topological order, since a `break` only goes forwards.
//! * A cycle is unrolled into a tree from each of its entries, so that an edge back is the
//!   `continue` of an enclosing loop.
//! * Where that tree would be too large, the states are the cases of a `loop { match }`.

use super::coded_state::CodedState;
use crate::automata::dfa::StateId;
use crate::ir::id::IdVec;

/// How deeply states may nest inside one another.
const MAX_DEPTH: usize = 12;
/// How many labelled blocks may nest. rustc's stack is the limit.
const MAX_BLOCKS: usize = 120;

/// The code of a state, with that of the states inside it.
#[derive(Clone, Debug)]
pub struct Tree {
    /// The state.
    pub state: StateId,
    /// Whether something inside continues it.
    pub is_loop: bool,
    /// How each of the state's arms reaches its target.
    pub flows: Vec<Flow>,
}

/// How an edge is taken.
#[derive(Clone, Debug)]
pub enum Flow {
    /// By running on into a copy of its target.
    Enter(Tree),
    /// By continuing an enclosing loop.
    Continue(StateId),
    /// In the way that the target's [`Placement`] calls for.
    Goto(StateId),
}

/// Where the tree of a state stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// At each edge that leads to it.
    Inline,
    /// After a labelled block.
    Block,
    /// In the `loop { match }`.
    Case,
}

/// Where each state stands.
#[derive(Clone, Debug)]
pub struct Layout {
    /// The place and the tree of each target of a [`Flow::Goto`].
    pub trees: IdVec<StateId, Option<(Placement, Tree)>>,
    /// The states that are not inline, in order. The cases among them are adjacent.
    pub order: Vec<StateId>,
}

impl Layout {
    /// Places the states that are reached from `starts`, each of which is entered once.
    /// `components` are the cycles and the other states, in topological order.
    pub fn new<'a>(
        states: &IdVec<StateId, CodedState>,
        starts: &[StateId],
        components: impl Iterator<Item = &'a Vec<StateId>>,
    ) -> Self {
        let mut builder = Builder {
            states,
            layout: Self { trees: IdVec::filled(None, states.len()), order: Vec::new() },
            goto_depths: IdVec::filled(Vec::new(), states.len()),
        };
        starts.iter().for_each(|&start| builder.goto_depths[start].push(0));
        for component in components {
            if component.iter().any(|&state| !builder.goto_depths[state].is_empty()) {
                builder.place(component);
            }
        }
        builder.layout.gather_cases();
        builder.layout
    }

    /// Where `state` stands, if anything goes to it.
    pub fn place(&self, state: StateId) -> Option<Placement> {
        self.trees[state].as_ref().map(|(place, _)| *place)
    }

    /// Makes cases of the blocks that lie between cases, and of those that would nest too deeply.
    fn gather_cases(&mut self) {
        let is_case = |&state: &StateId| self.place(state) == Some(Placement::Case);
        let mut first = self.order.iter().position(is_case).unwrap_or(0);
        let mut end = self.order.iter().rposition(is_case).map_or(0, |last| last + 1);
        if self.order.len() - (end - first) > MAX_BLOCKS {
            (first, end) = (0, end.max(self.order.len() - MAX_BLOCKS));
        }
        for &state in &self.order[first..end] {
            self.trees[state].iter_mut().for_each(|(place, _)| *place = Placement::Case);
        }
    }
}

struct Builder<'a> {
    states: &'a IdVec<StateId, CodedState>,
    layout: Layout,
    /// How deeply nested each edge to a state is.
    goto_depths: IdVec<StateId, Vec<usize>>,
}

impl Builder<'_> {
    /// Places one component. All edges into it have been placed.
    fn place(&mut self, component: &[StateId]) {
        let mut budget = 3 * component.len() + 12;
        let entries = component.iter().filter(|&&state| !self.goto_depths[state].is_empty());
        let trees: Option<Vec<Tree>> = entries
            .map(|&entry| self.unroll(entry, component, &mut Vec::new(), &mut budget))
            .collect();
        let Some(trees) = trees else {
            for &state in component {
                let flows: Vec<_> =
                    self.states[state].arms.iter().map(|arm| Flow::Goto(arm.target)).collect();
                self.add(Tree { state, is_loop: false, flows }, Placement::Case, 0);
            }
            return;
        };
        for tree in trees {
            match self.goto_depths[tree.state][..] {
                _ if self.states[tree.state].is_leaf() => self.add(tree, Placement::Inline, 0),
                [depth] if depth < MAX_DEPTH => self.add(tree, Placement::Inline, depth),
                _ => self.add(tree, Placement::Block, 0),
            }
        }
    }

    /// The tree of `state` below the states of `path`, each marked if it is continued.
    fn unroll(
        &self,
        state: StateId,
        component: &[StateId],
        path: &mut Vec<(StateId, bool)>,
        budget: &mut usize,
    ) -> Option<Tree> {
        *budget = budget.checked_sub(1).filter(|_| path.len() < MAX_DEPTH)?;
        path.push((state, false));
        let mut flows = Vec::new();
        for target in self.states[state].arms.iter().map(|arm| arm.target) {
            flows.push(if let Some((_, is_loop)) = path.iter_mut().find(|it| it.0 == target) {
                *is_loop = true;
                Flow::Continue(target)
            } else if component.binary_search(&target).is_ok() {
                Flow::Enter(self.unroll(target, component, path, budget)?)
            } else {
                Flow::Goto(target)
            });
        }
        path.pop().map(|(state, is_loop)| Tree { state, is_loop, flows })
    }

    fn add(&mut self, tree: Tree, place: Placement, depth: usize) {
        self.note_gotos(&tree, depth + 1);
        let state = tree.state;
        self.layout.order.extend((place != Placement::Inline).then_some(state));
        self.layout.trees[state] = Some((place, tree));
    }

    fn note_gotos(&mut self, tree: &Tree, depth: usize) {
        for flow in &tree.flows {
            match flow {
                Flow::Enter(inner) => self.note_gotos(inner, depth + 1),
                Flow::Goto(target) => self.goto_depths[*target].push(depth),
                Flow::Continue(_) => {}
            }
        }
    }
}
