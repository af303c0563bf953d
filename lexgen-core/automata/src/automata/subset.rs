//! The subset construction: NFA → DFA.
//!
//! A DFA state stands for the NFA states that the last unit led to, its *kernel*. The ε-closure
//! is taken on leaving the state, when the next unit is known, and with it which anchors hold.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use crate::automata::alphabet::Alphabet;
use crate::automata::closure::{self, Closure, ClosureFinder};
use crate::automata::dfa::{Accept, Dfa, Start, State, StateId, States};
use crate::automata::nfa::{Edge, Graph, Nfa, NodeId};
use crate::automata::row::Row;
use crate::ir::boundary::{Boundaries, Boundary, Side};
use crate::ir::fault::Fault;
use crate::ir::grammar::RuleId;
use crate::ir::id::{Id, IdVec};
use crate::ir::limits::Limits;

/// The DFA of `nfa`. Each state lists every rule that matches there, in no ranking yet.
pub fn determinize<E: Id>(
    nfa: &Nfa<E>,
    alphabet: &Alphabet,
    limits: Limits,
) -> Result<Dfa<E>, Fault> {
    Builder::anchored(nfa.graph(), alphabet, limits).dfa(nfa)
}

/// The DFA of `nfa` as if every anchor held everywhere.
pub fn determinize_unanchored<E: Id>(
    nfa: &Nfa<E>,
    alphabet: &Alphabet,
    limits: Limits,
) -> Result<Dfa<E>, Fault> {
    Builder::new(nfa.graph(), alphabet, limits, IdVec::filled(false, nfa.nodes.len())).dfa(nfa)
}

/// The kernel of each state of the DFA that [`determinize`] makes.
pub fn kernels<E: Id>(
    nfa: &Nfa<E>,
    alphabet: &Alphabet,
    limits: Limits,
) -> Result<IdVec<StateId, Vec<NodeId>>, Fault> {
    let mut builder = Builder::anchored(nfa.graph(), alphabet, limits);
    builder.build(&nfa.starts)?;
    Ok(builder.subsets.iter().map(|subset| subset.kernel.clone()).collect())
}

/// What identifies a DFA state.
#[derive(PartialEq, Eq)]
struct Subset {
    /// Sorted by part. Within a lazy part the order is that of preference, else of the ids.
    kernel: Vec<NodeId>,
    position: Position,
}

/// What a state knows of its boundary.
#[derive(Clone, PartialEq, Eq)]
enum Position {
    /// No anchor is near.
    Irrelevant,
    /// A start state, which the scanner chose by looking at both sides.
    Start(Boundary),
    /// The last unit was of one of these kinds.
    After(Vec<Side>),
}

impl Hash for Subset {
    /// Feeds the hasher one word: unoptimised, each call to it is slow.
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let mut digest = 0u64;
        for node in &self.kernel {
            digest =
                (digest ^ digest >> 29 ^ node.index() as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
        hasher.write_u64(digest);
    }
}

struct Builder<'a> {
    nfa: Graph<'a>,
    alphabet: &'a Alphabet,
    limits: Limits,
    closure_finder: ClosureFinder<'a>,
    reaches_anchor: IdVec<NodeId, bool>,
    has_anchors: bool,
    has_lazy_parts: bool,
    /// What an anchor sees of each class.
    sides: Vec<Vec<Side>>,
    /// The cuts of every state: both ends, and where an anchor would see a difference.
    fixed_cuts: Vec<usize>,
    /// For each class, the step at which it was a cut last, and the piece that began there then.
    cut_in: Vec<usize>,
    piece_at: Vec<usize>,
    subsets: IdVec<StateId, Rc<Subset>>,
    ids: HashMap<Rc<Subset>, StateId>,
    steps: usize,
}

impl<'a> Builder<'a> {
    fn anchored(nfa: Graph<'a>, alphabet: &'a Alphabet, limits: Limits) -> Self {
        Self::new(nfa, alphabet, limits, closure::reaches_anchor(nfa))
    }

