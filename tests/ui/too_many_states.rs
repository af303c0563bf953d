use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("(a|b)*a(a|b){30}")]
    Explosive,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
