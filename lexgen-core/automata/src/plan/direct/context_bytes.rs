//! What one byte tells about a test. Most tests look at one character, and need nothing more.

use crate::analysis::automaton::Automaton;
use crate::automata::alphabet::ClassId;
use crate::automata::dfa::StateId;
use crate::ir::grammar::ContextId;
use crate::ir::unit::UnitSet;
use crate::plan::class_bytes::ClassBytes;

/// Whether `context` matches before a unit of `class`, if that does not depend on anything else.
pub(crate) fn answer(automaton: &Automaton, context: ContextId, class: ClassId) -> Option<bool> {
    let contexts = &automaton.contexts;
    let from = |&start: &StateId| {
        let (start, next) = (&contexts.states[start], contexts.states[start].next[class]);
        match next {
            _ if start.always_accepts() || contexts.states[next].always_accepts() => Some(true),
            StateId::ERROR if start.accepts.is_empty() => Some(false),
            _ => None,
        }
    };
    let starts = &contexts.starts[context].0;
    from(&starts[0])
        .filter(|&first| starts.iter().all(|it| *it == starts[0] || from(it) == Some(first)))
}

/// The bytes before which `context` is sure to match, and those before which it is sure not to.
pub fn deciding_bytes(automaton: &Automaton, context: ContextId) -> [UnitSet; 2] {
    let class_bytes = ClassBytes::new(&automaton.alphabet);
    [true, false].map(|holds| {
        let classes = automaton.alphabet.classes.ids();
        let classes = classes.filter(|&class| answer(automaton, context, class) == Some(holds));
        class_bytes.bytes(&classes.collect::<Vec<_>>(), true)
    })
}
