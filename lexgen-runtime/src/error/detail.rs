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
    /// A `reject` has matched, and has this message.
    Refused(&'static &'static str),
    Stalled,
    /// The mode, and the start and the end of the token that pushed it.
    UnclosedMode(&'static &'static str, [usize; 2]),
    NothingToPop,
    TooManyModes(usize),
    InconsistentDedent,
    InvalidUtf8,
    TokenTooLong(usize),
    InputTooLong,
}
