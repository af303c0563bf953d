use std::path::Path;
use std::{env, fs, io};

use bench_sources::programs;
use bench_sources::rust::Generator::{Lexgen, Logos};

const EXAMPLE: &str = "../../examples/lua_parser";

fn main() -> io::Result<()> {
    let lexers = ["json", "c", "sql"].map(|it| [(it, Lexgen), (it, Logos)]).concat();
    let wanted = ["plain_loop", "peekable", "cursor", "peekable fields", "cursor fields"];
    let copies = usize::from(env::var("PROFILE").is_ok_and(|it| it == "debug"));
    programs::write_some(&lexers, copies, |_, program| wanted.contains(&program));

    // The example's own source, once for each cursor.
    println!("cargo::rerun-if-changed={EXAMPLE}");
    let mut code = String::new();
    for name in ["expressions", "parser", "scopes", "statements", "tree"] {
        code +=
            &format!("mod {name} {{\n{}}}\n", fs::read_to_string(format!("{EXAMPLE}/{name}.rs"))?);
    }
    let directory = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(
        Path::new(&directory).join("for_logos.rs"),
        code.replace("use lexgen::", "use crate::by_hand::"),
    )?;
    fs::write(Path::new(&directory).join("for_lexgen.rs"), code)
}
