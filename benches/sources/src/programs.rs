//! Puts each lexer in a module with the programs that share it.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use lexgen_model::{Rule, RuleSet};

use crate::rust::{self, Generator};
use crate::{free_text, idioms, worst_case};

/// The function `plain_loop`, and what the other programs use of it.
pub const PLAIN_LOOP: &str = include_str!("../templates/plain_loop.rs");
/// The other four programs.
pub const PROGRAMS: &str = include_str!("../templates/programs.rs");
const CURSOR: &str = include_str!("../templates/cursor.rs");
const RECOVERING: &str = include_str!("../templates/recovering.rs");
const JSON_PARSER: &str = include_str!("../templates/json_parser.rs");
const BUFFERS: &str = include_str!("../templates/buffers.rs");
const THREADS: &str = include_str!("../templates/threads.rs");
const BY_REGEX: &str = include_str!("../templates/by_regex.rs");
const CAPTURES: &str = include_str!("../templates/captures.rs");
const STREAM: &str = include_str!("../templates/stream.rs");
const STRINGS: &str = include_str!("../templates/strings.rs");
const STRINGS_FOR_LOGOS: &str = include_str!("../templates/strings_for_logos.rs");
const STRING_SUM: &str = include_str!("../templates/string_sum.rs");
const TREE: &str = include_str!("../templates/tree.rs");
const INTEGERS: &str = include_str!("../templates/integers.rs");
const INTEGERS_FOR_LOGOS: &str = include_str!("../templates/integers_for_logos.rs");
const INTEGER_SUM: &str = include_str!("../templates/integer_sum.rs");

/// One enum and its callers.
struct Module {
    code: String,
    /// The name of each program, and its function.
    programs: Vec<(String, &'static str)>,
}

impl Module {
    /// The five programs on one enum, whose names then end in `suffix`.
    fn shared(lexer: &str, generator: Generator, suffix: &str) -> Self {
        let mut code = [lexer, PLAIN_LOOP, PROGRAMS].concat();
        let mut functions = vec!["plain_loop", "extend", "peekable", "advance", "collect"];
        if generator == Generator::Lexgen {
            code += CURSOR;
            functions.push("cursor");
        }
        Self { code, programs: functions.iter().map(|&it| (format!("{it}{suffix}"), it)).collect() }
    }

