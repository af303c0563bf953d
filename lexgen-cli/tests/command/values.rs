//! Values, diagnostics and flags in the command.

use serde_json::json;

use crate::sandbox::{Outcome, Sandbox, json_lines};

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write(
        "rules.rs",
        r#"#[derive(Lexer)] #[lexer(reject(r"\\.", "unknown escape"))]
        enum Escape { #[token(r"\n")] Break }
        #[derive(Lexer)] #[lexer(tolerant, flags(New, Strict), skip = " +")]
        enum Token {
            #[token("let", when(New, Strict))] Let,
            #[regex("[a-z]+")] Name,
            #[regex("0x[0-9a-f]+", radix = 16)] Int(u8),
            #[token("'", until = "'", unescape = Escape)] Str(String),
        }"#,
    );
    sandbox
}

#[test]
fn tokens_takes_flags() {
    let sandbox = sandbox();
    let run = |flags: &[&str]| sandbox.run(&[&["tokens", "rules.rs"], flags].concat(), "let");
    assert_eq!(run(&["--flag", "New"]).out, "1:1\tName\t\"let\"\n");
    assert_eq!(run(&["--flag", "New", "--flag", "Strict"]).out, "1:1\tLet\t\"let\"\n");
    assert_eq!(run(&["--flag", "New,Strict"]).out, "1:1\tLet\t\"let\"\n");
    let Outcome { code, errors, .. } = run(&["--flag", "Nwe"]);
    assert!(code == 1 && errors.contains("unknown flag `Nwe`; did you mean `New`?"), "{errors}");
}

#[test]
fn tokens_shows_values_and_diagnostics() {
    let Outcome { code, out, .. } =
        sandbox().run(&["tokens", "rules.rs", "--json"], r"0x10 0x100 '\n\q");
    let items = json_lines(&out);
    assert_eq!((code, &items[0]["value"], &items[2]["kind"]), (1, &json!("16"), &json!("Str")));
    assert_eq!(items[1]["error"], "invalid value: number too large to fit in target type");
    assert_eq!(
        items[2]["diagnostics"],
        json!([
            {"message": "unfinished str", "start": 11, "end": 16},
            {"message": "unknown escape", "start": 14, "end": 16},
        ])
    );
}

#[test]
fn many_diagnostics_on_one_line_take_little_room_each() {
    let input = format!("'{}'", r"\q".repeat(20_000));
    let errors = sandbox().run(&["tokens", "rules.rs"], input).errors;
    assert_eq!(errors.matches("unknown escape").count(), 20_000);
    assert!(errors.len() < 500 * 20_000, "{} bytes", errors.len());
}

#[test]
fn check_warns_of_a_missing_radix_and_of_unmarked_trivia() {
    let warnings = |radix: &str, trivia: &str| {
        let sandbox = Sandbox::new();
        sandbox.write(
            "rules.rs",
            format!(
                r#"#[derive(Lexer)] enum Token {{
                    #[regex("0x(?<digits>[0-9a-f]+)", captures, {radix})] Hex(u32),
                    #[regex("0b(?<digits>[01]+)", captures, {radix})] Binary(u32),
                    #[regex("[0-9]+")] Decimal(u32),
                    {trivia} #[regex(r"\s+")] Space,
                    #[regex("/[a-z]+/", not_after(Decimal))] Regex,
                }}"#
            ),
        );
        let report = &json_lines(&sandbox.out(&["check", "rules.rs", "--json"], ""))[0];
        let all = report["warnings"].as_array().unwrap().iter();
        Vec::from_iter(all.map(|it| it["message"].as_str().unwrap().to_owned()))
    };
    assert_eq!(
        warnings("", ""),
        [
            "`Hex` has digits that only a `radix` can read",
            "`Binary` has digits that only a `radix` can read",
            "`Space` seems to be trivia, but the `not_after` of `Regex` takes it for the last token"
        ]
    );
    assert_eq!(warnings("radix = 16", "#[trivia]"), [""; 0]);
}
