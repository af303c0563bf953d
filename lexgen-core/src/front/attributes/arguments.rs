//! Reads the arguments of one `#[token]`, `#[regex]`, `skip` or `reject`.

use lexgen_automata::regex_parser::Case;
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Ident, LitInt, Path, Token, Type, token};

use super::syntax::{self, PatternLiteral, Read, Text, flag, set_once, value};
use crate::front::callback::{Callback, Form};
use crate::front::diagnostic::{Diagnostic, edit_distance};

/// The options, but for `scope`: without an `=`, that name still means a callback.
pub(super) const NAMES: &[&str] = &[
    "callback",
    "priority",
    "ignore_case",
    "ignore_ascii_case",
    "except",
    "followed_by",
    "not_followed_by",
    "trailing",
    "mode",
    "any_mode",
    "push",
    "pop",
    "switch",
    "name",
    "captures",
    "until",
    "nested",
    "after",
    "not_after",
    "match_case",
    "escape",
    "suffix",
    "when",
    "unless",
    "diagnose",
    "radix",
    "unescape",
];

/// The attribute that a rule comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RuleKind {
    Token,
    Regex,
    Skip,
    Reject,
}

/// The pattern of a rule and its options, as written.
pub(super) struct Arguments {
    pub pattern: PatternLiteral,
    pub callback: Option<Callback>,
    pub priority: Option<i64>,
    pub case: Option<(Ident, Case)>,
    pub except: Option<PatternLiteral>,
    pub followed_by: Option<PatternLiteral>,
    pub not_followed_by: Option<PatternLiteral>,
    pub trailing: Option<PatternLiteral>,
    pub modes: Option<(Ident, Modes)>,
    pub mode_change: Option<(Ident, Change)>,
    pub name: Option<String>,
    pub scope: Option<String>,
    pub captures: Option<Ident>,
    pub until: Option<PatternLiteral>,
    pub nested: Option<Ident>,
    pub escape: Option<PatternLiteral>,
    pub suffix: Option<PatternLiteral>,
    pub when: Option<Vec<Path>>,
    pub unless: Option<Vec<Path>>,
    /// `diagnose`, and its message.
    pub diagnosis: Option<(Ident, String)>,
    /// `radix` or `unescape`.
    pub reading: Option<(Ident, Reading)>,
    /// `after` or `not_after`, and its list.
    pub after: Option<(Ident, Vec<Path>)>,
    /// The message of a `reject`.
    pub rejection: Option<String>,
}

/// How a rule reads its field, if not as its type would.
#[derive(Clone)]
pub enum Reading {
    /// As a number in this radix.
    Radix(u32),
    /// With the escapes of this lexer replaced.
    Unescape(Box<Type>),
}

pub(super) enum Modes {
    Any,
    Listed(Vec<Path>),
}

pub(super) enum Change {
    Push(Path),
    Pop,
    Switch(Path),
}

impl Arguments {
    pub fn new(pattern: PatternLiteral) -> Self {
        Self {
            pattern,
            callback: None,
            priority: None,
            case: None,
            except: None,
            followed_by: None,
            not_followed_by: None,
            trailing: None,
            modes: None,
            mode_change: None,
            name: None,
            scope: None,
            captures: None,
            until: None,
            nested: None,
            escape: None,
            suffix: None,
            when: None,
            unless: None,
            diagnosis: None,
            reading: None,
            after: None,
            rejection: None,
        }
    }

