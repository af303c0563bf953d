//! `generate`, `export` and `samples`.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use crate::sandbox::{Outcome, Sandbox, json_lines};

const PROGRAM: &str = r#"//! A program.
use lexgen::Lexer;


  // Why it is so.
/// The tokens.
#[derive(Debug, Lexer, PartialEq)]
#[lexer(skip = " ", modes(Inner), kind = Kind)]
enum Token {
    /// A number.
    #[regex("[0-9]+", double)] Number(u32), // In decimal.
    #[cfg_attr(all(), token("(", push = Inner), allow(dead_code))] Open,
    #[cfg(feature = "close")] #[token("]")] Other,
    #[token(")", mode = Inner, pop)] Close,
}

fn double(scanner: &mut lexgen::Scanner<Token>) -> Option<u32> { scanner.slice().parse().ok().map(|it: u32| 2 * it) }

mod inner {
    use lexgen::Lexer;

    #[derive(Lexer)]
    pub enum Word { #[regex("[a-z]+")] Any }
}

fn main() {
    assert!(Token::lexer("21 ()").eq([Token::Number(42), Token::Open, Token::Close].map(Ok)));
    assert_eq!((Token::Open.kind(), inner::Word::lexer("ab").count()), (Kind::Open, 1));
    assert_eq!(Token::lexer("").mode(), TokenMode::Initial);
}
"#;

fn read(sandbox: &Sandbox, name: &str) -> String {
    fs::read_to_string(sandbox.0.path().join(name)).unwrap()
}

#[test]
fn a_generated_file_needs_only_the_run_time_of_its_version() {
    let (sandbox, root) = (Sandbox::new(), concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    let runtime = format!("{root}/lexgen-runtime");
    sandbox.write("Cargo.toml", format!(
        "package = {{ name = 'user', edition = '2021' }}
        bin = [{{ name = 'user', path = 'main.rs' }}]
        features.close = []
        dependencies.lexgen = {{ package = 'lexgen-runtime', path = {runtime:?}, default-features = false }}"
    ));
    let cargo = |arguments: &[&str]| {
        let mut command = Command::new(env!("CARGO"));
        command.args(arguments).args(["--quiet", "--offline"]).current_dir(&sandbox.0);
        let output = command
            .env("CARGO_TARGET_DIR", concat!(env!("CARGO_TARGET_TMPDIR"), "/generated"))
            .output()
            .unwrap();
        let errors = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.success(), errors.is_empty(), "{errors}");
        Vec::from_iter(
            errors
                .lines()
                .filter(|it| it.starts_with("error") && !it.contains("could not compile"))
                .map(String::from),
        )
    };
    sandbox.write("program.rs", PROGRAM);
    let code = sandbox.out(&["generate", "program.rs"], "");
    for kept in
        ["lexgen generate program.rs -o", "// Why it is so.", "/// A number.", "// In decimal."]
    {
        assert!(code.contains(kept), "{code}");
    }
    assert!(!code.contains("unsafe"));
    sandbox.write("main.rs", &code);
    assert_eq!(cargo(&["run"]), [""; 0]);
    assert!(
        Command::new("rustfmt")
            .args(["--check", "main.rs"])
            .current_dir(&sandbox.0)
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(read(&sandbox, "Cargo.lock").matches("[[package]]").count(), 3);
    assert!(cargo(&["check", "--features=close"])[0].contains("generated for another `cfg`"));

    for old in [env!("CARGO_PKG_VERSION"), lexgen::__private::FINGERPRINT] {
        sandbox.write("main.rs", code.replace(old, "0.0.1"));
        let errors = cargo(&["check"]);
        assert!(
            errors.len() == 1 && errors[0].contains("run `lexgen generate` again"),
            "{errors:?}"
        );
    }
}

#[test]
fn check_says_whether_a_file_is_up_to_date() {
    for command in [
        &["generate"][..],
        &["export", "--format=textmate", "--name=a"],
        &["samples", "--random=3"],
    ] {
        let sandbox = Sandbox::new();
        let run =
            |more: &[&str]| sandbox.run(&[command, &["rules.rs", "-o", "out"], more].concat(), "");
        assert_eq!((run(&["--check"]).code, run(&[]).code, run(&["--check"]).code), (1, 0, 0));
        let fresh = read(&sandbox, "out");
        sandbox.write("out", format!("\u{FEFF}{}", fresh.replace('\n', "\r\n")));
        assert_eq!((run(&["--check"]).code, run(&["--check"]).code), (0, 0));

        sandbox.write("out", &fresh);
        sandbox.write("rules.rs", read(&sandbox, "rules.rs").replace("\"if\"", "\"when\""));
        let Outcome { code, errors, .. } = run(&["--check"]);
        assert!(
            code == 1 && errors.contains("out is out of date") && errors.contains("\n+"),
            "{errors}"
        );
        assert!(errors.lines().count() < 30, "{errors}");

        sandbox.write("rules.rs", read(&sandbox, "rules.rs").replace("[a-z]+", "[z-a]+"));
        let Outcome { code, errors, .. } = run(&[]);
        assert!(code == 1 && errors.contains("invalid character class range"), "{errors}");
        assert_eq!(read(&sandbox, "out"), fresh);
        for misuse in [&["--check"][..], &["-o", "./rules.rs"]] {
            assert_eq!(sandbox.run(&[command, &["rules.rs"], misuse].concat(), "").code, 2);
        }
    }
}

#[test]
fn generate_gives_the_same_however_the_rules_are_saved() {
    let rules = "#[derive(Lexer)]\n#[rustfmt::skip]\nenum T { #[token(\"a\")] A }\n";
    let sandbox = Sandbox::new();
    let lines = |rules: &str| {
        let code = sandbox.out(&["generate", "-"], rules);
        Vec::from_iter(code.lines().map(|it| it.trim_end().to_owned()))
    };
    for saved in [rules.trim_end(), &rules.replace('\n', " \n"), &rules.replace('\n', "\r\n")] {
        assert_eq!(lines(saved), lines(rules), "{saved:?}");
    }
}

#[test]
fn generate_refuses_a_lexer_that_it_cannot_see_into() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.rs",
        "macro_rules! m { () => { #[derive(Lexer)] enum T { #[token(\"a\")] A } } }",
    );
    let Outcome { code, errors, .. } = sandbox.run(&["generate", "a.rs"], "");
    assert!(code == 1 && errors.contains("a lexer inside a macro"), "{errors}");
}

