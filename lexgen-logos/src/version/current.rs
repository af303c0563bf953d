//! What is new in logos 0.16: partial lexers, and errors that reach as far as the scan did.

use lexgen_engine::Pause;
use lexgen_engine::fast::Rules;
use lexgen_engine::matching::{Found, Miss, Verdict};
use lexgen_engine::tables::code::{NONE, UNFINISHED, UNMATCHED};
use lexgen_engine::tables::{ClassId, Question, StateId, Winner};
use lexgen_engine::text::{Boundaries, Input, Side, Text, utf8};
#[cfg(feature = "export_derive")]
pub use lexgen_logos_macros::Logos as Derive;

use crate::driver::Derived;
use crate::source::Chunk;
use crate::{Lexer, Logos, Source};

/// How much of its input a lexer has.
#[derive(Clone)]
pub struct Reach {
    /// The length of the source if more input may follow it, and else `usize::MAX`.
    partial_len: usize,
}

impl Reach {
    #[inline]
    pub fn new<S: Source + ?Sized>(_: &S) -> Self {
        Self { partial_len: usize::MAX }
    }

    #[inline(always)]
    pub fn text<'a, S: Source + ?Sized>(&self, source: &'a S) -> Text<'a> {
        Text(source.__bytes().unwrap_or_default())
    }

    #[inline]
    pub fn is_partial(&self) -> bool {
        self.partial_len != usize::MAX
    }

    /// No further input could change the bytes before this offset.
    #[inline(always)]
    pub fn stable_len(&self) -> Option<usize> {
        Some(self.partial_len)
    }
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// Like [`partial_with_extras`](Self::partial_with_extras), with default extras.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// A lexer for the beginning of a longer input. It stops before any token that more input
    /// could change, and leaves that in the [`remainder`](Self::remainder).
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { reach: Reach { partial_len: source.len() }, ..Self::with_extras(source, extras) }
    }

    /// Like [`morph`](Self::morph), with new extras.
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Like [`morph`](Self::morph), with default extras.
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source, Extras: Default>,
    {
        self.morph_with_extras(Default::default())
    }
}

/// The next match or error, by the tables. There is none if that needs more input.
pub fn search<'s, T: Derived<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Found> {
    let (text, engine) = (lexer.reach.text(lexer.source), &mut lexer.engine);
    let (is_complete, pause) = (!lexer.reach.is_partial(), &mut Pause::default());
    let mut verdict = engine.find_past_skips::<T::Rules>(Input { text, is_complete }, pause);
    if pause.search.is_some_and(|search| needs_the_end::<T::Rules>(search.state)) {
        verdict = engine.find_past_skips::<T::Rules>(Input::whole(text), pause);
    }
    let Verdict { mut found, miss } = verdict.ok()?;
    if let (Some(Miss::Unfinished(state)), Some(lead)) = (miss, text.byte(found.end)) {
        // logos reads bytes, so its error also takes a character that fails only after its first.
        let classes = T::LEAD_CLASSES.get(usize::from(lead).wrapping_sub(0xC2));
        let leads_on =
            |&class| T::Rules::TABLES.rules.next(state, ClassId(class)) != StateId::ERROR;
        if classes.is_some_and(|classes| classes.iter().any(leads_on)) {
            found.end += utf8::char_len(lead);
        }
    }
    Some(found)
}

/// logos's error for one of the fast path, or no match if that takes a search.
#[inline(always)]
pub fn error<'s, T: Derived<'s>>(lexer: &Lexer<'s, T>, found: Found) -> Found {
    let text = lexer.reach.text(lexer.source);
    match (found.code, text.byte(found.end)) {
        (UNFINISHED, Some(0x80..)) => Found::none(found.start),
        _ => Found { code: UNMATCHED, ..found },
    }
}

/// Whether `state` has a match if the input ends there, and else leads to none. logos waits only if
/// another byte could continue a rule, so `$` can match at a buffer's end.
fn needs_the_end<R: Rules>(state: StateId) -> bool {
    let (dfa, mut winner) = (&R::TABLES.rules, R::TABLES.rules.winner(state));
    while let Winner::Depends(index) = winner {
        let elsewhere = Boundaries::matching(|_, after| after != Side::Edge);
        let branch = R::TABLES.branches[index];
        match branch.question {
            Question::IsAt(anchor) if anchor & elsewhere == Boundaries::NONE => winner = branch.no,
            _ => return false,
        }
    }
    winner == Winner::Known(NONE) && !dfa.goes_on(state)
}

/// Methods that logos puts in scope inside a callback.
#[doc(hidden)]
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
    #[expect(clippy::misnamed_getters, reason = "logos's offset is where the token starts")]
    fn offset(&self) -> usize {
        self.engine.start
    }

    #[inline]
    fn read<C: Chunk<'source>>(&self, offset: usize) -> Option<C> {
        self.source.read(offset)
    }

    #[inline]
    fn trivia(&mut self) {
        self.engine.start = self.engine.end;
    }

    fn end(&mut self, offset: usize) {
        self.engine.end = offset;
    }

    fn end_to_boundary(&mut self, offset: usize) {
        self.engine.end = self.source.find_boundary(offset);
    }

    #[inline]
    fn is_prefix(&self) -> bool {
        self.reach.is_partial()
    }
}
