//! The engine's room for dead ends.

use lexgen_engine::tables::Memory;

/// `Logos` has no type for a size of its own, so every lexer has room for as many.
const WORDS: usize = Memory { lingering: 511, ..Memory::NONE }.words();

/// A lexer's room for dead ends. It is cleared when it is first needed, since a short text takes less time than that.
#[derive(Clone, Default)]
pub struct DeadEndRoom(Option<[u64; WORDS]>);

impl AsRef<[u64]> for DeadEndRoom {
    #[inline]
    fn as_ref(&self) -> &[u64] {
        self.0.as_ref().map_or(&[], |words| words)
    }
}

impl AsMut<[u64]> for DeadEndRoom {
    #[inline]
    fn as_mut(&mut self) -> &mut [u64] {
        self.0.get_or_insert([0; WORDS])
    }
}
