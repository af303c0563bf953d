use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("<", followed_by = "=")]
    Less,
    #[token("<=")]
    LessOrEqual,
    #[regex("[a-z]", except = ".")]
    Letter,
    #[regex("^#")]
    #[regex(r"\A#", priority = -1)]
    Directive,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
