//! What generated code calls. **This module is internal**, and may change in any release.

use lexgen::__private::{self as rt, AnyDeadEnds, Found, Input, Memory, Rules, Text, Verdict};

use crate::source::Chunk;
use crate::{Filter, FilterResult, Lexer, Logos, Skip, Source};

/// How many states can be remembered as dead ends. `Logos` has no type for a size of its own.
/// The derive keeps to the same number.
const MAX_LINGERING: usize = 511;
pub(crate) const MEMORY_WORDS: usize = rt::memory_words(MAX_LINGERING);

/// lexgen's automaton, with what it takes to measure an error as logos does.
pub trait Automaton: Rules {
    /// For each first byte from `0xC2` on, the classes of the characters that start with it.
    const LEAD_CLASSES: &'static [&'static [usize]];
}

/// Moves the lexer's span to the next match, and returns its code. The error is the offset from
/// which [`advance_carefully`] has to go on.
///
/// The two are apart, so that a usual token is tested for none of the other's outcomes.
#[inline(always)]
pub fn advance<'s, R: Rules, T>(lexer: &mut Lexer<'s, T>) -> Result<u32, usize>
where
    T: Logos<'s, Source: AsRef<[u8]>>,
{
    let dead_ends = AnyDeadEnds::in_words(&lexer.memory[..R::Memory::EMPTY.as_ref().len()]);
    let found = rt::scan_quickly::<R>(
        Text::new(lexer.source.as_ref()),
        lexer.end,
        0,
        dead_ends,
        &mut lexer.indents,
        |end| end <= lexer.safe_end,
    );
    match found.rule {
        rt::STUCK => Err(found.start),
        _ if found.end > lexer.safe_end => {
            // Else LLVM merges the test with the one for `STUCK`, which most states jump past.
            rt::unlikely();
            Err(found.start)
        }
        rule => {
            (lexer.start, lexer.end) = (found.start, found.end);
            Ok(rule)
        }
    }
}

/// Moves the lexer's span to the next match or error. Returns the code of the match, or `STUCK`
/// for an error.
#[inline(always)]
pub fn advance_carefully<'s, R: Automaton, T>(lexer: &mut Lexer<'s, T>, from: usize) -> Option<u32>
where
    T: Logos<'s, Source: AsRef<[u8]>>,
{
    rt::unlikely();
    let bytes = lexer.source.as_ref();
    if from == bytes.len() {
        (lexer.start, lexer.end) = (from, from);
        return None;
    }
    // Through a copy, since a lexer whose address is never taken can live in registers.
    let mut memory = R::Memory::EMPTY;
    let words = memory.as_ref().len();
    memory.as_mut().copy_from_slice(&lexer.memory[..words]);
    let item;
    (lexer.start, lexer.end, item) =
        scan_carefully::<R>(bytes, from, lexer.is_prefix(), &mut memory);
    lexer.memory[..words].copy_from_slice(memory.as_ref());
    item
}

/// Reads a token from the start of the lexer's span, which is what `Logos::lex` means.
#[inline]
pub fn lex_again<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Result<T, T::Error>> {
    lexer.end = lexer.start;
    T::__next(lexer)
}

/// The start and end of the next match or error, and what [`advance_carefully`] returns for it.
#[cold]
#[inline(never)]
fn scan_carefully<R: Automaton>(
    bytes: &[u8],
    at: usize,
    is_prefix: bool,
    memory: &mut R::Memory,
) -> (usize, usize, Option<u32>) {
    let verdict = match is_prefix {
        true => scan_partial::<R>(bytes, at, memory),
        false => rt::scan_carefully::<R>(Input::whole(Text::new(bytes)), at, 0, memory),
    };
    match verdict.map(|verdict| verdict.found) {
        Ok(Found { rule: rt::STUCK, start, end }) => {
            (start, error_end::<R>(bytes, start, end), Some(rt::STUCK))
        }
        Ok(Found { rule, start, end }) => (start, end, Some(rule)),
        Err(end) => (end, end, None),
    }
}

/// logos waits only if another byte could continue a rule, so `$` can match at a buffer's end.
#[cold]
fn scan_partial<R: Rules>(
    bytes: &[u8],
    at: usize,
    memory: &mut R::Memory,
) -> Result<Verdict, usize> {
    let text = Text::new(bytes);
    rt::scan_carefully::<R>(Input { text, is_complete: false }, at, 0, memory).or_else(|start| {
        match R::TABLES.needs_the_end(text, start..bytes.len()) {
            true => rt::scan_carefully::<R>(Input::whole(text), start, 0, memory),
            false => Err(start),
        }
    })
}

/// logos reads bytes, so its error also takes a character that fails only after its first byte.
#[cold]
fn error_end<R: Automaton>(bytes: &[u8], start: usize, end: usize) -> usize {
    let lead = bytes.get(end).copied().unwrap_or(0);
    match R::LEAD_CLASSES.get(usize::from(lead).wrapping_sub(0xC2)) {
        Some(classes) if R::TABLES.goes_on_with(Text::new(bytes), start..end, classes) => {
            end + rt::char_width(lead)
        }
        _ => end,
    }
}

