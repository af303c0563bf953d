/// Parses JSON by recursive descent. Returns a sum over its values, or 0 if it is malformed.
#[inline(never)]
pub fn json_parser(source: &str) -> u64 {
    let mut parser = Parser { lexer: lexer(source), sum: 1 };
    let parsed = parser.next().and_then(|first| parser.value(first));
    parsed.map_or(0, |()| parser.sum)
}

struct Parser<'s> {
    lexer: Scanner<'s>,
    sum: u64,
}

impl Parser<'_> {
    fn next(&mut self) -> Option<Token> {
        self.lexer.next()?.ok()
    }

    fn value(&mut self, first: Token) -> Option<()> {
        match first {
            Token::LBracket => self.items(Token::RBracket, Self::value)?,
            Token::LBrace => self.items(Token::RBrace, Self::member)?,
            Token::Str | Token::Number => self.sum += self.lexer.slice().len() as u64,
            Token::KwTrue | Token::KwFalse | Token::KwNull => self.sum += 1,
            _ => return None,
        }
        Some(())
    }

    fn member(&mut self, key: Token) -> Option<()> {
        self.sum += self.lexer.slice().len() as u64;
        (key == Token::Str && self.next()? == Token::Colon).then_some(())?;
        let first = self.next()?;
        self.value(first)
    }

    fn items(&mut self, close: Token, item: impl Fn(&mut Self, Token) -> Option<()>) -> Option<()> {
        let mut token = self.next()?;
        while token != close {
            item(self, token)?;
            token = match self.next()? {
                Token::Comma => self.next().filter(|&next| next != close)?,
                other => Some(other).filter(|&other| other == close)?,
            };
        }
        Some(())
    }
}
