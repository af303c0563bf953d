//! The rules of a lexer as data: what a front end hands to the pipeline.

pub use lexgen_engine::tables::{
    ContextId, FlagId, Flags, ModeChange, ModeId, Requirement, StartId, Trailing,
};

use crate::ir::forks::Forks;
use crate::ir::id::{Id, IdVec, id_type};
use crate::ir::limits::Limits;
use crate::ir::regex::{Facts, Regex};
use crate::ir::unit::{Sets, UnitKind, UnitSet};

id_type! {
    /// A rule of a [`Grammar`]. The lower id wins a tie that nothing else decides.
    RuleId
}

id_type! {
    /// Some variants that no `after` or `not_after` tells apart.
    PreviousId
}

id_type! {
    /// A variant of the enum.
    VariantId
}

impl PreviousId {
    /// The variants that are in no list. Errors count as these.
    pub const OTHER: Self = Self(0);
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
    /// Whether a token with diagnostics is yielded.
    pub is_tolerant: bool,
    /// The names of the flags.
    pub flags: IdVec<FlagId, String>,
    /// The names of the modes, `Initial` first.
    pub modes: IdVec<ModeId, String>,
    /// The mode whose rules each mode inherits. None inherits from itself, by any route.
    pub parents: IdVec<ModeId, Option<ModeId>>,
    /// A name for each kind of item that may have been yielded last.
    pub previous: IdVec<PreviousId, String>,
    /// What the start of the input counts as.
    pub start_counts_as: PreviousId,
    /// What the token for unmatched text counts as, unless it is trivia.
    pub unmatched_counts_as: Option<PreviousId>,
    /// The rules.
    pub rules: IdVec<RuleId, Rule>,
    /// Patterns that are matched on their own, to test or to split the match of a rule.
    pub contexts: IdVec<ContextId, Context>,
    /// The sets that the patterns mention.
    pub sets: Sets,
    /// How large the automata may grow.
    pub limits: Limits,
}

/// One `#[token]`, `#[regex]`, `skip` or `reject`.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The variant's name, or `skip` or `reject`.
    pub name: String,
    /// The variant, if it has no fields.
    pub bare_variant: Option<VariantId>,
    /// The token's text.
    pub language: Language,
    /// The language and the trailing context with case folded in ASCII only, if this changes them.
    pub ascii_folded: Option<(Language, Option<Regex>)>,
    /// Text that counts towards the longest match and is then given back.
    pub trailing: Option<Trailing>,
    /// Conditions on the text after the match.
    pub tests: Vec<Test>,
    /// Decides between matches of the same length.
    pub priority: i64,
    /// The modes that have it as their own.
    pub modes: Vec<ModeId>,
    /// What it applies after, if not after everything.
    pub after: Option<Vec<PreviousId>>,
    /// What its item counts as, for the rules that come next, unless it is trivia.
    pub counts_as: Option<PreviousId>,
    /// The flags under which it applies.
    pub requirement: Requirement,
    /// If the automaton matches it whatever the flags, the rule that wins where they do not hold.
    /// [`crate::analysis::gates`] fills it in.
    pub gate: Option<RuleId>,
    /// What the token goes on to, once its pattern has won.
    pub until: Option<Until>,
    /// The pattern with its named groups, if any are looked for.
    pub grouped: Option<Regex>,
    /// What fills each field of the variant. Empty without `captures`.
    pub captures: Vec<Capture>,
    /// What a match does to the mode.
    pub mode_change: Option<ModeChange>,
    /// Whether a match is dropped.
    pub is_skip: bool,
    /// Whether a match runs code of the user's.
    pub has_callback: bool,
    /// The message, if a match is an error.
    pub rejection: Option<String>,
    /// The message, if each token has a diagnostic.
    pub diagnosis: Option<String>,
    /// Whether it says how its field is read, by `radix` or `unescape`.
    pub has_reading: bool,
}

/// What a start of the automaton stands for.
#[derive(Clone, Copy, Debug)]
pub struct Circumstances {
    /// The mode.
    pub mode: ModeId,
    /// The kind of the last item.
    pub previous: PreviousId,
    /// The flags that are on, of those that choose a start.
    pub flags: Flags,
}

/// The closer of a rule.
#[derive(Clone, Debug)]
pub struct Until {
    /// One unit of the text before it.
    pub any: Regex,
    /// The closer, or its part before the back-reference.
    pub closer: Regex,
    /// The name of the opener's group that it repeats, and its part after that.
    pub back_reference: Option<(String, Regex)>,
    /// Whether each further opener needs a closer of its own.
    pub is_nested: bool,
    /// What is stepped over in the search.
    pub escape: Option<Regex>,
    /// What may follow the closer.
    pub suffix: Option<Regex>,
}

