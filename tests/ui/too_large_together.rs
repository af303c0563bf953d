use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("a{200000}")]
    A,
    #[regex("b{100000}")]
    B,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
