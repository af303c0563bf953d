//! What the direct code of each state does, apart from where that code is placed.

use super::rollback::{self, Fallback};
use super::run::Run;
use super::{components, context_bytes};
use crate::analysis::automaton::Automaton;
use crate::automata::alphabet::ClassId;
use crate::automata::dfa::{Accept, Dfa, State, StateId};
use crate::ir::boundary::Boundaries;
use crate::ir::grammar::{StartId, Test};
use crate::ir::id::IdVec;
use crate::ir::unit::{Unit, UnitKind, UnitSet};
use crate::plan::class_bytes::ClassBytes;

/// The code of one state: a run, then the conditional matches, then a choice on the next unit.
#[derive(Clone, Debug)]
pub struct CodedState {
    /// The bytes that lead back here.
    pub run: Option<Run>,
    /// The matches to test for and save, unless the winner is certain.
    pub accepts: Vec<Accept>,
    /// The other ways on.
    pub arms: Vec<Arm>,
    /// What happens when no arm applies.
    pub fallback: Fallback,
}

/// One way out of a [`CodedState`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arm {
    /// When it applies.
    pub on: On,
    /// Where it leads.
    pub target: StateId,
    /// Whether the match so far has to be saved on the way.
    pub saves: bool,
}

/// The units for which an [`Arm`] applies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum On {
    /// These bytes.
    Bytes(UnitSet),
    /// Every non-ASCII character, so there is no need to decode it.
    AnyWide,
    /// The non-ASCII characters of these classes.
    Wide(Vec<ClassId>),
}

impl On {
    /// The bytes of the arm, unless the units are wide.
    pub fn bytes(&self) -> Option<&UnitSet> {
        if let Self::Bytes(bytes) = self { Some(bytes) } else { None }
    }

    /// Whether one of these units may start with `byte`.
    pub fn may_start_with(&self, byte: Unit) -> bool {
        self.bytes().map_or(byte >= 0x80, |bytes| bytes.contains(byte))
    }

    /// The bytes that these units may start with.
    pub fn first_bytes(&self) -> UnitSet {
        match self {
            Self::Bytes(bytes) => bytes.clone(),
            Self::AnyWide | Self::Wide(_) => UnitSet::new([(0x80, 0xFF)]),
        }
    }
}

impl CodedState {
    /// The ways on from this state, `id`, before anything is read. A run is one of them.
    pub(super) fn first_arms(&self, id: StateId) -> Vec<Arm> {
        let again =
            |run: &Run| Arm { on: On::Bytes(run.members.clone()), target: id, saves: false };
        self.run.iter().map(again).chain(self.arms.iter().cloned()).collect()
    }

    /// The last arm, if every byte that comes to it is one of its own.
    pub fn catch_all(&self) -> Option<&Arm> {
        let mut taken = self.run.as_ref().map(|run| run.members.clone()).unwrap_or_default();
        for arm in &self.arms {
            taken = taken.union(arm.on.bytes()?);
        }
        self.arms.last().filter(|_| taken == UnitKind::Bytes.universe())
    }

    /// Whether the token ends here with nothing left to do.
    pub fn is_leaf(&self) -> bool {
        self.run.is_none() && self.accepts.is_empty() && self.arms.is_empty()
    }
}

/// The code of each state of `dfa`.
pub(super) fn of(
    automaton: &Automaton,
    dfa: &Dfa<StartId>,
    class_bytes: &ClassBytes,
) -> IdVec<StateId, CodedState> {
    let fallbacks = rollback::fallbacks(dfa, &automaton.alphabet);
    let loops: IdVec<StateId, Vec<ClassId>> = dfa
        .states
        .entries()
        .map(|(id, state)| {
            let classes = state.next.classes(|next| next == id && id != StateId::ERROR);
            classes.filter(|&class| may_run_over(automaton, state, class)).collect::<Vec<_>>()
        })
        .collect();

    let coded = |(id, state): (StateId, &State)| {
        let mut arms = Vec::new();
        for (target, classes) in state.edges() {
            let saves = matches!(fallbacks[id], Fallback::Fixed { .. })
                && fallbacks[target] == Fallback::Saved
                && !dfa.states[target].always_accepts();
            // A run over every wide character can finish one that an edge has only begun.
            let mut bytes = class_bytes.bytes(&classes, class_bytes.has_all_wide(&loops[target]));
            let wide = match class_bytes.wide(&classes) {
                wide if wide.is_empty() || bytes.contains(0xFF) => None,
                wide if wide == class_bytes.wide => Some(On::AnyWide),
                wide => Some(On::Wide(wide)),
            };
            if target == id {
                bytes = bytes.minus(&class_bytes.bytes(&loops[id], true));
            }
            let ons = (!bytes.is_empty()).then_some(On::Bytes(bytes)).into_iter().chain(wide);
            arms.extend(ons.map(|on| Arm { on, target, saves }));
        }
        let members = class_bytes.bytes(&loops[id], true);
        CodedState {
            run: (!members.is_empty()).then(|| Run::new(members)),
            accepts: if state.certain_winner().is_some() {
                Vec::new()
            } else {
                state.accepts.clone()
            },
            arms,
            fallback: fallbacks[id],
        }
    };
    dfa.states.entries().map(coded).collect()
}

/// The states of each cycle, or each state alone, ordered so that every arm leads onwards.
pub(super) fn in_topological_order(states: &IdVec<StateId, CodedState>) -> Vec<Vec<StateId>> {
    let targets =
        states.iter().map(|coded| coded.arms.iter().map(|arm| arm.target).collect::<Vec<_>>());
    let mut components = components::in_topological_order(&targets.collect());
    components.iter_mut().for_each(|component| component.sort_unstable());
    components
}

/// Whether a run may pass a unit of `class` without testing the state's conditions before it.
fn may_run_over(automaton: &Automaton, state: &State, class: ClassId) -> bool {
    let fails =
        |test: &Test| context_bytes::answer(automaton, test.context, class) == Some(!test.expected);
    let is_ruled_out = |accept: &Accept| {
        let sides = automaton.alphabet.sides(class);
        let here = Boundaries::matching(|_, after| sides.contains(&after));
        accept.at & here == Boundaries::NONE || accept.tests.iter().any(fails)
    };
    state.always_accepts() || state.accepts.iter().all(is_ruled_out)
}
