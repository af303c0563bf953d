use lexgen::Lexer;

#[derive(Lexer)]
enum Token<S> {
    #[regex("[a-z]+")]
    Word(S),
}

fn main() {
    Token::<&str>::lexer("word");
}
