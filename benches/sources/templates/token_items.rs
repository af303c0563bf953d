// The programs expect `Result`s, which logos 0.12 does not give.
struct Scanner<'s>(logos::Lexer<'s, Token>);
struct Spanned<'s>(Scanner<'s>);

impl Scanner<'_> {
    #[inline(always)]
    fn span(&self) -> std::ops::Range<usize> {
        self.0.span()
    }
}

impl Iterator for Scanner<'_> {
    type Item = Result<Token, ()>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|token| if token == Token::Other { Err(()) } else { Ok(token) })
    }
}

impl Iterator for Spanned<'_> {
    type Item = (Result<Token, ()>, std::ops::Range<usize>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

fn lexer(source: &str) -> Scanner<'_> {
    Scanner(Token::lexer(source))
}

fn spanned(source: &str) -> Spanned<'_> {
    Spanned(lexer(source))
}
