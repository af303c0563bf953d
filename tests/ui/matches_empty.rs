use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip = r"\s*")]
enum Token {
    #[regex("[a-z]*")]
    Word,
    #[token("")]
    Nothing,
    #[regex("-?")]
    Sign,
    #[regex(r"\z")]
    End,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
