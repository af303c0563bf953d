//! Compile-time errors, as the macro and the command both show them.

use std::fmt::Display;
use std::ops::Range;

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use unicode_width::UnicodeWidthStr;

/// How many characters of a pattern are shown on each side of a mistake.
const EXCERPT_MARGIN: usize = 40;

/// One mistake in an enum's attributes.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// The tokens at fault, and what is wrong with them.
    pub error: syn::Error,
    /// The pattern at fault, and the bytes of it that are to blame.
    pub excerpt: Option<(String, Range<usize>)>,
    /// What to do about it.
    pub help: Option<String>,
}

impl Diagnostic {
    /// A mistake at `span`.
    pub fn at(span: Span, message: impl Display) -> Self {
        syn::Error::new(span, message).into()
    }

    /// A mistake in all of `tokens`.
    pub fn on(tokens: impl ToTokens, message: impl Display) -> Self {
        syn::Error::new_spanned(tokens, message).into()
    }

    /// Adds advice on how to mend the mistake.
    #[must_use]
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// A name that is none of the `known` ones of its `kind`.
    pub fn unknown(span: Span, kind: &str, name: &str, known: &[impl AsRef<str>]) -> Self {
        let error = Self::at(span, format!("unknown {kind} `{name}`"));
        let distances = known.iter().map(|it| (edit_distance(name, it.as_ref()), it.as_ref()));
        match distances.min_by_key(|&(distance, _)| distance) {
            Some((distance, nearest)) if distance <= name.len().div_ceil(2) => {
                error.help(format!("did you mean `{nearest}`?"))
            }
            Some((_, nearest)) => error.help(format!("the nearest {kind} is `{nearest}`")),
            None => error,
        }
    }

    /// The error as rustc will show it. A macro cannot point inside a literal, so the message
    /// draws the caret itself.
    pub fn to_compile_error(&self) -> TokenStream {
        let excerpt = self.excerpt.as_ref().map(|(pattern, place)| draw_caret(pattern, place));
        let help = self.help.as_ref().map(|help| format!("help: {help}"));
        let lines = [self.error.to_string()].into_iter().chain(excerpt).chain(help);
        // The tokens of the bare error carry the spans of both its ends.
        let ends = self.error.to_compile_error();
        syn::Error::new_spanned(ends, lines.collect::<Vec<_>>().join("\n")).to_compile_error()
    }
}

impl From<syn::Error> for Diagnostic {
    fn from(error: syn::Error) -> Self {
        Self { error, excerpt: None, help: None }
    }
}

fn draw_caret(pattern: &str, place: &Range<usize>) -> String {
    let visible = |text: &str| -> Vec<char> {
        let escape =
            |c: char| if c.is_control() { c.escape_default().collect::<Vec<_>>() } else { vec![c] };
        text.chars().flat_map(escape).collect()
    };
    let mut before = visible(&pattern[..place.start]);
    if before.len() > EXCERPT_MARGIN {
        before.splice(..before.len() - EXCERPT_MARGIN, ['…']);
    }
    let [culprit, after] = [&pattern[place.clone()], &pattern[place.end..]].map(|text| {
        let mut chars = visible(text);
        if chars.len() > EXCERPT_MARGIN {
            chars.splice(EXCERPT_MARGIN.., ['…']);
        }
        chars
    });
    let width = |chars: &[char]| String::from_iter(chars).width();
    let (indent, carets) = (" ".repeat(width(&before)), "^".repeat(width(&culprit).max(1)));
    format!("  {}\n  {indent}{carets}", String::from_iter([before, culprit, after].concat()))
}

/// The Levenshtein distance, ignoring ASCII case.
pub(crate) fn edit_distance(a: &str, b: &str) -> usize {
    let mut row: Vec<_> = (0..=b.chars().count()).collect();
    for (done, from) in a.chars().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], done + 1);
        for (column, to) in b.chars().enumerate() {
            let replaced = diagonal + usize::from(!from.eq_ignore_ascii_case(&to));
            diagonal = row[column + 1];
            row[column + 1] = replaced.min(diagonal + 1).min(row[column] + 1);
        }
    }
    row[row.len() - 1]
}
