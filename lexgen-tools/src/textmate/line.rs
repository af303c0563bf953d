//! An automaton as it runs on one line of an editor, which has no `\r`, and nothing after its `\n`.
//!
//! Without the paths through line breaks, few patterns call themselves. For C, Oniguruma compiles those
//! in a second, and the whole ones in over a minute.

use lexgen_automata::automata::alphabet::{Alphabet, ClassId};
use lexgen_automata::automata::dfa::{State, StateId, States};
use lexgen_automata::ir::id::{Id, IdVec};
use lexgen_automata::ir::unit::{Unit, UnitSet};

/// Each of `states`, and then a copy of each with no edges, to which a line feed leads in its place.
pub fn within_line(alphabet: &Alphabet, states: &States) -> States {
    let [line_feed, carriage_return] = [b'\n', b'\r'].map(Unit::from);
    let breaks = UnitSet::of([line_feed, carriage_return]);
    let is_break: IdVec<ClassId, _> =
        alphabet.classes.iter().map(|it| it.minus(&breaks).is_empty()).collect();
    let target = |class: ClassId, next: StateId| match is_break[class] {
        true if next != StateId::ERROR && alphabet.classes[class].contains(line_feed) => {
            StateId::new(states.len() + next.index())
        }
        true => StateId::ERROR,
        false => next,
    };
    let own = states.iter().map(|state| {
        let next =
            alphabet.classes.ids().zip(state.next.iter()).map(|(class, next)| target(class, next));
        State { next: next.collect(), accepts: state.accepts.clone() }
    });
    let copies = states
        .iter()
        .map(|it| State { next: states[StateId::ERROR].next.clone(), accepts: it.accepts.clone() });
    own.chain(copies).collect()
}

/// The one of `states` that `id` is, or is the copy of.
pub fn original(states: &States, id: StateId) -> StateId {
    StateId::new(id.index() % states.len())
}
