//! Going on later, or in another text.

use core::any::TypeId;
use core::fmt;
use core::hash::{Hash, Hasher};

use lexgen_engine::Situation;
use lexgen_engine::matching::Stall;

/// What a scanner needs to go on from some place, apart from the offset and the extras: its modes,
/// its flags and the kind of its last token.
///
/// [`Scanner::state`](crate::Scanner::state) saves a state, and
/// [`Lexer::lexer_at`](crate::Lexer::lexer_at) starts a scanner in a state.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(modes(Quoted))]
/// enum Token {
///     #[token("'", switch = Quoted)]
///     #[token("'", mode = Quoted, switch = Initial)]
///     Quote,
///     #[regex("[a-z]+", mode = Quoted)]
///     Text,
/// }
///
/// let mut scanner = Token::lexer("'a'");
/// let start = scanner.state();
/// scanner.next();
/// let inside = scanner.state();
/// assert_eq!(Token::lexer_at("'other'", 1, inside).next(), Some(Ok(Token::Text)));
/// scanner.nth(1);
/// assert_eq!(scanner.state(), start);
/// ```
///
/// Two states are equal if scanning goes on from them in the same way, wherever they were saved. So
/// an editor can keep a state for each line. After an edit, it scans until the state at an
/// unchanged line equals the state that it has kept.
#[derive(Clone)]
pub struct State {
    pub(super) lexer: TypeId,
    pub(super) situation: Situation,
    /// This count only guards against an endless scan, and so is not compared.
    pub(super) stall: Stall,
}

impl PartialEq for State {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.lexer == other.lexer && self.situation == other.situation
    }
}

impl Eq for State {}

impl Hash for State {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.lexer, &self.situation).hash(hasher);
    }
}

impl fmt::Debug for State {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let modes = &self.situation.modes;
        f.debug_struct("State")
            .field("mode", &modes.current.0)
            .field("pushed", &modes.depth())
            .finish_non_exhaustive()
    }
}
