use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Initial, Text, Text), modes())]
enum Token {
    #[token("a", any_mode)]
    A,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
