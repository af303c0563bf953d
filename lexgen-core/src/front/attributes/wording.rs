//! Puts the errors of the pattern parser and of the pipeline into words.

use lexgen_automata::ir::fault::{CloserPart, Fault, Flaw, Reason};
use lexgen_automata::ir::grammar::{Grammar, ModeChange, ModeId, RuleId};
use lexgen_automata::ir::interner::Interner;
use lexgen_automata::ir::limits;
use lexgen_automata::regex_parser::{PatternError, PatternErrorKind as Kind};
use lexgen_engine::tables::Tagger;
use proc_macro2::Span;

use super::syntax::PatternLiteral;
use crate::front::diagnostic::Diagnostic;

const RAISE_LIMIT: &str = "raise it with `#[lexer(state_limit = …)]`";

/// Words for `error`, unless it only follows from another. `is_regex_rule` says whether `#[token]`
/// could take the attribute's place.
pub fn pattern_error(
    literal: &PatternLiteral,
    error: PatternError,
    is_regex_rule: bool,
) -> Option<Diagnostic> {
    let (source, span) = (literal.value.regex_source(), literal.span());
    let diagnostic = match error.kind {
        Kind::BrokenDefinition => return None,
        Kind::Syntax(cause) => {
            let diagnostic = Diagnostic::at(span, format!("invalid regex: {cause}"));
            let is_operator = source.len() <= 4 && source.chars().all(|c| c.is_ascii_punctuation());
            match is_regex_rule && is_operator {
                true => diagnostic
                    .help(format!("to match just this text, write `#[token({source:?})]`")),
                false => diagnostic,
            }
        }
        Kind::LookAround => {
            let help = match error.place.clone().map(|place| &source[place]) {
                Some("(?=") => "use the argument `followed_by = \"…\"`",
                Some("(?!") => "use the argument `not_followed_by = \"…\"`",
                _ => "what precedes a token can be tested with `^`, `\\b`, `after(…)` or a mode",
            };
            Diagnostic::at(span, "invalid regex: look-around groups are not supported").help(help)
        }
        Kind::InvalidUtf8 => Diagnostic::at(span, "this pattern can match invalid UTF-8").help(
            "add `#[lexer(bytes)]` to scan a `[u8]`, or use a string literal without `(?-u)`",
        ),
        Kind::UnknownDefinition { name, known } if known.is_empty() => {
            Diagnostic::unknown(span, "definition", &name, &known)
                .help(format!("add `#[lexer(define({name} = \"…\"))]`"))
        }
        Kind::UnknownDefinition { name, known } => {
            Diagnostic::unknown(span, "definition", &name, &known)
        }
        Kind::DefinitionInClass(name) => {
            Diagnostic::at(span, format!("`{name}` cannot be used inside `[…]`, as it is no class"))
                .help(format!("use an alternation, as in `((?&{name})|[…])`"))
        }
        Kind::FlexReference(name) => {
            let help =
                format!("a definition is used as `(?&{name})`, and a brace itself is `\\{{`");
            Diagnostic::at(span, format!("invalid regex: `{{{name}}}` is no count")).help(help)
        }
        Kind::BackReferenceOutsideCloser => Diagnostic::at(
            span,
            "`\\k<…>` can stand only in a closer, outside `[…]`",
        )
        .help(
            "end the pattern before the text between the two, and put the rest in `until = \"…\"`",
        ),
        Kind::BackReferenceOutOfLine => {
            Diagnostic::at(span, "a closer can repeat only one group, and only once")
                .help("write one `\\k<…>`, outside any repeat or alternation")
        }
        Kind::TooDeep => Diagnostic::at(
            span,
            format!("this pattern nests too deeply: the limit is {} levels", limits::NESTING),
        ),
        Kind::TooLarge(limit) => {
            let message = format!(
                "this pattern is too large when written out: the limit is {limit} NFA states"
            );
            Diagnostic::at(span, message).help("use `+` or `*`, and check the length in a callback")
        }
    };
    Some(Diagnostic { excerpt: error.place.map(|place| (source, place)), ..diagnostic })
}

/// Words for the refusal of a rule that can match the empty text.
pub fn matches_empty(literal: &PatternLiteral) -> Diagnostic {
    let source = literal.value.regex_source();
    let help = match source.strip_suffix('*') {
        Some(rest) => format!("use `+` in place of `*`, as in `{rest}+`"),
        None if source.contains('*') => "use `+` in place of `*`".into(),
        None if matches!(source.as_str(), "$" | r"\z") => {
            "for a token at the end, use `#[eof]`".into()
        }
        None => "a token needs at least one character".into(),
    };
    Diagnostic::at(literal.span(), "this rule can match the empty text").help(help)
}

