//! What the planner decides.

mod planning;

use lexgen_automata::ir::grammar::ModeId;
use lexgen_automata::ir::unit::UnitSet;
use lexgen_automata::plan::Plan;
use lexgen_automata::plan::direct::Routine;
use lexgen_automata::plan::direct::rollback::Fallback;
use lexgen_automata::plan::direct::routines::BytesByMode;
use lexgen_automata::plan::direct::run::Term;
use lexgen_automata::plan::direct::short::{Short, Stage};
use lexgen_engine::tables::code::SKIP;
use planning::{try_plan, with_rules};

fn folded(plan: &Plan) -> usize {
    plan.keywords.iter().flat_map(|table| table.keywords()).count()
}

#[test]
fn keywords_leave_the_automaton() {
    for (set, keywords) in lexgen_model::grammars().iter().zip([34, 0, 38, 147]) {
        let hashed = try_plan(&set.to_enum("Token", &[])).unwrap();
        let states = try_plan(&set.to_enum("Token", &["keywords = \"states\""])).unwrap();
        assert_eq!((folded(&hashed), folded(&states)), (keywords, 0), "{}", set.id);
        assert!(hashed.dfa.size() + keywords <= states.dfa.size(), "{}", set.id);
        assert!(hashed.direct.is_some());
    }
}

#[test]
fn a_match_is_saved_only_where_the_state_cannot_tell_it() {
    let saves = |patterns: &[&str]| {
        let program = with_rules("", patterns).unwrap().direct.unwrap();
        program.states.iter().any(|step| step.fallback == Fallback::Saved)
    };
    assert!(!saves(&["[a-z]+", "=", "=="]));
    assert!(!saves(&[r"[0-9]+(\.[0-9]+)?", r"\.", r"\.\.\."]));
    assert!(saves(&["ab", "(ab)*c"]));
}

#[test]
fn dead_ends_are_kept_only_where_a_failing_scan_can_be_long() {
    let lingering = |patterns: &[&str]| with_rules("", patterns).unwrap().memory.lingering;
    assert_eq!(lingering(&["\"[^\"]*\"", "[0-9]+(e[0-9]+)?"]), 0);
    assert_eq!(lingering(&["ab", "(ab)*c"]), 2);
}

