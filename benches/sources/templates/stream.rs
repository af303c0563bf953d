/// The plain loop, on a stream of chunks of 64 KiB.
#[inline(never)]
pub fn stream(source: &str) -> u64 {
    let (mut stream, mut sum) = (lexgen::Stream::<Token>::new(), 0);
    for chunk in source.as_bytes().chunks(64 << 10).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => stream.push(chunk),
            None => stream.finish(),
        }
        while let Some(token) = stream.next_token() {
            sum = mix(sum, token.map_or(0xFFFF, value), stream.span());
        }
    }
    sum
}

/// The plain loop, after the check for UTF-8 that a stream has to make too.
#[inline(never)]
pub fn validated_loop(source: &str) -> u64 {
    plain_loop(std::str::from_utf8(std::hint::black_box(source.as_bytes())).expect("it is text"))
}
