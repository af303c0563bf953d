//! Hands a value from one function to another through memory, a word at a time.
//!
//! A load that spans two recent stores has to wait until both have reached the cache. Left to
//! itself, the compiler stores a value field by field, and loads it in other pieces. Where the error
//! can hold a `String`, whole words gain a parser on `Peekable` 25% on canada.json.

#![cfg_attr(not(feature = "forbid-unsafe"), allow(unsafe_code))]

use core::mem::{ManuallyDrop, MaybeUninit};

/// A word holds any bytes, even padding or a pointer.
type Word = MaybeUninit<*const ()>;

/// More would swell each call of `next()`.
const MAX_WORDS: usize = 16;

/// A place for a value. What it holds when it is dropped or filled is leaked.
#[derive(Debug)]
pub struct Handover<T>(ManuallyDrop<Option<T>>);

impl<T> Handover<T> {
    pub const EMPTY: Self = Self(ManuallyDrop::new(None));

    /// How many words it has, if it is worth moving by those.
    const WORDS: Option<usize> = match size_of::<Option<T>>() / size_of::<Word>() {
        // Unoptimised, the words cost 24% more instructions where the names of sqlite3.c hold their text.
        _ if cfg!(debug_assertions) => None,
        // A pointer may be larger than its alignment, and the words would then not cover the value.
        count @ 2..=MAX_WORDS
            if align_of::<Option<T>>() >= align_of::<Word>()
                && size_of::<Option<T>>() == count * size_of::<Word>() =>
        {
            Some(count)
        }
        _ => None,
    };

    #[inline(always)]
    pub fn get(&self) -> Option<&T> {
        self.0.as_ref()
    }

    #[inline(always)]
    pub fn put(&mut self, value: T) {
        let value = ManuallyDrop::new(Some(value));
        match Self::WORDS {
            #[cfg(not(feature = "forbid-unsafe"))]
            Some(count) => {
                let (from, to) =
                    ((&raw const value).cast::<Word>(), (&raw mut self.0).cast::<Word>());
                for index in 0..count {
                    // SAFETY: both places are just `count` aligned words, and `value` is not dropped.
                    unsafe { to.add(index).write_volatile(from.add(index).read()) };
                }
            }
            _ => self.0 = value,
        }
    }

    #[inline(always)]
    pub fn take(&mut self) -> Option<T> {
        match Self::WORDS {
            #[cfg(not(feature = "forbid-unsafe"))]
            Some(count) => {
                let mut value = MaybeUninit::<Option<T>>::uninit();
                let (from, to) =
                    ((&raw const self.0).cast::<Word>(), value.as_mut_ptr().cast::<Word>());
                for index in 0..count {
                    // SAFETY: both places are just `count` aligned words.
                    unsafe { to.add(index).write(from.add(index).read_volatile()) };
                }
                *self = Self::EMPTY;
                // SAFETY: it has all the bytes of the old value, which has no other owner now.
                unsafe { value.assume_init() }
            }
            _ => self.0.take(),
        }
    }
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::rc::Rc;

    use super::*;

    #[test]
    fn a_value_of_any_shape_is_taken_once() {
        fn check<T: Clone + PartialEq>(value: T) {
            let mut place = Handover::EMPTY;
            place.put(value.clone());
            assert!(place.get() == Some(&value));
            assert!(place.take() == Some(value));
            assert!(place.get().is_none() && place.take().is_none());
        }
        let shared = Rc::new(7);
        check(shared.clone());
        check((shared.clone(), true));
        check((shared.clone(), 1u8, "text"));
        check((shared.clone(), u128::MAX));
        check((shared.clone(), [9usize; 20]));
        check([3u8; 31]);
        assert_eq!(Rc::strong_count(&shared), 1);
    }
}
