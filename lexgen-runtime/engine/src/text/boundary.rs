//! What anchors can see: the kinds of character on the two sides of a position.
//!
//! An anchor is just the set of boundaries at which it holds.

use core::ops::{BitAnd, BitOr, Not};

/// What lies on one side of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The start or end of the input.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// `[0-9A-Za-z_]`.
    AsciiWord,
    /// The rest of `\w`.
    UnicodeWord,
    /// Anything else, invalid UTF-8 included.
    Other,
}

impl Side {
    /// Every side, in numeric order.
    pub const ALL: [Self; 6] = [
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::UnicodeWord,
        Self::Other,
    ];

    /// The kind of an ASCII character.
    #[inline(always)]
    pub fn of_ascii(byte: u8) -> Self {
        match byte {
            b'\n' => Self::LineFeed,
            b'\r' => Self::CarriageReturn,
            b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' => Self::AsciiWord,
            _ => Self::Other,
        }
    }
}

/// The two sides of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Boundary {
    /// What precedes it.
    pub before: Side,
    /// What follows it.
    pub after: Side,
}

impl Boundary {
    /// How many boundaries there are.
    pub const COUNT: usize = Side::ALL.len() * Side::ALL.len();

    /// Every boundary, in numeric order.
    pub fn all() -> impl Iterator<Item = Self> {
        Side::ALL.into_iter().flat_map(|before| Side::ALL.map(|after| Self { before, after }))
    }

    /// This boundary's number, below [`Self::COUNT`].
    #[inline(always)]
    pub fn index(self) -> usize {
        self.before as usize * Side::ALL.len() + self.after as usize
    }
}

/// A set of boundaries: bit `n` stands for boundary number `n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Boundaries(pub u64);

impl Boundaries {
    /// No boundary.
    pub const NONE: Self = Self(0);
    /// Every boundary.
    pub const ALL: Self = Self((1 << Boundary::COUNT) - 1);

    /// The boundaries for which `holds(before, after)`.
    pub fn matching(holds: impl Fn(Side, Side) -> bool) -> Self {
        let members = Boundary::all().filter(|b| holds(b.before, b.after));
        members.fold(Self::NONE, |set, boundary| set | boundary.into())
    }

    /// Whether `boundary` is a member.
    #[inline(always)]
    pub fn contains(self, boundary: Boundary) -> bool {
        self.0 >> boundary.index() & 1 == 1
    }

    /// Whether membership ever depends on a non-ASCII character being a word character.
    pub fn needs_unicode_words(self) -> bool {
        let blur = |side| if side == Side::UnicodeWord { Side::Other } else { side };
        self != Self::matching(|before, after| {
            self.contains(Boundary { before: blur(before), after: blur(after) })
        })
    }
}

impl From<Boundary> for Boundaries {
    fn from(boundary: Boundary) -> Self {
        Self(1 << boundary.index())
    }
}

impl BitOr for Boundaries {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Boundaries {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Not for Boundaries {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0 & Self::ALL.0)
    }
}