    /// Reads all of `input`. A rule with a faulty argument is dropped, so that it is not blamed
    /// for what the argument would have prevented.
    pub fn read(
        input: ParseStream<'_>,
        is_reject: bool,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let errors_before = errors.len();
        let (mut arguments, mut position) = (None, 0);
        if input.is_empty() {
            errors.push(input.error("expected a string literal").into());
        }
        syntax::read_items(input, errors, |input, errors| {
            position += 1;
            match &mut arguments {
                None if position == 1 => arguments = Some(Self::new(input.parse()?)),
                None => drop(input.parse::<proc_macro2::TokenStream>()),
                Some(arguments) if is_reject && position == 2 => {
                    let message =
                        input.fork().parse::<Text>().map_err(|it| needs_message(it.span()));
                    arguments.rejection = Some(message.and_then(|_| Ok(input.parse::<Text>()?))?.0);
                }
                Some(arguments) if position == 2 && could_be_a_callback(input) => {
                    let errors_before = errors.len();
                    let outcome = arguments.read_option(input, errors);
                    errors[errors_before..].iter_mut().for_each(|it| *it = or_callback(it.clone()));
                    outcome.map_err(or_callback)?
                }
                Some(arguments) if is_option(input) => arguments.read_option(input, errors)?,
                Some(arguments) => arguments.read_callback(input, position == 2)?,
            }
            Ok(())
        });
        let lacks_message = arguments.as_ref().filter(|_| is_reject && position == 1);
        errors.extend(lacks_message.map(|it| needs_message(it.pattern.span())));
        arguments.filter(|_| errors.len() == errors_before)
    }

    /// Whether every match is dropped.
    pub fn is_skip(&self, kind: RuleKind) -> bool {
        kind == RuleKind::Skip || self.only_skips()
    }

    /// Whether the callback is spelled `lexgen::skip`, and so need not be called.
    pub fn only_skips(&self) -> bool {
        self.callback.as_ref().is_some_and(|it| it.is_path(&["lexgen", "skip"]))
    }

    fn read_callback(&mut self, input: ParseStream<'_>, is_first: bool) -> Read {
        let callback: Callback = input.parse()?;
        match &callback.form {
            Form::Literal => Err(Diagnostic::on(callback, "expected a callback or an option")
                .help("for a second pattern, repeat the attribute")),
            Form::Path(path) if !is_first && path.get_ident().is_some() => {
                Err(unknown_option(&path.segments[0].ident))
            }
            _ if !is_first => {
                Err(Diagnostic::on(callback, "a callback comes right after the pattern")
                    .help("move it there, or write `callback = …`"))
            }
            _ => {
                self.callback = Some(callback);
                Ok(())
            }
        }
    }

    fn read_option(&mut self, input: ParseStream<'_>, errors: &mut Vec<Diagnostic>) -> Read {
        let name = &syntax::item_name(input)?;
        match name.to_string().as_str() {
            "callback" => set_once(&mut self.callback, name, value(name, input)?),
            "priority" => set_once(&mut self.priority, name, priority(value(name, input)?)?),
            "ignore_case" => set_one_of(&mut self.case, flag(name, input)?, Case::Ignore),
            "ignore_ascii_case" => {
                set_one_of(&mut self.case, flag(name, input)?, Case::IgnoreAscii)
            }
            "except" => set_once(&mut self.except, name, value(name, input)?),
            "followed_by" => set_once(&mut self.followed_by, name, value(name, input)?),
            "not_followed_by" => set_once(&mut self.not_followed_by, name, value(name, input)?),
            "trailing" => set_once(&mut self.trailing, name, value(name, input)?),
            "mode" => set_one_of(
                &mut self.modes,
                name.clone(),
                Modes::Listed(paths(name, "mode", input, errors)?),
            ),
            "any_mode" => set_one_of(&mut self.modes, flag(name, input)?, Modes::Any),
            "push" => {
                set_one_of(&mut self.mode_change, name.clone(), Change::Push(value(name, input)?))
            }
            "pop" => set_one_of(&mut self.mode_change, flag(name, input)?, Change::Pop),
            "switch" => {
                set_one_of(&mut self.mode_change, name.clone(), Change::Switch(value(name, input)?))
            }
            "name" => set_once(&mut self.name, name, value::<Text>(name, input)?.0),
            "scope" => set_once(&mut self.scope, name, scope(name, input)?),
            "match_case" => set_one_of(&mut self.case, flag(name, input)?, Case::Sensitive),
            "captures" => set_once(&mut self.captures, name, flag(name, input)?),
            "until" => set_once(&mut self.until, name, value(name, input)?),
            "nested" => set_once(&mut self.nested, name, flag(name, input)?),
            "after" | "not_after" => {
                set_one_of(&mut self.after, name.clone(), paths(name, "variant", input, errors)?)
            }
            "escape" => set_once(&mut self.escape, name, value(name, input)?),
            "suffix" => set_once(&mut self.suffix, name, value(name, input)?),
            "when" => set_once(&mut self.when, name, paths(name, "flag", input, errors)?),
            "unless" => set_once(&mut self.unless, name, paths(name, "flag", input, errors)?),
            "diagnose" => {
                set_one_of(&mut self.diagnosis, name.clone(), value::<Text>(name, input)?.0)
            }
            "radix" => set_one_of(&mut self.reading, name.clone(), radix(name, input)?),
            "unescape" => set_one_of(&mut self.reading, name.clone(), escapes(name, input)?),
            _ => Err(unknown_option(name)),
        }
    }
}

