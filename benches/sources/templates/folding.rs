/// `plain_loop`, by `fold`.
pub fn folding(source: &str) -> u64 {
    spanned(source).fold(0, |sum, (token, span)| mix(sum, token.map_or(0xFFFF, value), span))
}
