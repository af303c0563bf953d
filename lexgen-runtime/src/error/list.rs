//! The ledger of a tolerant lexer.

use alloc::vec::Vec;

use super::ledger::Ledger;
use crate::{Error, Span};

/// Checkpoints and clones share the list, where the target lets a scanner stay `Sync` for all that.
#[cfg(target_has_atomic = "ptr")]
type Handle = alloc::sync::Arc<Vec<Error>>;
#[cfg(not(target_has_atomic = "ptr"))]
type Handle = Vec<Error>;

/// All the diagnostics of one token.
#[derive(Clone, Debug, Default)]
pub struct Tolerant(Option<Handle>);

impl Tolerant {
    #[inline]
    fn all(&mut self) -> &mut Vec<Error> {
        let handle = self.0.get_or_insert_default();
        #[cfg(target_has_atomic = "ptr")]
        let handle = Handle::make_mut(handle);
        handle
    }
}

impl AsRef<[Error]> for Tolerant {
    #[inline(always)]
    fn as_ref(&self) -> &[Error] {
        self.0.as_ref().map_or(&[], |all| all)
    }
}

impl Ledger for Tolerant {
    type List = Self;
    const IS_TOLERANT: bool = true;

    #[inline(always)]
    fn revision(&self) -> usize {
        self.0.as_ref().map_or(0, |all| all.len())
    }

    #[inline(always)]
    fn of(&self, _: usize) -> &[Error] {
        self.as_ref()
    }

    #[inline]
    fn add(&mut self, _: usize, diagnostic: Error, is_about_all: bool) {
        let all = self.all();
        all.insert(if is_about_all { 0 } else { all.len() }, diagnostic);
    }

    #[inline]
    fn tidy(&mut self, token: Span) {
        let all = self.all();
        all.iter_mut().for_each(|it| *it = it.within(token.clone()));
        all.sort_by_key(|it| it.span().start);
    }

    #[inline]
    fn take_first(&mut self) -> Option<Error> {
        (self.revision() > 0).then(|| self.all().remove(0))
    }

    #[inline(always)]
    fn save(&self) -> Self {
        self.clone()
    }

    #[inline(always)]
    fn replace(&mut self, list: Self) -> Self {
        core::mem::replace(self, list)
    }
}
