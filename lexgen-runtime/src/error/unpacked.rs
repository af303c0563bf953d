//! An error where there is no allocator, and so no way to hold an unusual one elsewhere.

use core::fmt::Display;

use super::detail::Detail;
use crate::Span;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Packed(Detail, Span);

impl Packed {
    pub fn new(detail: Detail, span: Span) -> Self {
        Self(detail, span)
    }

    pub fn stray(detail: Detail, start: usize) -> Option<Self> {
        Some(Self(detail, start..start + detail.stray_len()?))
    }

    pub fn with_cause(detail: Detail, span: Span, _cause: &dyn Display) -> Self {
        Self(detail, span)
    }

    pub fn moved_to(&self, span: Span) -> Self {
        Self(self.0, span)
    }

    pub fn detail(&self) -> Detail {
        self.0
    }

    pub fn span(&self) -> Span {
        self.1.clone()
    }

    pub fn cause(&self) -> Option<&str> {
        None
    }
}
