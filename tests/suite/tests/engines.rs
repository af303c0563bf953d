//! Every engine gives the same tokens: those of the cases, and those of the oracle.

use fastrand::Rng;
use lexgen_automata::analysis::groups::Finders;
use lexgen_automata::analysis::{gates, never_wins};
use lexgen_automata::automata::dfa::Dfa;
use lexgen_automata::ir::fault::Fault;
use lexgen_automata::ir::grammar::{Flags, StartId};
use lexgen_automata::ir::id::Id;
use lexgen_core::front::attributes::{Definition, Field};
use lexgen_model::{Oracle, Rule, RuleSet, Token, describe, is_flag_on, random, with_fields};
use lexgen_suite::{CASES, RANDOM, Subject};
use lexgen_tools::items::{Item, Items, Outcome};
use lexgen_tools::lexer::Lexer;
use lexgen_tools::samples;

struct Core {
    lexer: Lexer,
    minimal: Dfa<StartId>,
}

impl Core {
    /// `None` if a rule is refused before the automaton is built.
    fn new(set: &RuleSet) -> Option<Self> {
        let [input, escapes] = [&set.to_enum("Token", &[]), lexgen_model::ESCAPES]
            .map(|it| syn::parse_str(it).unwrap());
        let mut definition = Definition::read(&input, &mut Vec::new());
        let automaton = match gates::settle(&mut definition.grammar) {
            Err(Fault::Closer { .. }) => return None,
            built => built.unwrap(),
        };
        let is_whole = definition.grammar.rules.len() == set.ordered_rules().len();
        let (minimal, lexer) =
            (automaton.minimal(), Lexer::new(definition, automaton, &[escapes]).unwrap());
        is_whole.then_some(Self { lexer, minimal })
    }

    /// Makes all groups that take a pass be found by simulation. Says whether there are any.
    fn simulate_groups(&mut self) -> bool {
        let Lexer { definition: Definition { grammar, .. }, automaton, .. } = &mut self.lexer;
        grammar.limits.states = 0;
        for rule in grammar.rules.ids() {
            // A closer's tag needs a DFA.
            if let Ok(finders) = Finders::new(grammar, &automaton.alphabet, rule) {
                automaton.finders[rule] = finders;
            }
        }
        automaton.finders.iter().any(|it| it.fields.nfa().is_some())
    }

    fn lex(&self, source: &[u8]) -> Vec<Token> {
        let (mut items, mut tokens) = (Items::new(&self.lexer, &self.minimal, source), Vec::new());
        let Definition { grammar, variants, .. } = &self.lexer.definition;
        loop {
            let set = |flags: Flags, it| {
                flags.with(it, is_flag_on(Id::index(it), tokens.len(), source.len()))
            };
            items.interpreter.set_flags(grammar.flags.ids().fold(Flags::NONE, set));
            let Some(Outcome { lexeme, item, captures, value, diagnostics }) = items.next() else {
                return tokens;
            };
            let item = match (item, value) {
                (Item::Skip, _) => continue,
                (Item::Error(error), _) => Err(error.span),
                (Item::Token(id), Some(value)) => Ok(format!("{}({value})", variants[id].name())),
                (Item::Token(id), None) => {
                    let names = variants[id].fields.iter().map(Field::name).filter(|it| it != "0");
                    let texts = captures.into_iter().map(|it| Some(&source[it?]));
                    Ok(with_fields(&variants[id].name(), names.zip(texts)))
                }
            };
            tokens.push(describe(item, lexeme.span, diagnostics.into_iter().map(|it| it.span)));
        }
    }

    /// An input of a few random walks through the unminimised automaton.
    fn walk(&self, rng: &mut Rng) -> Vec<u8> {
        let (dfa, mut units) = (&self.lexer.automaton.dfa, Vec::new());
        for _ in 0..rng.usize(1..5) {
            let mut state = rng.choice(Vec::from_iter(dfa.start_states())).unwrap();
            for _ in 0..rng.usize(1..40) {
                let Some((next, classes)) = rng.choice(dfa.states[state].edges()) else { break };
                let members = self.lexer.automaton.alphabet.union(&classes);
                let &(first, last) = rng.choice(members.ranges()).unwrap();
                units.push(if rng.bool() { first } else { last });
                state = next;
            }
        }
        self.lexer.definition.grammar.unit_kind.encode(&units)
    }

