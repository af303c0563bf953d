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

/// What becomes a group in the tree of a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Grouping {
    Nothing,
    NamedGroups,
    /// Each `\k<name>`, as an empty group of that name.
    BackReferences,
}

/// The inline flags in force at one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Flags {
    pub case: Case,
    pub unicode: bool,
    pub multi_line: bool,
    pub dot_matches_line_feed: bool,
    /// Whether `\r` ends a line, for anchors and the dot.
    pub crlf: bool,
    pub swap_greed: bool,
    pub ignores_whitespace: bool,
    /// Whether `unicode` comes from a flag, rather than from the kind of literal.
    pub is_unicode_given: bool,
    /// What ignoring case means.
    pub folding: Case,
    pub grouping: Grouping,
}

impl Flags {
    /// With [`Case::IgnoreAscii`] as the `folding`, no other letter has a case.
    pub fn new(case: Case, folding: Case) -> Self {
        Self {
            case: case.min(folding),
            unicode: true,
            multi_line: true,
            dot_matches_line_feed: false,
            crlf: true,
            swap_greed: false,
            ignores_whitespace: false,
            is_unicode_given: false,
            folding,
            grouping: Grouping::Nothing,
        }
    }

    /// Unless a flag says, a pattern's own kind of literal decides whether it is about bytes.
    pub fn for_pattern(self, is_byte_string: bool) -> Self {
        Self { unicode: if self.is_unicode_given { self.unicode } else { !is_byte_string }, ..self }
    }

    pub fn update(&mut self, flags: &ast::Flags) {
        if let Some(ignore) = flags.flag_state(Flag::CaseInsensitive) {
            self.case = if ignore { self.folding } else { Case::Sensitive };
        }
        self.is_unicode_given |= flags.flag_state(Flag::Unicode).is_some();
        for (flag, value) in [
            (Flag::Unicode, &mut self.unicode),
            (Flag::MultiLine, &mut self.multi_line),
            (Flag::DotMatchesNewLine, &mut self.dot_matches_line_feed),
            (Flag::CRLF, &mut self.crlf),
            (Flag::SwapGreed, &mut self.swap_greed),
            (Flag::IgnoreWhitespace, &mut self.ignores_whitespace),
        ] {
            *value = flags.flag_state(flag).unwrap_or(*value);
        }
    }
}
