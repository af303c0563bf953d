//! How a message is shown, and where it points.

use lexgen::{Error, Lexer, LineIndex, Report, Scanner, TokenBuffer};

#[test]
fn a_report_escapes_what_could_steer_a_terminal() {
    let report =
        Report::new("a\x1B.c", b"\t\x1B[2J\xE2\x80\xAE\xFF x\r\nnext", 10..11, "bad\n\x07");
    let lines = [
        r"a\u{1b}.c:1:9: error: bad\n\u{7}",
        r"1 |     \u{1b}[2J\u{202e}\xff x",
        "  |                           ^",
    ];
    assert_eq!(report.to_string(), lines.join("\n"));
}

#[test]
fn a_report_lines_its_caret_up() {
    let show = |source: &str, span| Report::new("f", source, span, "m").to_string();
    assert_eq!(show("\u{FEFF}日本 語\nx", 10..15), "f:1:4: error: m\n1 | 日本 語\n  |      ^^");
    assert_eq!(show("a\n", 7..9), "f:2:1: error: m\n2 | \n  | ^");
}

#[test]
fn a_report_cuts_a_long_line_around_the_place() {
    let source = "é".repeat(5_000) + "?" + &"z".repeat(5_000);
    let report = Report::new("f", &source, 10_000..10_001, "m").to_string();
    let (before, after, indent) = ("é".repeat(40), "z".repeat(40), " ".repeat(41));
    assert_eq!(report, format!("f:1:5001: error: m\n1 | …{before}?{after}…\n  | {indent}^"));
}

#[test]
fn a_caret_counts_the_columns_of_a_terminal() {
    for (before, columns) in [
        ("✅⭐", 4),
        ("ที่นี่", 2),
        ("か\u{3099}", 2),
        ("❤\u{FE0F}", 2),
        ("ｱ", 1),
        ("👍🏽", 2),
        ("Ⓜ\u{FE0F}", 2),
    ] {
        let line = format!("{before}@");
        let report = Report::new("f", &line, before.len()..line.len(), "").to_string();
        assert!(report.ends_with(&format!("  | {}^", " ".repeat(columns))), "{report}");
    }
}

#[test]
fn an_invisible_character_is_escaped() {
    for (c, shown) in [('\u{AD}', r"\u{ad}"), ('\u{200B}', r"\u{200b}"), ('\u{2060}', r"\u{2060}")]
    {
        let report = Report::new("f", &format!("to{c}tal"), 2..2 + c.len_utf8(), "m").to_string();
        let carets = "^".repeat(shown.len());
        assert_eq!(report, format!("f:1:3: error: m\n1 | to{shown}tal\n  |   {carets}"));
    }
}

#[test]
fn a_span_inside_a_character_covers_that_character() {
    let (text, expected) = ("let é = 1;", "f:1:5: error: m\n1 | let é = 1;\n  |     ^");
    for span in [4..5, 5..6, 5..5] {
        assert_eq!(Report::new("f", text, span.clone(), "m").to_string(), expected);
        assert_eq!(LineIndex::new(text).report("f", span, "m").to_string(), expected);
    }
}

#[derive(Lexer, Debug)]
enum Piece {
    #[regex(r"[^\\]+|\\n")]
    Any,
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = r"\s+")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("'[^']*'", check)]
    #[regex("<[^>]*>", |it| { check(it)?; Ok(()) })]
    #[regex("`[^`]*`", |it| Piece::lexer(it.slice()).try_for_each(|it| it.map(drop)))]
    Text,
    #[token("(", push = Initial)]
    Open,
}

fn check(scanner: &mut Scanner<Token>) -> Result<(), Error> {
    let Some(index) = scanner.slice().find(r"\q") else { return Ok(()) };
    let at = scanner.span().start + index;
    Err(Error::invalid_value(at..at + 2, "unknown escape"))
}

#[test]
fn every_way_of_showing_an_error_points_at_the_same_place() {
    for (source, place) in
        [("word 'a\nb\\qc'", 9..11), ("word <a\nb\\qc>", 9..11), (r"word `a\q`", 5..10)]
    {
        let mut scanner = Token::lexer(source);
        let error = scanner.nth(1).unwrap().unwrap_err();
        assert_eq!(error.span(), place, "{source}");

        let report = error.report("f", source).to_string();
        assert_eq!(scanner.report("f", &error).to_string(), report);
        assert_eq!(LineIndex::new(source).report_error("f", &error).to_string(), report);

        let (mut cursor, buffer) = (Token::lexer(source).cursor(), TokenBuffer::new(source));
        let mut replay = buffer.cursor(source);
        assert!(cursor.eat(Token::Word) && replay.eat(Token::Word));
        assert_eq!(cursor.expect(Token::Text).unwrap_err().span(), place);
        assert_eq!(replay.expect(Token::Text).unwrap_err().span(), place);

        let mut stream = lexgen::Stream::<Token>::new();
        stream.push(source.as_bytes());
        stream.next_token();
        assert_eq!(stream.next_token(), Some(Err(error)));
    }
}

#[test]
fn an_unclosed_initial_mode_is_named_by_its_opener() {
    let error = Token::lexer("(a").last().unwrap().unwrap_err();
    assert_eq!(
        LineIndex::new("(a").report_error("f", &error).to_string(),
        "f:1:3: error: unclosed `(`\n1 | (a\n  |   ^\nf:1:1: note: it was opened here\n1 | (a\n  | ^"
    );
}