    fn new(
        nfa: Graph<'a>,
        alphabet: &'a Alphabet,
        limits: Limits,
        reaches_anchor: IdVec<NodeId, bool>,
    ) -> Self {
        let sides: Vec<_> = alphabet.classes.ids().map(|class| alphabet.sides(class)).collect();
        let has_anchors = reaches_anchor.contains(&true);
        let changes = (1..sides.len()).filter(|&at| has_anchors && sides[at - 1] != sides[at]);
        Self {
            nfa,
            alphabet,
            limits,
            closure_finder: ClosureFinder::new(nfa),
            has_anchors,
            reaches_anchor,
            has_lazy_parts: nfa.parts.iter().any(|part| part.is_lazy),
            fixed_cuts: changes.chain([0, sides.len()]).collect(),
            cut_in: vec![0; sides.len() + 1],
            piece_at: vec![0; sides.len() + 1],
            sides,
            subsets: IdVec::default(),
            ids: HashMap::new(),
            steps: 0,
        }
    }

    fn dfa<E>(mut self, nfa: &Nfa<E>) -> Result<Dfa<E>, Fault> {
        let (states, starts) = self.build(&nfa.starts)?;
        Ok(Dfa { states, starts: starts.into() })
    }

    fn build(&mut self, kernels: &[Vec<NodeId>]) -> Result<(States, Vec<Start>), Fault> {
        // The empty subset comes first: it is the error state.
        self.intern(Vec::new(), || Position::Irrelevant);
        let starts: Vec<_> = kernels.iter().map(|kernel| self.start(kernel)).collect();
        let mut states = IdVec::default();
        while let Some(subset) = self.subsets.get(states.len()).cloned() {
            states.push(self.expand(&subset)?);
            if self.subsets.len() - 1 > self.limits.states {
                return Err(Fault::TooManyStates {
                    rule: self.culprit(),
                    limit: self.limits.states,
                });
            }
        }
        Ok((states, starts))
    }

    fn start(&mut self, kernel: &[NodeId]) -> Start {
        let mut states = [StateId::ERROR; Boundary::COUNT];
        // Boundaries at which the same anchors hold share a state.
        let mut known: Vec<(Closure, StateId)> = Vec::new();
        let is_anchored = self.is_anchored(kernel);
        for boundary in Boundary::all().take(if is_anchored { Boundary::COUNT } else { 1 }) {
            let closure = self.closure_finder.close(kernel, boundary.into());
            let same = known
                .iter()
                .find(|(c, _)| c.reads == closure.reads && c.accepts == closure.accepts);
            let state = match same {
                Some(&(_, state)) => state,
                None => self.intern(kernel.to_vec(), || Position::Start(boundary)),
            };
            known.push((closure, state));
            states[boundary.index()..].fill(state);
        }
        Start(states)
    }

    fn expand(&mut self, subset: &Subset) -> Result<State, Fault> {
        let here = match subset.position {
            Position::Irrelevant => Boundaries::ALL,
            Position::Start(boundary) => boundary.into(),
            Position::After(ref befores) => return self.expand_anchored(&subset.kernel, befores),
        };
        let closure = self.closure_finder.close(&subset.kernel, here);
        let accepts = merged(accepts_at(&closure, Boundaries::ALL));
        let cuts = self.cuts(&closure.reads);
        let kernels = self.moves(&closure, &cuts)?;
        Ok(State { next: self.successors(kernels, &cuts)?, accepts })
    }

