/// The parser of `advance`, on a `Cursor` that recovers and asks by kinds.
#[inline(never)]
pub fn recovering(source: &str) -> u64 {
    type Tokens<'s> = lexgen::Cursor<'s, Item<'s>>;

    fn list(tokens: &mut Tokens<'_>) -> u64 {
        let mut sum = element(tokens);
        while tokens.eat_kind(Kind::Comma) {
            sum = sum.rotate_left(3) ^ element(tokens);
        }
        sum
    }

    fn element(tokens: &mut Tokens<'_>) -> u64 {
        let mut sum = 0;
        loop {
            match tokens.peek_kind() {
                None | Some(Kind::Comma | close!()) => return sum,
                Some(open!()) => sum ^= group(tokens),
                Some(_) => match tokens.take_with("a token", |token| Ok(value(token))) {
                    Ok(value) => sum = mix(sum, value, tokens.span()),
                    Err(error) => tokens.note(error),
                },
            }
        }
    }

    fn group(tokens: &mut Tokens<'_>) -> u64 {
        let start = tokens.next().map_or(0, |it| it.span.start);
        let inner = list(tokens);
        let end = tokens.next().map(|it| it.span.end);
        mix(inner, 1, start..end.unwrap_or_else(|| tokens.span().end + tokens.leading().len()))
    }

    let mut tokens = lexer(source).cursor().recovering();
    let mut sum = list(&mut tokens);
    while tokens.next().is_some() {
        sum ^= list(&mut tokens);
    }
    sum ^ tokens.errors().len() as u64
}
