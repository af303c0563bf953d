//! Programs written for logos 0.15.

extern crate logos15 as logos;

#[macro_use]
#[path = "shared/results.rs"]
mod results;

#[path = "shared/all.rs"]
mod all;
#[path = "shared/sources.rs"]
mod sources;

use results::ok;

const MINOR: u32 = 15;

#[test]
fn skips_and_errors_have_callbacks() {
    use logos::{Logos, Skip};

    tokens! {
        #[logos(extras = usize, error(usize, |lex| lex.span().start))]
        #[logos(skip("\n", |lex| lex.extras += 1))]
        enum Token {
            #[token("a")]
            #[token(" ", |_| std::io::Result::Ok(Skip).or(Err(0_usize)))]
            A,
        }
    }
    let mut lexer = Token::lexer("a\n ?");
    assert_eq!((Vec::from_iter(&mut lexer), lexer.extras), (vec![Ok(Token::A), Err(3)], 1));
}
