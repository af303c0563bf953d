use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", followed_by = "b*")]
    A,
    #[token("b", trailing = "c*?")]
    B,
    #[regex("c+", except = "c+?")]
    C,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