    fn never_winning(&self) -> Vec<String> {
        let faults = never_wins::faults(&self.lexer.definition.grammar, &self.lexer.automaton);
        faults
            .iter()
            .map(|fault| self.lexer.definition.grammar.rules[fault.rule()].name.clone())
            .collect()
    }
}

/// The oracle for the interpreter, which decodes no text.
fn oracle_without_texts(set: &RuleSet) -> Oracle {
    let mut oracle = Oracle::new(set);
    oracle.shows_decoded = false;
    oracle
}

fn context(set: &RuleSet, source: &[u8]) -> String {
    format!("{} on \"{}\"\n{}", set.id, source.escape_ascii(), set.to_enum("Token", &[]))
}

fn assert_builds_give(subject: &Subject, set: &RuleSet, source: &[u8], expected: &[Token]) {
    for build in subject.builds {
        assert_eq!((build.scan)(source).0, expected, "{}, {}", build.options, context(set, source));
    }
}

#[test]
fn every_engine_passes_every_case() {
    assert!(CASES.len() > 60);
    for subject in CASES {
        let set = subject.rule_set();
        let core = Core::new(&set).unwrap();
        for example in &set.inputs {
            let source = example.source();
            assert_eq!(core.lex(source), example.tokens, "interpreter, {}", context(&set, source));
            assert_builds_give(subject, &set, source, &example.tokens);
        }
    }
}

#[test]
fn the_derive_refuses_just_the_rules_that_never_win() {
    for set in lexgen_model::cases() {
        assert_eq!(Core::new(&set).unwrap().never_winning(), set.never_wins, "{}", set.id);
        let output = lexgen_core::derive(set.to_enum("Token", &[]).parse().unwrap()).to_string();
        for name in &set.never_wins {
            assert!(output.contains(&format!("`{name}` can never")), "{}: {output}", set.id);
        }
    }
}

#[test]
fn the_oracle_passes_every_case_within_its_reach() {
    for set in lexgen_model::cases().iter().filter(|set| !set.id.contains("unicode-boundary")) {
        let oracle = Oracle::new(set);
        for example in &set.inputs {
            assert_eq!(
                oracle.tokens(example.source()),
                example.tokens,
                "{}",
                context(set, example.source())
            );
        }
    }
}

#[test]
fn the_interpreter_agrees_with_the_oracle_on_random_rules() {
    let mut compared = 0;
    for seed in random::seeds(1_000_000..1_001_500) {
        let set = random::rule_set(seed);
        let Some(core) = Core::new(&set) else { continue };
        let (oracle, refused) = (oracle_without_texts(&set), core.never_winning());
        let mut rng = Rng::with_seed(seed);
        for source in (0..12).map(|_| random::input(&set, &mut rng)) {
            let expected = oracle.tokens(&source);
            assert_eq!(core.lex(&source), expected, "{}", context(&set, &source));
            let is_refused = |token: &&Token| {
                refused.iter().any(|it| token.0.split([' ', '(']).next() == Some(it))
            };
            let wrongly_refused = expected.iter().find(is_refused);
            assert_eq!(wrongly_refused, None, "{}", context(&set, &source));
        }
        compared += 1;
    }
    assert!(compared > 400, "only {compared} rule sets were sound");
}

#[test]
fn simulated_groups_agree_with_the_oracle() {
    let mut compared = 0;
    for seed in random::seeds(2_000_000..2_002_000) {
        let set = random::rule_set(seed);
        let core = set.rules.iter().any(|it| it.captures).then(|| Core::new(&set)).flatten();
        let Some(core) = core.and_then(|mut it| it.simulate_groups().then_some(it)) else {
            continue;
        };
        let (oracle, mut rng) = (oracle_without_texts(&set), Rng::with_seed(seed));
        for source in (0..12).map(|_| core.walk(&mut rng)) {
            assert_eq!(core.lex(&source), oracle.tokens(&source), "{}", context(&set, &source));
        }
        compared += 1;
    }
    assert!(compared > 60, "only {compared} rule sets were simulated");
}

