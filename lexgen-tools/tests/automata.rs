//! The textbook algorithms, against known answers and slower methods.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use lexgen_automata::analysis::automaton::Automaton;
use lexgen_automata::automata::dfa::{Dfa, State, StateId};
use lexgen_automata::automata::hopcroft;
use lexgen_automata::ir::fault::Fault;
use lexgen_automata::ir::grammar::{Grammar, Rule, StartId};
use lexgen_automata::ir::id::Id;
use lexgen_automata::ir::unit::{UnitKind, UnitSet};
use lexgen_automata::regex_parser::{Case, Literal, Parser};
use lexgen_core::front::attributes::Definition;
use lexgen_model::random;
use lexgen_tools::kleene;

fn automaton(pattern: &str) -> Automaton {
    let mut grammar = Grammar::new(UnitKind::Text);
    let mut parser = Parser::new(grammar.unit_kind, grammar.limits);
    let regex = parser.regex(&Literal::Text(pattern.into()), Case::Sensitive).unwrap();
    grammar.rules.push(Rule::new("Rule", regex));
    grammar.sets = parser.into_sets();
    Automaton::new(&grammar).unwrap()
}

fn regex_of(pattern: &str) -> Result<String, kleene::TooLarge> {
    let automaton = automaton(pattern);
    kleene::to_regex(&automaton.ranked, &automaton.alphabet, State::always_accepts)
}

/// The minimal DFA in a form that does not depend on the alphabet's classes.
fn shape(pattern: &str) -> Vec<(bool, Vec<(StateId, UnitSet)>)> {
    let automaton = automaton(pattern);
    let edges = |state: &State| {
        state.edges().iter().map(|(to, on)| (*to, automaton.alphabet.union(on))).collect()
    };
    automaton.minimal().states.iter().map(|state| (state.always_accepts(), edges(state))).collect()
}

/// Moore's algorithm: splits by successors until nothing changes. Gives each state's block.
fn refine_naively(dfa: &Dfa<StartId>) -> Vec<usize> {
    let mut blocks = vec![0; dfa.states.len()];
    loop {
        let mut numbers = BTreeMap::new();
        let refined = Vec::from_iter(dfa.states.iter().map(|state| {
            let successors = Vec::from_iter(state.next.iter().map(|next| blocks[next.index()]));
            let fresh = numbers.len();
            *numbers.entry((&state.accepts, successors)).or_insert(fresh)
        }));
        if refined == blocks {
            return blocks;
        }
        blocks = refined;
    }
}

#[test]
fn minimal_automata_have_the_known_sizes() {
    for (pattern, size) in [
        ("a(b|c)*", 2),
        ("(a|b)*abb", 4),
        ("fee|fie", 4),
        ("aaa*b|ba*b", 4),
        ("(a|b)*a(a|b){9}", 1024),
    ] {
        assert_eq!(automaton(pattern).minimal().size(), size, "{pattern}");
    }
}

#[test]
fn hopcroft_merges_just_what_naive_refinement_merges() {
    for seed in 0..400 {
        let input = syn::parse_str(&random::rule_set(seed).to_enum("Token", &[])).unwrap();
        let dfa = match Automaton::new(&Definition::read(&input, &mut Vec::new()).grammar) {
            Err(Fault::Closer { .. }) => continue,
            built => built.unwrap().ranked,
        };
        let (blocks, minimal) = (refine_naively(&dfa), hopcroft::minimize(&dfa));
        assert_eq!(minimal.states.len(), BTreeSet::from_iter(&blocks).len(), "seed {seed}");

        let mut images = BTreeMap::new();
        let mut pending = Vec::from_iter(dfa.start_states().zip(minimal.start_states()));
        while let Some((state, image)) = pending.pop() {
            let (ours, theirs) = (&dfa.states[state], &minimal.states[image]);
            assert_eq!(ours.accepts, theirs.accepts, "seed {seed}");
            match images.insert(blocks[state.index()], image) {
                Some(earlier) => assert_eq!(earlier, image, "seed {seed}"),
                None => pending.extend(ours.next.iter().zip(theirs.next.iter())),
            }
        }
    }
}

#[test]
fn kleenes_regex_has_the_same_minimal_dfa() {
    let mut rng = Rng::with_seed(3);
    let mut compared = 0;
    for pattern in (0..1_500).map(|_| random::plain_pattern(&mut rng, 4)) {
        let Ok(regex) = regex_of(&pattern) else { continue };
        assert_eq!(shape(&regex), shape(&pattern), "{pattern} became {regex}");
        compared += 1;
    }
    assert!(compared > 1_400, "only {compared} were within the limit");
}

#[test]
fn kleenes_regex_can_be_read() {
    for (pattern, regex) in [
        ("a(b|c)*", "a[bc]*"),
        ("fee|fie", "f[ei]e"),
        ("[0-9][0-9]*", "[0-9]+"),
        ("ab(ab)*", "(ab)+"),
        (r"\\u[0-9a-f]{4}", r"\\u[0-9a-f]{4}"),
        (r#""([^"\\]|\\.)*""#, r#""([^"\\]|\\.)*""#),
        (r"-?(0|[1-9][0-9]*)(\.[0-9]+)?", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?"),
        ("[a&&b]", "[^\\x00-\\x{D7FF}\\x{E000}-\\x{10FFFF}]"),
    ] {
        assert_eq!(regex_of(pattern).unwrap(), regex);
    }
}

#[test]
fn kleenes_construction_stops_at_its_limit() {
    assert_eq!(regex_of("(a|b)*a(a|b){9}"), Err(kleene::TooLarge));
}

#[test]
fn each_stage_can_be_printed() {
    let automaton = automaton("ab*");
    assert_eq!(automaton.alphabet.to_string(), "0: [^ab]\n1: a\n2: b\n");
    assert_eq!(
        automaton.nfa.to_string(),
        "start 0: 3\n0: accept 0\n1: ε -> 2 0\n2: set 1 -> 1\n3: set 0 -> 1\n"
    );
    assert_eq!(automaton.minimal().to_string(), "start 0: 1\n1: 1 -> 2;\n2: 2 -> 2; accept 0\n");
}

#[test]
fn thousands_of_classes_make_no_large_table() {
    use lexgen_tools::interpret::{Interpreter, LexemeKind};

    let word = |index: u32| {
        String::from_iter([0x4E00, 0x6E00].map(|it| char::from_u32(it + index).unwrap()))
    };
    let keywords =
        String::from_iter((0..2500).map(|it| format!("#[token({:?})] K{it},", word(it))));
    for name in ["", r#"#[regex(r"\w+")] Name"#] {
        // The limit allows 3,000,000 steps, where a cell for each state and class takes 25,000,000.
        let source = format!("#[lexer(state_limit = 10000)] enum Token {{ {keywords} {name} }}");
        let output = lexgen_core::derive(source.parse().unwrap()).to_string();
        assert!(!output.contains("compile_error") && output.len() < 2_000_000, "{}", output.len());

        let (definition, automaton) = lexgen_core::compile(&syn::parse_str(&source).unwrap());
        let (grammar, automaton) = (definition.grammar, automaton.unwrap());
        for index in [0, 7, 2499] {
            let text = word(index);
            let mut lexemes =
                Interpreter::new(&grammar, &automaton, &automaton.ranked, text.as_bytes());
            let LexemeKind::Match(rule) = lexemes.next().unwrap().kind else { panic!("{text}") };
            assert_eq!(grammar.rules[rule].name, format!("K{index}"));
        }
    }
}
