use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip = " " modes(Text))]
enum CommaBetweenOptions {
    #[token("'", push = Text)]
    Open,
    #[token("'", mode = Text, pop)]
    Close,
}

#[derive(Lexer)]
enum CommaBetweenVariants {
    #[token("a")]
    A
    #[token("b")]
    B,
}

#[derive(Lexer)]
#[lexer(kind = Kind)]
enum Repeated {
    #[token("a")]
    A,
    #[token("b")]
    A,
}

fn main() {
    let _ = CommaBetweenOptions::lexer("").count();
    let _ = CommaBetweenVariants::lexer("").count();
    let _ = Repeated::lexer("").count();
}
