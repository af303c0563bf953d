use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", |_| priority = 1 2)]
    A,
    #[token("b", callback =)]
    B,
    #[token("c", drop priority = 1)]
    C,
}

fn main() {}
