// What a JavaScript parser adds to the lexer, for automatic semicolons.

/// The extras are the end of the last line break, or of the last comment with one in it.
fn line_break(scanner: &mut lexgen::Scanner<Token>) {
    scanner.extras = scanner.span().end;
}

fn comment(scanner: &mut lexgen::Scanner<Token>) {
    if scanner.slice().contains(['\r', '\n', '\u{2028}', '\u{2029}']) {
        line_break(scanner);
    }
}
