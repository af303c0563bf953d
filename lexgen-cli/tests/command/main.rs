//! Runs the built binary.

mod check;
mod products;
mod sandbox;
mod values;

use std::fs;
use std::process::Stdio;

use sandbox::{Outcome, RULES, Sandbox, json_lines};
use serde_json::Value;

#[test]
fn tokens_agrees_with_every_case() {
    let sandbox = Sandbox::new();
    for set in lexgen_model::cases() {
        sandbox.write("case.rs", format!("#[derive(Lexer)]{}", set.to_enum("Token", &[])));
        assert_eq!(
            sandbox.run(&["check", "case.rs"], "").code,
            i32::from(!set.never_wins.is_empty()),
            "{}",
            set.id
        );
        for example in &set.inputs {
            let Outcome { code, out, .. } =
                sandbox.run(&["tokens", "case.rs", "-", "--json"], example.source());
            let offset = |value: &Value| value.as_u64().unwrap() as usize;
            let token = |it: &Value| {
                (
                    it["kind"].as_str().unwrap_or("!").to_owned(),
                    offset(&it["start"]),
                    offset(&it["end"]),
                )
            };
            assert_eq!(
                Vec::from_iter(json_lines(&out).iter().map(token)),
                example.tokens,
                "{}",
                set.id
            );
            assert_eq!(code, i32::from(example.tokens.iter().any(|it| it.0 == "!")), "{}", set.id);
        }
    }
}

#[test]
fn tokens_prints_rows_and_reports_errors() {
    let Outcome { code, out, errors } = Sandbox::new().run(&["tokens", "rules.rs"], "if\r\n é x");
    assert_eq!((code, out.as_str()), (1, "1:1\tIf\t\"if\"\n2:4\tName\t\"x\"\n2:5\tEnd\t\"\"\n"));
    assert!(
        errors.contains("<stdin>:2:2: error: unexpected character 'é'\n2 |  é x\n  |  ^\n"),
        "{errors}"
    );
}

#[test]
fn tokens_takes_a_pattern_a_cfg_and_callbacks() {
    let sandbox = Sandbox::new();
    sandbox.write("input", "-12");
    assert_eq!(
        sandbox.out(&["tokens", "--regex", "-?[0-9]+", "input"], ""),
        "1:1\tMatch\t\"-12\"\n"
    );
    assert!(
        sandbox
            .run(&["tokens", "rules.rs"], "#")
            .errors
            .starts_with("note: rules under a `cfg` are left out")
    );
    assert!(
        sandbox
            .out(&["tokens", "rules.rs", "--cfg", "feature=\"hash\""], "#")
            .starts_with("1:1\tHash")
    );
    sandbox.write("callback.rs", "#[derive(Lexer)] enum T { #[token(\"a\", |_| false)] A }");
    assert!(
        sandbox
            .run(&["tokens", "callback.rs"], "a")
            .errors
            .starts_with("note: callbacks are not run")
    );
}

#[test]
fn a_trace_shows_steps_rollbacks_and_reasons() {
    let trace = Sandbox::new().out(&["tokens", "rules.rs", "--trace"], "1..if");
    for line in [
        "1:1\n  \"1\" → state ",
        "  \".\" leads nowhere: the search ends\n  rolls back over \".\"\n  = Number \"1\"\n",
        "  the text ends\n  `If` beats `Name` by being narrower\n",
    ] {
        assert!(trace.contains(line), "{trace}");
    }
}

#[test]
fn a_trace_says_why_each_search_ends() {
    let (sandbox, arguments) = (Sandbox::new(), ["tokens", "--regex", "ab|(ab)*c", "--trace"]);
    assert!(sandbox.run(&arguments, "é").out.contains("1:1\n  \"é\" starts no rule\n"));
    let trace = sandbox.out(&arguments, &"ab".repeat(100));
    assert!(trace.contains("stops, since an earlier search has read on from here"), "{trace}");
}

#[test]
fn a_state_of_the_dfa_lists_its_states_of_the_nfa() {
    let sandbox = Sandbox::new();
    let graph = |stage| sandbox.out(&["graph", "--regex", "ab|ac", "--stage", stage], "");
    let (nfa, dfa) = (graph("nfa"), graph("dfa"));
    // An `a` leads to the states 3 and 5 of the NFA, whose nodes count from 0.
    for edge in [r#"n1 -> n2 [label="a"]"#, r#"n3 -> n4 [label="a"]"#] {
        assert!(nfa.contains(edge), "{nfa}");
    }
    for label in [r#""1\n{1, 2, 4}""#, r#""2\n{3, 5}""#, r#""3\nMatch\n{6}""#] {
        assert!(dfa.contains(label), "{dfa}");
    }
}