/// A part of a token that fills a field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Capture {
    /// A named group of the pattern.
    Group(String),
    /// The text between the opener and the closer.
    Body,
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
            is_tolerant: false,
            flags: IdVec::default(),
            modes: vec!["Initial".to_owned()].into(),
            parents: vec![None].into(),
            previous: vec![String::new()].into(),
            start_counts_as: PreviousId::OTHER,
            unmatched_counts_as: Some(PreviousId::OTHER),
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

    /// The start for `mode` after an item of `previous`, with no flag on.
    pub fn start_id(&self, mode: ModeId, previous: PreviousId) -> StartId {
        StartId::new(previous.index() * self.modes.len() + mode.index())
    }

    /// How many starts there are for each combination of flags.
    pub fn starts_per_dialect(&self) -> usize {
        self.modes.len() * self.previous.len()
    }

    /// The mode of a start.
    pub fn mode_of(&self, start_id: StartId) -> ModeId {
        ModeId::new(start_id.index() % self.modes.len())
    }

    /// The flags that choose a start: those of the rules that have no gate.
    pub fn forks(&self) -> Forks {
        let mut first_bytes = IdVec::filled(UnitSet::default(), self.flags.len());
        let chooses = |it: &&Rule| it.gate.is_none() && it.requirement.named != Flags::NONE;
        for rule in self.rules.iter().filter(chooses) {
            let bytes = self.unit_kind.first_bytes(&rule.language.regex.first_units(&self.sets));
            for flag in self.flags.ids().filter(|&it| rule.requirement.named.has(it)) {
                first_bytes[flag] = first_bytes[flag].union(&bytes);
            }
        }
        Forks::new(&first_bytes)
    }

    /// What each start stands for.
    pub fn starts(&self) -> IdVec<StartId, Circumstances> {
        let mut starts = IdVec::default();
        for flags in self.forks().dialects() {
            for previous in self.previous.ids() {
                for mode in self.modes.ids() {
                    starts.push(Circumstances { mode, previous, flags });
                }
            }
        }
        starts
    }

    /// `rule`, and each rule that takes its place in turn if their gates are shut.
    pub fn through_gates(&self, rule: RuleId) -> impl Iterator<Item = RuleId> {
        std::iter::successors(Some(rule), |&it| self.rules[it].gate)
    }

    /// Whether a token of `rule` runs to the end of the input if it has no closer.
    pub fn tolerates_unclosed(&self, rule: &Rule) -> bool {
        self.is_tolerant && rule.until.is_some() && !rule.is_skip && rule.rejection.is_none()
    }

    /// Through how many parents `mode` has `rule`, if it has it.
    pub fn generation(&self, rule: &Rule, mode: ModeId) -> Option<usize> {
        std::iter::successors(Some(mode), |&it| self.parents[it])
            .position(|it| rule.modes.contains(&it))
    }

    /// The rules that have a closer, in order, each with that.
    pub fn closers(&self) -> impl Iterator<Item = (RuleId, &Until)> {
        self.rules.entries().filter_map(|(id, rule)| Some((id, rule.until.as_ref()?)))
    }

    /// This grammar with case folded in ASCII only.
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

    /// Whether `holds` for some regex of some rule, closer or context.
    pub fn any_regex(&self, holds: fn(Facts) -> bool) -> bool {
        let rules = self.rules.iter().map(|rule| &rule.language);
        let languages = rules.chain(self.contexts.iter().map(|context| &context.language));
        let closers = self.closers().flat_map(|(_, it)| {
            let rest = it.back_reference.iter().map(|back_reference| &back_reference.1);
            rest.chain([&it.closer]).chain(&it.escape).chain(&it.suffix)
        });
        languages.flat_map(Language::regexes).chain(closers).any(|regex| holds(regex.facts()))
    }
}

impl Rule {
    /// A rule of the initial mode, with no options.
    pub fn new(name: impl Into<String>, regex: Regex) -> Self {
        Self {
            name: name.into(),
            bare_variant: None,
            language: regex.into(),
            ascii_folded: None,
            trailing: None,
            tests: Vec::new(),
            priority: 0,
            modes: vec![ModeId::INITIAL],
            after: None,
            counts_as: Some(PreviousId::OTHER),
            requirement: Requirement::default(),
            gate: None,
            until: None,
            grouped: None,
            captures: Vec::new(),
            rejection: None,
            diagnosis: None,
            has_reading: false,
            mode_change: None,
            is_skip: false,
            has_callback: false,
        }
    }

    /// Whether the rule applies after an item of `previous`.
    pub fn applies_after(&self, previous: PreviousId) -> bool {
        self.after.as_ref().is_none_or(|list| list.contains(&previous))
    }

    /// Whether the automaton has the rule at a start with these `flags`.
    pub fn is_matched_under(&self, flags: Flags) -> bool {
        self.gate.is_some() || self.requirement.holds(flags)
    }

    /// Whether the token is other text than the automaton has matched.
    pub fn moves_its_end(&self) -> bool {
        self.trailing.is_some() || self.until.is_some()
    }

    /// Whether a lazy repeat at the end of the pattern goes on until the tests hold.
    pub fn waits_for_tests(&self) -> bool {
        !self.tests.is_empty() && self.trailing.is_none() && self.language.regex.ends_lazily()
    }

    /// Whether a match has no effect but to move on, so that the scanner need not report it.
    pub fn is_silent(&self) -> bool {
        self.is_skip && !self.has_callback && self.mode_change.is_none() && self.trailing.is_none()
    }

    /// The variant, if a match is a *plain* token: one with no field, callback, `diagnose`, `push` or `pop`.
    pub fn plain_variant(&self) -> Option<VariantId> {
        let keeps_stack = matches!(self.mode_change, None | Some(ModeChange::Switch(_)));
        let acts = self.is_skip || self.has_callback || self.diagnosis.is_some();
        self.bare_variant.filter(|_| keeps_stack && !acts)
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
