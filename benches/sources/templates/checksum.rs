/// The checksum of the kind and span of every token.
#[inline(never)]
pub fn checksum(source: &str) -> u64 {
    let mut lexer = Token::lexer(source);
    let mut sum = 0u64;
    while let Some(token) = lexer.next() {
        let (kind, span) = (token.map_or(0xFFFF, |token| token as u64), lexer.span());
        sum = sum.rotate_left(1) ^ (kind + ((span.start as u64) << 16) + ((span.end as u64) << 32));
    }
    sum
}
