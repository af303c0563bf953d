pub fn parallel(source: &str) -> u64 {
    sample(&lexgen::TokenBuffer::parallel(source))
}

/// Fills two buffers at once. That shows the most that two cores of this machine can give.
pub fn twice(source: &str) -> u64 {
    rayon::in_place_scope(|scope| {
        scope.spawn(|_| _ = buffer(source));
        buffer(source)
    })
}
