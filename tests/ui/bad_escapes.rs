use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", escape = r"\\.")]
    EscapeAlone,
    #[token("b", suffix = "x")]
    SuffixAlone,
    #[token("c", until = ";", escape = r"\\*")]
    Empty,
}

#[derive(Lexer)]
enum FarEscape {
    #[token("'", until = "'", escape = r"\$\{[^}]*\}")]
    Token,
}

#[derive(Lexer)]
enum FarSuffix {
    #[token("'", until = "'", suffix = "[^!]*!")]
    Token,
}

#[derive(Lexer)]
enum Hidden {
    #[token("'", until = "'", escape = "['x]")]
    Token,
}

fn main() {}
