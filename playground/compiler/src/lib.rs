//! The compiler behind the playground. It answers questions in JSON, which `src/protocol.ts` types.
//!
//! The page calls [`reserve`], writes a question at that address, calls [`ask`], and reads
//! [`answer_len`] bytes at the address that this returns.

mod choice;
mod offsets;
mod picture;
mod session;

use std::cell::RefCell;

use crate::session::Session;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = RefCell::default();
    static SESSION: RefCell<Session> = RefCell::default();
}

/// Makes room for a question of `len` bytes.
#[expect(unsafe_code, reason = "the page needs a name to call")]
#[unsafe(no_mangle)]
pub extern "C" fn reserve(len: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        *buffer = vec![0; len];
        buffer.as_mut_ptr()
    })
}

/// Replaces the question with its answer.
#[expect(unsafe_code, reason = "the page needs a name to call")]
#[unsafe(no_mangle)]
pub extern "C" fn ask() -> *const u8 {
    BUFFER.with_borrow_mut(|buffer| {
        *buffer = SESSION.with_borrow_mut(|session| session.answer(buffer)).to_string().into();
        buffer.as_ptr()
    })
}

/// The length of the answer.
#[expect(unsafe_code, reason = "the page needs a name to call")]
#[unsafe(no_mangle)]
pub extern "C" fn answer_len() -> usize {
    BUFFER.with_borrow(Vec::len)
}
