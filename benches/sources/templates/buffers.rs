/// The checksum of `collect`. It reads few items, since one thread does that within the timed part.
fn sample(buffer: &lexgen::TokenBuffer<Token>) -> u64 {
    let samples = std::hint::black_box(buffer).iter().step_by(20_000);
    samples.fold(buffer.len() as u64, |sum, (token, span)| mix(sum, token.map_or(0xFFFF, value), span))
}

pub fn buffer(source: &str) -> u64 {
    sample(&lexgen::TokenBuffer::new(source))
}

/// Gives the mean nanoseconds of typing a letter at a random place. Each is deleted again, untimed.
pub fn keystroke(source: &str) -> u64 {
    const COUNT: u32 = 2_000;
    let mut buffer = lexgen::TokenBuffer::<Token>::new(source);
    let (mut rng, mut total) = (fastrand::Rng::with_seed(1), std::time::Duration::ZERO);
    for _ in 0..COUNT {
        let at = (0..rng.usize(1..source.len())).rfind(|&at| source.is_char_boundary(at)).unwrap_or(0);
        let pieces = [(&source[..at], 0), ("x", at), (&source[at..], at + 1)];
        let piece_at = |offset: usize| pieces[usize::from(offset >= at) + usize::from(offset > at)];
        let start = std::time::Instant::now();
        buffer.edit_in_pieces(source.len() + 1, piece_at, at..at, 1);
        total += start.elapsed();
        buffer.edit(source, at..at + 1, 0);
    }
    (total / COUNT).as_nanos() as u64
}
