use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+(?=:)")]
    Label,
    #[regex("[0-9](?!x)")]
    Digit,
    #[regex("(?<=a)b")]
    Behind,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
