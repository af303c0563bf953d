//! The rules of a lexer as plain data: what a front end hands to the pipeline.

pub use lexgen_engine::tables::{ContextId, ModeChange, ModeId, Trailing};

use crate::ir::id::{IdVec, id_type};
use crate::ir::limits::Limits;
use crate::ir::regex::{Facts, Regex};
use crate::ir::unit::{Sets, UnitKind};

id_type! {
    /// A rule of a [`Grammar`]. The lower id wins a tie that nothing else decides.
    RuleId
}

/// Everything that decides how a text is cut into tokens.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// What the automata read.
    pub unit_kind: UnitKind,
    /// Whether a byte-order mark at offset 0 is stepped over.
    pub skips_bom: bool,
    /// Whether the end of the input is a token.
    pub has_eof: bool,
    /// Whether text that no rule takes is a token, rather than an error.
    pub has_unmatched: bool,
    /// The names of the modes, `Initial` first.
    pub modes: IdVec<ModeId, String>,
    /// The rules.
    pub rules: IdVec<RuleId, Rule>,
    /// Patterns that are matched on their own, to test or to split the match of a rule.
    pub contexts: IdVec<ContextId, Context>,
    /// The sets that the patterns mention.
    pub sets: Sets,
    /// How large the automata may grow.
    pub limits: Limits,
}

/// One `#[token]`, `#[regex]` or `skip`.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The variant's name, or `skip`.
    pub name: String,
    /// The token's text.
    pub language: Language,
    /// That and the trailing context with case folded in ASCII only, if this changes them.
    pub ascii_folded: Option<(Language, Option<Regex>)>,
    /// Text that counts towards the longest match and is then given back.
    pub trailing: Option<Trailing>,
    /// Conditions on the text after the match.
    pub tests: Vec<Test>,
    /// Decides between matches of the same length.
    pub priority: i64,
    /// Where the rule applies.
    pub modes: Vec<ModeId>,
    /// What a match does to the mode.
    pub mode_change: Option<ModeChange>,
    /// Whether a match is dropped.
    pub is_skip: bool,
    /// Whether a match runs code of the user's.
    pub has_callback: bool,
}

/// The texts of `regex` that `except` does not match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Language {
    /// What to match.
    pub regex: Regex,
    /// What to leave out.
    pub except: Option<Regex>,
}

/// A pattern with an automaton of its own.
#[derive(Clone, Debug)]
pub struct Context {
    /// What to match.
    pub language: Language,
    /// The first rule that needs it.
    pub owner: RuleId,
}

/// A `followed_by` or `not_followed_by`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Test {
    /// What to look for after the match.
    pub context: ContextId,
    /// Whether it must be there, or must not.
    pub expected: bool,
}

impl Grammar {
    /// A grammar with the initial mode and no rules.
    pub fn new(unit_kind: UnitKind) -> Self {
        Self {
            unit_kind,
            skips_bom: unit_kind == UnitKind::Text,
            has_eof: false,
            has_unmatched: false,
            modes: vec!["Initial".to_owned()].into(),
            rules: IdVec::default(),
            contexts: IdVec::default(),
            sets: Sets::default(),
            limits: Limits::default(),
        }
    }

    /// The id of the context that matches `language`, which is added if it is new.
    pub fn context(&mut self, language: Language, owner: RuleId) -> ContextId {
        let known = self.contexts.ids().find(|&id| self.contexts[id].language == language);
        known.unwrap_or_else(|| self.contexts.push(Context { language, owner }))
    }

    /// The same grammar with case folded in ASCII only.
    pub fn ascii_folded(&self) -> Self {
        let mut folded = self.clone();
        for (owner, rule) in self.rules.entries() {
            let Some((language, tail)) = rule.ascii_folded.clone() else { continue };
            let tail = tail.map(|tail| folded.context(tail.into(), owner));
            let trailing =
                rule.trailing.zip(tail).map(|(halves, tail)| Trailing { tail, ..halves });
            folded.rules[owner] = Rule { language, trailing, ..rule.clone() };
        }
        folded
    }

    /// Whether `holds` for some regex of some rule or context.
    pub fn any_regex(&self, holds: impl Fn(Facts) -> bool) -> bool {
        let rules = self.rules.iter().map(|rule| &rule.language);
        let languages = rules.chain(self.contexts.iter().map(|context| &context.language));
        languages.flat_map(Language::regexes).any(|regex| holds(regex.facts()))
    }
}

impl Rule {
    /// A rule of the initial mode, with no options.
    pub fn new(name: impl Into<String>, regex: Regex) -> Self {
        Self {
            name: name.into(),
            language: regex.into(),
            ascii_folded: None,
            trailing: None,
            tests: Vec::new(),
            priority: 0,
            modes: vec![ModeId::INITIAL],
            mode_change: None,
            is_skip: false,
            has_callback: false,
        }
    }

    /// Whether a lazy repeat at the end of the pattern goes on until the tests hold.
    pub fn waits_for_tests(&self) -> bool {
        !self.tests.is_empty() && self.trailing.is_none() && self.language.regex.ends_lazily()
    }

    /// Whether a match has no effect but to move on, so that the scanner need not report it.
    pub fn is_silent(&self) -> bool {
        self.is_skip && !self.has_callback && self.mode_change.is_none() && self.trailing.is_none()
    }
}

impl Language {
    /// The regex, and its exception if there is one.
    pub fn regexes(&self) -> impl Iterator<Item = &Regex> {
        std::iter::once(&self.regex).chain(&self.except)
    }
}

impl From<Regex> for Language {
    fn from(regex: Regex) -> Self {
        Self { regex, except: None }
    }
}
