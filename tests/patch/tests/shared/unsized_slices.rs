//! In logos 0.12 and 0.13, `Source::Slice` has no lifetime.

use logos::{Lexer, Logos, Source};

#[test]
fn a_slice_is_a_reference() {
    fn slice<'s, T: Logos<'s>>(lexer: &Lexer<'s, T>) -> &'s <T::Source as Source>::Slice {
        lexer.slice()
    }
    tokens! {
        enum Token {
            #[regex("[a-z]+")]
            Word,
        }
    }
    let mut lexer = Token::lexer("ab1");
    lexer.next();
    assert_eq!(slice(&lexer), "ab");
    // SAFETY: the text has that byte.
    assert_eq!(unsafe { Source::read_unchecked::<u8>("ab", 1) }, b'b');
}
