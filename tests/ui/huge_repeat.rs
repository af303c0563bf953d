use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("((a{1000}){1000}){1000}")]
    Nested,
    #[regex("b{4000000000}")]
    Flat,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