/// The other random rules seldom read far enough for a scanner to remember what they have found.
#[test]
fn findings_on_far_context_change_no_token() {
    const HEADS: [&str; 7] = ["a", "[ab]", "a+", "ab|a", "a|a+b", "(ab)+", "[ab]{1,3}"];
    const CONTEXTS: [&str; 8] =
        ["[ab]*c", "a*b", "(..)*c", "(...)*[cd]", "[abc]*d", "[ab]*$", "a*(ba*ba*)*c", "[ab]+"];
    for seed in random::seeds(0..300) {
        let mut rng = Rng::with_seed(seed);
        let rules = (0..rng.i64(1..4)).map(|index| {
            let mut context = || rng.choice(CONTEXTS).filter(|_| rng.u8(..5) < 2).map(String::from);
            Rule {
                followed_by: context(),
                not_followed_by: context(),
                trailing: context(),
                name: Some(format!("R{index}")),
                regex: rng.choice(HEADS).map(String::from),
                priority: index,
                ..Rule::default()
            }
        });
        let set = RuleSet { rules: rules.collect(), ..RuleSet::default() };
        let Some(core) = Core::new(&set) else { continue };
        let stretches = (0..3).map(|_| {
            let piece = rng.choice(["a", "ab", "aab", "b"]).unwrap();
            piece.repeat(rng.usize(..130) / piece.len()) + rng.choice(["b", "c", "c", "d"]).unwrap()
        });
        let source = String::from_iter(stretches).into_bytes();
        let expected = Oracle::new(&set).tokens(&source);
        assert_eq!(core.lex(&source), expected, "{}", context(&set, &source));
    }
}

/// Random rules seldom make a scan fail far from its match, and a later one succeed beside it.
#[test]
fn dead_ends_stop_no_scan_that_would_match() {
    let subject = CASES.iter().find(|it| it.rule_set().id == "cycles-out-of-step").unwrap();
    let (set, mut rng) = (subject.rule_set(), Rng::with_seed(3));
    let oracle = Oracle::new(&set);
    for _ in 0..60 {
        let stretches = (0..3).map(|_| {
            let piece = rng.choice(["a", "a", "aé", "é"]).unwrap();
            piece.repeat(rng.usize(..110)) + rng.choice(["b", "c", "d", "e", "bc", "?"]).unwrap()
        });
        let source = String::from_iter(stretches).into_bytes();
        let expected = oracle.tokens(&source);
        assert_builds_give(subject, &set, &source, &expected);
        let chunks = Vec::from_iter(source.chunks(rng.usize(1..90)));
        for build in subject.builds {
            assert_eq!((build.stream)(&chunks).0, expected, "{}", context(&set, &source));
        }
    }
}

#[test]
fn derived_lexers_agree_with_the_oracle_on_random_rules() {
    assert!(!RANDOM.is_empty());
    println!("{} rule sets", RANDOM.len());
    for subject in RANDOM {
        let set = subject.rule_set();
        let (oracle, core) = (Oracle::new(&set), Core::new(&set).unwrap());
        let mut rng = Rng::with_seed(7);
        for round in 0..60 {
            let source =
                if round % 2 == 0 { random::input(&set, &mut rng) } else { core.walk(&mut rng) };
            assert_builds_give(subject, &set, &source, &oracle.tokens(&source));
            // Cutting an input makes runs and keywords end at every distance from its end.
            let cuts = (0..source.len()).filter(|_| round < 4).map(|len| &source[..len]);
            for cut in cuts.filter(|cut| set.bytes || std::str::from_utf8(cut).is_ok()) {
                assert_builds_give(subject, &set, cut, &oracle.tokens(cut));
            }
        }
    }
}

#[test]
fn derived_lexers_agree_with_the_interpreter_on_the_samples() {
    for subject in CASES.iter().chain(RANDOM) {
        let set = subject.rule_set();
        let core = Core::new(&set).unwrap();
        let all = samples::covering(&core.lexer, &core.minimal);
        // The interpreter decodes no text.
        let decodes = set.rules.iter().any(|it| it.unescape);
        let step = all.len().div_ceil(300);
        for sample in all.into_iter().step_by(step).chain(samples::random(&core.lexer, 1).take(3)) {
            let expected = if decodes {
                (subject.builds[0].scan)(&sample.text).0
            } else {
                core.lex(&sample.text)
            };
            assert_builds_give(subject, &set, &sample.text, &expected);
        }
    }
}
