//! Extras that are no part of a lexer's state.

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Arc;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use core::hash::{Hash, Hasher};
use core::ops::Deref;

/// A handle for extras that never decide how a scan goes on, such as a table of names.
///
/// A [`TokenBuffer`](crate::TokenBuffer) clones and compares its lexer's extras often, which would
/// be slow for a large table. A clone of a `Shared` is only another handle to the same value, and
/// two handles are equal only if they refer to the same value.
///
/// ```
/// use std::cell::Cell;
///
/// use lexgen::Shared;
///
/// let count = Shared::new(Cell::new(1));
/// let same = count.clone();
/// same.set(2);
/// assert_eq!(count.get(), 2);
/// assert!(count == same && count != Shared::new(Cell::new(2)));
/// ```
///
/// A handle gives only a shared reference. To change the value, put it into a `RefCell`. Use a
/// `Mutex` instead if the buffer is filled in parallel, or sent to another thread.
#[derive(Debug, Default)]
pub struct Shared<T>(Arc<T>);

impl<T> Shared<T> {
    /// Makes the first handle to `value`.
    pub fn new(value: T) -> Self {
        Self(Arc::new(value))
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Eq for Shared<T> {}

impl<T> Hash for Shared<T> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        Arc::as_ptr(&self.0).hash(hasher);
    }
}
