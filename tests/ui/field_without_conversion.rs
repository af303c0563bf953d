use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+")]
    Digits(Vec<u32>),
}

fn main() {
    let _ = Token::lexer(Default::default());
}
