use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip = r"[ \n]+")]
enum Token<'s> {
    #[token("in")]
    In,
    #[regex("[a-z]+")]
    Name(&'s str),
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number(f64),
    #[token("..")]
    Range,
}
