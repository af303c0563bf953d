use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(error = u8)]
enum Token {
    #[token("a")]
    A,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
