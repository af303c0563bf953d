/// Counts the tokens of `bytes` up to the first error, as the example `stream` does.
#[inline(never)]
pub fn count_streamed(mut bytes: &[u8]) -> u64 {
    let (mut stream, mut count) = (lexgen::Stream::<Token>::new(), 0);
    while stream.read_from(&mut bytes).expect("a slice can be read") {
        while let Some(token) = stream.next_token() {
            if token.is_err() {
                return count;
            }
            count += 1;
        }
    }
    count
}

/// Counts them after checking that all of `bytes` is UTF-8, which a stream has to do too.
#[inline(never)]
pub fn count_in_memory(bytes: &[u8]) -> u64 {
    let text = std::str::from_utf8(bytes).expect("the input is text");
    in_memory::Token::lexer(text).take_while(Result::is_ok).count() as u64
}
