//! Keeps the dead ends of one lexer while the scanner is another.

use core::any::TypeId;
use core::num::NonZero;

use super::Room;

/// What the lexers that a scanner has been before have learnt. The oldest makes way for the new.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shelf([Option<Shelved>; 4]);

/// Few scans need a shelf. Out of the engine, it spares each morph a copy. That gains 30% on twitter.json.
#[cfg(feature = "alloc")]
pub type KeptShelf = alloc::boxed::Box<Shelf>;
/// Without an allocator, a shelf lies in the engine.
#[cfg(not(feature = "alloc"))]
pub type KeptShelf = Shelf;

/// Two words of a frontier: one finding, or some dead ends.
#[derive(Clone, Copy, Debug)]
struct Shelved {
    lexer: TypeId,
    place: NonZero<u64>,
    /// Counted in pairs, from the end of the frontier.
    index: usize,
    words: [u64; 2],
}

impl Shelf {
    /// Puts away the dead ends of one lexer, and moves those of another into its empty words.
    ///
    /// All go by value, so that an engine need not be in memory to be morphed. Where a callback
    /// morphs for each string, that gains 52% on twitter.json.
    #[cold]
    #[inline(never)]
    pub fn exchange<W: Room>(
        shelf: Option<KeptShelf>,
        (from, old): (TypeId, impl Room),
        (to, mut new): (TypeId, W),
    ) -> (Option<KeptShelf>, W) {
        let mut shelf = shelf.unwrap_or_default();
        shelf.put(from, old.as_ref());
        (shelf.take(to, new.as_mut()).then_some(shelf), new)
    }

    /// Puts away the near frontier in `words`, which are those of `lexer`.
    fn put(&mut self, lexer: TypeId, words: &[u64]) {
        let Some((&place, rest)) = words[..words.len() / 4].split_first() else { return };
        let Some(place) = NonZero::new(place) else { return };
        for (index, pair) in rest.rchunks(2).enumerate().filter(|it| it.1.iter().any(|&it| it != 0))
        {
            let words = [pair[0], pair[pair.len() - 1]];
            let free = self.0.iter().position(Option::is_none).unwrap_or(self.0.len() - 1);
            self.0[free] = Some(Shelved { lexer, place, index, words });
            self.0[..=free].rotate_right(1);
        }
    }

    /// Moves the dead ends of `lexer` into its empty `words`. Says whether any others are left.
    fn take(&mut self, lexer: TypeId, words: &mut [u64]) -> bool {
        let len = words.len() / 4;
        for shelved in self.0.iter_mut().filter_map(|it| it.take_if(|it| it.lexer == lexer)) {
            words[0] = shelved.place.get();
            let pair = words[1..len].rchunks_mut(2).nth(shelved.index).into_iter().flatten();
            pair.zip(shelved.words).for_each(|(word, saved)| *word = saved);
        }
        self.0.iter().any(Option::is_some)
    }
}
