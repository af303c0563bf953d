use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip = " ")]
enum Token {
    #[regex("[a-z]+", priority = 1)]
    Ident,
    #[token("while")]
    While,
    #[token("+")]
    Plus,
    #[token("+")]
    Add,
    #[regex("[01]")]
    Bit,
    #[token("0")]
    Zero,
    #[token("1")]
    One,
    #[token(" ")]
    Space,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
