#[path = "../../examples/languages/python.rs"]
pub mod python;

use lexgen::{ErrorKind, Lexer};
use python::Token;

/// The tokens, with `;`, `>` and `<` for newline, indent and dedent, and `!` for a bad dedent.
fn shape(text: &str) -> String {
    let pieces = Token::lexer(text).indented().map(|(item, span)| match item {
        Ok(Token::Newline) => ";",
        Ok(Token::Indent) => ">",
        Ok(Token::Dedent) => "<",
        Err(error) if error.kind() == ErrorKind::InconsistentDedent => "!",
        _ => &text[span],
    });
    pieces.collect()
}

#[test]
fn blocks_open_and_close() {
    for (text, expected) in [
        ("", ""),
        ("\n  \n", ""),
        ("a\n b\n  c\nd\n", "a;>b;>c;<<d;"),
        ("a\n\tb\n\t  c", "a;>b;>c;<<"),
        (" a", ">a;<"),
        ("a\n  b\n#c\n\n  d\n", "a;>b;#cd;<"),
        ("a(\n  b[\n]\n)\n c", "a(b[]);>c;<"),
        (")\n a", ");>a;<"),
        ("a\n b \\\nc\n\x0Cd", "a;>bc;<d;"),
        ("a\n\\\n\\\n  b\n  c", "a;>b;c;<"),
        ("a\n \x0C\\\n  b\n  c", "a;>b;c;<"),
        ("a\n \\\n  b\n c", "a;>b;c;<"),
        ("\u{FEFF}a\n $", "a;>$;<"),
    ] {
        for line_break in ["\n", "\r\n", "\r"] {
            assert_eq!(shape(&text.replace('\n', line_break)), expected, "{text:?}");
        }
    }
}

#[test]
fn an_inconsistent_dedent_is_reported_once() {
    assert_eq!(shape("a\n    b\n      c\n  d\n  e\nf"), "a;>b;>c;<!d;e;<f;");
    assert_eq!(shape("a\n\tb\n        c"), "a;>b;!c;<");
    let error = Token::lexer("a\n  b\n c").indented().find_map(|(item, _)| item.err()).unwrap();
    assert_eq!(
        (error.span(), error.to_string().as_str()),
        (6..7, "this indentation matches no enclosing block")
    );
}

#[test]
fn a_line_break_may_hold_the_indentation() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Line {
        #[regex("[a-z]+")]
        Word,
        #[regex(r"(\r?\n *)+")]
        Newline,
        Indent,
        Dedent,
    }
    impl lexgen::Layout for Line {
        const NEWLINE: Self = Self::Newline;
        const INDENT: Self = Self::Indent;
        const DEDENT: Self = Self::Dedent;

        fn role(&self) -> lexgen::Role {
            if *self == Self::Newline { lexgen::Role::LineBreak } else { lexgen::Role::Other }
        }
    }
    use Line::*;
    let tokens = Vec::from_iter(Line::lexer("a\n   \r\n b\nc").indented().map(|it| it.0.unwrap()));
    assert_eq!(tokens, [Word, Newline, Indent, Word, Newline, Dedent, Word, Newline]);
}

#[test]
fn a_lossless_layout_has_every_byte_once_and_the_same_tokens() {
    let lossless = |text| Token::lexer(text).indented().lossless(|| Token::Trivia);
    let pieces =
        Vec::from_iter(lossless("a (\n)\n\n b ").map(|(it, span)| (it.unwrap(), span.len())));
    use Token::{Close, Dedent, Indent, Name, Newline, Open, Trivia};
    let first = [(Name, 1), (Trivia, 1), (Open, 1), (Trivia, 1), (Close, 1), (Newline, 1)];
    assert_eq!(pieces[..6], first);
    assert_eq!(
        pieces[6..],
        [(Trivia, 1), (Indent, 1), (Name, 1), (Trivia, 1), (Newline, 0), (Dedent, 0)]
    );

    let mut rng = fastrand::Rng::with_seed(1);
    let parts = ["a", " ", "  ", "\t", "\n", "\n", "\r\n", "#c", "(", ")", "\\\n", "$", "\u{FEFF}"];
    for _ in 0..3_000 {
        let text = String::from_iter((0..rng.usize(..24)).map(|_| parts[rng.usize(..parts.len())]));
        let items = Vec::from_iter(Token::lexer(&text).indented().lossless(|| Trivia));
        assert_eq!(String::from_iter(items.iter().map(|it| &text[it.1.clone()])), text);
        let mut cursor = Token::lexer(&text).indented().cursor();
        let plain = Token::lexer(&text).indented().filter(|it| it.0 != Ok(Token::Comment));
        assert!(
            plain.eq(std::iter::from_fn(|| cursor.next().map(|it| (it.token, it.span)))),
            "{text:?}"
        );
        let tokens = items.into_iter().map(|it| it.0).filter(|it| *it != Ok(Trivia));
        assert!(tokens.eq(Token::lexer(&text).indented().map(|it| it.0)), "{text:?}");
    }
}

#[test]
fn a_comment_may_hold_its_line_break() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(skip = " +")]
    enum Line {
        #[token("\n")]
        Newline,
        #[regex("[a-z]+")]
        Word,
        #[regex(r"^ *#.*\n")]
        Comment,
        Indent,
        Dedent,
    }
    impl lexgen::Layout for Line {
        const NEWLINE: Self = Self::Newline;
        const INDENT: Self = Self::Indent;
        const DEDENT: Self = Self::Dedent;

        fn role(&self) -> lexgen::Role {
            match self {
                Self::Newline => lexgen::Role::LineBreak,
                Self::Comment => lexgen::Role::Comment,
                _ => lexgen::Role::Other,
            }
        }
    }
    use Line::*;
    for text in ["a\n  b\n# note\n  c\n", "a\n  b\n      # note\n  c\n"] {
        let tokens = Vec::from_iter(Line::lexer(text).indented().map(|it| it.0.unwrap()));
        assert_eq!(tokens, [Word, Newline, Indent, Word, Newline, Comment, Word, Newline, Dedent]);
    }
}
