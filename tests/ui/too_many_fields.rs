use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9],[0-9]")]
    Pair(u8, u8),
}

fn main() {
    let _ = Token::lexer(Default::default());
}
