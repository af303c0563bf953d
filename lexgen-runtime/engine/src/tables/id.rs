//! Typed indices. The compiler and the engine number things alike.

/// A position in some list.
pub trait Id: Copy {
    /// The id at `index`.
    fn new(index: usize) -> Self;
    /// The position, counted from zero.
    fn index(self) -> usize;
}

/// Defines a type of [`Id`](crate::tables::Id). The compiler's limits keep each within its width.
#[macro_export]
macro_rules! id_type {
    ($(#[$doc:meta])* $name:ident $(: $width:ty)?) => {
        $crate::id_type!(@ $(#[$doc])* $name, $($width,)? u32,);
    };
    (@ $(#[$doc:meta])* $name:ident, $width:ty, $($default:ty,)?) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub $width);

        // Users' builds run the compiler unoptimised, where only `always` inlines.
        impl $crate::tables::Id for $name {
            #[inline(always)]
            fn new(index: usize) -> Self {
                Self(index as $width)
            }

            #[inline(always)]
            fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl core::fmt::Display for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}

id_type! {
    /// A state of a DFA.
    StateId
}

id_type! {
    /// A group of units that no pattern tells apart.
    ClassId
}

id_type! {
    /// A pattern that is matched on its own, to test or to split the match of a rule.
    ContextId
}

id_type! {
    /// A start condition.
    ModeId: u16
}

id_type! {
    /// A switch for a dialect.
    FlagId: u8
}

id_type! {
    /// A mode, together with what rules can tell of the last item and of the flags. Each has its own
    /// start in the automaton. The first few are the modes themselves, and then those repeat.
    StartId
}

id_type! {
    /// A pattern that is searched for after an opener.
    DelimiterId
}

id_type! {
    /// A rule with `until`.
    CloserId
}

impl StateId {
    /// The state that accepts nothing and is never left. Every automaton has it.
    pub const ERROR: Self = Self(0);
}

impl ModeId {
    /// The mode that a scanner starts in.
    pub const INITIAL: Self = Self(0);
}

impl StartId {
    /// The start of the initial mode after an error, with no flag on.
    pub const INITIAL: Self = Self(0);
}