/// Calls a closure. The bound tells rustc the type of its parameter.
#[inline(always)]
pub fn call<'s, T: Logos<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// Methods that logos puts in scope inside a callback.
pub trait LexerInternal<'source> {
    fn offset(&self) -> usize;
    fn read<C: Chunk<'source>>(&self, offset: usize) -> Option<C>;
    fn trivia(&mut self);
    fn end(&mut self, offset: usize);
    fn end_to_boundary(&mut self, offset: usize);
    fn is_prefix(&self) -> bool;
}

impl<'source, T: Logos<'source>> LexerInternal<'source> for Lexer<'source, T> {
    #[inline]
    fn offset(&self) -> usize {
        self.start
    }

    #[inline]
    fn read<C: Chunk<'source>>(&self, offset: usize) -> Option<C> {
        self.source.read(offset)
    }

    #[inline]
    fn trivia(&mut self) {
        self.start = self.end;
    }

    fn end(&mut self, offset: usize) {
        self.end = offset;
    }

    fn end_to_boundary(&mut self, offset: usize) {
        self.end = self.source.find_boundary(offset);
    }

    #[inline]
    fn is_prefix(&self) -> bool {
        self.safe_end != usize::MAX
    }
}

/// What a callback has decided.
pub enum CallbackResult<'s, T: Logos<'s>> {
    Emit(T),
    Error(T::Error),
    DefaultError,
    Skip,
}

/// What a callback may return for a variant of `T` whose field is `F`, or `()` if it has none.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant holds `{F}`"
)]
pub trait CallbackRetVal<'s, F, T: Logos<'s>> {
    fn construct(self, variant: impl FnOnce(F) -> T) -> CallbackResult<'s, T>;
}

/// What the callback of a skip may return.
#[diagnostic::on_unimplemented(message = "the callback of a skip cannot return `{Self}`")]
pub trait SkipRetVal<'s, T: Logos<'s>> {
    fn construct(self) -> CallbackResult<'s, T>;
}

macro_rules! returns {
    ($([$($parameter:ident)* $(; $error:ident)?] $ty:ty as $field:ty, $variant:pat => { $($arms:tt)* })*) => {$(
        impl<'s, T: Logos<'s>, $($parameter,)* $($error: Into<T::Error>)?> CallbackRetVal<'s, $field, T> for $ty {
            #[inline(always)]
            fn construct(self, $variant: impl FnOnce($field) -> T) -> CallbackResult<'s, T> {
                match self { $($arms)* }
            }
        }
    )*};
}

use CallbackResult::{DefaultError, Emit, Error, Skip as Dropped};

returns! {
    [F] F as F, variant => { field => Emit(variant(field)) }
    [F] Option<F> as F, variant => { Some(field) => Emit(variant(field)), None => DefaultError }
    [F; E] Result<F, E> as F, variant => { Ok(field) => Emit(variant(field)), Err(it) => Error(it.into()) }
    [F] Filter<F> as F, variant => { Filter::Emit(field) => Emit(variant(field)), Filter::Skip => Dropped }
    [F; E] FilterResult<F, E> as F, variant => {
        FilterResult::Emit(field) => Emit(variant(field)),
        FilterResult::Skip => Dropped,
        FilterResult::Error(it) => Error(it.into()),
    }
    [] bool as (), variant => { true => Emit(variant(())), false => DefaultError }
    [] Skip as (), _ => { Skip => Dropped }
    [; E] Result<Skip, E> as (), _ => { Ok(Skip) => Dropped, Err(it) => Error(it.into()) }
    [] T as (), _ => { token => Emit(token) }
    [; E] Result<T, E> as (), _ => { Ok(token) => Emit(token), Err(it) => Error(it.into()) }
    [] Filter<T> as (), _ => { Filter::Emit(token) => Emit(token), Filter::Skip => Dropped }
    [; E] FilterResult<T, E> as (), _ => {
        FilterResult::Emit(token) => Emit(token),
        FilterResult::Skip => Dropped,
        FilterResult::Error(it) => Error(it.into()),
    }
}

macro_rules! skips {
    ($($ty:ty),*) => {$(
        impl<'s, T: Logos<'s>> SkipRetVal<'s, T> for $ty {
            #[inline(always)]
            fn construct(self) -> CallbackResult<'s, T> {
                Dropped
            }
        }

        impl<'s, T: Logos<'s>, E: Into<T::Error>> SkipRetVal<'s, T> for Result<$ty, E> {
            #[inline(always)]
            fn construct(self) -> CallbackResult<'s, T> {
                self.map_or_else(|error| Error(error.into()), |_| Dropped)
            }
        }
    )*};
}

skips!((), Skip);