#[test]
fn a_run_passes_just_the_bytes_before_which_no_condition_can_hold() {
    let runs = |arguments: &str| {
        let plan = try_plan(&format!("enum Token {{ #[regex({arguments})] A }}")).unwrap();
        let states = plan.direct.unwrap().states;
        Vec::from_iter(states.iter().flat_map(|it| &it.run).map(|it| it.members.ranges().to_vec()))
    };
    let digits = [[(0x30, 0x39)]];
    assert_eq!(runs(r#""[0-9\n]+$""#), digits);
    assert_eq!(runs(r#""[0-9a]+", followed_by = "ab""#), digits);
    assert_eq!(runs(r#""[0-9a]+", not_followed_by = "[0-9]""#), digits);
}

#[test]
fn a_run_goes_to_a_pair_only_if_its_stop_alone_changes_nothing() {
    let seconds = |pattern| {
        let states = with_rules("", &[pattern]).unwrap().direct.unwrap().states;
        let seconds = states.iter().flat_map(|it| &it.run).flat_map(|run| &run.second);
        Vec::from_iter(seconds.flat_map(|it| it.terms.clone()))
    };
    assert_eq!(seconds(r"/\*[^*]*\*+([^*/][^*]*\*+)*/"), [Term::Byte(b'/')]);
    assert_eq!(seconds("(?s)<!--.*?-->"), [Term::Byte(b'-')]);
    assert_eq!(seconds(r"/\*.*?\*/"), [], "a line break stops the run too");
    assert_eq!(seconds("'([^']|'')*'"), [], "one quote is a match");
    assert_eq!(seconds(r"(?s)<(.*\*)?"), [], "so is one star");
}

fn ascii(set: &UnitSet) -> String {
    String::from_iter(set.units().filter_map(char::from_u32).filter(char::is_ascii))
}

/// The first bytes of each routine, and the shape of a short one.
fn routines(options: &str, patterns: &[&str]) -> Vec<(String, Option<Short>)> {
    let direct = with_rules(options, patterns).unwrap().direct.unwrap();
    let describe = |(bytes, routine): &(BytesByMode, Routine)| match routine {
        Routine::Short(short, _) => (ascii(&bytes[ModeId::INITIAL]), Some(short.clone())),
        Routine::States(..) => (ascii(&bytes[ModeId::INITIAL]), None),
    };
    direct.routines.iter().map(describe).collect()
}

/// A stage as text: `*` for its run, each step in brackets, and `!` before its ASCII exits.
fn shape(Stage { has_run, steps, exits, .. }: &Stage) -> String {
    let steps = steps.iter().map(|it| format!("({}{})", ascii(&it.bytes), shape(&it.next)));
    let exits = if exits.is_empty() { String::new() } else { format!("!{}", ascii(exits)) };
    format!("{}{}{exits}", if *has_run { "*" } else { "" }, String::from_iter(steps))
}

/// The first bytes and the shape of each short routine.
fn shorts(patterns: &[&str]) -> Vec<String> {
    let describe = |(first, short): (String, Option<Short>)| Some(first + &shape(&short?.first));
    routines(r#"keywords = "hash""#, patterns).into_iter().filter_map(describe).collect()
}

#[test]
fn first_bytes_share_a_routine_only_if_they_share_many_states() {
    let found =
        routines("", &[";", "==?", "-?[0-2]+(\\.[0-2]+)?(e[0-2]+)?", "<[a-c]+", ">?[a-c]+"]);
    let of_states = found.iter().filter(|it| it.1.is_none()).map(|it| &it.0);
    assert_eq!(Vec::from_iter(of_states), ["-012", "<", "=", ">", "abc"]);
}

#[test]
fn a_short_routine_takes_the_names_that_could_be_a_prefix_too() {
    assert_eq!(shorts(&["[a-d]+", "cab", "bd?'[a-d]*'", "d[0-1]"]), ["abcd*!'01"]);
    assert_eq!(shorts(&["[a-d]+", "cab", "d"]), ["abcd*"]);
}

#[test]
fn a_short_routine_steps_over_one_byte_to_a_second_run() {
    assert_eq!(
        shorts(&[r"-?(0|[1-3][0-3]*)(\.[0-3]+)?([eE][0-3]+)?"]),
        ["-(0(.(0123*!Ee))!Ee)(123*(.(0123*!Ee))!Ee)", "123*(.(0123*!Ee))!Ee"]
    );
    assert_eq!(shorts(&["[a-c]+(:[a-c]*)?"]), ["abc*(:*)"]);
    assert!(shorts(&["[0-3]+"]).is_empty(), "its states are as short");
    assert!(shorts(&["[0-3]+(:[a-c]+)?"]).is_empty(), "the runs need two masks");
    assert!(shorts(&["'[^']*'"]).is_empty(), "a string is seldom short");
}

#[test]
fn the_random_rule_sets_have_short_routines_of_every_shape() {
    let mut counts = [0; 3];
    for set in (0..400).map(lexgen_model::random::rule_set) {
        let plan = try_plan(&set.to_enum("Token", &["keywords = \"hash\""]));
        for (_, routine) in plan.iter().flat_map(|it| &it.direct).flat_map(|it| it.routines.iter())
        {
            let Routine::Short(Short { first, .. }, _) = routine else { continue };
            counts[if first.has_run { first.runs() } else { 0 }] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count >= 3), "{counts:?}");
}

#[test]
fn no_routine_is_generated_that_no_byte_leads_to() {
    let has_blanks = |skip: &str| {
        let source = format!(r#"#[lexer(skip = {skip:?})] enum Token {{ #[token("a")] A }}"#);
        lexgen_core::derive(source.parse().unwrap()).to_string().contains("fn read_")
    };
    assert!(has_blanks("[ \n]+") && !has_blanks(" +"));
}

#[test]
fn codes_count_up_with_the_variants_across_other_rules() {
    let plan = try_plan(
        r#"#[lexer(skip = " ")] enum Token {
            #[token("a")] #[token("b", pop)] A,
            #[token("c", |_| ())] B,
            #[token("d")] #[token("e")] C,
        }"#,
    );
    assert_eq!(*plan.unwrap().codes, [0, 3, 4, 2, 2, SKIP]);
}

#[test]
fn large_automata_become_tables() {
    assert!(with_rules("", &["a{799}"]).unwrap().direct.is_some());
    assert!(with_rules("", &["a{800}"]).unwrap().direct.is_none());
}

#[test]
fn the_output_is_the_same_every_time() {
    for set in lexgen_model::grammars() {
        let expand = || lexgen_core::derive(set.to_enum("Token", &[]).parse().unwrap()).to_string();
        let output = expand();
        assert_eq!(output, expand());
        assert!(output.contains("fn read_blanks (") && !output.contains("unsafe {"));
    }
}
