use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(flags(Async, Strict))]
enum Token {
    #[token("a", when(Asinc))]
    Misspelled,
    #[token("b", when(Strict), unless(Strict))]
    Never,
    #[token("c", when(OtherFlag::Strict))]
    Foreign,
    #[token("d", when())]
    Empty,
}

#[derive(Lexer)]
enum Undeclared {
    #[token("a", unless(Strict))]
    Token,
}

#[derive(Lexer)]
#[lexer(flags(Strict, Strict))]
enum Twice {
    #[token("a", when(Strict))]
    Token,
}

#[derive(Lexer)]
#[lexer(flags(A, B, C, D, E, F, G, H, I, J, K))]
enum TooMany {
    #[regex("a+", when(A, B, C, D, E, F))]
    #[regex("ab+", when(G, H, I, J, K))]
    Token,
}

fn main() {}
