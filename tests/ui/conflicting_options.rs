use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(bytes, keep_bom, extras = u8, extras = u16, define(a = "a", a = "b"), state_limit = 0)]
enum Token {
    #[token("a", push = Initial, pop)]
    A,
    #[token("b", ignore_case, ignore_ascii_case)]
    B,
    #[token("c", mode = Initial, any_mode)]
    C,
    #[token("d", |_| (), callback = |_| ())]
    D,
}

fn main() {
    let _ = Token::lexer(Default::default());
}
