//! The subset construction: NFA → DFA.
//!
//! A DFA state stands for the NFA states that the last unit led to, its *kernel*. The ε-closure
//! is taken on leaving the state, when the next unit is known, and with it which anchors hold.

use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use crate::automata::alphabet::{Alphabet, ClassId};
use crate::automata::closure::{self, Closer, Closure};
use crate::automata::dfa::{Accept, Dfa, Start, State, StateId};
use crate::automata::nfa::{Nfa, NodeId};
use crate::ir::boundary::{Boundaries, Boundary, Side};
use crate::ir::fault::Fault;
use crate::ir::grammar::RuleId;
use crate::ir::id::{Id, IdVec};
use crate::ir::limits::Limits;
use crate::ir::sorted::{SortedMap, SortedSet, sort_and_dedup, sort_by_key};

/// The DFA of `nfa`. Each state lists every rule that matches there, in no ranking yet.
pub fn determinize<E: Id>(
    nfa: &Nfa<E>,
    alphabet: &Alphabet,
    limits: Limits,
) -> Result<Dfa<E>, Fault> {
    Builder::new(nfa, alphabet, limits, closure::reaches_anchor(nfa)).build()
}

/// The DFA of `nfa` as if every anchor held everywhere.
pub fn determinize_unanchored<E: Id>(
    nfa: &Nfa<E>,
    alphabet: &Alphabet,
    limits: Limits,
) -> Result<Dfa<E>, Fault> {
    Builder::new(nfa, alphabet, limits, IdVec::filled(false, nfa.nodes.len())).build()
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

struct Builder<'a, E> {
    nfa: &'a Nfa<E>,
    alphabet: &'a Alphabet,
    limits: Limits,
    closer: Closer<'a, E>,
    reaches_anchor: IdVec<NodeId, bool>,
    has_anchors: bool,
    has_lazy_parts: bool,
    sides: IdVec<ClassId, Vec<Side>>,
    subsets: IdVec<StateId, Rc<Subset>>,
    ids: HashMap<Rc<Subset>, StateId>,
    steps: usize,
}

impl<'a, E: Id> Builder<'a, E> {
    fn new(
        nfa: &'a Nfa<E>,
        alphabet: &'a Alphabet,
        limits: Limits,
        reaches_anchor: IdVec<NodeId, bool>,
    ) -> Self {
        Self {
            nfa,
            alphabet,
            limits,
            closer: Closer::new(nfa),
            has_anchors: reaches_anchor.contains(&true),
            reaches_anchor,
            has_lazy_parts: nfa.parts.iter().any(|part| part.is_lazy),
            sides: alphabet.classes.ids().map(|class| alphabet.sides(class)).collect(),
            subsets: IdVec::default(),
            ids: HashMap::new(),
            steps: 0,
        }
    }

    fn build(mut self) -> Result<Dfa<E>, Fault> {
        // The empty subset comes first: it is the error state.
        self.intern(Vec::new(), || Position::Irrelevant);
        let starts = self.nfa.starts.iter().map(|kernel| self.start(kernel)).collect();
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
        Ok(Dfa { states, starts })
    }

