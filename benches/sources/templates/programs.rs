/// Fills a vector that is as large as it needs to be already, as a language server's would be.
#[inline(never)]
pub fn extend(source: &'static str) -> u64 {
    type Tokens = Vec<(Item<'static>, std::ops::Range<usize>)>;
    thread_local!(static TOKENS: std::cell::Cell<Tokens> = const { std::cell::Cell::new(Vec::new()) });
    let mut tokens = TOKENS.take();
    tokens.clear();
    tokens.extend(spanned(source).filter_map(|(token, span)| Some((token.ok()?, span))));
    let samples = std::hint::black_box(&tokens).iter().step_by(1000);
    let sum = samples.fold(tokens.len() as u64, |sum, it| mix(sum, value(it.0), it.1.clone()));
    TOKENS.set(tokens);
    sum
}

#[inline(never)]
pub fn collect(source: &str) -> u64 {
    let items = spanned(source).collect::<Vec<_>>();
    let samples = std::hint::black_box(&items).iter().step_by(20_000);
    samples.fold(items.len() as u64, |sum, (token, span)| {
        mix(sum, token.as_ref().map_or(0xFFFF, |&it| value(it)), span.clone())
    })
}

// Both parsers read this grammar, and forgive brackets that do not pair up:
//
//     list    = element (Comma element)*
//     element = (group | any other token)*
//     group   = Open list Close

#[inline(never)]
pub fn peekable(source: &str) -> u64 {
    type Tokens<'s> = std::iter::Peekable<Spanned<'s>>;

    fn list(tokens: &mut Tokens<'_>) -> u64 {
        let mut sum = element(tokens);
        while let Some((Ok(Token::Comma), _)) = tokens.peek() {
            tokens.next();
            sum = sum.rotate_left(3) ^ element(tokens);
        }
        sum
    }

    fn element(tokens: &mut Tokens<'_>) -> u64 {
        let mut sum = 0;
        loop {
            match tokens.peek() {
                None | Some((Ok(Token::Comma | close!()), _)) => return sum,
                Some((Ok(open!()), _)) => sum ^= group(tokens),
                Some(_) => {
                    let Some((token, span)) = tokens.next() else { return sum };
                    sum = mix(sum, token.map_or(0xFFFF, value), span);
                }
            }
        }
    }

    fn group(tokens: &mut Tokens<'_>) -> u64 {
        let start = tokens.next().map_or(0, |(_, span)| span.start);
        let inner = list(tokens);
        mix(inner, 1, start..tokens.next().map_or(0, |(_, span)| span.end))
    }

    let mut tokens = spanned(source).peekable();
    let mut sum = list(&mut tokens);
    while tokens.next().is_some() {
        sum ^= list(&mut tokens);
    }
    sum
}

#[inline(never)]
pub fn advance(source: &str) -> u64 {
    struct Parser<'s> {
        lexer: Scanner<'s>,
        token: Option<Item<'s>>,
        span: std::ops::Range<usize>,
        errors: u64,
    }

    impl Parser<'_> {
        #[inline(never)]
        fn advance(&mut self) {
            self.token = loop {
                match self.lexer.next() {
                    Some(Ok(token)) => break Some(token),
                    Some(Err(_)) => self.errors += 1,
                    None => break None,
                }
            };
            self.span = self.lexer.span();
        }

        fn list(&mut self) -> u64 {
            let mut sum = self.element();
            while let Some(Token::Comma) = self.token {
                self.advance();
                sum = sum.rotate_left(3) ^ self.element();
            }
            sum
        }

        fn element(&mut self) -> u64 {
            let mut sum = 0;
            loop {
                match self.token {
                    None | Some(Token::Comma | close!()) => return sum,
                    Some(open!()) => sum ^= self.group(),
                    Some(token) => {
                        sum = mix(sum, value(token), self.span.clone());
                        self.advance();
                    }
                }
            }
        }

        fn group(&mut self) -> u64 {
            let start = self.span.start;
            self.advance();
            let sum = mix(self.list(), 1, start..self.span.end);
            self.advance();
            sum
        }
    }

    let mut parser = Parser { lexer: lexer(source), token: None, span: 0..0, errors: 0 };
    let mut sum = 0;
    loop {
        parser.advance();
        sum ^= parser.list();
        if parser.token.is_none() {
            return sum ^ parser.errors;
        }
    }
}
