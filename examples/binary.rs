//! The chunks of a PNG file: raw bytes, and a length that only a callback can follow.

use lexgen::{Lexer, Scanner};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(bytes)]
enum Token<'s> {
    #[regex(br"\A\x89PNG\r\n\x1A\n")]
    Signature,
    #[regex(br"(?s)[\x00-\x7F]...[A-Za-z]{4}", chunk)]
    Chunk(Chunk<'s>),
}

#[derive(Debug, PartialEq)]
struct Chunk<'s> {
    kind: &'s [u8],
    data: &'s [u8],
}

/// The match is a length and a kind. The data follows, and then a checksum of four bytes.
fn chunk<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Option<Chunk<'s>> {
    let (len, kind) = scanner.slice().split_first_chunk()?;
    let len = usize::try_from(u32::from_be_bytes(*len)).ok()?;
    let data = &scanner.remainder().get(..len + 4)?[..len];
    scanner.bump(len + 4);
    Some(Chunk { kind, data })
}

const FILE: &[u8] =
    b"\x89PNG\r\n\x1A\n\0\0\0\x01sRGB\0\xAE\xCE\x1C\xE9\0\0\0\0IEND\xAE\x42\x60\x82";

fn main() {
    for (token, span) in Token::lexer(FILE).spanned() {
        println!("{span:?} {token:?}");
    }
}

#[test]
fn chunks_are_as_long_as_they_say() {
    let chunk = |kind, data| Ok(Token::Chunk(Chunk { kind, data }));
    assert!(Token::lexer(FILE).eq([
        Ok(Token::Signature),
        chunk(b"sRGB", b"\0"),
        chunk(b"IEND", b"")
    ]));

    let cut_short = Token::lexer(&FILE[..18]).nth(1).unwrap().unwrap_err();
    assert_eq!((cut_short.kind(), cut_short.span()), (lexgen::ErrorKind::Rejected, 8..16));
}