#[test]
fn highlighting_is_coloured_only_when_that_is_wanted() {
    let (sandbox, arguments) = (Sandbox::new(), ["tokens", "rules.rs", "--highlight"]);
    assert_eq!(sandbox.run(&arguments, "if\tx\r\n\x1B[2J").out, "if\tx\r\n\\u{1b}[2J");
    let out = |variables: &[&str]| {
        let mut command = sandbox.command(&arguments, "if x");
        String::from_utf8(
            command.envs(variables.iter().map(|name| (name, "1"))).output().unwrap().stdout,
        )
        .unwrap()
    };
    assert_eq!(out(&["CLICOLOR_FORCE"]), "\x1B[35mif\x1B[0m \x1B[34mx\x1B[0m");
    assert_eq!(out(&["CLICOLOR_FORCE", "NO_COLOR"]), "if x");
}

#[test]
fn graphs_have_the_states_of_their_stage() {
    let sandbox = Sandbox::new();
    let states = |stage| {
        sandbox
            .out(&["graph", "--regex", "fee|fie", "--stage", stage], "")
            .matches("circle")
            .count()
    };
    assert_eq!(["nfa", "dfa", "minimal"].map(states), [8, 5, 4]);
    let narrowed = sandbox.out(&["graph", "rules.rs", "--rule", "Name", "--format", "mermaid"], "");
    assert!(narrowed.contains("n1(((\"2<br>Name\")))") && !narrowed.contains("n3"), "{narrowed}");
    assert!(
        sandbox
            .run(&["graph", "--regex", "a{400}", "--format", "svg"], "")
            .errors
            .contains("the limit is 300")
    );
}

#[test]
fn labels_stay_text_in_every_format() {
    let sandbox = Sandbox::new();
    let draw = |format| {
        sandbox.out(&["graph", "--regex", "\"<&\\\\\x1B'\u{FFFF}x*", "--format", format], "")
    };
    let (dot, mermaid, svg) = (draw("dot"), draw("mermaid"), draw("svg"));
    assert!(
        [r#""\"""#, r#""&amp;""#, r#""\\\\""#, r#""\\x1B""#].iter().all(|it| dot.contains(it)),
        "{dot}"
    );
    assert!(
        ["|\"#34;\"|", "|\"#60;\"|", "|\"#38;\"|"].iter().all(|it| mermaid.contains(it)),
        "{mermaid}"
    );
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts = Vec::from_iter(document.descendants().filter_map(|node| node.text()));
    assert!(["\"", "<", "&", r"\\", r"\x1B", "'"].iter().all(|it| texts.contains(it)), "{texts:?}");

    let input = "\"<&\\\x1B\u{9B}";
    let out = sandbox.out(&["tokens", "--regex", "(?s).+", "--json"], input);
    assert!(json_lines(&out)[0]["text"] == input && out.is_ascii());
}

#[test]
fn regex_prints_just_what_a_rule_wins() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.out(&["regex", "--regex", "(a|b)*(a|b)*"], ""), "[ab]*\n");
    let name = sandbox.out(&["regex", "rules.rs", "--rule", "Name"], "");
    let lengths = ["i", "if", "iff", "of"]
        .map(|text| sandbox.run(&["tokens", "--regex", name.trim_end()], text).out.lines().count());
    assert_eq!(lengths, [1, 2, 1, 1], "{name}");
    assert!(
        sandbox
            .run(&["regex", "--regex", "(a|b)*a(a|b){9}"], "")
            .errors
            .contains("the limit is 5000")
    );
}

#[test]
fn expand_and_completions_print_code() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.out(&["expand", "rules.rs", "-o", "out.rs"], ""), "");
    let code = fs::read_to_string(sandbox.0.path().join("out.rs")).unwrap();
    assert!(syn::parse_file(&code).is_ok() && code.contains("\n        fn read_blanks("), "{code}");
    assert!(sandbox.out(&["completions", "bash"], "").contains("--highlight"));
}

#[test]
fn files_may_be_utf16_with_crlf() {
    let sandbox = Sandbox::new();
    let utf16 = |text: &str| {
        Vec::from_iter(
            format!("\u{FEFF}{text}")
                .replace('\n', "\r\n")
                .encode_utf16()
                .flat_map(u16::to_le_bytes),
        )
    };
    sandbox.write("wide.rs", utf16(RULES));
    assert_eq!(
        sandbox.run(&["tokens", "wide.rs"], utf16("a\n1")).out,
        sandbox.out(&["tokens", "rules.rs"], "a\n1")
    );
}