    fn start(&mut self, kernel: &[NodeId]) -> Start {
        let mut states = [StateId::ERROR; Boundary::COUNT];
        // Boundaries at which the same anchors hold share a state.
        let mut known: Vec<(Closure, StateId)> = Vec::new();
        let is_anchored = self.is_anchored(kernel);
        for boundary in Boundary::all().take(if is_anchored { Boundary::COUNT } else { 1 }) {
            let closure = self.closer.close(kernel, boundary.into());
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
        let closure = self.closer.close(&subset.kernel, here);
        let accepts = accepts(closure.accepts.iter().map(|&rule| (rule, Boundaries::ALL)));
        let kernels = self.moves(&closure)?;
        Ok(State { next: self.successors(kernels)?, accepts })
    }

    /// Takes a closure for each boundary that the state may be at.
    fn expand_anchored(&mut self, kernel: &[NodeId], befores: &[Side]) -> Result<State, Fault> {
        let mut matches = Vec::new();
        let mut kernels: IdVec<ClassId, Option<Vec<NodeId>>> =
            IdVec::filled(None, self.sides.len());
        for (&before, after) in befores.iter().flat_map(|b| Side::ALL.map(|after| (b, after))) {
            let closure = self.closer.close(kernel, Boundary { before, after }.into());
            // Impossible boundaries copy a possible one, so that equal conditions look equal.
            let stand_in = |side| if befores.contains(&side) { side } else { befores[0] };
            let at = Boundaries::matching(|b, a| stand_in(b) == before && a == after);
            matches.extend(closure.accepts.iter().map(|&rule| (rule, at)));
            self.steps += Boundary::COUNT;
            for (class, moved) in self.moves(&closure)?.entries() {
                if self.sides[class].contains(&after) {
                    self.agree(kernels[class].get_or_insert_with(|| moved.clone()), moved)?;
                }
            }
        }
        let kernels = kernels.iter_mut().map(|kernel| kernel.take().unwrap_or_default()).collect();
        Ok(State { next: self.successors(kernels)?, accepts: accepts(matches) })
    }

    /// One byte cannot show whether it is part of a word character, so that must not matter.
    fn agree(&self, one: &[NodeId], other: &[NodeId]) -> Result<(), Fault> {
        let differs = |&&node: &&NodeId| one.contains(&node) != other.contains(&node);
        match (one != other).then(|| one.iter().chain(other).find(differs)).flatten() {
            Some(&node) => Err(Fault::InnerUnicodeBoundary { rule: self.rule_of(node) }),
            None => Ok(()),
        }
    }

    /// The NFA states that each class leads to.
    fn moves(&mut self, closure: &Closure) -> Result<IdVec<ClassId, Vec<NodeId>>, Fault> {
        self.spend(closure.cost + self.sides.len())?;
        let mut kernels: IdVec<ClassId, Vec<NodeId>> = IdVec::filled(Vec::new(), self.sides.len());
        for &(set, next) in &closure.reads {
            let classes = self.alphabet.classes_in(set);
            self.spend(classes.len())?;
            for &class in classes {
                kernels[class].push(next);
            }
        }
        Ok(kernels)
    }

    fn successors(
        &mut self,
        mut kernels: IdVec<ClassId, Vec<NodeId>>,
    ) -> Result<IdVec<ClassId, StateId>, Fault> {
        let mut next = IdVec::default();
        // Neighbouring classes often agree, as the letters of an identifier do.
        let mut last: Option<(ClassId, StateId)> = None;
        for class in kernels.ids() {
            let state = match last {
                _ if kernels[class].is_empty() => StateId::ERROR,
                Some((other, state)) if self.lead_alike(&kernels, class, other) => state,
                _ => {
                    self.spend(3 * kernels[class].len())?;
                    if let Some((other, _)) = last {
                        kernels[other] = Vec::new();
                    }
                    let (kernel, sides) =
                        (self.normalize(&kernels[class]), self.sides[class].clone());
                    last.insert((class, self.intern(kernel, || Position::After(sides)))).1
                }
            };
            next.push(state);
        }
        Ok(next)
    }

    fn lead_alike(&self, kernels: &IdVec<ClassId, Vec<NodeId>>, a: ClassId, b: ClassId) -> bool {
        kernels[a] == kernels[b] && (!self.has_anchors || self.sides[a] == self.sides[b])
    }

    fn normalize(&self, kernel: &[NodeId]) -> Vec<NodeId> {
        let mut kernel = kernel.to_vec();
        if self.has_lazy_parts {
            let mut seen = SortedSet::default();
            kernel.retain(|&node| seen.insert(node));
            sort_by_key(&mut kernel, |&node| {
                let part = self.nfa.nodes[node].part;
                (part, (!self.nfa.parts[part].is_lazy).then_some(node))
            });
        } else {
            // Ids follow the order of the parts closely enough: exceptions precede their rules.
            sort_and_dedup(&mut kernel);
        }
        kernel
    }

    fn is_anchored(&self, kernel: &[NodeId]) -> bool {
        self.has_anchors && kernel.iter().any(|&node| self.reaches_anchor[node])
    }

    fn intern(&mut self, kernel: Vec<NodeId>, position: impl FnOnce() -> Position) -> StateId {
        let position = if self.is_anchored(&kernel) { position() } else { Position::Irrelevant };
        let entry = self.ids.entry(Rc::new(Subset { kernel, position }));
        *entry.or_insert_with_key(|subset| self.subsets.push(Rc::clone(subset)))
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
        let mut shares: SortedMap<RuleId, SortedSet<&[NodeId]>> = SortedMap::default();
        let mut sampled = 0;
        for subset in self.subsets.iter().rev() {
            for share in subset.kernel.chunk_by(|&a, &b| self.rule_of(a) == self.rule_of(b)) {
                shares
                    .get_or_insert(self.rule_of(share[0]), |_| SortedSet::default())
                    .insert(share);
            }
            sampled += subset.kernel.len();
            if sampled > SAMPLE_NODES {
                break;
            }
        }
        let worst = shares.iter().max_by_key(|(_, distinct)| distinct.len());
        worst.map_or(RuleId::new(0), |&(rule, _)| rule)
    }
}

/// One [`Accept`] for each rule, with all the boundaries given for it.
fn accepts(matches: impl IntoIterator<Item = (RuleId, Boundaries)>) -> Vec<Accept> {
    let to_accept = |(rule, at)| Accept { rule, at, tests: Vec::new() };
    let mut accepts: Vec<Accept> = matches.into_iter().map(to_accept).collect();
    sort_by_key(&mut accepts, |accept| accept.rule);
    accepts.dedup_by(|next, kept| {
        let same_rule = next.rule == kept.rule;
        if same_rule {
            kept.at = kept.at | next.at;
        }
        same_rule
    });
    accepts
}
