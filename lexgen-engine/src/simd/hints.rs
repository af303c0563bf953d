//! What the optimiser is told. No hint changes a result.

#![cfg_attr(not(feature = "forbid-unsafe"), allow(unsafe_code))]

/// Moves the branch that calls it out of the straight line.
#[cold]
#[inline]
pub fn unlikely() {}

/// `known + late`, where only that addition waits for `late`.
///
/// LLVM would add a constant in `known` after `late`, and each token would wait a cycle more for
/// the one before. The benchmark's canada.json and sakila show it.
#[inline(always)]
pub fn add_last(known: usize, late: usize) -> usize {
    #[cfg(all(
        any(target_arch = "x86_64", target_arch = "aarch64"),
        target_pointer_width = "64",
        not(any(feature = "forbid-unsafe", miri)),
    ))]
    // SAFETY: the assembly is a comment.
    let known = unsafe {
        let mut hidden = known;
        core::arch::asm!("/* {} */", inout(reg) hidden, options(pure, nomem, nostack, preserves_flags));
        hidden
    };
    known + late
}

/// `place.take()`, for a value that was just written field by field.
///
/// LLVM would move two fields with one load, which has to wait until both stores have reached the
/// cache. The benchmark's stand-in with fields shows it.
#[inline(always)]
pub fn take_by_words<T>(place: &mut Option<T>) -> Option<T> {
    #[cfg(not(feature = "forbid-unsafe"))]
    {
        use core::mem::MaybeUninit;
        type Word = MaybeUninit<*const ()>;

        let words = size_of::<Option<T>>() / size_of::<Word>();
        // Fewer are loaded apart anyway, and more would swell each call of `next()`.
        if (3..=6).contains(&words) && align_of::<Option<T>>() >= align_of::<Word>() {
            let from: *mut Option<T> = place;
            // SAFETY: each word is aligned and inside the value, and a `Word` holds any bytes, even
            // padding or a pointer. So `copy` has the value's bytes, and is then its only owner.
            return unsafe {
                let mut copy = from.cast::<MaybeUninit<Option<T>>>().read();
                // The first has the tag, which may be narrower.
                for index in 1..words {
                    let word = from.cast::<Word>().add(index).read_volatile();
                    copy.as_mut_ptr().cast::<Word>().add(index).write(word);
                }
                from.write(None);
                copy.assume_init()
            };
        }
    }
    place.take()
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::rc::Rc;

    use super::*;

    #[test]
    fn a_value_of_any_shape_is_taken_once() {
        fn check<T: Clone + PartialEq>(value: T) {
            let mut place = Some(value.clone());
            assert!(take_by_words(&mut place) == Some(value));
            assert!(place.is_none() && take_by_words(&mut place).is_none());
        }
        let shared = Rc::new(7);
        check(shared.clone());
        check((shared.clone(), 1u8, "text"));
        check((shared.clone(), u128::MAX));
        check((shared.clone(), [9usize; 12]));
        check([3u8; 31]);
        assert_eq!(Rc::strong_count(&shared), 1);
    }
}
