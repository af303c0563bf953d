//! Writes variants of three example lexers that give just the tokens of their peers.

use std::path::PathBuf;
use std::{env, fs};

const PYTHON_KEYWORDS: &str = "False None True and as assert async await break case class continue def del elif else \
    except finally for from global if import in is lambda lazy match nonlocal not or pass raise return try type while with yield";
/// The words of TypeScript, and those that are keywords only in some places.
const MORE_KEYWORDS: &str = "abstract accessor any as assert asserts async bigint boolean constructor declare defer from get \
    global implements infer interface intrinsic is keyof let meta module namespace never number object of out override package \
    private protected public readonly require satisfies set source static string symbol target type undefined unique unknown using";

/// The text of an example.
struct Example(String);

impl Example {
    fn read(name: &str) -> Self {
        let path = format!("../examples/languages/{name}.rs");
        println!("cargo::rerun-if-changed={path}");
        let text = fs::read_to_string(path).expect("the example exists");
        Self(text.split_inclusive('\n').filter(|line| !line.starts_with("//!")).collect())
    }

    fn replace(self, old: &str, new: &str) -> Self {
        assert_eq!(self.0.matches(old).count(), 1, "the example has {old} once");
        Self(self.0.replace(old, new))
    }

    /// Leaves out all from `first` up to `next`.
    fn cut(mut self, first: &str, next: &str) -> Self {
        let start = self.0.find(first).expect("the example has the first text");
        let len = self.0[start..].find(next).expect("the example has the next text");
        self.0.replace_range(start..start + len, "");
        self
    }

    /// Adds a variant for each of some `words`.
    fn with_tokens(self, words: &str) -> Self {
        let variants =
            words.split(' ').enumerate().map(|(n, it)| format!("#[token({it:?})] Word{n},"));
        self.with_variants(&String::from_iter(variants))
    }

    fn with_variants(self, variants: &str) -> Self {
        self.replace("pub enum Token {", &format!("pub enum Token {{ {variants}"))
    }

    fn write(self, name: &str) {
        let directory = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
        fs::write(directory.join(name), self.0).expect("the build directory is writable");
    }
}

fn main() {
    Example::read("python").with_tokens(PYTHON_KEYWORDS).write("python.rs");

    // rustc's lexer knows no keywords, glues no operators, and skips nothing.
    Example::read("rust")
        .cut(r#"#[lexer(skip = "#, "#[rustfmt::skip]")
        .cut(r#"#[token("as")]"#, "\n}")
        .with_tokens(r##"; , . ( ) { } [ ] @ # ~ ? : $ = ! < > - & | + * / ^ % ## #""##)
        .with_variants(
            r#"#[regex(r"\p{Pattern_White_Space}+")] Whitespace,
            #[regex(r"//[^\n]*")] #[token("/*", until = r"\*/", nested)] Comment,"#,
        )
        .write("rust.rs");

    // oxc leaves regexes and what starts with `>` to its parser, and notes each line break.
    Example::read("javascript")
        .cut("#[regex(\n        r\"/(", r#"#[token("false")]"#)
        .cut(r#"#[token(">>")]"#, r#"#[token("<")]"#)
        .replace(r#"#[token(">=")] GreaterEqual,"#, "")
        .replace("|>>>?|", "|")
        .replace("Template))]", "Template), extras = usize)]")
        .replace(r#"\x{2029}]+")"#, r#"\x{2029}][\r\n\t ]*", line_break)"#)
        .replace(r#"/\*", until"#, r#"/\*", comment, until"#)
        .with_tokens(MORE_KEYWORDS)
        .write("javascript.rs");
}
