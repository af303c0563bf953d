//! The kinds that a parser has asked for at one token.

use alloc::vec::Vec;

const ROOM: usize = 32;

/// A kind, by its place among the variants.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct KindId(pub u16);

/// Most are never looked at, so adding one is only a store. Each method is told which `item` is meant.
#[derive(Clone)]
pub(super) struct Wanted {
    len: usize,
    recent: [KindId; ROOM],
    /// The kinds that have made room for newer ones, without repeats, and their item.
    older: (Vec<KindId>, usize),
}

impl Wanted {
    pub const NONE: Self = Self { len: 0, recent: [KindId(0); ROOM], older: (Vec::new(), 0) };

    /// Prepares for a new item.
    #[inline(always)]
    pub fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub fn add(&mut self, kind: KindId, item: usize) {
        if self.len < ROOM {
            self.recent[self.len] = kind;
            self.len += 1;
        } else {
            self.make_room_for(kind, item);
        }
    }

    #[inline(always)]
    pub fn extend(&mut self, kinds: impl ExactSizeIterator<Item = KindId>, item: usize) {
        match self.recent.get_mut(self.len..self.len + kinds.len()) {
            Some(room) => {
                self.len += room.len();
                room.iter_mut().zip(kinds).for_each(|(place, kind)| *place = kind);
            }
            None => kinds.for_each(|kind| self.make_room_for(kind, item)),
        }
    }

    /// In the order in which they were first added. Some may come again.
    #[inline]
    pub fn iter(&self, item: usize) -> impl Iterator<Item = KindId> {
        let older = if self.older.1 == item { &self.older.0[..] } else { &[] };
        older.iter().chain(&self.recent[..self.len]).copied()
    }

    /// Forgets all, though the next item will have the index of an earlier one.
    #[inline]
    pub fn reset(&mut self) {
        (self.len, self.older.1) = (0, 0);
    }

    #[cold]
    fn make_room_for(&mut self, kind: KindId, item: usize) {
        let (older, owner) = &mut self.older;
        if core::mem::replace(owner, item) != item {
            older.clear();
        }
        for kind in &self.recent[..self.len] {
            if !older.contains(kind) {
                older.push(*kind);
            }
        }
        (self.recent[0], self.len) = (kind, 1);
    }
}
