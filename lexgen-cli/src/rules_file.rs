//! Reads the enum that a command works on.

use syn::DeriveInput;

use crate::arguments::Rules;
use crate::cfg::Configuration;
use crate::find;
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
    pub fn read(rules: &Rules) -> Result<(Self, DeriveInput), Failure> {
        match (&rules.file, &rules.regex) {
            (None, Some(pattern)) => {
                let item = syn::parse_str(&format!(
                    "enum Token {{ #[regex({pattern:?})] {PATTERN_RULE} }}"
                ));
                let source =
                    Self { name: "--regex".into(), text: pattern.clone(), is_pattern: true };
                Ok((source, item.map_err(|error| Failure::Message(error.to_string()))?))
            }
            (Some(path), None) => {
                let text = as_rustc_reads(&io::read_text(path)?);
                let item =
                    find::lexer_enum(&text, rules.name.as_deref(), &Configuration::new(&rules.cfg));
                let item = item.map_err(|problem| Failure::about(path, problem))?;
                Ok((Self { name: io::name_of(path), text, is_pattern: false }, item))
            }
            _ => Err(Failure::Usage("give either a file of rules or `--regex`")),
        }
    }
}

/// `text` without a byte-order mark, with plain line feeds, and with a shebang as a comment.
fn as_rustc_reads(text: &str) -> String {
    let line_break = if text.contains('\n') { "\r\n" } else { "\r" };
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text).replace(line_break, "\n");
    match text.strip_prefix("#!").filter(|rest| !rest.trim_start().starts_with('[')) {
        Some(rest) => format!("// {}", rest.strip_prefix('/').unwrap_or(rest)),
        None => text,
    }
}
