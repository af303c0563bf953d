//! Replaces the escapes in a text, by the rules of a second lexer.

use alloc::borrow::{Cow, ToOwned};
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;
use core::str::Utf8Error;

use lexgen_engine::driver::{self, Driver, Outcome};
use lexgen_engine::fast::{Rules, next_start};
use lexgen_engine::matching::{Found, HasTables, Miss, Modes, Unobserved, Verdict};
use lexgen_engine::tables::StartId;
use lexgen_engine::tables::code::{RULE_LIMIT, SKIP};
use lexgen_engine::text::{Input, Text};
use lexgen_engine::{Engine, Event, Pause};

use crate::drivers::sink::Sink;
use crate::{Error, Lexer, Scanner, Source, Span};

/// Replaces the escapes in `text`. `E` is a lexer whose tokens are the escapes.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer)]
/// #[lexer(reject(r"\\.", "unknown escape"))]
/// enum Escape {
///     #[token(r"\t")]
///     Tab,
/// }
///
/// impl From<Escape> for char {
///     fn from(Escape::Tab: Escape) -> Self {
///         '\t'
///     }
/// }
///
/// let mut errors = Vec::new();
/// let text = lexgen::unescape::<Escape>(r"a\tb\q", |error| errors.push(error.span()));
/// assert_eq!((&*text, &errors[0]), ("a\tb\\q", &(4..6)));
/// ```
///
/// Each token of `E` becomes its `char`, and text that `E` skips is removed. Text at which no rule
/// of `E` can start is copied. For any other error of `E`, `on_error` is called and the error's
/// text is copied too. If nothing is replaced, the result borrows `text`.
///
/// To have a lexer fill a token's field in this way, give the rule the argument `unescape = E`.
#[inline]
pub fn unescape<'s, E>(text: &'s E::Source, mut on_error: impl FnMut(Error)) -> Cow<'s, E::Source>
where
    E: Lexer<'s, Source: Unescape<E>, Extras: Default, Error: Display>,
{
    let len = text.as_ref().len();
    match first_escape::<E::__Rules>(text.as_ref(), 0..len) {
        Some(first) => replace::<E>(text, first, &mut on_error),
        None => Cow::Borrowed(text),
    }
}

/// The `part` of the current token with its escapes replaced. Each error becomes a diagnostic.
#[inline(always)]
pub fn read_unescaped<'s, T, E, F>(scanner: &mut Scanner<'s, T>, part: Span) -> Result<F, Error>
where
    T: Lexer<'s>,
    E: Lexer<'s, Source: Unescape<E>, Extras: Default, Error: Display>,
    F: FromUnescaped<'s, E::Source>,
{
    let (source, start) = (scanner.source, scanner.engine.start + part.start);
    let end = scanner.engine.start + part.end;
    let text = <E::Source>::__of(source.__part(start..end).expect("a group ends on boundaries"));
    let text = text.map_err(|cause| Error::invalid_value(scanner.engine.span(), cause))?;
    // In the whole source, even a short text takes just one block. That saves 10% of the instructions on twitter.json.
    let Some(first) = first_escape::<E::__Rules>(source.as_ref(), start..end) else {
        return Ok(F::from(Cow::Borrowed(text)));
    };
    let origin = scanner.engine.offset + start;
    let mut on_error = |error: Error| scanner.add_diagnostic(error.shifted(0, origin));
    Ok(F::from(replace::<E>(text, first - start, &mut on_error)))
}

/// A field that `unescape` can fill.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "`unescape` cannot fill a field of type `{Self}`",
    label = "cannot be made from a `Cow<{S}>`",
    note = "write `Cow<'s, str>` or `String`, or `Vec<u8>` if the lexer of the escapes has `bytes`"
)]
pub trait FromUnescaped<'s, S: ToOwned + ?Sized + 's>: From<Cow<'s, S>> {}

#[diagnostic::do_not_recommend]
impl<'s, S: ToOwned + ?Sized + 's, F: From<Cow<'s, S>>> FromUnescaped<'s, S> for F {}

