use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip("a", diagnose = "old"), reject("b", "no", diagnose = "never"), trivia)]
enum Token {
    #[token("c", priority = 1, tolerant)]
    OnRule,
    #[token("d", diagnose)]
    NoMessage,
    #[token("e", priority = 1, trivia)]
    AsOption,
    #[trivia("f")]
    WithPattern,
    #[trivia]
    #[eof]
    End,
    #[trivia]
    #[token(" ")]
    Space,
    #[token("g", after(Space))]
    AfterTrivia,
    #[token("h", after(Start))]
    Capital,
}

fn main() {}
