#[inline(never)]
pub fn integers(source: &str) -> u64 {
    Token::lexer(source).fold(0, |sum: u64, token| {
        sum.rotate_left(1) ^ match token {
            Ok(Token::Integer(value)) => value,
            Ok(Token::Comma) => 1,
            Err(_) => 2,
        }
    })
}
