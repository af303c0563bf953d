/// Peeks at each token with a clone of the lexer, and then takes it.
#[inline(never)]
pub fn cloning(source: &str) -> u64 {
    #[inline(never)]
    fn peek(lexer: &Scanner<'_>) -> Option<Token> {
        lexer.clone().next()?.ok()
    }

    let (mut lexer, mut sum) = (lexer(source), 0);
    loop {
        sum ^= u64::from(peek(&lexer) == Some(Token::Comma));
        let Some(token) = lexer.next() else { return sum };
        sum = mix(sum, token.map_or(0xFFFF, value), lexer.span());
    }
}
