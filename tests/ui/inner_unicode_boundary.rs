use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(bytes)]
enum Token {
    #[regex(r".\b.")]
    Pair,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