/// Words for `fault`. `span` is the pattern of its rule, and `name` says what to call any rule.
pub fn fault(
    grammar: &Grammar,
    fault: &Fault,
    span: Span,
    name: impl Fn(RuleId) -> String,
) -> Diagnostic {
    let rule = name(fault.rule());
    let (message, help) = match fault {
        Fault::NeverMatches { .. } => (
            format!("{rule} can never match: no text fits it"),
            "look for an empty class, or an anchor, `except` or test that rules everything out"
                .into(),
        ),
        Fault::NeverWins { winner, reason, example, .. } => {
            let (winner, example) = (name(*winner), grammar.unit_kind.quote(example));
            let (why, help) = match reason {
                Reason::Longer => {
                    ("is longer", "remove this rule, or count its context with `trailing`")
                }
                Reason::Priority => {
                    ("has a higher priority", "remove this rule, or raise its `priority`")
                }
                Reason::Narrower => {
                    ("is narrower", "remove this rule, or give it a higher `priority`")
                }
                Reason::Order => {
                    ("comes first", "remove one of them, or give this one a higher `priority`")
                }
            };
            (
                format!("{rule} can never win: on {example} it loses to {winner}, which {why}"),
                help.into(),
            )
        }
        Fault::PatternsTooLarge { limit, .. } => (
            format!(
                "the patterns are too large, {rule} most of all: the limit is {limit} NFA states"
            ),
            format!("simplify them, or {RAISE_LIMIT}"),
        ),
        Fault::TooManyStates { limit, .. } => (
            format!("{rule} takes the automaton past the limit of {limit} states"),
            format!("simplify the rule, or {RAISE_LIMIT}"),
        ),
        Fault::TooManySteps { limit, .. } => (
            format!("{rule} makes the automaton too costly to build: the limit is {limit} steps"),
            format!("simplify the rule, or {RAISE_LIMIT}"),
        ),
        Fault::TooManyDialects { limit, .. } => (
            format!(
                "too many flags choose among the rules that begin as {rule} does: the limit is {limit} here"
            ),
            "let some of them share a flag; keywords that another rule matches too do not count"
                .into(),
        ),
        Fault::Closer { part, flaw, .. } => {
            let (what, help) = match flaw {
                Flaw::NeverMatches => {
                    ("can never match", "look for an empty class, or an anchor that cannot hold")
                }
                Flaw::ReadsFar if *part != CloserPart::Closer => (
                    "could read any length of text in vain",
                    "let nothing follow `*` or `+`; a count such as `{0,80}` will do",
                ),
                Flaw::HidesCloser => (
                    "matches wherever its closer would",
                    "let it match only what hides a closer, as `\\\\.` does",
                ),
                Flaw::ReadsFar => (
                    "could read any length of text in vain",
                    "after a `\\k<…>` or a whole match, let nothing follow `*` or `+`; a count such as `{0,80}` will do",
                ),
                Flaw::HidesOpener => ("matches wherever a nested opener would", "remove `nested`"),
                Flaw::BackReferenceTooAmbiguous => (
                    &*format!(
                        "repeats a group that could lie in too many places: the limit is {} offsets at once",
                        Tagger::BACK_REFERENCE_REGISTERS - Tagger::FIRST
                    ),
                    "put something before and after that group which it cannot match",
                ),
            };
            let part = match part {
                CloserPart::Closer => "closer",
                CloserPart::Escape => "escape",
                CloserPart::Suffix => "suffix",
            };
            (format!("the {part} of {rule} {what}"), help.into())
        }
        Fault::InnerUnicodeBoundary { .. } => (
            format!("{rule} has a Unicode word boundary between two bytes of its match"),
            "in a byte lexer, move it to an end of the pattern, or write `(?-u:\\b)`".into(),
        ),
    };
    Diagnostic::at(span, message).help(help)
}

/// What a message at run time calls a token that has left the lexer in a pushed `Initial`.
pub fn openers_of_initial<'a>(grammar: &Grammar, describe: impl Fn(RuleId) -> &'a str) -> String {
    let changes = || grammar.rules.entries().filter_map(|(id, it)| Some((id, it.mode_change?)));
    let can_switch_there = changes().any(|it| it.1 == ModeChange::Switch(ModeId::INITIAL));
    let mut names = Interner::default();
    for (rule, change) in changes() {
        if matches!(change, ModeChange::Push(mode) if mode == ModeId::INITIAL || can_switch_there) {
            names.index(describe(rule));
        }
    }
    match &names.items[..] {
        [] if grammar.modes.len() == 1 && changes().next().is_none() => String::new(),
        [] => "opening token".into(),
        [only] => only.to_string(),
        [others @ .., last] => format!("{} or {last}", others.join(", ")),
    }
}
