//! The iterators over tokens.

use core::fmt::{self, Debug};
use core::ops::{Deref, DerefMut};

use lexgen_engine::Engine;
use lexgen_engine::matching::NoModes;

use crate::dead_ends::DeadEndRoom;
use crate::item::Item;
use crate::source::Slice;
use crate::version::Reach;
use crate::{Logos, Source, Span};

/// An iterator over the tokens of one source, made by [`Logos::lexer`].
///
/// Methods such as [`span`](Self::span) tell about the *current token*. That is the item that
/// `next` returned last or, in a callback, the match that the callback is called for.
///
/// ```
/// # extern crate lexgen_logos as logos;
/// use logos::Logos;
///
/// #[derive(Logos, Debug, PartialEq)]
/// #[logos(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// # fn main() {
/// let mut lexer = Token::lexer("one two");
/// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
/// assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (0..3, "one", " two"));
/// # }
/// ```
pub struct Lexer<'source, Token: Logos<'source>> {
    /// The state that callbacks share.
    pub extras: Token::Extras,
    pub(crate) source: &'source Token::Source,
    pub(crate) reach: Reach,
    pub(crate) engine: Engine<NoModes, DeadEndRoom>,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`, with default extras.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer at the start of `source`.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self {
            extras,
            source,
            reach: Reach::new(source),
            engine: Engine::new(DeadEndRoom::default()),
        }
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// Where the current token is, in bytes.
    #[inline]
    pub fn span(&self) -> Span {
        self.engine.start..self.engine.end
    }

    #[doc(hidden)]
    #[deprecated = "use `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> Slice<'source, Token::Source> {
        self.source.slice(self.span()).expect("a token starts and ends on boundaries")
    }

    /// The source after the current token.
    #[inline]
    pub fn remainder(&self) -> Slice<'source, Token::Source> {
        self.source.slice(self.engine.end..self.source.len()).expect("a token ends on a boundary")
    }

    /// Extends the current token by the next `n` bytes.
    ///
    /// # Panics
    ///
    /// If the new end is past the end of the source, or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.engine.end.saturating_add(n);
        assert!(
            self.source.is_boundary(end),
            "`bump` past the end of the source or into a character"
        );
        self.engine.end = end;
    }

    /// An iterator that gives each token with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    /// Turns this lexer into one for the enum `Token2`, which goes on after the current token. The
    /// extras are converted with `Into`.
    #[inline]
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Like [`morph`](Self::morph), with the extras that `convert` makes of the old ones.
    #[inline]
    pub fn morph_map_extras<Token2, F>(self, convert: F) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        let Self { extras, source, reach, engine } = self;
        let engine = engine.morph([Token::__rules(), Token2::__rules()], DeadEndRoom::default());
        Lexer { extras: convert(extras), source, reach, engine }
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Item<'source, Token>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Token::__next(self)
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Lexer<'source, Token> {
    #[inline(always)]
    fn clone_with(&self, engine: Engine<NoModes, DeadEndRoom>) -> Self {
        Self { extras: self.extras.clone(), source: self.source, reach: self.reach.clone(), engine }
    }

    #[cold]
    #[inline(never)]
    fn clone_in_full(&self) -> Self {
        self.clone_with(self.engine.clone())
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        match self.engine.light_clone(DeadEndRoom::default()) {
            Some(engine) => self.clone_with(engine),
            None => self.clone_in_full(),
        }
    }
}

impl<'source, Token: Logos<'source, Source: Debug, Extras: Debug>> Debug for Lexer<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { source, extras, .. } = self;
        match cfg!(before = "0.16") {
            true => f.debug_map().entry(&"source", source).entry(&"extras", extras).finish(),
            false => f
                .debug_struct("Lexer")
                .field("source", source)
                .field("extras", extras)
                .finish_non_exhaustive(),
        }
    }
}

/// An iterator over tokens with their spans, made by [`Lexer::spanned`]. It dereferences to its
/// lexer.
///
/// ```
/// # extern crate lexgen_logos as logos;
/// use logos::Logos;
///
/// #[derive(Logos, Debug, PartialEq)]
/// #[logos(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// # fn main() {
/// let mut tokens = Token::lexer(" one").spanned();
/// assert_eq!(tokens.next(), Some((Ok(Token::Word), 1..4)));
/// assert_eq!(tokens.slice(), "one");
/// # }
/// ```
pub struct SpannedIter<'source, Token: Logos<'source>>(Lexer<'source, Token>);

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Item<'source, Token>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
