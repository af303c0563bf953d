//! What generated code calls. **This module is internal**, and may change in any release.

pub use crate::callback::*;
pub use crate::driver::{Derived, lex_again, next};
pub use crate::version::LexerInternal;