    /// Takes a closure for each boundary that the state may be at.
    fn expand_anchored(&mut self, kernel: &[NodeId], befores: &[Side]) -> Result<State, Fault> {
        let boundaries =
            befores.iter().flat_map(|&before| Side::ALL.map(|after| Boundary { before, after }));
        let closures: Vec<_> =
            boundaries.map(|it| (it, self.closure_finder.close(kernel, it.into()))).collect();
        let cuts =
            self.cuts(&closures.iter().flat_map(|it| &it.1.reads).copied().collect::<Vec<_>>());
        let (mut matches, mut kernels) = (Vec::new(), vec![None; cuts.len() - 1]);
        for &(Boundary { before, after }, ref closure) in &closures {
            // Impossible boundaries copy a possible one, so that equal conditions look equal.
            let stand_in = |side| if befores.contains(&side) { side } else { befores[0] };
            let at = Boundaries::matching(|b, a| stand_in(b) == before && a == after);
            matches.extend(accepts_at(closure, at));
            self.steps += Boundary::COUNT;
            for (piece, moved) in self.moves(closure, &cuts)?.iter().enumerate() {
                if self.sides[cuts[piece]].contains(&after) {
                    self.agree(kernels[piece].get_or_insert_with(|| moved.clone()), moved)?;
                }
            }
        }
        let kernels: Vec<_> = kernels.into_iter().map(Option::unwrap_or_default).collect();
        Ok(State { next: self.successors(kernels, &cuts)?, accepts: merged(matches) })
    }

    /// One byte cannot show whether it is part of a word character, so that must not matter.
    fn agree(&self, one: &[NodeId], other: &[NodeId]) -> Result<(), Fault> {
        let differs = |&&node: &&NodeId| one.contains(&node) != other.contains(&node);
        match (one != other).then(|| one.iter().chain(other).find(differs)).flatten() {
            Some(&node) => Err(Fault::InnerUnicodeBoundary { rule: self.rule_of(node) }),
            None => Ok(()),
        }
    }

    /// The numbers of the classes at which anything changes for `reads`, and the number of all.
    /// Those from one cut to the next are a *piece*, and behave alike.
    fn cuts(&mut self, reads: &[NodeId]) -> Vec<usize> {
        let (mut cuts, round) = (Vec::new(), self.steps + 1);
        let mut cut = |at: usize| {
            if std::mem::replace(&mut self.cut_in[at], round) != round {
                cuts.push(at);
            }
        };
        self.fixed_cuts.iter().for_each(|&at| cut(at));
        for &node in reads {
            match self.nfa.nodes[node].edge {
                Edge::Read(set, _) => {
                    for classes in self.alphabet.classes_in(set) {
                        cut(classes.start);
                        cut(classes.end);
                    }
                }
                _ => (0..self.sides.len()).for_each(&mut cut),
            }
        }
        cuts.sort_unstable();
        cuts.dedup();
        cuts.iter().enumerate().for_each(|(piece, &at)| self.piece_at[at] = piece);
        cuts
    }

    /// The NFA states that each piece leads to.
    fn moves(&mut self, closure: &Closure, cuts: &[usize]) -> Result<Vec<Vec<NodeId>>, Fault> {
        self.spend(closure.cost + 2 * cuts.len())?;
        let mut kernels = vec![Vec::new(); cuts.len() - 1];
        for &node in &closure.reads {
            match self.nfa.nodes[node].edge {
                Edge::Read(set, next) => {
                    for classes in self.alphabet.classes_in(set) {
                        let pieces = self.piece_at[classes.start]..self.piece_at[classes.end];
                        self.spend(pieces.len())?;
                        for kernel in &mut kernels[pieces] {
                            kernel.push(next);
                        }
                    }
                }
                Edge::Watch { ref next, .. } => {
                    self.spend(next.len())?;
                    kernels
                        .iter_mut()
                        .zip(next.iter())
                        .for_each(|(kernel, next)| kernel.extend(*next));
                }
                _ => {}
            }
        }
        Ok(kernels)
    }

