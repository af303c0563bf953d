use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skipp = " ", backend = "tabel", priority = 1)]
enum Token {
    #[token("a", priorty = 2)]
    A,
    #[token("b", ignorecase)]
    B,
    #[token("c", ignore(case))]
    C,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
