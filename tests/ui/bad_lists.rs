use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(A: B, B: A, C: Inital))]
enum Token {
    #[token("a", any_mode)]
    Name,
    #[token("b", after(Nmae))]
    Misspelled,
    #[token("c", after(Name), not_after(Name))]
    Both,
    #[token("d", after())]
    Empty,
    #[token("e", priority = 1, match_case)]
    Exact,
}

#[derive(Lexer)]
enum Idle {
    #[token("a", not_after(End))]
    Name,
    #[eof]
    End,
}

#[derive(Lexer)]
#[lexer(modes(Inner: Initial), reject("[a-z]", "no"))]
enum Hidden {
    #[regex("[a-z]")]
    Name,
    #[token("/", after(Name))]
    Slash,
    #[token("/", not_after(Name))]
    Regex,
    #[token("/")]
    Covered,
    #[token("/", mode = Inner, priority = -1)]
    Own,
}

#[derive(Lexer)]
#[lexer(reject("x"), reject = "y", reject("z", "no", callback = f))]
enum Rejecting {
    #[token("a")]
    Name,
}

fn main() {}
