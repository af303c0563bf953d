//! Streams that are fed from an `io::Read`.

use core::fmt;
use core::ops::{Deref, DerefMut};
use std::io::{self, Read};

use super::Stream;
use super::feed::Inflow;
use crate::drivers::lexer::Streamable;
use crate::{Error, Lexer, Source};

const READ_SIZE: usize = 1 << if usize::BITS > 16 { 18 } else { 12 };

impl<T: Lexer<'static>> Stream<T> {
    /// Reads once from `reader`, and pushes the bytes. If the reader is at its end, finishes the
    /// stream instead. Returns whether there may be new tokens to take.
    ///
    /// ```
    /// # use lexgen::{Lexer, Stream};
    /// # #[derive(Lexer)]
    /// # #[lexer(skip = " +")]
    /// # enum Token<'s> { #[regex("[a-z]+")] Word(&'s str) }
    /// # let mut file = "one two".as_bytes();
    /// let mut stream = Stream::<Token>::new();
    /// let mut letters = 0;
    /// while stream.read_from(&mut file)? {
    ///     while let Some(token) = stream.next_token() {
    ///         let Token::Word(word) = token?;
    ///         letters += word.len();
    ///     }
    /// }
    /// assert_eq!(letters, 6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Any error of the reader, except [`io::ErrorKind::Interrupted`], after which this method
    /// reads again. No input is lost, so you can repeat the call.
    pub fn read_from(&mut self, mut reader: impl Read) -> io::Result<bool> {
        if self.feed.inflow != Inflow::Open {
            return Ok(false);
        }
        let mut chunk = core::mem::take(&mut self.read_buffer);
        chunk.resize(READ_SIZE, 0);
        let read = loop {
            match reader.read(&mut chunk) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                read => break read,
            }
        };
        match read {
            Ok(0) => self.finish(),
            Ok(len) => self.push(&chunk[..len]),
            Err(_) => {}
        }
        self.read_buffer = chunk;
        read.map(|_| true)
    }

    /// Turns the stream into an iterator over the tokens of `reader`. This works only for tokens
    /// that do not borrow their text; for others, use [`read_from`](Self::read_from).
    pub fn reader<R: Read>(self, reader: R) -> Reader<T, R> {
        Reader { stream: self, reader }
    }
}

/// An iterator over the tokens of an [`io::Read`], made by [`Stream::reader`].
///
/// Each item is an `io::Result` around a token or a lexer's error. After an I/O error, the next
/// call tries to read again. A `Reader` dereferences to its stream, so you can call `span` or
/// `location` on it.
///
/// ```
/// use lexgen::{Lexer, Stream};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = r"\s+")]
/// enum Token {
///     #[regex("[0-9]+")]
///     Number(u32),
/// }
///
/// let mut tokens = Stream::<Token>::new().reader("1\n 23".as_bytes());
/// assert_eq!(tokens.nth(1).transpose()?, Some(Ok(Token::Number(23))));
/// assert_eq!(tokens.location().to_string(), "2:2");
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Reader<T: Lexer<'static>, R> {
    stream: Stream<T>,
    reader: R,
}

impl<T, R: Read, S, X, E, A> Iterator for Reader<T, R>
where
    T: for<'s> Lexer<'s, Source = S, Extras = X, Error = E, __Rules = A>
        + for<'s> Streamable<'s, Token = T>,
    S: Source + ?Sized,
    E: From<Error>,
{
    type Item = io::Result<Result<T, E>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(item) = self.stream.next_token() {
                return Some(Ok(item));
            }
            match self.stream.read_from(&mut self.reader) {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
        }
    }
}

impl<T: Lexer<'static>, R> Deref for Reader<T, R> {
    type Target = Stream<T>;

    fn deref(&self) -> &Stream<T> {
        &self.stream
    }
}

impl<T: Lexer<'static>, R> DerefMut for Reader<T, R> {
    fn deref_mut(&mut self) -> &mut Stream<T> {
        &mut self.stream
    }
}

impl<T: Lexer<'static>, R> fmt::Debug for Reader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("stream", &self.stream).finish_non_exhaustive()
    }
}
