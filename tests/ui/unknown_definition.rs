use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(define(digit = "[0-9]", early = "(?&late)", late = "x"))]
enum Token {
    #[regex("(?&digt)+")]
    Number,
    #[regex("(?&early)")]
    Early,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
