//! Notes what a callback has asked about, beyond its own token. Buffers and streams need to know.

use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;

/// The flags are atomic only so that a scanner stays `Sync`.
#[derive(Debug)]
pub(crate) struct Asked([AtomicBool; 3]);

/// What an answer depends on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Scope {
    pub behind: bool,
    pub ahead: bool,
    /// Whether it is the text right after the token, which a stream may not have.
    pub remainder: bool,
}

impl Scope {
    pub const BEHIND: Self = Self { behind: true, ahead: false, remainder: false };
    pub const REMAINDER: Self = Self { behind: false, ahead: true, remainder: true };
    pub const ALL: Self = Self { behind: true, ahead: true, remainder: false };
}

impl Asked {
    #[inline]
    pub fn nothing() -> Self {
        Self([const { AtomicBool::new(false) }; 3])
    }

    /// For a scanner that a callback could put in the place of its own.
    #[inline]
    pub fn all() -> Self {
        Self([const { AtomicBool::new(true) }; 3])
    }

    #[inline(always)]
    pub fn note(&self, Scope { behind, ahead, remainder }: Scope) {
        if behind {
            self.0[0].store(true, Relaxed);
        }
        if ahead {
            self.0[1].store(true, Relaxed);
        }
        if remainder {
            self.0[2].store(true, Relaxed);
        }
    }

    /// What has been asked since the last call.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn take(&mut self) -> Scope {
        let [behind, ahead, remainder] =
            core::mem::replace(self, Self::nothing()).0.map(AtomicBool::into_inner);
        Scope { behind, ahead, remainder }
    }
}
