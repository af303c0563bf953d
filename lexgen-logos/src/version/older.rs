//! What logos 0.12 to 0.15 have in common: any `Source`, and errors that end where a loop did.

#[cfg(feature = "std")]
extern crate alloc;

use core::convert::Infallible;

use lexgen_engine::Pause;
use lexgen_engine::fast::Rules;
use lexgen_engine::matching::{Found, Verdict};
use lexgen_engine::tables::code::{NONE, UNFINISHED, UNMATCHED};
use lexgen_engine::tables::{StateId, Tables, Winner};
use lexgen_engine::text::{Boundary, Input, Side, Text};
#[cfg(all(feature = "export_derive", before = "0.13"))]
pub use lexgen_logos_macros::Logos12 as Derive;
#[cfg(all(feature = "export_derive", not(before = "0.13"), before = "0.14"))]
pub use lexgen_logos_macros::Logos13 as Derive;
#[cfg(all(feature = "export_derive", not(before = "0.14")))]
pub use lexgen_logos_macros::Logos14 as Derive;

use crate::driver::Derived;
use crate::source::Chunk;
use crate::{Lexer, Logos, Source};

/// How a lexer gets at the bytes of its source, which it has all of.
#[derive(Clone)]
pub struct Reach {
    /// The engine reads a slice, so a source that does not lend one is copied.
    #[cfg(feature = "std")]
    copy: Option<alloc::sync::Arc<[u8]>>,
}

impl Reach {
    #[cfg(feature = "std")]
    #[inline]
    pub fn new<S: Source + ?Sized>(source: &S) -> Self {
        Self { copy: (!S::__LENDS_BYTES).then(|| copy(source).into()) }
    }

    #[cfg(not(feature = "std"))]
    #[inline]
    pub fn new<S: Source + ?Sized>(_: &S) -> Self {
        const { assert!(S::__LENDS_BYTES, "a `Source` of one's own needs logos's feature `std`") };
        Self {}
    }

    #[inline(always)]
    pub fn text<'a, S: Source + ?Sized>(&'a self, source: &'a S) -> Text<'a> {
        let bytes = source.__bytes();
        #[cfg(feature = "std")]
        let bytes = bytes.or(self.copy.as_deref());
        Text(bytes.unwrap_or_default())
    }

    #[inline(always)]
    pub fn is_partial(&self) -> bool {
        false
    }

    #[inline(always)]
    pub fn stable_len(&self) -> Option<usize> {
        None
    }
}

#[cfg(feature = "std")]
fn copy<S: Source + ?Sized>(source: &S) -> alloc::vec::Vec<u8> {
    let mut bytes = alloc::vec::Vec::with_capacity(source.len());
    loop {
        if let Some(chunk) = source.read::<&[u8; 32]>(bytes.len()) {
            bytes.extend(chunk);
        } else if let Some(byte) = source.read::<u8>(bytes.len()) {
            bytes.push(byte);
        } else {
            return bytes;
        }
    }
}

/// The next match or error, by the tables.
pub fn search<'s, T: Derived<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Found> {
    let text = lexer.reach.text(lexer.source);
    let Verdict { found, miss } =
        lexer.engine.find_past_skips::<T::Rules>(Input::whole(text), &mut Pause::default()).ok()?;
    Some(if miss.is_some() { error(lexer, Found { code: UNFINISHED, ..found }) } else { found })
}

/// logos's error for one of the engine's.
#[inline(always)]
pub fn error<'s, T: Derived<'s>>(lexer: &Lexer<'s, T>, Found { code, start, .. }: Found) -> Found {
    let end = match code {
        UNFINISHED => last_loop_end(T::Rules::TABLES, lexer.reach.text(lexer.source), start),
        _ => start,
    };
    Found { code: UNMATCHED, start, end: lexer.source.find_boundary(end.max(start + 1)) }
}

/// How far the text at `start` matches the derive's only context: a rule up to one of its loops.
#[inline(always)]
fn last_loop_end(tables: &Tables<'_>, text: Text<'_>, start: usize) -> usize {
    let (dfa, mut at, mut end) = (&tables.contexts, start, start);
    let Ok(mut state) =
        dfa.start(0, || Ok::<_, Infallible>(Boundary { before: Side::Edge, after: Side::Other }));
    while let Some((class, len)) = tables.classes.at(text, at).filter(|_| state != StateId::ERROR) {
        (state, at) = (dfa.next(state, class), at + len);
        if dfa.winner(state) != Winner::Known(NONE) {
            end = at;
        }
    }
    end
}

/// Methods that logos puts in scope inside a callback. They read on from the end of the token.
#[doc(hidden)]
pub trait LexerInternal<'source> {
    fn read_at<C: Chunk<'source>>(&self, ahead: usize) -> Option<C>;
    fn bump_unchecked(&mut self, len: usize);
    fn trivia(&mut self);

    fn read<C: Chunk<'source>>(&self) -> Option<C> {
        self.read_at(0)
    }

    fn test<C: Chunk<'source>, F: FnOnce(C) -> bool>(&self, test: F) -> bool {
        self.test_at(0, test)
    }

    fn test_at<C: Chunk<'source>, F: FnOnce(C) -> bool>(&self, ahead: usize, test: F) -> bool {
        self.read_at(ahead).is_some_and(test)
    }
}

impl<'source, T: Logos<'source>> LexerInternal<'source> for Lexer<'source, T> {
    #[inline]
    fn read_at<C: Chunk<'source>>(&self, ahead: usize) -> Option<C> {
        self.source.read(self.engine.end.checked_add(ahead)?)
    }

    #[inline]
    fn bump_unchecked(&mut self, len: usize) {
        self.engine.end = self.engine.end.saturating_add(len).min(self.source.len());
    }

    #[inline]
    fn trivia(&mut self) {
        self.engine.start = self.engine.end;
    }
}
