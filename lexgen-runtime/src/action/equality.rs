//! Compares two values if their type allows it, so that no bound need ask for that.

/// Two values.
pub struct Pair<'a, T>(pub &'a T, pub &'a T);

pub trait Compare {
    #[inline]
    fn __lexgen_are_equal(&self) -> bool {
        false
    }
}

impl<T: PartialEq> Compare for &Pair<'_, T> {
    #[inline]
    fn __lexgen_are_equal(&self) -> bool {
        self.0 == self.1
    }
}

impl<T> Compare for Pair<'_, T> {}