/// A [`Source`] into which [`unescape`] can put the tokens of the lexer `E`.
///
/// `str` implements this trait if `char: From<E>`, and `[u8]` does if `Vec<u8>: Extend<E>`. So you
/// implement one of those two, and never `Unescape` itself. This lexer has escapes for bytes:
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer)]
/// #[lexer(bytes)]
/// enum Escape {
///     #[regex("%(?<code>[0-9A-F]{2})", captures, radix = 16)]
///     Byte(u8),
/// }
///
/// impl Extend<Escape> for Vec<u8> {
///     fn extend<I: IntoIterator<Item = Escape>>(&mut self, escapes: I) {
///         escapes.into_iter().for_each(|Escape::Byte(byte)| self.push(byte));
///     }
/// }
///
/// let bytes = lexgen::unescape::<Escape>(b"a%FF", |error| panic!("{error}"));
/// assert_eq!(*bytes, *b"a\xFF");
/// ```
#[diagnostic::on_unimplemented(
    message = "`unescape` cannot put the tokens of `{E}` into a `{Self}`",
    label = "the lexer of the escapes",
    note = "add `impl From<{E}> for char`, or `impl Extend<{E}> for Vec<u8>` if that lexer has `bytes`"
)]
pub trait Unescape<E>: Source + ToOwned {
    #[doc(hidden)]
    fn __of<S: Source + ?Sized>(source: &S) -> Result<&Self, Utf8Error>;
    #[doc(hidden)]
    fn __with_capacity(len: usize) -> Self::Owned;
    #[doc(hidden)]
    fn __append_to(&self, all: &mut Self::Owned);
    #[doc(hidden)]
    fn __push(token: E, all: &mut Self::Owned);
}

#[diagnostic::do_not_recommend]
impl<E> Unescape<E> for str
where
    char: From<E>,
{
    #[inline(always)]
    fn __of<S: Source + ?Sized>(source: &S) -> Result<&Self, Utf8Error> {
        source.__to_text()
    }

    #[inline(always)]
    fn __with_capacity(len: usize) -> String {
        String::with_capacity(len)
    }

    #[inline(always)]
    fn __append_to(&self, all: &mut String) {
        all.push_str(self);
    }

    #[inline(always)]
    fn __push(token: E, all: &mut String) {
        all.push(token.into());
    }
}

#[diagnostic::do_not_recommend]
impl<E> Unescape<E> for [u8]
where
    Vec<u8>: Extend<E>,
{
    #[inline(always)]
    fn __of<S: Source + ?Sized>(source: &S) -> Result<&Self, Utf8Error> {
        Ok(source.as_ref())
    }

    #[inline(always)]
    fn __with_capacity(len: usize) -> Vec<u8> {
        Vec::with_capacity(len)
    }

    #[inline(always)]
    fn __append_to(&self, all: &mut Vec<u8>) {
        all.extend_from_slice(self);
    }

    #[inline(always)]
    fn __push(token: E, all: &mut Vec<u8>) {
        all.extend([token]);
    }
}

/// The first place in `span` of `source` that may give an item.
#[inline(always)]
fn first_escape<R: Rules>(source: &[u8], Span { start, end }: Span) -> Option<usize> {
    Some(next_start::<R>(Text(source), start, end)).filter(|&at| at < end || R::TABLES.has_eof)
}

/// `text` with its escapes replaced. None starts before `at`.
#[inline(never)]
fn replace<'s, E>(
    text: &'s E::Source,
    mut at: usize,
    on_error: &mut dyn FnMut(Error),
) -> Cow<'s, E::Source>
where
    E: Lexer<'s, Source: Unescape<E>, Extras: Default, Error: Display>,
{
    let (rules, bytes) = (E::__Rules::default(), Text(text.as_ref()));
    // Unlike a file, this text keeps a byte-order mark.
    let mut scanner =
        Scanner::<E>::new(text, Default::default(), Engine::new(E::__Rules::NO_DEAD_ENDS));
    scanner.engine.begin(rules);
    let (mut out, mut copied, len) = (None, 0, bytes.0.len());
    while let Some(item) = next_item(&mut scanner, at) {
        let Span { start, end } = scanner.engine.span();
        let (token, kept) = match item {
            Item::Token(token) => (Some(token), end),
            Item::Dropped => (None, end),
            Item::Copied => (None, start),
            Item::Error(error) => {
                on_error(error);
                (None, start)
            }
        };
        if token.is_some() || kept > at {
            let out = out.get_or_insert_with(|| <E::Source>::__with_capacity(len));
            if copied < at {
                text[copied..at].__append_to(out);
            }
            token.into_iter().for_each(|token| <E::Source>::__push(token, out));
            copied = kept;
        }
        if scanner.has_diagnostics() {
            scanner.diagnostics().iter().cloned().for_each(&mut *on_error);
            scanner.forget_diagnostics();
        }
        at = next_start::<E::__Rules>(bytes, end, len);
        if at == len && <E::__Rules as Rules>::Modes::LIMIT == 0 && !E::__Rules::TABLES.has_eof {
            break;
        }
    }
    out.map_or(Cow::Borrowed(text), |mut out| {
        text[copied..len].__append_to(&mut out);
        Cow::Owned(out)
    })
}

