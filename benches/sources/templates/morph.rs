#[derive(Derive, PartialEq)]
enum Inside {
    #[regex(r#"[^"\\]+|\\."#)]
    Text,
    #[token("\"")]
    Quote,
}

fn string(lexer: &mut Scanner<'_>) {
    let mut inside = lexer.clone().morph::<Inside>();
    while inside.next() == Some(Ok(Inside::Text)) {}
    *lexer = inside.morph();
}
