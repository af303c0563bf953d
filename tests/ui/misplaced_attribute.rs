use lexgen::Lexer;

#[derive(Lexer)]
#[token("a")]
enum Token {
    #[lexer(skip = " ")]
    #[token("b")]
    B,
    #[eof]
    End,
    #[eof]
    SecondEnd,
    #[unmatched("x")]
    Other,
    #[token("c")]
    C(#[regex("d")] u8),
}

fn main() {
    let _ = Token::lexer(Default::default());
}
