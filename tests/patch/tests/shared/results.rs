//! What holds from logos 0.13 on, where an item is a `Result`.

use std::num::ParseIntError;

use logos::{FilterResult, Logos};

macro_rules! tokens {
    ($($item:tt)*) => { #[derive(logos::Logos, Clone, Debug, PartialEq)] $($item)* };
}

#[allow(dead_code, reason = "the tests of 0.16 have no use for it")]
pub fn ok<T>(token: T) -> Result<T, ()> {
    Ok(token)
}

#[test]
fn errors_have_a_type() {
    #[derive(Clone, Debug, Default, PartialEq)]
    enum Fault {
        #[default]
        Unknown,
        Number,
    }
    impl From<ParseIntError> for Fault {
        fn from(_: ParseIntError) -> Self {
            Self::Number
        }
    }
    tokens! {
        #[logos(error = Fault, skip " +")]
        enum Token {
            #[regex("[0-9]+", |lex| lex.slice().parse())]
            #[token("x", |_| FilterResult::Error(Fault::Number))]
            Number(u8),
        }
    }
    let mut lexer = Token::lexer("1 256 x ?").spanned();
    assert_eq!(lexer.next(), Some((Ok(Token::Number(1)), 0..1)));
    assert_eq!(lexer.remainder(), " 256 x ?");
    let errors = Vec::from_iter(lexer.map(|(item, _)| item.unwrap_err()));
    assert_eq!(errors, [Fault::Number, Fault::Number, Fault::Unknown]);
}