const DIALECT: &str = r#"#[derive(Lexer)] #[lexer(flags(Old), modes(Inner, Hidden), skip = " ")] enum T {
    #[regex("[a-z]+", |_| true)] Name,
    #[token("if", ignore_ascii_case, scope = "keyword.control")] If,
    #[token("old", when(Old))] Old,
    #[token("/", after(Name))] Slash,
    #[token("(", push = Inner)] Open,
    #[token(")", mode = Inner, pop)] Close,
    #[token("?", mode = Hidden)] Secret,
}"#;

#[test]
fn export_names_each_rule_that_it_cannot_carry_over() {
    let sandbox = Sandbox::new();
    sandbox.write("a.rs", DIALECT);
    let Outcome { code, out, errors } =
        sandbox.run(&["export", "a.rs", "--format=textmate", "--name", "a \"$1"], "");
    let warned = errors.lines().filter_map(|it| it.strip_prefix("warning: `")?.split('`').next());
    assert_eq!((code, Vec::from_iter(warned)), (0, vec!["Name", "Old", "Slash", "Secret"]));
    let grammar: Value = serde_json::from_str(&out).unwrap();
    assert_eq!(grammar["scopeName"], "source.a \"$1");
    assert_eq!(
        grammar["repository"]["mode-Initial"]["patterns"][0]["name"],
        "keyword.control.a-\"-1"
    );
    assert_eq!(sandbox.run(&["export", "a.rs", "--format=textmate"], "").code, 2);

    let literals: Value =
        serde_json::from_str(&sandbox.out(&["export", "a.rs", "--format=keywords"], "")).unwrap();
    assert_eq!(
        literals[0],
        json!({"text": "if", "kind": "If", "scope": "keyword.control", "ignore_case": true})
    );
    assert_eq!(literals.as_array().unwrap().len(), 6);
}

#[test]
fn samples_reach_each_mode_and_flag_and_are_what_tokens_finds() {
    let sandbox = Sandbox::new();
    sandbox.write("a.rs", DIALECT);
    let samples = json_lines(&sandbox.out(&["samples", "a.rs"], ""));
    for expected in [
        json!({"text": "()", "tokens": [["Open", 0, 1], ["Close", 1, 2]]}),
        json!({"text": "(", "tokens": [["Open", 0, 1], [null, 1, 1]]}),
        json!({"text": "a/", "tokens": [["Name", 0, 1], ["Slash", 1, 2]]}),
        json!({"text": "old", "tokens": [["Old", 0, 3]], "flags": ["Old"]}),
        json!({"text": "?", "tokens": [["Secret", 0, 1]], "mode": "Hidden"}),
    ] {
        assert!(samples.contains(&expected), "{expected}");
    }
    let random = |seed| sandbox.out(&["samples", "a.rs", "--random=5", "--seed", seed], "");
    assert_eq!(random("1").lines().count(), samples.len() + 5);
    assert!(random("1") == random("1") && random("1") != random("2"));
    let bytes = r#"#[derive(Lexer)] #[lexer(bytes)] enum T { #[token(b"\xFF")] A }"#;
    sandbox.write("b.rs", bytes);
    assert!(
        json_lines(&sandbox.out(&["samples", "b.rs"], ""))
            .contains(&json!({"bytes": [255], "tokens": [["A", 0, 1]]}))
    );
}
