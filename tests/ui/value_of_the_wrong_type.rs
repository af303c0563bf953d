use lexgen::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("a", radix = 16)]
    Float(f64),
    #[regex("b", radix = 10)]
    Text(String),
    #[regex("c", unescape = Escape)]
    Borrowed(&'s str),
    #[regex("d", unescape = NoCharacter)]
    Owned(String),
    #[regex("e", unescape = u8)]
    NoLexer(String),
}

#[derive(Lexer)]
enum Escape {
    #[token(r"\n")]
    Break,
}

impl From<Escape> for char {
    fn from(_: Escape) -> Self {
        '\n'
    }
}

#[derive(Lexer)]
enum NoCharacter {
    #[token(r"\n")]
    Break,
}

fn main() {}
