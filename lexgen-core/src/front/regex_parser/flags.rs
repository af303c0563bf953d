//! The flags of a pattern.

use regex_syntax::ast::{self, Flag};

/// How letters are compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Case {
    /// Exactly.
    #[default]
    Sensitive,
    /// Ignoring the case of ASCII letters.
    IgnoreAscii,
    /// Under Unicode's simple case folding.
    Ignore,
}

/// The inline flags in force at one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Flags {
    pub case: Case,
    pub unicode: bool,
    pub multi_line: bool,
    pub dot_matches_line_feed: bool,
    pub crlf: bool,
    pub swap_greed: bool,
}

impl Flags {
    pub fn new(case: Case) -> Self {
        Self {
            case,
            unicode: true,
            multi_line: true,
            dot_matches_line_feed: false,
            crlf: false,
            swap_greed: false,
        }
    }

    /// A pattern's own kind of literal decides whether it is about characters or bytes.
    pub fn for_pattern(self, is_byte_string: bool) -> Self {
        Self { unicode: !is_byte_string, ..self }
    }

    pub fn update(&mut self, flags: &ast::Flags) {
        if let Some(ignore) = flags.flag_state(Flag::CaseInsensitive) {
            self.case = if ignore { Case::Ignore } else { Case::Sensitive };
        }
        for (flag, value) in [
            (Flag::Unicode, &mut self.unicode),
            (Flag::MultiLine, &mut self.multi_line),
            (Flag::DotMatchesNewLine, &mut self.dot_matches_line_feed),
            (Flag::CRLF, &mut self.crlf),
            (Flag::SwapGreed, &mut self.swap_greed),
        ] {
            *value = flags.flag_state(flag).unwrap_or(*value);
        }
    }
}
