use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+(x|y")]
    Unclosed,
    #[regex(r"\p{Greak}+")]
    Property,
    #[regex("[z-a]")]
    Range,
    #[regex(r"(a)\1")]
    Backreference,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
