use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(define(DIGIT = "[0-9]", word = "[a-z]+"), modes(Inner))]
enum Token {
    #[regex("{DIGIT}+")]
    #[regex("x{DIGIT}")]
    #[regex("[(?&word)_]")]
    #[regex("日本語(")]
    Number,
    #[token("a", |lexer: &mut Lexer<Token>| ())]
    #[token("b", |scanner| scanner.extras += 1)]
    #[token("c", push = Other::Inner)]
    #[token(env!("HOME"))]
    Letter,
}

fn main() {}
