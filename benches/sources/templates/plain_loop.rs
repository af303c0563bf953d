/// Adds one token, by its `value`, and its span to a checksum.
fn mix(sum: u64, value: u64, span: std::ops::Range<usize>) -> u64 {
    sum.rotate_left(1) ^ value.wrapping_add(((span.start as u64) << 16) + ((span.end as u64) << 32))
}

#[inline(never)]
pub fn plain_loop(source: &str) -> u64 {
    let (mut lexer, mut sum) = (lexer(source), 0);
    while let Some(token) = lexer.next() {
        sum = mix(sum, token.map_or(0xFFFF, value), lexer.span());
    }
    sum
}
