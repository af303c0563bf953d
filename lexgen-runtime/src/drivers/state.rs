//! Going on later, or in another text.

use core::any::TypeId;
use core::fmt;
use core::hash::{Hash, Hasher};

use lexgen_engine::Situation;
use lexgen_engine::matching::Stall;

/// All that decides how a scanner goes on, but for its offset and its extras.
///
/// [`Scanner::state`](crate::Scanner::state) makes one, and [`Lexer::lexer_at`](crate::Lexer::lexer_at)
/// takes it. States from which scanning goes on alike are equal, wherever they were taken. So an
/// editor can keep one for each line, and stop scanning where it meets an equal one.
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
#[derive(Clone)]
pub struct State {
    pub(super) lexer: TypeId,
    pub(super) situation: Situation,
    /// It only guards against an endless scan, and so is not compared.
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
