//! What the direct code of each state does, apart from where that code is placed.

use super::components;
use super::rollback::{self, Fallback};
use super::run::Run;
use super::run_kinds;
use crate::alphabet::{Alphabet, ClassId};
use crate::automaton::Automaton;
use crate::boundary::Boundaries;
use crate::dfa::{Accept, Dfa, State, StateId};
use crate::grammar::{ModeId, Test};
use crate::id::IdVec;
use crate::unit::{Input, UnitSet};

/// The code of one state: a run, then the conditional matches, then a choice on the next unit.
#[derive(Clone, Debug)]
pub struct Step {
    /// The bytes that lead back here.
    pub run: Option<Run>,
    /// The matches to test for and save, unless the winner is certain.
    pub accepts: Vec<Accept>,
    /// The other ways on.
    pub arms: Vec<Arm>,
    /// What happens when no arm applies.
    pub fallback: Fallback,
}

/// One way out of a [`Step`].
#[derive(Clone, Debug)]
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
    /// The bytes that these units may start with.
    pub fn first_bytes(&self) -> UnitSet {
        match self {
            Self::Bytes(bytes) => bytes.clone(),
            Self::AnyWide | Self::Wide(_) => UnitSet::new([(0x80, 0xFF)]),
        }
    }
}

impl Step {
    /// Whether the token ends here with nothing left to do.
    pub fn is_leaf(&self) -> bool {
        self.run.is_none() && self.accepts.is_empty() && self.arms.is_empty()
    }
}

/// The step of each state.
pub fn steps(automaton: &Automaton, dfa: &Dfa<ModeId>) -> IdVec<StateId, Step> {
    let split = Split::new(&automaton.alphabet);
    let fallbacks = rollback::fallbacks(dfa, &automaton.alphabet);
    let loops: IdVec<StateId, Vec<ClassId>> = dfa
        .states
        .entries()
        .map(|(id, state)| {
            let mut classes: Vec<ClassId> =
                state.next.ids().filter(|&c| state.next[c] == id).collect();
            classes.retain(|&class| id != StateId::ERROR && may_run_over(automaton, state, class));
            classes
        })
        .collect();

    let step = |(id, state): (StateId, &State)| {
        let mut arms = Vec::new();
        for (target, classes) in state.edges() {
            let saves = matches!(fallbacks[id], Fallback::Fixed { .. })
                && fallbacks[target] == Fallback::Saved
                && !dfa.states[target].always_accepts();
            // A run over every wide character can finish one that an edge has only begun.
            let mut bytes = split.bytes(&classes, split.has_all_wide(&loops[target]));
            let wide = match split.wide(&classes) {
                wide if wide.is_empty() || bytes.contains(0xFF) => None,
                wide if wide == split.wide => Some(On::AnyWide),
                wide => Some(On::Wide(wide)),
            };
            if target == id {
                bytes = bytes.minus(&split.bytes(&loops[id], true));
            }
            let ons = (!bytes.is_empty()).then_some(On::Bytes(bytes)).into_iter().chain(wide);
            arms.extend(ons.map(|on| Arm { on, target, saves }));
        }
        let members = split.bytes(&loops[id], true);
        Step {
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
    let mut steps = dfa.states.entries().map(step).collect();
    run_kinds::choose(&mut steps, dfa, &split);
    steps
}

/// The states of each cycle, or each state alone, ordered so that every arm leads onwards.
pub(super) fn in_topological_order(steps: &IdVec<StateId, Step>) -> Vec<Vec<StateId>> {
    let targets = steps.iter().map(|step| step.arms.iter().map(|arm| arm.target).collect());
    components::in_topological_order(&targets.collect())
}

/// Whether a run may pass a unit of `class` without testing the state's conditions before it.
fn may_run_over(automaton: &Automaton, state: &State, class: ClassId) -> bool {
    let contexts = &automaton.contexts;
    let fails = |test: &Test| {
        contexts.starts[test.context].0.iter().all(|&start| {
            let (start, next) = (&contexts.states[start], contexts.states[start].next[class]);
            match test.expected {
                true => start.accepts.is_empty() && next == StateId::ERROR,
                false => contexts.states[next].always_accepts(),
            }
        })
    };
    let is_ruled_out = |accept: &Accept| {
        let sides = automaton.alphabet.sides(class);
        let here = Boundaries::matching(|_, after| sides.contains(&after));
        accept.at & here == Boundaries::NONE || accept.tests.iter().any(fails)
    };
    state.always_accepts() || state.accepts.iter().all(is_ruled_out)
}

/// Each class, split into the units of one byte and the *wide* ones.
pub(super) struct Split {
    narrow: IdVec<ClassId, UnitSet>,
    /// The classes that have wide members.
    wide: Vec<ClassId>,
}

impl Split {
    pub fn new(alphabet: &Alphabet) -> Self {
        let wide_units = match alphabet.input {
            Input::Text => UnitSet::new([(0x80, char::MAX.into())]),
            Input::Bytes => UnitSet::default(),
        };
        let narrow: IdVec<_, _> =
            alphabet.classes.iter().map(|set| set.minus(&wide_units)).collect();
        let wide = narrow.ids().filter(|&class| narrow[class] != alphabet.classes[class]).collect();
        Self { narrow, wide }
    }

    fn wide(&self, classes: &[ClassId]) -> Vec<ClassId> {
        classes.iter().copied().filter(|class| self.wide.binary_search(class).is_ok()).collect()
    }

    fn has_all_wide(&self, classes: &[ClassId]) -> bool {
        !self.wide.is_empty() && self.wide(classes).len() == self.wide.len()
    }

    /// The bytes that the members of `classes` may start with.
    pub fn first_bytes(&self, classes: &[ClassId]) -> UnitSet {
        let wide = (!self.wide(classes).is_empty()).then_some((0x80, 0xFF));
        self.bytes(classes, false).union(&UnitSet::new(wide))
    }

    /// The one-byte members of `classes`. With `whole_wide`, also every byte of every wide
    /// character, if `classes` hold them all.
    pub fn bytes(&self, classes: &[ClassId], whole_wide: bool) -> UnitSet {
        let narrow = classes.iter().flat_map(|&class| self.narrow[class].ranges()).copied();
        let wide = (whole_wide && self.has_all_wide(classes)).then_some((0x80, 0xFF));
        UnitSet::new(narrow.chain(wide))
    }
}
