/// The parser of `peekable`, on a `Cursor`.
#[inline(never)]
pub fn cursor(source: &str) -> u64 {
    type Tokens<'s> = lexgen::Cursor<'s, Item<'s>>;

    fn list(tokens: &mut Tokens<'_>) -> u64 {
        let mut sum = element(tokens);
        while tokens.eat(Token::Comma) {
            sum = sum.rotate_left(3) ^ element(tokens);
        }
        sum
    }

    fn element(tokens: &mut Tokens<'_>) -> u64 {
        let mut sum = 0;
        loop {
            match tokens.peek() {
                Some(Token::Comma | close!()) => return sum,
                Some(open!()) => sum ^= group(tokens),
                _ => {
                    let Some(lexeme) = tokens.next() else { return sum };
                    sum = mix(sum, lexeme.token.map_or(0xFFFF, value), lexeme.span);
                }
            }
        }
    }

    fn group(tokens: &mut Tokens<'_>) -> u64 {
        let start = tokens.next().map_or(0, |it| it.span.start);
        let inner = list(tokens);
        mix(inner, 1, start..tokens.next().map_or(0, |it| it.span.end))
    }

    let mut tokens = lexer(source).cursor();
    let mut sum = list(&mut tokens);
    while tokens.next().is_some() {
        sum ^= list(&mut tokens);
    }
    sum
}
