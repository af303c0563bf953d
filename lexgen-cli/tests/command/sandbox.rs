//! A directory with a lexer in it, in which the command runs.

use std::fs;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

pub const RULES: &str = r##"#!/usr/bin/env run
mod outer {
    fn inner() {
        #[derive(Debug, lexgen::Lexer)]
        #[lexer(skip = r"\s+", keywords = "hash")]
        enum Token {
            #[token("if")] If,
            #[regex("[a-z]+")] Name,
            #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
            #[token("..")] Range,
            #[cfg(feature = "hash")] #[token("#")] Hash,
            #[eof] End,
        }
    }
}
"##;

pub struct Sandbox(pub TempDir);

pub struct Outcome {
    pub code: i32,
    pub out: String,
    pub errors: String,
}

impl Sandbox {
    pub fn new() -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        sandbox.write("rules.rs", RULES);
        sandbox
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), content).unwrap();
    }

    pub fn command(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Command {
        self.write("stdin", input);
        let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
        command
            .args(arguments)
            .current_dir(&self.0)
            .env_remove("NO_COLOR")
            .env_remove("CLICOLOR_FORCE");
        command.stdin(fs::File::open(self.0.path().join("stdin")).unwrap());
        command
    }

    pub fn run(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
        let output = self.command(arguments, input).output().unwrap();
        let [out, errors] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        assert!(!out.contains('\x1B') && !errors.contains('\x1B'), "{out}{errors}");
        Outcome { code: output.status.code().unwrap(), out, errors }
    }

    pub fn out(&self, arguments: &[&str], input: &str) -> String {
        let Outcome { code, out, errors } = self.run(arguments, input);
        assert_eq!(code, 0, "{errors}");
        out
    }
}

pub fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}
