//! Vector code reads nothing outside the source: here, that would hit an unreadable page.

#![cfg(unix)]
#![allow(unsafe_code)]

use std::{ptr, slice};

use lexgen::{Lexer, TokenBuffer};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = " +", skip = "#.*", keywords = "hash")]
enum Token {
    #[token("a")]
    #[token("aaaaaaaaaaaa", ignore_ascii_case)]
    #[token("aaaaaaaaaaaaaaaaaa")]
    Keyword,
    #[regex(r"\w+")]
    Word,
    #[regex("'[^']*'")]
    Quoted,
    #[regex("<+=<+")]
    TwoRuns,
    #[regex(r"(?s)/\*.*?\*/")]
    Comment,
}

/// A page that lies between two unreadable ones.
fn guarded_page() -> &'static mut [u8] {
    // SAFETY: the three pages are newly mapped and never unmapped, and the slice is the middle one.
    unsafe {
        let size = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
        let pages = libc::mmap(ptr::null_mut(), 3 * size, libc::PROT_NONE, flags, -1, 0);
        assert_ne!(pages, libc::MAP_FAILED);
        assert_eq!(libc::mprotect(pages.add(size), size, libc::PROT_READ | libc::PROT_WRITE), 0);
        slice::from_raw_parts_mut(pages.add(size).cast(), size)
    }
}

#[test]
fn sources_may_touch_an_unreadable_page_at_either_end() {
    let page = guarded_page();
    let runs = [
        ("", "a"),
        (" ", "a"),
        ("", " "),
        ("a#", "b"),
        ("'", "é"),
        ("", "é"),
        ("", "a "),
        ("<=", "<"),
        ("/*", "*"),
    ];
    for (lead, filler) in runs {
        for text in (0..150).map(|count| lead.to_owned() + &filler.repeat(count)) {
            for start in [0, page.len() - text.len()] {
                let placed = &mut page[start..start + text.len()];
                placed.copy_from_slice(text.as_bytes());
                let placed = std::str::from_utf8(placed).unwrap();
                assert!(
                    Token::lexer(placed).spanned().eq(Token::lexer(&text).spanned()),
                    "{text:?}"
                );
                let buffer = TokenBuffer::<Token>::new(placed);
                assert!(buffer.iter().eq(Token::lexer(&text).spanned()), "{text:?}");
            }
        }
    }
}
