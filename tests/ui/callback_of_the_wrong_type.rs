use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+", |scanner| scanner.slice().len())]
    Number(u8),
    #[token("a", |_| 1.5f32)]
    Unit,
    #[token("b", |_| Err::<(), _>(vec![1u8]))]
    Failing,
    #[token("c", str::len)]
    Parameter,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