#[test]
fn each_failure_is_one_line() {
    let sandbox = Sandbox::new();
    let lexer = "#[derive(Lexer)] enum T { #[token(\"a\")] A }";
    sandbox.write("two.rs", format!("mod a {{ {lexer} }} mod b {{ {lexer} }}"));
    sandbox.write("none.rs", "enum T {}");
    sandbox.write("prose.txt", "Dear reader, hello.");
    sandbox.write("deep.rs", "(".repeat(5_000) + &")".repeat(5_000));
    sandbox.write("latin.txt", b"caf\xE9 noir");
    for (arguments, message) in [
        (&["check", "missing.rs"][..], "missing.rs: "),
        (&["check", "prose.txt"], "prose.txt: not valid Rust at 1:6"),
        (&["check", "deep.rs"], "the limit is 1000"),
        (&["check", "none.rs"], "no enum derives `Lexer`"),
        (&["check", "two.rs"], "choose one of `a::T`, `b::T` with `--enum`"),
        (&["check", "two.rs", "--enum", "U"], "no lexer is called `U`"),
        (
            &["tokens", "two.rs", "--enum", "b::T", "latin.txt"],
            "latin.txt: invalid UTF-8 at offset 3",
        ),
        (&["regex", "--regex", "a", "--rule", "Mtch"], "did you mean `Match`?"),
        (&["regex", "--regex", "a", "-o", "no/such/file"], "cannot write the output: no/such/file"),
    ] {
        let Outcome { code, errors, .. } = sandbox.run(arguments, "");
        assert!(
            code == 1 && errors.lines().count() == 1 && errors.contains(message),
            "{arguments:?}: {errors}"
        );
    }
    for arguments in [
        &["check"][..],
        &["check", "rules.rs", "--regex", "a"],
        &["tokens", "rules.rs", "--json", "--trace"],
    ] {
        assert_eq!(sandbox.run(arguments, "").code, 2, "{arguments:?}");
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command(&["tokens", "--regex", "a"], "a".repeat(100_000));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn conditions_are_read_as_rustc_reads_them() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "cfg.rs",
        r#"#[cfg(not(all(true, other)))] #[derive(Lexer)] enum Token {
            #[cfg(false)] #[token("a")] Gone,
            #[cfg_attr(true, regex("[a-z]"))] Kept(#[cfg(any(false))] u8, char),
        }
        #[cfg(other)] #[derive(Lexer)] enum Token { #[token("a")] Other }
        #[cfg(test)] mod tests { #[derive(Lexer)] enum Token { #[token("a")] Test } }
        #[cfg(false)] #[derive(Lexer)] enum Absent { #[token("a")] A }"#,
    );
    assert_eq!(sandbox.out(&["tokens", "cfg.rs"], "a"), "1:1\tKept\t\"a\"\n");
    assert!(sandbox.out(&["tokens", "cfg.rs", "--cfg", "other"], "a").contains("Other"));
    assert!(sandbox.out(&["tokens", "cfg.rs", "--enum", "tests::Token"], "a").contains("Test"));
    let absent = sandbox.run(&["check", "cfg.rs", "--enum", "Absent"], "");
    assert!(
        absent.code == 1 && absent.errors.contains("left out by its `cfg`"),
        "{}",
        absent.errors
    );
}

#[test]
fn a_mode_can_be_chosen() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "modes.rs",
        r#"#[derive(Lexer)] #[lexer(modes(Inner))] enum Token {
            #[token("a", push = Inner)] Outer,
            #[regex("[ab]", mode = Inner)] Within,
        }"#,
    );
    let inner = |command| sandbox.out(&[command, "modes.rs", "--mode", "Inner"], "a");
    assert_eq!(inner("tokens"), "1:1\tWithin\t\"a\"\n");
    assert_eq!(inner("regex"), "[ab]\n");
    assert!(inner("graph").contains("Within") && !inner("graph").contains("Outer"));
    let unknown = sandbox.run(&["tokens", "modes.rs", "--mode", "Iner"], "");
    assert!(unknown.errors.contains("did you mean `Inner`?"), "{}", unknown.errors);
    assert!(
        sandbox.run(&["tokens", "modes.rs"], "ab").errors.contains("1:1: note: it was opened here")
    );
}

#[test]
fn the_trace_says_which_test_fails() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "test.rs",
        r#"#[derive(Lexer)] enum T { #[regex("[0-9]", not_followed_by = "i")] Digit }"#,
    );
    let trace = sandbox.run(&["tokens", "test.rs", "--trace"], "3i").out;
    assert!(trace.contains("not `Digit`: its `not_followed_by` fails"), "{trace}");
    assert!(trace.contains("this digit does not fit what follows it"), "{trace}");
}

