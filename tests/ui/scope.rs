#[derive(lexgen::Lexer)]
enum Token {
    #[token("if", scope = "keyword control")]
    If,
    #[token("else", scpoe = "keyword")]
    Else,
    #[token("a", scope, scope = "keyword")]
    Called,
}

fn scope(_: &mut lexgen::Scanner<Token>) {}

fn main() {}
