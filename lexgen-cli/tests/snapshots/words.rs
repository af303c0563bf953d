#[derive(Lexer)]
#[lexer(skip = r"[ \n]+|//.*", keywords = "hash")]
enum Token {
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("=")]
    Assign,
    #[regex("[a-z]+")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
}