/// Whether the next item is an option, or a slip of the pen for one, rather than a callback.
fn is_option(input: ParseStream<'_>) -> bool {
    let rest = input.fork();
    let Ok(name) = rest.parse::<Ident>().map(|name| name.to_string()) else { return false };
    let is_near = |flag: &&str| {
        let slips = flag.len() / 5;
        // The distance is slow, and a grammar may have a callback on thousands of keywords.
        name.chars().count().abs_diff(flag.len()) <= slips && edit_distance(&name, flag) <= slips
    };
    if rest.peek(token::Paren) {
        NAMES.contains(&name.as_str()) || name == "modes" || name == "ignore"
    } else if syntax::is_item_over(&rest) {
        NAMES.contains(&name.as_str())
            || ["ignore_case", "ignore_ascii_case", "any_mode"].iter().any(is_near)
    } else {
        rest.peek(Token![=])
    }
}

/// Whether the next item has the name of an option, and the form of a function or a call.
fn could_be_a_callback(input: ParseStream<'_>) -> bool {
    let rest = input.fork();
    rest.parse::<Ident>().is_ok_and(|name| NAMES.iter().any(|it| name == it))
        && (rest.peek(token::Paren) || syntax::is_item_over(&rest))
}

/// Adds the fix for the case that the faulty option was meant as a callback.
pub(super) fn or_callback(error: Diagnostic) -> Diagnostic {
    const FIX: &str = "for a callback of this name, write `callback = …`";
    let help = error.help.as_ref().map_or(FIX.into(), |help| format!("{help}; {FIX}"));
    error.help(help)
}

pub(super) fn needs_message(span: Span) -> Diagnostic {
    Diagnostic::at(span, "`reject` needs a message after its pattern")
        .help(r#"write `reject("pattern", "what is wrong")`"#)
}

fn unknown_option(name: &Ident) -> Diagnostic {
    let unknown = Diagnostic::unknown(
        name.span(),
        "option",
        &name.to_string(),
        &[NAMES, &["scope"]].concat(),
    );
    match name.to_string().as_str() {
        "ignore" => unknown.help("write `ignore_case` or `ignore_ascii_case`"),
        "tolerant" | "flags" => {
            unknown.help(format!("`{name}` belongs in the enum's `#[lexer(…)]`"))
        }
        "trivia" => unknown.help("write `#[trivia]` on a variant"),
        "allow_greedy" => unknown.help("remove it: greedy patterns need no permission"),
        _ => unknown,
    }
}

/// Fills a slot that several options share.
pub(super) fn set_one_of<T>(slot: &mut Option<(Ident, T)>, name: Ident, value: T) -> Read {
    match slot {
        Some((earlier, _)) if *earlier != name => {
            Err(Diagnostic::on(&name, format!("`{name}` cannot be combined with `{earlier}`")))
        }
        _ => set_once(slot, &name.clone(), (name, value)),
    }
}

/// An integer literal with an optional minus sign.
struct Signed(Option<Token![-]>, LitInt);

impl Parse for Signed {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        Ok(Self(input.parse()?, input.parse()?))
    }
}

