use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip(" ", radix = 10))]
enum Token {
    #[regex("a", radix = 37)]
    TooLarge(u32),
    #[regex("b", radix = "16")]
    Quoted(u32),
    #[regex("c", radix = 16)]
    NoField,
    #[regex("(?<one>d)(?<two>d)", captures, radix = 16)]
    TwoFields(u32, u32),
    #[regex("e", |_| 0, radix = 16)]
    WithCallback(u32),
    #[regex("f", radix = 16, unescape = Token)]
    Both(u32),
    #[regex("g", unescape = r"\\.")]
    Pattern(String),
}

fn main() {}
