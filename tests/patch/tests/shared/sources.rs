//! logos 0.14 and 0.15 scan any `Source`, and their callbacks may return the token.

use std::ops::Range;

use logos::source::Chunk;
use logos::{Logos, Source};

#[test]
fn a_source_may_be_what_dereferences_to_one() {
    tokens! {
        #[logos(source = Vec<u8>)]
        enum Bytes<'a> {
            #[regex("[a-zé]+")]
            Word(&'a [u8]),
        }
    }
    tokens! {
        #[logos(source = String)]
        enum Text<'a> {
            #[regex("[a-zé]+")]
            Word(&'a str),
        }
    }
    let (bytes, text) = (Vec::from("aé€"), String::from("aé€"));
    assert!(Bytes::lexer(&bytes).eq([Ok(Bytes::Word("aé".as_bytes())), Err(()), Err(()), Err(())]));
    assert!(Text::lexer(&text).eq([Ok(Text::Word("aé")), Err(())]));
}

/// Its bytes are not those of its slices.
struct Folded {
    written: String,
    lower: String,
}

impl Source for Folded {
    type Slice<'a> = &'a str;

    fn len(&self) -> usize {
        self.lower.len()
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        Source::read(&self.lower, offset)
    }

    #[cfg(feature = "all")]
    fn read_byte(&self, offset: usize) -> u8 {
        self.lower.read_byte(offset)
    }

    #[cfg(not(feature = "all"))]
    unsafe fn read_byte_unchecked(&self, offset: usize) -> u8 {
        self.lower.as_bytes()[offset]
    }

    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.written.get(range)
    }

    #[cfg(not(feature = "all"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> &str {
        &self.written[range]
    }

    fn is_boundary(&self, index: usize) -> bool {
        self.written.is_char_boundary(index)
    }
}

#[test]
fn a_source_may_be_ones_own() {
    tokens! {
        #[logos(source = Folded, skip " ")]
        enum Token<'a> {
            #[regex("[a-z]+")]
            Word(&'a str),
        }
    }
    let written = "Ab CD ".repeat(20);
    let source = Folded { lower: written.to_lowercase(), written };
    let words = [Token::Word("Ab"), Token::Word("CD")].map(Ok);
    assert!(Token::lexer(&source).clone().eq(words.into_iter().cycle().take(40)));
}

#[test]
fn a_callback_may_return_the_token() {
    tokens! {
        enum Token {
            #[token("a", |_| Token::B)]
            #[token("b", |_| Ok(Token::B))]
            #[token("c")]
            A,
            B,
        }
    }
    assert!(Token::lexer("abc").eq([Token::B, Token::B, Token::A].map(Ok)));
}