#[test]
fn a_slip_in_the_rust_gets_its_place_and_its_fix() {
    let (sandbox, head) = (Sandbox::new(), "#[derive(Lexer)] enum T { // Don\"t.\n");
    for (source, expected) in [
        (
            format!("{head}#[regex(\"é\\\\\\d+\")] A }}"),
            "at 2:13: a string has no escape `\\d`; for a pattern, write `r\"`",
        ),
        (format!("{head}#[token(\"a)] A,\r\n#[token(\"b\")] B }}"), "at 2:9: a quote is missing"),
        (format!("{head}#[token(a\")] A }}"), "at 2:10: a quote is missing"),
        (format!("{head}#[regex(r\"\\d)] A }}"), "at 2:9: a quote is missing"),
        (format!("{head}#[regex(r\"\\d\")] A B }}"), "at 2:19: expected `,`"),
        (format!("{head}#[token(\"a\")] A"), "at 1:25: this `{` is never closed"),
        (
            format!("{head}#[token(\"(\") A }}"),
            "at 2:16: this `}` does not match the `[` on line 2",
        ),
        (format!("{head}}}}}"), "at 2:2: this `}` closes nothing"),
        (format!("{head}/* }}"), "at 2:1: this comment is never closed"),
        (format!("{head}#[token(“a”)] A }}"), "at 2:9: a string needs `\"` in place of `“`"),
        (format!("{head}#[regex(\\d+)] A }}"), "at 2:9: a pattern needs quotes around it"),
        (format!("{head}#[regex(\"\\xff\")] A }}"), "at 2:9: this string has a bad escape"),
        (format!("{head}#[token(b\"a"), "at 2:9: this string is never closed"),
        (format!("{head}\x1b[0m}}"), r#"at 2:1: no Rust token starts with "\u{1b}[0m""#),
        ("[a-z]+\n".into(), "at 1:1: a pattern needs an enum around it"),
        ("#[derive(Debug, Logos)] enum T {}".into(), "written for logos at 1:17: derive `Lexer`"),
        (format!("#[logos(skip \" \")] {head}#[token(\"a\")] A }}"), "written for logos at 1:3"),
    ] {
        sandbox.write("a.rs", &source);
        let outcome = sandbox.run(&["check", "a.rs"], "");
        assert!(
            outcome.code == 1 && outcome.errors.contains(expected),
            "{source}: {}",
            outcome.errors
        );
    }
}

#[test]
fn a_real_grammar_gets_short_answers() {
    let (sandbox, languages) =
        (Sandbox::new(), concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/languages"));
    let report = sandbox.run(&["check", &format!("{languages}/javascript.rs")], "");
    assert!(
        report.out.matches("back to").count() <= 10 && report.errors.is_empty(),
        "{}",
        report.out
    );
    let regex = sandbox.out(&["regex", &format!("{languages}/python.rs"), "--rule", "Name"], "");
    assert!(regex.len() < 5_000 && regex.contains(r"\p{XID_Continue}"), "{regex}");
    let tokens = sandbox.run(&["tokens", "--regex", regex.trim(), "--json"], "größe");
    assert_eq!(json_lines(&tokens.out)[0]["text"], "größe");
}

#[test]
fn closers_captures_and_lists_need_no_compiler() {
    let sandbox = Sandbox::new();
    let rules = r#"#[derive(Lexer)]
        #[lexer(modes(Hole: Initial), skip = " ", reject("!", "say it quietly"))]
        enum Token<'s> {
            #[regex("(?<tag>[a-z]+)(?<mark>-)?<", until = r">\k<tag>", captures)]
            Text { mark: Option<char>, body: &'s str },
            #[token("/")] Open,
            #[token("/", after(Text))] Slash,
            #[token("/", mode = Hole)] Own,
        }"#;
    sandbox.write("rules.rs", rules);
    let tokens = sandbox.out(&["tokens", "rules.rs"], "/ a<>b>a /");
    assert_eq!(
        tokens,
        "1:1\tOpen\t\"/\"\n1:3\tText\t\"a<>b>a\"\tmark=None\tbody=\">b\"\n1:10\tSlash\t\"/\"\n"
    );

    let objects = json_lines(&sandbox.run(&["tokens", "rules.rs", "--json"], "a-<>a ! b<").out);
    assert_eq!(objects[0]["fields"], serde_json::json!({"mark": "-", "body": ""}));
    assert_eq!([&objects[1]["error"], &objects[2]["error"]], ["say it quietly", "unfinished text"]);

    let trace = sandbox.out(&["tokens", "rules.rs", "--trace", "--mode", "Hole"], "/a<>a/");
    for line in [
        "`Own` beats `Open` as the mode's own rule",
        "its closer after \"a<\"",
        "in Hole, after Text",
    ] {
        assert!(trace.contains(line), "{trace}");
    }
    let report = sandbox.out(&["check", "rules.rs"], "");
    assert!(
        report.contains("Text: found by a vector search")
            && report.contains("Text: found in a second pass")
    );
    let graph = sandbox.out(&["graph", "rules.rs", "--mode", "Hole"], "");
    assert!(
        graph.contains("Hole, after Text")
            && graph.contains("Text …")
            && !graph.contains("Initial")
    );
}
