//! Going back.

use core::fmt;

use lexgen_engine::Snapshot;
use lexgen_engine::fast::Rules;
use lexgen_engine::text::Text;

use super::asked::Scope;
use super::blame::Blame;
use super::lexer::Lexer;
use super::scanner::Scanner;
use crate::Source;
use crate::error::ledger::{Ledger, ListOf};

/// A position that a scanner can go back to, made by [`Scanner::checkpoint`].
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut scanner = Token::lexer("one two");
/// let checkpoint = scanner.checkpoint();
/// assert_eq!(scanner.by_ref().count(), 2);
///
/// scanner.rewind(checkpoint);
/// scanner.next();
/// assert_eq!(scanner.slice(), "one");
/// ```
pub struct Checkpoint<'s, T: Lexer<'s>> {
    pub(crate) snapshot: Snapshot<<T::__Rules as Rules>::Modes, <T::__Rules as Rules>::Room>,
    /// The offset of the source in the whole input.
    offset: usize,
    /// The address and the length of the source.
    identity: (usize, usize),
    pub(crate) blame: Blame,
    pub(crate) diagnostics: ListOf<T::__Rules>,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Saves the position, the mode stack and the flags, so that [`rewind`](Self::rewind) can go
    /// back to them. The extras are not saved.
    ///
    /// This takes constant time, however deep the mode stack is.
    pub fn checkpoint(&self) -> Checkpoint<'s, T> {
        self.note(Scope::ALL);
        let (snapshot, offset) = (self.engine.snapshot(), self.engine.offset);
        let (identity, diagnostics) = (self.identity(), self.ledger.save());
        Checkpoint { snapshot, offset, identity, blame: self.blame, diagnostics }
    }

    /// Goes back to `checkpoint`, so that the same tokens come again.
    ///
    /// # Panics
    ///
    /// If the checkpoint was taken on another source, and does not fit this scanner's source.
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        let Checkpoint { snapshot, offset, identity, blame, diagnostics } = checkpoint;
        let fits = [snapshot.start, snapshot.end].map(|at| self.source.__is_boundary(at));
        assert!(
            fits == [true; 2] && offset == self.engine.offset,
            "the checkpoint is from another source"
        );
        let (text, is_of_text) = (Text(self.source.as_ref()), identity == self.identity());
        self.engine.restore(T::__Rules::default(), text, snapshot, is_of_text);
        self.blame = blame;
        self.ledger.replace(diagnostics);
    }

    fn identity(&self) -> (usize, usize) {
        (self.source.as_ref().as_ptr().addr(), self.source.as_ref().len())
    }
}

impl<'s, T: Lexer<'s>> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        Self { snapshot: self.snapshot.clone(), diagnostics: self.diagnostics.clone(), ..*self }
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self.offset + self.snapshot.end;
        f.debug_struct("Checkpoint").field("offset", &offset).finish_non_exhaustive()
    }
}