    fn successors(&mut self, kernels: Vec<Vec<NodeId>>, cuts: &[usize]) -> Result<Row, Fault> {
        let mut row = Row::default();
        // Pieces often agree with the one before, as the letters of an identifier do.
        let mut last: Option<(Vec<NodeId>, usize, StateId)> = None;
        for (piece, kernel) in kernels.into_iter().enumerate() {
            let class = cuts[piece];
            let state = match last {
                _ if kernel.is_empty() => StateId::ERROR,
                Some((ref same, other, state))
                    if *same == kernel
                        && (!self.has_anchors || self.sides[class] == self.sides[other]) =>
                {
                    state
                }
                _ => {
                    self.spend(3 * kernel.len())?;
                    let sides = self.sides[class].clone();
                    let state = self.intern(self.normalize(&kernel), || Position::After(sides));
                    last.insert((kernel, class, state)).2
                }
            };
            row.extend_to(cuts[piece + 1], state);
        }
        Ok(row)
    }

    fn normalize(&self, kernel: &[NodeId]) -> Vec<NodeId> {
        let mut kernel = kernel.to_vec();
        if self.has_lazy_parts {
            let mut seen = BTreeSet::new();
            kernel.retain(|&node| seen.insert(node));
            kernel.sort_by_key(|&node| {
                let part = self.nfa.nodes[node].part;
                (part, (!self.nfa.parts[part].is_lazy).then_some(node))
            });
        } else {
            // Ids follow the order of the parts closely enough: exceptions precede their rules.
            kernel.sort_unstable();
            kernel.dedup();
        }
        kernel
    }

    fn is_anchored(&self, kernel: &[NodeId]) -> bool {
        self.has_anchors && kernel.iter().any(|&node| self.reaches_anchor[node])
    }

    fn intern(&mut self, kernel: Vec<NodeId>, position: impl FnOnce() -> Position) -> StateId {
        let position = if self.is_anchored(&kernel) { position() } else { Position::Irrelevant };
        let start_id = self.ids.entry(Rc::new(Subset { kernel, position }));
        *start_id.or_insert_with_key(|subset| self.subsets.push(Rc::clone(subset)))
    }

    #[inline(always)]
    fn spend(&mut self, steps: usize) -> Result<(), Fault> {
        self.steps += steps;
        if self.steps > self.limits.steps() {
            return Err(Fault::TooManySteps { rule: self.culprit(), limit: self.limits.steps() });
        }
        Ok(())
    }

    fn rule_of(&self, node: NodeId) -> RuleId {
        self.nfa.parts[self.nfa.nodes[node].part].rule
    }

    /// The rule whose own share of the latest subsets varies most.
    fn culprit(&self) -> RuleId {
        const SAMPLE_NODES: usize = 50_000;
        let mut shares: BTreeMap<RuleId, BTreeSet<&[NodeId]>> = BTreeMap::new();
        let mut sampled = 0;
        for subset in self.subsets.iter().rev() {
            for share in subset.kernel.chunk_by(|&a, &b| self.rule_of(a) == self.rule_of(b)) {
                shares.entry(self.rule_of(share[0])).or_default().insert(share);
            }
            sampled += subset.kernel.len();
            if sampled > SAMPLE_NODES {
                break;
            }
        }
        let worst = shares.iter().max_by_key(|(_, distinct)| distinct.len());
        worst.map_or(RuleId::new(0), |(&rule, _)| rule)
    }
}

fn accepts_at(closure: &Closure, at: Boundaries) -> Vec<Accept> {
    closure.accepts.iter().map(|accept| Accept { at, ..accept.clone() }).collect()
}

/// One [`Accept`] for each rule and its watches, with all the boundaries given for it.
fn merged(mut accepts: Vec<Accept>) -> Vec<Accept> {
    accepts.sort_by_key(|accept| accept.rule);
    accepts.dedup_by(|next, kept| {
        let is_same = (next.rule, &next.tests) == (kept.rule, &kept.tests);
        if is_same {
            kept.at = kept.at | next.at;
        }
        is_same
    });
    accepts
}
