#[inline(never)]
pub fn strings(source: &str) -> u64 {
    Token::lexer(source).fold(0, |sum: u64, token| {
        sum.rotate_left(1) ^ match token {
            Ok(Token::Str(text)) => (text.len() as u64) << 8 | text.bytes().last().map_or(0, u64::from),
            Ok(Token::Number) => 1,
            Ok(Token::Other) => 2,
            Err(_) => 3,
        }
    })
}
