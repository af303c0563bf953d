//! The lexers that are Rust enums.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use lexgen_model::RuleSet;

/// A derive macro, and how it is set up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generator {
    /// lexgen with its defaults.
    Lexgen,
    /// lexgen with `backend = "table"`.
    LexgenTable,
    /// logos.
    Logos,
    /// `lexgen-logos`, on the enum that is written for logos.
    StandIn,
}

/// The enum `Token` for `set`, and the functions that drive it.
pub fn module(set: &RuleSet, generator: Generator) -> String {
    let (import, item) = match generator {
        Generator::Lexgen => ("lexgen::Lexer", set.to_enum("Token", &[])),
        Generator::LexgenTable => ("lexgen::Lexer", set.to_enum("Token", &["backend = \"table\""])),
        Generator::Logos => ("logos::Logos", logos_enum(set)),
        Generator::StandIn => {
            ("lexgen_logos::Logos", format!("#[logos(crate = lexgen_logos)]\n{}", logos_enum(set)))
        }
    };
    let driver = include_str!("../templates/checksum.rs");
    format!(
        "use {import} as Derive;\n#[derive(Derive, Clone, Copy, Debug, PartialEq)]\n{item}\n{driver}"
    )
}

/// For a build script: writes `lexers.rs`, with a module for each `(name, grammar, generator)`.
/// The JSON parser and the stream get modules and enums of their own, so that each lexer has one
/// caller.
pub fn write_modules(modules: &[(&str, &str, Generator)]) {
    let grammars = lexgen_model::grammars();
    let mut code = String::new();
    for &(name, grammar, generator) in modules {
        let set = grammars.iter().find(|set| set.id == grammar).expect("a benchmark grammar");
        let lexer = module(set, generator);
        _ = writeln!(code, "pub mod {name} {{\n{lexer}}}");
        if grammar == "json" {
            let (lexer, _) =
                lexer.split_once("/// The checksum").expect("the driver follows the enum");
            let parser = include_str!("../templates/json_parser.rs");
            let scanner = match generator {
                Generator::Logos => "logos::Lexer",
                Generator::StandIn => "lexgen_logos::Lexer",
                _ => "lexgen::Scanner",
            };
            if generator == Generator::Lexgen {
                let driver = include_str!("../templates/stream.rs");
                _ = writeln!(
                    code,
                    "pub mod {name}_stream {{\n{lexer}mod in_memory {{\n{lexer}}}\n{driver}}}"
                );
            }
            _ = writeln!(
                code,
                "pub mod {name}_parser {{\nuse {scanner} as Scanner;\n{lexer}{parser}}}"
            );
        }
    }
    let directory = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(directory.join("lexers.rs"), code).expect("the build directory is writable");
}

fn logos_enum(set: &RuleSet) -> String {
    // Clippy takes the flag on a second skip for a repeated attribute.
    let mut code = String::from("#[allow(clippy::duplicated_attributes)]\n");
    for skip in &set.skip {
        _ = writeln!(code, "#[logos(skip({skip:?}, allow_greedy = true))]");
    }
    code += "pub enum Token {\n";
    for rule in &set.rules {
        let attribute = match &rule.token {
            // logos's own `ignore(case)` would fold Unicode too, which is more work.
            _ if rule.ignore_ascii_case => {
                format!("regex({:?})", format!("(?i-u){}", rule.pattern()))
            }
            Some(text) => format!("token({text:?})"),
            None => format!("regex({:?})", rule.pattern()),
        };
        _ = writeln!(
            code,
            "    #[{attribute}]\n    {},",
            rule.name.as_deref().expect("a named rule")
        );
    }
    code + "}\n"
}
