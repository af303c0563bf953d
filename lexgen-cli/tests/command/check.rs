//! `lexgen check`.

use serde_json::json;

use crate::sandbox::{Outcome, Sandbox, json_lines};

#[test]
fn check_describes_a_good_lexer() {
    let sandbox = Sandbox::new();
    let report = sandbox.out(&["check", "rules.rs"], "");
    for part in [
        "Token: 5 rules, no errors",
        "into Name: if",
        "Name: [a-z]",
        "after \"0.\", back to Number",
        "in Initial: [^",
    ] {
        assert!(report.contains(part), "{report}");
    }
    let facts = &json_lines(&sandbox.out(&["check", "--regex", "(a|b)*abb", "--json"], ""))[0];
    assert_eq!([&facts["nfa_states"], &facts["dfa_states"], &facts["minimal_states"]], [8, 4, 4]);
}

#[test]
fn check_puts_the_caret_inside_the_pattern() {
    let sandbox = Sandbox::new();
    for (literal, before) in [
        (r#""\\d\u{e9}\x41é[z-a]""#, r#""\\d\u{e9}\x41é["#),
        (r##"r#""[z-a]"#"##, "r#\"\"["),
        (r#"b"\xFF[z-a]""#, r#"b"\xFF["#),
    ] {
        sandbox.write(
            "bad.rs",
            format!("#[derive(Lexer)] #[lexer(bytes)]\r\nenum T {{\r\n#[regex({literal})] A }}"),
        );
        let column = "#[regex(".len() + before.chars().count();
        let Outcome { code, errors, .. } = sandbox.run(&["check", "bad.rs"], "");
        assert!(
            code == 1 && errors.contains(&format!("  | {}^^^\n", " ".repeat(column))),
            "{errors}"
        );
        let error =
            &json_lines(&sandbox.run(&["check", "bad.rs", "--json"], "").out)[0]["errors"][0];
        assert_eq!([&error["line"], &error["column"]], [3, column + 1]);
    }
    assert!(sandbox.run(&["check", "--regex", "a(\x1B"], "").errors.contains("unclosed group"));
    assert!(sandbox.run(&["check", "--regex", ""], "").errors.contains("empty"));
}

#[test]
fn check_warns_of_likely_slips() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "slips.rs",
        r#"#[derive(Lexer)] #[lexer(skip = r"(?s)/\*.*\*/", skip = r"//.*\n", skip = r"(?s)<.*?>")]
        enum Token {
            #[token("[0-9]+")] Text,
            #[token("[]")] #[token(".*")] #[token(r"\d")] #[token("[+]")] Signs,
            #[regex("[a-z0-9]+")] Name,
            #[regex(r"\d+")] Number,
        }"#,
    );
    let report = &json_lines(&sandbox.out(&["check", "slips.rs", "--json"], ""))[0];
    let messages =
        report["warnings"].as_array().unwrap().iter().map(|it| it["message"].as_str().unwrap());
    assert_eq!(
        Vec::from_iter(messages),
        [
            "`Text` matches just this text, which looks like a regex",
            "`Number` wins no ASCII text: on \"0\" it loses to `Name`",
            r#"the skip r"(?s)/\*.*\*/" goes on to the last closer that it can reach"#,
        ]
    );
    let shown = sandbox.run(&["check", "slips.rs"], "");
    assert_eq!((shown.code, shown.errors.matches("warning: ").count()), (0, 3));
}

#[test]
fn check_lists_the_ties_that_only_the_order_decides() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "ties.rs",
        r#"#[derive(Lexer)] #[lexer(skip = " +", reject("[^a-z0-9]", "stray"))]
        enum Token {
            #[token("if")] If,
            #[regex("[a-z]+")] Name,
            #[regex("[a-f0-9]+")] Hex,
            #[regex("[x-z][x-z0-9]", priority = 1)] Register,
        }"#,
    );
    let ties = &json_lines(&sandbox.out(&["check", "ties.rs", "--json"], ""))[0]["ties_by_order"];
    assert_eq!(
        *ties,
        json!([
            {"example": "\" \"", "winner": "reject", "loser": "skip"},
            {"example": "\"a\"", "winner": "Name", "loser": "Hex"},
        ])
    );
    assert!(sandbox.out(&["check", "ties.rs"], "").contains("on \"a\", Name beats Hex"));
}