fn priority(Signed(minus, digits): Signed) -> Read<i64> {
    let sign = if minus.is_some() { "-" } else { "" };
    let out_of_range = |span: Span| Diagnostic::at(span, "a priority must fit in an `i64`");
    format!("{sign}{}", digits.base10_digits()).parse().map_err(|_| out_of_range(digits.span()))
}

fn radix(name: &Ident, input: ParseStream<'_>) -> Read<Reading> {
    let token: Signed =
        value(name, input).map_err(|it| it.help("write a number, as in `radix = 16`"))?;
    match token.1.base10_parse() {
        Ok(radix @ 2..=36) if token.0.is_none() => Ok(Reading::Radix(radix)),
        _ => Err(Diagnostic::on(token.1, "a radix must be from 2 to 36")
            .help("write the number of digits, as in `radix = 16`")),
    }
}

fn scope(name: &Ident, input: ParseStream<'_>) -> Read<String> {
    let Text(scope) = value(name, input)?;
    let is_word = |word: &str| {
        !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "_-+#".contains(c))
    };
    match scope.split('.').all(is_word) {
        true => Ok(scope),
        false => Err(Diagnostic::on(name, "a scope is some words with dots between them")
            .help("write one such as `scope = \"keyword.control\"`")),
    }
}

fn escapes(name: &Ident, input: ParseStream<'_>) -> Read<Reading> {
    let fix = "name the enum whose tokens are the escapes, as in `unescape = Escape`";
    if input.peek(Token![=]) && input.peek2(syn::Lit) {
        let literal: syn::Lit = value(name, input)?;
        return Err(Diagnostic::on(literal, "`unescape` takes a lexer, not a pattern").help(fix));
    }
    Ok(Reading::Unescape(value(name, input).map_err(|it| it.help(fix))?))
}

/// Reads the `= A` or `(A, B)` after `name`, each of which is a `noun`.
fn paths(
    name: &Ident,
    noun: &str,
    input: ParseStream<'_>,
    errors: &mut Vec<Diagnostic>,
) -> Read<Vec<Path>> {
    if !input.peek(token::Paren) {
        return Ok(vec![value(name, input)?]);
    }
    list(name, noun, input, errors)
}

/// Reads the `(A, B)` after `name`.
pub(super) fn list<T: Parse>(
    name: &Ident,
    noun: &str,
    input: ParseStream<'_>,
    errors: &mut Vec<Diagnostic>,
) -> Read<Vec<T>> {
    let (mut items, errors_before) = (Vec::new(), errors.len());
    syntax::read_list(input, errors, |input, _| {
        items.push(input.parse()?);
        Ok(())
    })?;
    match items.is_empty() && errors.len() == errors_before {
        true => Err(Diagnostic::on(name, format!("`{name}` needs at least one {noun}"))),
        false => Ok(items),
    }
}

/// The name that `path` ends in. It is of a `sort`, "Mode" or "Flag", and any enum before it must be
/// the one that `owner` has for those.
pub(super) fn switch_name<'p>(path: &'p Path, owner: &Ident, sort: &str) -> Read<&'p Ident> {
    let (name, home) =
        (&path.segments[path.segments.len() - 1].ident, format!("{}{sort}", owner.unraw()));
    let scope = path.segments.iter().rev().nth(1).map(|segment| &segment.ident);
    let Some(other) = scope.filter(|it| **it != home && *it != sort) else { return Ok(name) };
    let message = format!("the {}s of this lexer are in `{home}`", sort.to_lowercase());
    Err(Diagnostic::on(other, message).help(format!("write `{home}::{name}`, or just `{name}`")))
}
