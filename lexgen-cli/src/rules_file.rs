//! Reads the enum that a command works on.

use std::path::Path;

use lexgen_tools::cfg::Configuration;
use lexgen_tools::find::{self, LexerEnum, NotFound};

use crate::arguments::Rules;
use crate::io::{self, Failure};

/// The name of the one rule of `--regex`.
pub const PATTERN_RULE: &str = "Match";

/// The text that errors are drawn on.
pub struct Source {
    pub name: String,
    pub text: String,
    /// Whether the text is a bare pattern, rather than Rust.
    pub is_pattern: bool,
}

impl Source {
    pub fn of_file(path: &Path) -> Result<Self, Failure> {
        Ok(Self {
            name: io::name_of(path),
            text: as_rustc_reads(&io::read_text(path)?),
            is_pattern: false,
        })
    }

    pub fn read(rules: &Rules) -> Result<(Self, LexerEnum), Failure> {
        match (&rules.file, &rules.regex) {
            (None, Some(pattern)) => {
                let item = syn::parse_str(&format!(
                    "enum Token {{ #[regex({pattern:?})] {PATTERN_RULE} }}"
                ));
                let source =
                    Self { name: "--regex".into(), text: pattern.clone(), is_pattern: true };
                let item = item.map_err(|error| Failure::Message(error.to_string()))?;
                Ok((source, LexerEnum { item, lexers: Vec::new(), lost_to_cfg: false }))
            }
            (Some(path), None) => {
                let source = Self::of_file(path)?;
                let found = find::lexer_enum(
                    &source.text,
                    rules.name.as_deref(),
                    &Configuration::new(&rules.cfg),
                );
                let found = found.map_err(|problem| Failure::about(path, explain(problem)))?;
                if found.lost_to_cfg {
                    io::tell("note: rules under a `cfg` are left out; set it with `--cfg`");
                }
                Ok((source, found))
            }
            _ => Err(Failure::Usage("give either a file of rules or `--regex`")),
        }
    }
}

pub fn explain(problem: NotFound) -> String {
    match problem {
        NotFound::At(message, _) | NotFound::Other(message) => message,
        NotFound::LeftOut(name) => {
            format!("`{name}` is left out by its `cfg`; set that with `--cfg`")
        }
        NotFound::Several(all) => {
            format!("there are several lexers; choose one of {all} with `--enum`")
        }
    }
}

/// `text` without a byte-order mark, with bare line feeds, and with a shebang as a comment.
fn as_rustc_reads(text: &str) -> String {
    let line_break = if text.contains('\n') { "\r\n" } else { "\r" };
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text).replace(line_break, "\n");
    match text.strip_prefix("#!").filter(|rest| !rest.trim_start().starts_with('[')) {
        Some(rest) => format!("// {}", rest.strip_prefix('/').unwrap_or(rest)),
        None => text,
    }
}
