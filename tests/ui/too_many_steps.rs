use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("(a?){6000}a{6000}")]
    Wide,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
