//! Start conditions.

use core::fmt::Debug;

/// The modes of a lexer. The derive implements this for the enum that `modes(…)` generates.
pub trait Mode: Copy + Debug + Default + Eq + 'static {
    #[doc(hidden)]
    fn __index(self) -> u16;

    #[doc(hidden)]
    fn __from_index(index: u16) -> Self;
}

/// The mode of a lexer that declares none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum OnlyMode {
    /// The mode that scanning starts in.
    #[default]
    Initial,
}

impl Mode for OnlyMode {
    #[inline]
    fn __index(self) -> u16 {
        0
    }

    #[inline]
    fn __from_index(_: u16) -> Self {
        Self::Initial
    }
}