    fn new(code: &[&str], programs: &[(&str, &'static str)]) -> Self {
        Self {
            code: code.concat(),
            programs: programs.iter().map(|it| (it.0.into(), it.1)).collect(),
        }
    }
}

fn modules(grammar: &str, generator: Generator) -> Vec<Module> {
    if let Some(modules) = with_values(grammar, generator) {
        return modules;
    }
    if grammar == "groups" {
        let programs = ["varying", "fixed", "with_slices"].map(|it| (it, it));
        let by_regex = Module::new(&[CAPTURES, BY_REGEX], &[("with_regex", "with_regex")]);
        return vec![Module::new(&[CAPTURES], &programs), by_regex];
    }
    if let Some(set) = free_text::grammar(grammar) {
        let code = [&rust::lexer(&set, generator), PLAIN_LOOP, free_text::CODE];
        return vec![Module::new(&code, &free_text::PROGRAMS.map(|it| (it, it)))];
    }
    if grammar == worst_case::GRAMMAR {
        let code = [&rust::lexer(&worst_case::grammar(), generator), PLAIN_LOOP];
        return vec![Module::new(&code, &[("alone", "plain_loop")])];
    }
    let set = lexgen_model::grammars().into_iter().find(|set| set.id == grammar);
    let lexer = match &set {
        Some(set) => rust::lexer(set, generator),
        None => rust::javascript(generator, true),
    };
    let mut modules = vec![Module::new(&[&lexer, PLAIN_LOOP], &[("alone", "plain_loop")])];
    if generator == Generator::Table {
        return modules;
    }
    modules.push(Module::shared(&lexer, generator, ""));
    if let (Some(set), "c" | "json") = (&set, grammar) {
        modules.push(Module::shared(
            &rust::lexer_with_fields(set, generator),
            generator,
            " fields",
        ));
    }
    if let (Some(set), "c" | "json", Generator::Lexgen) = (&set, grammar, generator) {
        let code = [&rust::lexer_with_kinds(set), PLAIN_LOOP, RECOVERING];
        modules.push(Module::new(&code, &[("recovering", "recovering")]));
    }
    if let (Some(set), "c", Generator::Lexgen) = (&set, grammar, generator) {
        modules.extend(with_other_rules(set).map(|(name, set)| {
            Module::new(&[&rust::lexer(&set, generator), PLAIN_LOOP], &[(name, "plain_loop")])
        }));
    }
    if let (Some(set), "sql", Generator::Lexgen) = (&set, grammar, generator) {
        let code = [&rust::lexer(&with_flags(set), generator), PLAIN_LOOP];
        modules.push(Module::new(&code, &[("flags", "plain_loop")]));
    }
    if generator == Generator::Lexgen {
        let lexer = if set.is_some() { &lexer } else { &rust::javascript(generator, false) };
        let [alone, threaded] = [["buffer", "keystroke"], ["parallel", "twice"]];
        modules.push(Module::new(&[lexer, PLAIN_LOOP, BUFFERS], &alone.map(|it| (it, it))));
        let code = [lexer, PLAIN_LOOP, BUFFERS, THREADS];
        modules.push(Module::new(&code, &threaded.map(|it| (it, it))));
    }
    if let (Some(set), "json") = (&set, grammar) {
        modules.push(Module::shared(
            &idioms::with_bool(set, generator),
            generator,
            " a `bool` too",
        ));
        modules.push(Module::shared(&idioms::with_error(set, generator), generator, " own errors"));
        for (name, (code, function)) in
            idioms::PROGRAMS.into_iter().zip(idioms::programs(set, generator))
        {
            modules.push(Module::new(&[&code, PLAIN_LOOP], &[(name, function)]));
        }
        modules.push(Module::new(&[&lexer, JSON_PARSER], &[("json_parser", "json_parser")]));
    }
    if let (Generator::Lexgen, "javascript" | "json") = (generator, grammar) {
        let programs = [("stream", "stream"), ("validated_loop", "validated_loop")];
        modules.push(Module::new(&[&lexer, PLAIN_LOOP, STREAM], &programs));
    }
    modules
}

/// The modules of a grammar whose tokens have values.
fn with_values(grammar: &str, generator: Generator) -> Option<Vec<Module>> {
    let [strings, integers] = ["strings", "integers"].map(|it| [(it, it)]);
    Some(match (grammar, generator) {
        ("strings", Generator::Logos) => {
            let by_regex = r##"regex(r#""([^"\\\x00-\x1F]|\\[ -~])*""#, string)"##;
            assert!(STRINGS_FOR_LOGOS.contains(by_regex));
            let by_hand = STRINGS_FOR_LOGOS.replace(by_regex, r#"token("\"", whole_string)"#);
            vec![
                Module::new(&[STRINGS_FOR_LOGOS, STRING_SUM], &strings),
                Module::new(&[&by_hand, STRING_SUM], &[("by_hand", "strings")]),
            ]
        }
        ("strings", _) => vec![
            Module::new(&[STRINGS, STRING_SUM], &strings),
            Module::new(&[STRINGS, TREE], &["tree", "by_serde"].map(|it| (it, it))),
        ],
        ("integers", Generator::Logos) => {
            vec![Module::new(&[INTEGERS_FOR_LOGOS, INTEGER_SUM], &integers)]
        }
        ("integers", _) => vec![Module::new(&[INTEGERS, INTEGER_SUM], &integers)],
        ("lua", _) => {
            let programs =
                [("alone", "plain_loop"), ("buffer", "buffer"), ("keystroke", "keystroke")];
            vec![Module::new(&[&rust::lua(), PLAIN_LOOP, BUFFERS], &programs)]
        }
        _ => return None,
    })
}

/// `set` with every other keyword behind one of eight flags. They apply while that is off.
fn with_flags(set: &RuleSet) -> RuleSet {
    let mut set = RuleSet { flags: (0..8).map(|it| format!("Flag{it}")).collect(), ..set.clone() };
    let keywords =
        set.rules.iter_mut().filter(|rule| rule.ignore_ascii_case && rule.token.is_some());
    for (rule, flag) in keywords.step_by(2).zip(set.flags.iter().cycle()) {
        rule.unless.push(flag.clone());
    }
    set
}

/// The rules of C, with its block comment found by `until`, and with a rule that has `after`.
fn with_other_rules(c: &RuleSet) -> [(&'static str, RuleSet); 2] {
    let (mut until, mut after) = (c.clone(), c.clone());
    until.skip.retain(|skip| !skip.starts_with(r"/\*"));
    until.rules.push(Rule {
        regex: Some(r"/\*".into()),
        until: Some(r"\*/".into()),
        ..Rule::default()
    });
    let (name, token) = (Some("Unused".into()), Some("@@".into()));
    after.rules.push(Rule {
        name,
        token,
        after: vec!["Ident".into(), "RParen".into()],
        ..Rule::default()
    });
    [("until", until), ("after", after)]
}

/// For a build script: writes `lexers.rs`, whose `PROGRAMS` lists those of each lexer.
///
/// Where the linker puts a lexer changes its speed by a tenth, so there are `copies` to take turns.
pub fn write(lexers: &[(&str, Generator)], copies: usize) {
    write_some(lexers, copies, |_, _| true);
}

/// As [`write`], for the programs that are wanted of a generator.
pub fn write_some(
    lexers: &[(&str, Generator)],
    copies: usize,
    is_wanted: impl Fn(Generator, &str) -> bool,
) {
    let (mut code, mut entries) = (String::new(), String::new());
    for &(grammar, generator) in lexers {
        for (index, mut module) in modules(grammar, generator).into_iter().enumerate() {
            module.programs.retain(|(program, _)| is_wanted(generator, program));
            for copy in (0..copies).filter(|_| !module.programs.is_empty()) {
                let name = format!("{grammar}_{generator:?}_{index}_{copy}").to_lowercase();
                let lints = "#[allow(dead_code, unused_macros)]";
                _ = writeln!(code, "{lints}\nmod {name} {{\n{}}}", module.code);
                for (program, function) in &module.programs {
                    let engine = generator.name();
                    _ = writeln!(
                        entries,
                        "({engine:?}, {grammar:?}, {program:?}, {name}::{function}),"
                    );
                }
            }
        }
    }
    code += &format!(
        "/// An engine, a grammar, the name of a program, and that program.
pub type Program = (&'static str, &'static str, &'static str, fn(&'static str) -> u64);
pub static PROGRAMS: &[Program] = &[\n{entries}];\n"
    );
    let directory = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(directory.join("lexers.rs"), code).expect("the build directory is writable");
}
