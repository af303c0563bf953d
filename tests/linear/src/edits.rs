//! A keystroke reads as much of a large text as of a small one.

use lexgen::{Lexer, TokenBuffer};
use lexgen_engine::simd::reads::READS;

use crate::assert_linear;

#[derive(Lexer, Clone, PartialEq)]
#[lexer(skip = r"\s+", skip(r"/\*", until = r"\*/"))]
enum Token {
    #[regex("[a-z]+", |it| it.slice().len())]
    #[token("@", |it| it.location().line)]
    Word(usize),
    #[regex("[0-9]+")]
    Number(u8),
    #[token("(", push = Initial)]
    #[token(")", pop)]
    #[token("-=")]
    #[regex("(-=)*>")]
    Sign,
}

#[test]
fn typing_reads_only_what_is_near() {
    for lines in [1_000, 20_000] {
        let mut text = "((".to_owned() + &"(word /* note */ 300 ?)\n".repeat(lines);
        let mut buffer = TokenBuffer::<Token>::new(&text);
        for keystroke in 0..600 {
            let at = 3 + 24 * (lines / 2) + keystroke;
            text.insert(at, if keystroke % 2 == 0 { 'x' } else { ' ' });
            READS.set(0);
            buffer.edit(&text, at..at, 1);
            assert!(READS.get() < 20_000, "{} reads", READS.get());
        }
    }
}

#[test]
fn an_edit_that_reaches_everything_is_linear() {
    for unit in ["-=", "@ a a a a a a a a a\n"] {
        assert_linear(|size| {
            let text = unit.repeat(size);
            let mut buffer = TokenBuffer::<Token>::__in_chunks(&text, (), &[], 4);
            let (mut twin, text, before) = (buffer.clone(), format!("\n{text}"), READS.get());
            buffer.edit(&text, 0..0, 1);
            let after = READS.get();
            twin.edit_in_pieces(text.len(), |_| (&text, 0), 0..0, 1);
            assert!(READS.replace(after) - after < 4 * (after - before));
            buffer.len()
        });
    }
}

/// Types a letter into `head` and many of `line`, at the start, the middle and the end of those.
/// That takes few reads, and few bytes of the text.
macro_rules! assert_typing_is_cheap {
    ($token:ty, $head:expr, $line:expr) => {{
        let (head, line, lines): (&str, &str, _) = ($head, $line, 50_000);
        let mut text = head.to_owned() + &line.repeat(lines);
        let mut buffer = TokenBuffer::<$token>::new(&text);
        for at in [lines - 1, lines / 2, 0].map(|it| head.len() + it * line.len() + 3) {
            text.insert(at, 'x');
            let mut copied = 0;
            let piece_at = |offset: usize| {
                copied += 64;
                (&text[offset..text.len().min(offset + 64)], offset)
            };
            READS.set(0);
            buffer.edit_in_pieces(text.len(), piece_at, at..at, 1);
            assert!(READS.get().max(copied) < 50_000, "{} reads of {copied} bytes", READS.get());
            assert!(buffer.iter().eq(<$token>::lexer(&text).spanned()));
        }
    }};
}

#[test]
fn typing_among_skips() {
    assert_typing_is_cheap!(Token, "", "/* a note */\n");
}

#[test]
fn typing_among_errors_of_the_users_type() {
    #[derive(Lexer, Clone, PartialEq)]
    #[lexer(error = String, skip = "[ \n]+", reject("\t", "no tabs"))]
    enum Token {
        #[regex("[a-z]+")]
        #[token("!", |_| Err::<(), _>("too loud"))]
        Word,
        #[regex("[0-9]+")]
        Number(u8),
    }
    assert_typing_is_cheap!(Token, "", "one\ttwo ? 300 !\n");
}

#[test]
fn typing_among_diagnostics() {
    assert_typing_is_cheap!(crate::diagnostics::Token, "", "one '\\q'\n");
}

#[test]
fn typing_below_an_unclosed_string() {
    #[derive(Lexer, Clone, PartialEq)]
    #[lexer(skip = r"\s+")]
    enum Token {
        #[regex("[a-z]+")]
        #[regex("'[^'\n]*'")]
        #[regex("(?s)<<<.*?>>>")]
        #[token("<")]
        Any,
    }
    assert_typing_is_cheap!(Token, "<<<\n", "one two 'three'\n");
}

#[test]
fn typing_with_a_stack_in_the_extras() {
    #[derive(Lexer, Clone, PartialEq)]
    #[lexer(extras = Vec<String>, skip = r"\s+")]
    enum Token {
        #[regex("[a-z]+")]
        #[regex(r"[(\[]", |it| it.extras.push(it.slice().into()))]
        #[regex(r"[)\]]", |it| it.extras.pop().is_some())]
        Any,
    }
    assert_typing_is_cheap!(Token, "(", "one (two [three] four)\n");
}
