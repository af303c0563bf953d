//! A persistent stack: a linked list whose clones share their layers.

#![allow(missing_docs)]

#[cfg(target_has_atomic = "ptr")]
pub use self::shared::Pile;
#[cfg(not(target_has_atomic = "ptr"))]
pub use self::unshared::Pile;

#[cfg(target_has_atomic = "ptr")]
mod shared {
    use alloc::sync::Arc;

    #[derive(Clone)]
    pub struct Pile<T>(Option<Arc<Layer<T>>>);

    struct Layer<T> {
        item: T,
        below: Option<Arc<Layer<T>>>,
    }

    impl<T: Copy> Pile<T> {
        pub const EMPTY: Self = Self(None);

        /// The items from the top down. Where two piles give one address, the rest is shared too.
        pub fn iter(&self) -> impl Iterator<Item = &T> {
            core::iter::successors(self.0.as_deref(), |it| it.below.as_deref()).map(|it| &it.item)
        }

        pub fn push(&mut self, item: T) {
            self.0 = Some(Arc::new(Layer { item, below: self.0.take() }));
        }

        pub fn pop(&mut self) -> Option<T> {
            let top = self.0.take()?;
            self.0 = top.below.clone();
            Some(top.item)
        }
    }

    /// In a loop, since recursion would take stack for each layer.
    impl<T> Drop for Layer<T> {
        fn drop(&mut self) {
            while let Some(mut layer) = self.below.take().and_then(Arc::into_inner) {
                self.below = layer.below.take();
            }
        }
    }
}

/// Without atomics, nothing can be shared between threads. A clone then copies all layers.
#[cfg(not(target_has_atomic = "ptr"))]
mod unshared {
    #[derive(Clone)]
    pub struct Pile<T>(alloc::vec::Vec<T>);

    impl<T: Copy> Pile<T> {
        pub const EMPTY: Self = Self(alloc::vec::Vec::new());

        pub fn iter(&self) -> impl Iterator<Item = &T> {
            self.0.iter().rev()
        }

        pub fn push(&mut self, item: T) {
            self.0.push(item);
        }

        pub fn pop(&mut self) -> Option<T> {
            self.0.pop()
        }
    }
}
