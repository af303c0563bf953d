//! What waits for more input. It is no part of the engine, which parsers clone and move.

use crate::matching::{Closing, Search};
use crate::tables::{CloserId, StartId};

/// The work on one token that has been done so far.
#[derive(Clone, Debug, Default)]
pub struct Pause {
    /// A search that has come to the end of the text.
    pub search: Option<Search>,
    pub(super) opened: Option<Opened>,
}

/// A token whose opener has won.
#[derive(Clone, Copy, Debug)]
pub(super) struct Opened {
    pub start: usize,
    pub start_id: StartId,
    pub closer: CloserId,
    pub closing: Closing,
}

impl Pause {
    /// Notes that the first `len` bytes are leaving the text, in which the scan goes on at `at`.
    pub fn shift(&mut self, at: usize, len: usize) {
        self.opened = self.opened.filter(|opened| opened.start == at);
        self.opened.iter_mut().for_each(|opened| opened.start -= len);
        self.search = self.search.filter(|search| search.start == at);
        self.search.iter_mut().for_each(|search| search.shift(len));
    }
}
