use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(r"(?<q>a)\k<q>")]
    Outside,
    #[regex("(?<tag>b)", until = r"\k<tga>")]
    Misspelled,
    #[token("c", until = r"\k<tag>")]
    NoGroup,
    #[regex("d(?<tag>x)?", until = r"\k<tag>")]
    Optional,
    #[regex("(?<tag>e)", until = r"\k<tag>|;")]
    Alternative,
    #[regex("(?<tag>f)", until = r"\k<tag>", nested)]
    NestedTag,
    #[token("g", priority = 1, nested)]
    NoCloser,
    #[token("h", until = ";*")]
    Empty,
    #[token("i", until = ";", trailing = "x")]
    Trailing,
    #[token("j", until = ";")]
    First,
    #[token("j", until = ",")]
    SameOpener,
}

#[derive(Lexer)]
enum Far {
    #[regex("(?<tag>a+)<", until = r"\k<tag>a*;")]
    Token,
}

#[derive(Lexer)]
enum Hidden {
    #[token("'", until = "'", nested)]
    Token,
}

#[derive(Lexer)]
enum Impossible {
    #[token("'", until = r"a\Ab")]
    Token,
}

fn main() {}
