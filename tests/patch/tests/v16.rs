//! Programs written for logos 0.16.

extern crate logos16 as logos;

#[macro_use]
#[path = "shared/results.rs"]
mod results;

#[test]
fn a_lexer_shows_as_a_struct() {
    tokens! {
        enum Token {
            #[token("ab")]
            Word,
        }
    }
    let mut lexer = logos::Lexer::<Token>::new_partial("aba");
    assert_eq!(Vec::from_iter(&mut lexer), [Ok(Token::Word)]);
    assert_eq!(format!("{lexer:?}"), r#"Lexer { source: "aba", extras: (), .. }"#);
}
