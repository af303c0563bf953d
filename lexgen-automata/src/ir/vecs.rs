//! Filling a vector with a plain loop.
//!
//! Every user's first build waits for this crate. `collect` and `extend` have rustc compile a dozen
//! functions for each iterator, which made them over a fifth of its code.

/// `collect` for vectors.
pub trait CollectVec: Iterator + Sized {
    /// All the items.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}

/// `extend` for vectors.
pub trait PushAll<T> {
    /// Appends all of `items`.
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}
