//! What an error has to say.

/// A kind of error, with what its message needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub(crate) enum Detail {
    UnexpectedChar(char),
    UnexpectedByte(u8),
    Unfinished(&'static &'static str),
    /// The token is whole, but an anchor or a test fails.
    WrongContext(&'static &'static str),
    InvalidValue,
    Rejected,
    /// The message of a `reject` or a `diagnose`. A cause takes its place.
    Refused(&'static &'static str),
    /// The message that a callback has given to `diagnose`.
    #[cfg(not(feature = "alloc"))]
    Told(&'static str),
    Stalled,
    NoLookahead,
    /// The mode, and the start and the end of the token that pushed it.
    UnclosedMode(OpenMode, [usize; 2]),
    NothingToPop,
    TooManyModes(usize),
    InconsistentDedent,
    InvalidUtf8,
    TokenTooLong(usize),
    InputTooLong,
}

impl Detail {
    /// The length of the unit that it calls unexpected, if it does.
    #[inline(always)]
    pub fn stray_len(self) -> Option<usize> {
        match self {
            Self::UnexpectedChar(c) => Some(c.len_utf8()),
            Self::UnexpectedByte(_) => Some(1),
            _ => None,
        }
    }
}

/// A mode inside which the input ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OpenMode {
    /// One that the user has named.
    Named(&'static &'static str),
    /// `Initial` means nothing to the author of a text, so it goes by the tokens that push it.
    Initial(&'static &'static str),
}
