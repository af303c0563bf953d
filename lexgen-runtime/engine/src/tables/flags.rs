//! Flags, and the two ways in which they choose among rules.
//!
//! A flagged keyword that some other rule would take in its place changes no token's extent. It is
//! always matched, and its [`Gate`] then picks the code. Any other flagged rule is left out of the
//! starts at which it does not apply, so that no state and no dead end depends on a flag.

use super::cells::Cells;
use super::code::Code;
use super::id::{FlagId, Id, StartId};

/// A set of flags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Flags(pub u64);

impl Flags {
    /// How many a lexer may have.
    pub const LIMIT: usize = u64::BITS as usize;
    /// The empty set.
    pub const NONE: Self = Self(0);

    /// Whether `flag` is a member.
    #[inline(always)]
    pub fn has(self, flag: FlagId) -> bool {
        self.0 >> flag.index() & 1 == 1
    }

    /// This set with `flag`, or without it.
    #[inline]
    #[must_use]
    pub fn with(self, flag: FlagId, is_on: bool) -> Self {
        Self(self.0 & !(1 << flag.index()) | u64::from(is_on) << flag.index())
    }
}

/// The `when` and `unless` of a rule. The default always holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Requirement {
    /// The flags that it names.
    pub named: Flags,
    /// The named flags that must be on. The others must be off.
    pub on: Flags,
}

impl Requirement {
    /// Whether it holds if just `flags` are on.
    #[inline(always)]
    pub fn holds(self, flags: Flags) -> bool {
        flags.0 & self.named.0 == self.on.0
    }

    /// Whether `other` holds wherever this does.
    #[inline]
    pub fn implies(self, other: Self) -> bool {
        other.named.0 & !self.named.0 == 0 && other.holds(self.on)
    }

    /// Whether the two never hold together.
    #[inline]
    pub fn excludes(self, other: Self) -> bool {
        (self.on.0 ^ other.on.0) & self.named.0 & other.named.0 != 0
    }
}

/// What the flags do to a search.
#[derive(Clone, Copy, Debug)]
pub struct Dialects<'a> {
    /// One for each flag that chooses a start.
    pub forks: &'a [Fork],
    /// The distinct gates. The first lets every match through.
    pub gates: &'a [Gate],
    /// For each code, the index of its gate.
    pub gate_of: Cells<'a>,
}

/// A flag that chooses the start, at some first bytes.
///
/// Flags that share no first byte can share their starts, so most flags add none.
#[derive(Clone, Copy, Debug)]
pub struct Fork {
    /// The flag.
    pub flag: FlagId,
    /// A bit for each byte that a rule with the flag may start with.
    pub first_bytes: [u64; 4],
    /// How many starts further on those with the flag are.
    pub stride: u32,
}

/// What a match of a flagged keyword comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Gate {
    /// When it is the keyword.
    pub requirement: Requirement,
    /// The rule that wins if not. It may have a gate too.
    pub otherwise: Code,
}

impl Dialects<'_> {
    /// The tables of a lexer in which no rule names a flag.
    pub const EMPTY: Self = Self { forks: &[], gates: &[], gate_of: Cells::EMPTY };

    /// The start for a match that begins with `byte`. With no flag on, that is `plain`.
    #[inline(always)]
    pub fn start_id(&self, mut plain: StartId, byte: u8, flags: Flags) -> StartId {
        for Fork { flag, first_bytes, stride } in self.forks {
            let matters = first_bytes[usize::from(byte / 64)] >> (byte % 64) & 1 == 1;
            plain.0 += if matters && flags.has(*flag) { *stride } else { 0 };
        }
        plain
    }

    /// The rule that has won, if the automaton reports `code`.
    #[inline(always)]
    pub fn winner(&self, mut code: Code, flags: Flags) -> Code {
        loop {
            match self.gates.get(self.gate_of.get(code as usize)) {
                Some(gate) if !gate.requirement.holds(flags) => code = gate.otherwise,
                _ => return code,
            }
        }
    }
}
