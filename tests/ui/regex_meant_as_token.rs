use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("(")]
    Open,
    #[regex("+")]
    Plus,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
