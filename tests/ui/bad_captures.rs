use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(define(digit = "(?<digit>[0-9])"), skip("(?<a>s)", until = ";", captures))]
enum Token<'s> {
    #[regex("a(?<day>[0-9])?", captures)]
    NeedsOption { day: u8 },
    #[regex("b(?<year>[0-9])", captures)]
    Misspelled { yaer: u8 },
    #[regex("c(?<x>[0-9])(?<y>[0-9])(?<z>[0-9])", captures)]
    TooFew(u8, u8),
    #[regex("d([0-9])([0-9])", captures)]
    Unnamed(u8, u8),
    #[regex("e(?<x>[0-9])", priority = 1, captures)]
    NoField,
    #[regex("f(?<x>[0-9])", |_| 1, captures)]
    Callback(u8),
    #[regex("g(?&digit)(?&digit)", captures)]
    Twice { digit: u8 },
    #[regex("h(?<body>.)", until = ";", captures)]
    Body(&'s str),
}

fn main() {}
