//! What a lexer reads.
//!
//! Some methods here are `unsafe`, because logos declares them so. The lexer never calls them.

#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use core::fmt::Debug;
use core::ops::Range;

#[cfg(not(before = "0.14"))]
pub(crate) type Slice<'a, S> = <S as Source>::Slice<'a>;
#[cfg(before = "0.14")]
pub(crate) type Slice<'a, S> = &'a <S as Source>::Slice;

/// The input of a lexer: a sequence of bytes that can be sliced, such as `str` or `[u8]`.
///
/// ```
/// use lexgen_logos::Source;
///
/// assert_eq!("größe".slice(0..4), Some("grö"));
/// assert!(!Source::is_boundary("größe", 3));
/// ```
#[expect(clippy::len_without_is_empty)]
pub trait Source {
    /// A part of the source.
    #[cfg(not(before = "0.14"))]
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// What a part of the source refers to.
    #[cfg(before = "0.14")]
    type Slice: ?Sized + PartialEq + Eq + Debug;

    /// Whether `__bytes` has any.
    #[doc(hidden)]
    const __LENDS_BYTES: bool = false;

    /// All the bytes, if they lie in one piece.
    #[doc(hidden)]
    fn __bytes(&self) -> Option<&[u8]> {
        None
    }

    /// The length in bytes.
    fn len(&self) -> usize;

    /// The chunk at `offset`, if it fits.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The chunk at `offset`.
    ///
    /// # Safety
    ///
    /// The chunk must lie inside the source.
    #[cfg(before = "0.14")]
    unsafe fn read_unchecked<'a, C: Chunk<'a>>(&'a self, offset: usize) -> C {
        self.read(offset).expect("the chunk fits")
    }

    /// The byte at `offset`.
    ///
    /// # Safety
    ///
    /// `offset` must be less than the length.
    #[cfg(all(not(before = "0.14"), before = "0.16", not(feature = "forbid_unsafe")))]
    unsafe fn read_byte_unchecked(&self, offset: usize) -> u8 {
        self.read(offset).expect("the offset is inside the source")
    }

    /// The byte at `offset`, which must be less than the length.
    #[cfg(all(before = "0.16", feature = "forbid_unsafe"))]
    fn read_byte(&self, offset: usize) -> u8 {
        self.read(offset).expect("the offset is inside the source")
    }

    /// The part at `range`, if that starts and ends on boundaries.
    fn slice(&self, range: Range<usize>) -> Option<Slice<'_, Self>>;

    /// The part at `range`.
    ///
    /// # Safety
    ///
    /// `range` must start and end on boundaries.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Slice<'_, Self> {
        self.slice(range).expect("the range starts and ends on boundaries")
    }

    /// Whether a token may start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The first boundary from `index` on.
    fn find_boundary(&self, index: usize) -> usize {
        index
    }
}

impl Source for str {
    #[cfg(not(before = "0.14"))]
    type Slice<'a> = &'a str;
    #[cfg(before = "0.14")]
    type Slice = str;

    const __LENDS_BYTES: bool = true;

    #[inline(always)]
    fn __bytes(&self) -> Option<&[u8]> {
        Some(self.as_bytes())
    }

    #[inline]
    fn len(&self) -> usize {
        str::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        Source::read(self.as_bytes(), offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        lexgen_engine::simd::substring(self, range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }

    fn find_boundary(&self, index: usize) -> usize {
        (index..self.len()).find(|&it| self.is_char_boundary(it)).unwrap_or(self.len())
    }
}

impl Source for [u8] {
    #[cfg(not(before = "0.14"))]
    type Slice<'a> = &'a [u8];
    #[cfg(before = "0.14")]
    type Slice = [u8];

    const __LENDS_BYTES: bool = true;

    #[inline(always)]
    fn __bytes(&self) -> Option<&[u8]> {
        Some(self)
    }

    #[inline]
    fn len(&self) -> usize {
        <[u8]>::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        let bytes = self.get(offset..)?.get(..C::SIZE)?;
        #[cfg(feature = "forbid_unsafe")]
        return C::from_slice(bytes);
        #[cfg(not(feature = "forbid_unsafe"))]
        // SAFETY: `bytes` has `C::SIZE` bytes, and lives for `'a`.
        Some(unsafe { C::from_ptr(bytes.as_ptr()) })
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

#[cfg(not(before = "0.14"))]
impl<T: core::ops::Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    const __LENDS_BYTES: bool = T::Target::__LENDS_BYTES;

    #[inline(always)]
    fn __bytes(&self) -> Option<&[u8]> {
        T::Target::__bytes(self)
    }

    fn len(&self) -> usize {
        T::Target::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        T::Target::read(self, offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }

    fn find_boundary(&self, index: usize) -> usize {
        T::Target::find_boundary(self, index)
    }
}

/// A fixed number of bytes that can be [read](Source::read) from a source: a `u8`, or a reference
/// to an array of bytes.
///
/// ```
/// use lexgen_logos::Source;
///
/// assert_eq!("abc".read::<&[u8; 2]>(1), Some(b"bc"));
/// assert_eq!("abc".read::<u8>(3), None);
/// ```
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// The number of bytes.
    const SIZE: usize;

    /// The chunk at `ptr`.
    ///
    /// # Safety
    ///
    /// `ptr` must point at [`SIZE`](Self::SIZE) bytes that stay unchanged for `'source`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(ptr: *const u8) -> Self;

    /// The chunk at the start of `bytes`, if it fits.
    #[cfg(feature = "forbid_unsafe")]
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;
}

impl<'source> Chunk<'source> for u8 {
    const SIZE: usize = 1;

    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller promises one byte there.
        unsafe { *ptr }
    }

    #[cfg(feature = "forbid_unsafe")]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller promises `N` bytes there, and an array of bytes needs no alignment.
        unsafe { &*ptr.cast() }
    }

    #[cfg(feature = "forbid_unsafe")]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
