// These programs sum no errors, since logos before 0.16 loses one at the very end of a text.

#[inline(never)]
pub fn find(source: &str) -> u64 {
    spanned(source).fold(0, |sum, (token, span)| token.map_or(sum, |it| mix(sum, value(it), span)))
}

/// Copies the text between the tokens, and a mark for each of those.
#[inline(never)]
pub fn replace(source: &str) -> u64 {
    let (mut lexer, mut copy, mut done) = (lexer(source), String::with_capacity(source.len()), 0);
    while let Some(token) = lexer.next() {
        if token.is_ok() {
            copy += &source[done..lexer.span().start];
            copy.push('_');
            done = lexer.span().end;
        }
    }
    std::hint::black_box(copy).len() as u64
}
