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
            let mut buffer = TokenBuffer::<Token>::__in_chunks(&text, (), 4);
            let (mut twin, text, before) = (buffer.clone(), format!("\n{text}"), READS.get());
            buffer.edit(&text, 0..0, 1);
            let after = READS.get();
            twin.edit_in_pieces(text.len(), |_| (&text, 0), 0..0, 1);
            assert!(READS.replace(after) - after < 4 * (after - before));
            buffer.len()
        });
    }
}
