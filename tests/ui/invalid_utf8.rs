use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(r"(?-u)\xFF")]
    Escape,
    #[token(b"\x80")]
    Bytes,
    #[regex(b"[^a]")]
    Class,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