/// What a stretch of the text comes to.
enum Item<E> {
    Token(E),
    Dropped,
    Copied,
    Error(Error),
}

/// What comes at `at`, or after blanks there. It becomes the current token.
#[inline(always)]
fn next_item<'s, E: Lexer<'s, Error: Display>>(
    scanner: &mut Scanner<'s, E>,
    at: usize,
) -> Option<Item<E>> {
    let (engine, text) = scanner.parts();
    // For `after`, text that is copied counts as an error does.
    if E::__Rules::HAS_AFTER && at > engine.end {
        engine.set_after(StartId::INITIAL);
    }
    let first = engine.first_byte::<E::__Rules>(text, at);
    let Found { code, start, end } = driver::find_fast(scanner, first, at);
    let event = match code {
        ..RULE_LIMIT | SKIP if !E::__Rules::TABLES.changes_mode(code) => {
            (scanner.engine.start, scanner.engine.end) = (start, end);
            Some(Event::Match(code))
        }
        _ => search(scanner, start),
    };
    let item = match event {
        None => Item::Copied,
        Some(Event::End) if start == at => return None,
        Some(Event::End | Event::Match(SKIP)) => Item::Dropped,
        Some(Event::Failure(failure)) => Item::Error(scanner.error(failure)),
        Some(Event::Match(code)) => E::__plain(code).map(Item::Token).unwrap_or_else(
            #[inline(always)]
            || {
                let mut catcher = Catcher(Item::Dropped, scanner.engine.span());
                scanner.act_into(code, &mut catcher);
                catcher.0
            },
        ),
    };
    if E::__Rules::HAS_AFTER {
        let before = scanner.engine.after();
        scanner.engine.set_after(match &item {
            Item::Token(token) => StartId(token.__after(before.0)),
            Item::Dropped => before,
            Item::Copied | Item::Error(_) => StartId::INITIAL,
        });
    }
    Some(item)
}

/// Takes what the tables find at `at`, unless no rule starts there.
#[cold]
#[inline(never)]
fn search<'s, E: Lexer<'s>>(scanner: &mut Scanner<'s, E>, at: usize) -> Option<Event> {
    let (rules, (engine, text)) = (E::__Rules::default(), scanner.parts());
    engine.move_to(at);
    match engine.find(rules, Input::whole(text), &mut Pause::default(), &mut Unobserved) {
        Ok(Verdict { found, miss: Some(Miss::Unexpected) }) => {
            engine.end = found.end;
            None
        }
        verdict => Some(verdict.map_or(Event::End, |it| engine.take(rules, it))),
    }
}

/// The item of the match at a span.
struct Catcher<E>(Item<E>, Span);

impl<E, Own: Display> Sink<E, Own> for Catcher<E> {
    #[inline(always)]
    fn put(&mut self, item: Result<E, Own>) -> Outcome {
        self.0 = match item {
            Ok(token) => Item::Token(token),
            Err(own) => Item::Error(Error::invalid_value(self.1.clone(), own)),
        };
        Outcome::Item
    }

    #[inline(always)]
    fn fail(&mut self, error: Error) -> Outcome {
        self.0 = Item::Error(error);
        Outcome::Item
    }

    #[inline(always)]
    fn fail_within(&mut self, error: Error, token: Span) -> Outcome {
        self.0 = Item::Error(error.within(token));
        Outcome::Item
    }

    fn clear(&mut self) {
        self.0 = Item::Dropped;
    }
}
