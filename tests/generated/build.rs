//! Generates a module for each case and each example language.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use lexgen_tools::cfg::Configuration;
use lexgen_tools::generate::generate;

const LANGUAGES: [&str; 9] =
    ["c", "javascript", "json", "lua", "postgresql", "python", "rust", "sql", "toml"];

fn main() {
    let directory = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let (mut modules, mut cases, mut languages) = (String::new(), String::new(), String::new());
    let mut add = |name: &str, source: &str, lints: &str| {
        let Ok(code) = generate(source, "", &Configuration::new(&[])) else {
            panic!("{name} is refused")
        };
        let path = directory.join(format!("{name}.rs"));
        fs::write(&path, code).expect("the build directory is writable");
        _ = writeln!(modules, "#[path = {path:?}] #[allow({lints})] pub mod {name};");
    };
    for (index, set) in
        lexgen_model::cases().iter().enumerate().filter(|it| it.1.never_wins.is_empty())
    {
        let source = format!("#[derive(lexgen::Lexer, Debug)]\n{}", set.to_enum("Token", &[]));
        add(&format!("case_{index}"), &source, "missing_docs");
        let source = if set.bytes { "source" } else { "text(source)" };
        _ = writeln!(cases, "({index}, |source| scan::<case_{index}::Token>({source})),");
    }
    for name in LANGUAGES {
        let path = format!("../../examples/languages/{name}.rs");
        println!("cargo::rerun-if-changed={path}");
        add(name, &fs::read_to_string(path).expect("the example exists"), "missing_docs");
        _ = writeln!(languages, "({name:?}, |source| scan::<{name}::Token>(text(source))),");
    }
    let code = format!(
        "{modules}
        /// The index of each case, and its lexer.
        pub static CASES: &[(usize, Scan)] = &[{cases}];
        /// The name of each example, and its lexer.
        pub static LANGUAGES: &[(&str, Scan)] = &[{languages}];"
    );
    fs::write(directory.join("modules.rs"), code).expect("the build directory is writable");
}
