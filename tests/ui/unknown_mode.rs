use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Comment))]
enum Token {
    #[token("/*", push = Coment)]
    Open,
    #[token("*/", mode(Comment, Inital), pop)]
    Close,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
