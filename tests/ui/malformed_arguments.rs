use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip " ", bytes = true)]
enum Token {
    #[token]
    A,
    #[token()]
    B,
    #[token('c')]
    C,
    #[token("d", "e")]
    D,
    #[token("f", priority = 1, |_| ())]
    F,
    #[token("g", priority = 99999999999999999999)]
    G,
    #[token("h", pop = 1)]
    H,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
