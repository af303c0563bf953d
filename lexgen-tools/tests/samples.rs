//! The samples take every edge of the minimal DFA.

use std::collections::BTreeSet;

use lexgen_automata::automata::dfa::StateId;
use lexgen_automata::ir::boundary::{Boundary, Side};
use lexgen_tools::cfg::Configuration;
use lexgen_tools::items::Items;
use lexgen_tools::lexer::Lexer;
use lexgen_tools::{find, samples};

#[test]
fn they_take_every_edge_of_the_example_languages() {
    for file in std::fs::read_dir("../examples/languages").unwrap().map(|it| it.unwrap().path()) {
        let source = std::fs::read_to_string(&file).unwrap();
        let found = find::lexer_enum(&source, None, &Configuration::new(&[])).ok().unwrap();
        let lexer = Lexer::compile(&found.item, &found.lexers).unwrap();
        let minimal = lexer.automaton.minimal();
        let all = samples::covering(&lexer, &minimal);
        let (mut items, mut taken) = (Items::new(&lexer, &minimal, &[]), BTreeSet::new());
        for sample in &all {
            items.restart(sample);
            while items.next().is_some() {
                let states = items.interpreter.transitions().iter().map(|it| it.state);
                taken.extend(
                    items.interpreter.start_state().into_iter().chain(states.clone()).zip(states),
                );
            }
        }
        // No token comes before the start of the input.
        let grammar = &lexer.definition.grammar;
        let starts = grammar.starts();
        let starts = starts.entries().flat_map(|(id, it)| {
            let is_first = it.previous == grammar.start_counts_as;
            let start = &minimal.starts[id];
            Boundary::all()
                .filter(move |at| is_first || at.before != Side::Edge)
                .map(|at| start.at(at))
        });
        let states = minimal.search(starts).order.into_iter();
        let edges =
            states.flat_map(|id| minimal.states[id].successors().map(move |next| (id, next)));
        let missed = BTreeSet::<(StateId, _)>::from_iter(edges.filter(|it| !taken.contains(it)));
        assert_eq!(missed, BTreeSet::new(), "{}", file.display());
    }
}
