use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("([0-9]+)px", captures)]
    Pixels(u32),
    #[token("/*", nested)]
    Comment,
    #[token("NaN", match_case)]
    NotANumber,
    #[regex("[a-z]+", name)]
    Name,
    #[token("!", after(5))]
    Mark,
}

fn main() {}
