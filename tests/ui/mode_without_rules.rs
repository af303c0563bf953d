use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Text))]
enum Token {
    #[token("\"", push = Text)]
    Quote,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
