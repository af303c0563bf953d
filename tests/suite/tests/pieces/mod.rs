//! Compares the bulk scanner's pieces with the search, for a lexer that is not compiled.

use lexgen_automata::analysis::automaton::Automaton;
use lexgen_automata::ir::grammar::{Flags, Grammar};
use lexgen_automata::plan::Plan;
use lexgen_automata::plan::bulk::BulkPlan;
use lexgen_automata::plan::tables::OwnedTables;
use lexgen_engine::bulk::Pieces;
use lexgen_engine::simd::wide::{Native, Wide};
use lexgen_engine::tables::Lookup;
use lexgen_engine::tables::code::SKIP;
use lexgen_tools::interpret::{Interpreter, LexemeKind};

/// Cuts a block wherever a match starts in `source`. Gives the number of pieces that were not doubtful.
pub fn compare(
    (grammar, automaton, plan): (&Grammar, &Automaton, &Plan),
    flags: Flags,
    source: &[u8],
) -> usize {
    let (Ok(bulk), Some(wide)) = (BulkPlan::new(grammar, automaton, plan), Native::detect()) else {
        return 0;
    };
    let tables = OwnedTables::new(grammar, automaton, &plan.dfa, plan.memory, &plan.codes);
    let mut interpreter = Interpreter::new(grammar, automaton, &automaton.ranked, source);
    interpreter.set_flags(flags);
    interpreter.set_mode(bulk.mode);
    let (lexemes, bulk, mut sure) = (Vec::from_iter(interpreter), bulk.tables(), 0);
    let code = |kind| match kind {
        LexemeKind::Match(rule) => Some(plan.codes[rule]),
        _ => None,
    };
    for (index, first) in lexemes.iter().enumerate() {
        let at = first.span.start;
        let Some(mut pieces) = Pieces::new(wide, &bulk, source, at) else { break };
        let mut expected = lexemes[index..].iter().filter(|it| code(it.kind) != Some(SKIP));
        while pieces.count() > 0 && grammar.mode_of(first.start_id) == bulk.mode {
            let (span, ours @ ..Lookup::CODE_LIMIT) = pieces.peek() else { break };
            assert_eq!(
                Some((
                    at + span.start..at + span.end,
                    Some(tables.view().dialects.winner(ours, flags))
                )),
                expected.next().map(|it| (it.span.clone(), code(it.kind))),
                "at {at}: {}",
                source[at..at + 64].escape_ascii()
            );
            pieces.pass();
            sure += 1;
        }
    }
    sure
}
