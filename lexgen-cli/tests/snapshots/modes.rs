#[derive(Lexer)]
#[lexer(modes(Quoted))]
enum Token<'s> {
    #[regex("[0-9]+", |scanner| scanner.slice().len(), not_followed_by = "[a-z]")]
    Digits(usize),
    #[token("'", push = Quoted)]
    #[token("'", mode = Quoted, pop)]
    Quote,
    #[regex("[^']+", mode = Quoted)]
    Text(&'s str),
}
