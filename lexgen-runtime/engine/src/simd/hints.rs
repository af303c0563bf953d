//! What the optimiser is told. No hint changes a result.

#![cfg_attr(not(feature = "forbid-unsafe"), allow(unsafe_code))]

/// Moves the branch that calls it out of the straight line.
#[cold]
#[inline]
pub fn unlikely() {}

/// `value`, of which LLVM then knows nothing. It takes no instruction.
#[inline(always)]
pub fn opaque(#[allow(unused_mut)] mut value: usize) -> usize {
    #[cfg(all(
        any(target_arch = "x86_64", target_arch = "aarch64"),
        target_pointer_width = "64",
        not(any(feature = "forbid-unsafe", miri)),
    ))]
    // SAFETY: the assembly is a comment.
    unsafe {
        core::arch::asm!("/* {} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags));
    }
    value
}

/// `known + late`, where only that addition waits for `late`.
///
/// LLVM would add a constant in `known` after `late`, and each token would wait a cycle more for
/// the one before. The benchmark's canada.json and sakila show it.
#[inline(always)]
pub fn add_last(known: usize, late: usize) -> usize {
    opaque(known) + late
}
