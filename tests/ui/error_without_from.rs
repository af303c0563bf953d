use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(error = u8)]
enum Token {
    #[token("a")]
    A,
    #[regex("[0-9]+", |it| it.slice().parse().ok())]
    Number(u8),
}

fn main() {
    let _ = Token::lexer(Default::default());
}
