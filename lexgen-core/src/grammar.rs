//! The rules of a lexer as plain data: what a front end hands to the pipeline.

use crate::id::{IdVec, id_type};
use crate::limits::Limits;
use crate::regex::{Facts, Regex};
use crate::unit::{Input, Sets};

id_type! {
    /// A rule of a [`Grammar`]. The lower id wins a tie that nothing else decides.
    RuleId
}

id_type! {
    /// A start condition of a [`Grammar`].
    ModeId
}

id_type! {
    /// A pattern in [`Grammar::contexts`].
    ContextId
}

impl ModeId {
    /// The mode that a scanner starts in.
    pub const INITIAL: Self = Self(0);
}

/// Everything that decides how a text is cut into tokens.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// Whether units are characters or bytes.
    pub input: Input,
    /// Whether a byte-order mark at offset 0 is stepped over.
    pub skips_bom: bool,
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
    pub pattern: Pattern,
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
pub struct Pattern {
    /// What to match.
    pub regex: Regex,
    /// What to leave out.
    pub except: Option<Regex>,
}

/// A pattern with an automaton of its own.
#[derive(Clone, Debug)]
pub struct Context {
    /// What to match.
    pub pattern: Pattern,
    /// The first rule that needs it.
    pub owner: RuleId,
}

/// The two halves of lex's `r/s`.
#[derive(Clone, Copy, Debug)]
pub struct Trailing {
    /// The token, `r`.
    pub head: ContextId,
    /// The context, `s`.
    pub tail: ContextId,
}

/// A `followed_by` or `not_followed_by`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Test {
    /// What to look for after the match.
    pub context: ContextId,
    /// Whether it must be there, or must not.
    pub expected: bool,
}

/// A `push`, `pop` or `switch`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    /// Remember the current mode and enter this one.
    Push(ModeId),
    /// Return to the mode remembered last.
    Pop,
    /// Replace the current mode.
    Switch(ModeId),
}

impl Grammar {
    /// A grammar with the initial mode and no rules.
    pub fn new(input: Input) -> Self {
        Self {
            input,
            skips_bom: input == Input::Text,
            modes: vec!["Initial".to_owned()].into(),
            rules: IdVec::default(),
            contexts: IdVec::default(),
            sets: Sets::default(),
            limits: Limits::default(),
        }
    }

    /// The id of the context that matches `pattern`, which is added if it is new.
    pub fn context(&mut self, pattern: Pattern, owner: RuleId) -> ContextId {
        let known = self.contexts.ids().find(|&id| self.contexts[id].pattern == pattern);
        known.unwrap_or_else(|| self.contexts.push(Context { pattern, owner }))
    }

    /// Whether `holds` for some regex of some rule or context.
    pub fn any_regex(&self, holds: impl Fn(Facts) -> bool) -> bool {
        let rules = self.rules.iter().map(|rule| &rule.pattern);
        let patterns = rules.chain(self.contexts.iter().map(|context| &context.pattern));
        patterns.flat_map(Pattern::regexes).any(|regex| holds(regex.facts()))
    }
}

impl Rule {
    /// A rule of the initial mode, with no options.
    pub fn new(name: impl Into<String>, regex: Regex) -> Self {
        Self {
            name: name.into(),
            pattern: regex.into(),
            trailing: None,
            tests: Vec::new(),
            priority: 0,
            modes: vec![ModeId::INITIAL],
            mode_change: None,
            is_skip: false,
            has_callback: false,
        }
    }

    /// Whether a match has no effect but to move on, so that the scanner need not report it.
    pub fn is_silent(&self) -> bool {
        self.is_skip && !self.has_callback && self.mode_change.is_none() && self.trailing.is_none()
    }
}

impl Pattern {
    /// The regex, and its exception if there is one.
    pub fn regexes(&self) -> impl Iterator<Item = &Regex> {
        std::iter::once(&self.regex).chain(&self.except)
    }
}

impl From<Regex> for Pattern {
    fn from(regex: Regex) -> Self {
        Self { regex, except: None }
    }
}
