//! Switches for dialects.

use core::fmt::Debug;

/// The flags of a lexer. The derive implements this for the enum that `flags(…)` generates.
pub trait Flag: Copy + Debug + Eq + 'static {
    #[doc(hidden)]
    fn __index(self) -> u8;
}

/// The flags of a lexer that declares none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NoFlag {}

impl Flag for NoFlag {
    #[inline]
    fn __index(self) -> u8 {
        match self {}
    }
}
