//! What an error has to say.

/// A kind of error, with what its message needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub(crate) enum Detail {
    UnexpectedChar(char),
    UnexpectedByte(u8),
    Unfinished(&'static &'static str),
    InvalidValue,
    Rejected,
    UnclosedMode(&'static &'static str),
    NothingToPop,
    TooManyModes(usize),
    InconsistentDedent,
    InvalidUtf8,
    TokenTooLong(usize),
    InputTooLong,
}
