//! Direct code for the tagged DFAs that fill fields. It leaves anchors, and most tests of wide
//! characters, to the tables. Against those, it gains 135% on the benchmark's versions.

use super::run::Run;
use crate::automata::alphabet::ClassId;
use crate::automata::dfa::StateId;
use crate::automata::tagged::{Move, Step, TaggedDfa};
use crate::ir::id::{Id, IdVec};
use crate::ir::unit::UnitSet;
use crate::plan::class_bytes::ClassBytes;

/// A larger automaton stays a table.
const MAX_STATES: usize = 48;

/// What one state does.
#[derive(Clone, Debug)]
pub struct MarkingState {
    /// The state's loop on itself, without moves.
    pub run: Option<Run>,
    /// The moves at the end of the match, if that can come here.
    pub last_moves: Option<Vec<Move>>,
    /// The state's other edges.
    pub arms: Vec<MarkingArm>,
}

/// An edge.
#[derive(Clone, Debug)]
pub struct MarkingArm {
    /// The one-byte units that take it.
    pub bytes: UnitSet,
    /// Whether every wide character does.
    pub takes_wide: bool,
    /// What happens before the unit is passed.
    pub moves: Vec<Move>,
    /// Where it leads.
    pub target: StateId,
}

/// The code of each state of `dfa`, if it gets any.
pub(super) fn states(
    dfa: &TaggedDfa,
    class_bytes: &ClassBytes,
) -> Option<IdVec<StateId, MarkingState>> {
    let state = |(id, row): (StateId, &Vec<Step>)| {
        let mut edges: Vec<(&Step, Vec<ClassId>)> = Vec::new();
        for (class, step) in row[1..].iter().enumerate().filter(|(_, it)| it.0 != StateId::ERROR) {
            match edges.iter_mut().find(|edge| edge.0 == step) {
                Some((_, classes)) => classes.push(ClassId::new(class)),
                None => edges.push((step, vec![ClassId::new(class)])),
            }
        }
        let own_loop = edges.iter().position(|(step, _)| step.0 == id && step.1.is_empty());
        let members = own_loop.map(|index| class_bytes.bytes(&edges.remove(index).1, true));
        let arms = edges.iter().map(|((target, moves), classes)| MarkingArm {
            bytes: class_bytes.bytes(classes, false),
            takes_wide: class_bytes.has_all_wide(classes),
            moves: moves.clone(),
            target: *target,
        });
        MarkingState {
            run: members.filter(|it| !it.is_empty()).map(Run::new),
            last_moves: (row[0].0 != StateId::ERROR).then(|| row[0].1.clone()),
            arms: arms.collect(),
        }
    };
    let is_suited = dfa.rows.len() <= MAX_STATES && dfa.kinds.iter().all(|&kind| kind == 0);
    is_suited.then(|| dfa.rows.entries().map(state).collect())
}
