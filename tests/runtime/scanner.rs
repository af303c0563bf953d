use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::{ErrorKind, Lexer};

use crate::{error, items};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Inner), skip(" +", any_mode), skip(r"(?s)/\*.*?\*/", name = "comment"))]
enum Token {
    #[regex(r"\w+", any_mode)]
    Word,
    #[token("(", any_mode, push = Inner)]
    Open,
    #[token(")", any_mode, pop)]
    Close,
    #[token("<=>")]
    Compare,
}

#[test]
fn errors_say_what_is_wrong() {
    let messages = [
        "unexpected character '\\u{1b}'",
        "unfinished `<=>`",
        "there is nothing open to close here",
        "unfinished comment",
    ];
    assert_eq!(items(Token::lexer("\x1B<=)/* a")), messages.map(error));
    assert_eq!(Token::lexer("<").next().unwrap().unwrap_err().name(), Some("`<=>`"));
}

#[test]
fn the_end_is_final() {
    let mut scanner = Token::lexer("a  ");
    assert_eq!(scanner.by_ref().count(), 1);
    scanner.push_mode(TokenMode::Inner).unwrap();
    assert_eq!(
        (scanner.next(), scanner.span(), scanner.slice(), scanner.remainder()),
        (None, 3..3, "", "")
    );
}

#[test]
fn a_clone_goes_on_by_itself() {
    let mut scanner = Token::lexer("( a");
    scanner.next();
    assert_eq!(
        items(scanner.clone()),
        [Ok(Token::Word), error("the input ends inside the mode `Inner`")]
    );
    assert_eq!(
        format!("{scanner:?}"),
        r#"Scanner { span: 0..1, slice: "(", mode: Inner, extras: (), .. }"#
    );
}

#[test]
fn a_bad_bump_panics_and_changes_nothing() {
    let mut scanner = Token::lexer("(é");
    scanner.next();
    for len in [1, 3, usize::MAX] {
        assert!(catch_unwind(AssertUnwindSafe(|| scanner.bump(len))).is_err());
        assert_eq!(scanner.span(), 0..1);
    }
    scanner.bump(2);
    assert_eq!(scanner.slice(), "(é");
}

#[test]
fn morph_goes_on_with_other_rules() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Option<()>)]
    enum Rest {
        #[regex("(?s).+")]
        Rest,
    }
    let mut scanner = Token::lexer("a b c");
    scanner.next();
    let mut rest = scanner.morph::<Rest>();
    assert_eq!((rest.slice(), rest.extras), ("a", Some(())));
    assert_eq!((rest.next(), rest.slice()), (Some(Ok(Rest::Rest)), " b c"));
}

#[test]
fn rewind_restores_the_position_and_a_deep_mode_stack() {
    let text = "(".repeat(50) + "a" + &")".repeat(50);
    let mut scanner = Token::lexer(&text);
    scanner.nth(44);
    let (checkpoint, expected) = (scanner.checkpoint(), items(scanner.clone()));
    for _ in 0..2 {
        assert!(scanner.by_ref().map(|item| Ok(item.unwrap())).eq(expected.clone()));
        assert_eq!(scanner.mode(), TokenMode::Initial);
        scanner.rewind(checkpoint.clone());
        assert_eq!((scanner.span(), scanner.mode()), (44..45, TokenMode::Inner));
    }
}

#[test]
#[should_panic = "the checkpoint is from another source"]
fn a_checkpoint_must_fit_the_source() {
    let mut other = Token::lexer("a");
    other.next();
    Token::lexer("é").rewind(other.checkpoint());
}

#[test]
fn the_mode_stack_has_a_limit() {
    let text = "(".repeat((1 << 20) + 1);
    let mut scanner = Token::lexer(&text);
    let error = scanner.find_map(Result::err).unwrap();
    assert_eq!((error.kind(), error.span().start), (ErrorKind::TooManyModes, 1 << 20));
    assert_eq!(error.to_string(), "nested too deeply: the limit is 1048576 modes");
    assert_eq!((scanner.mode(), scanner.pop_mode()), (TokenMode::Inner, Ok(())));
}

#[test]
fn two_runs_of_one_token_may_each_end_at_any_offset() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " +")]
    enum Number {
        #[regex(r"[0-9]+\.[0-9]+")]
        Decimal,
    }

    for (whole, fraction) in (1..40).flat_map(|whole| (1..40).map(move |it| (whole, it))) {
        let number = "1".repeat(whole) + "." + &"2".repeat(fraction);
        for padding in 0..36 {
            let source = format!("{number} {number}{:padding$}", "");
            let spans = [0..number.len(), number.len() + 1..2 * number.len() + 1];
            let expected = spans.map(|span| (Ok(Number::Decimal), span));
            assert_eq!(Vec::from_iter(Number::lexer(&source).spanned()), expected, "{source:?}");
        }
    }
}

#[test]
fn a_comment_ends_at_its_first_closing_pair_wherever_that_lies() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex(r"(?s)/\*.*?\*/")]
        Comment,
    }
    for filler in ["x", "*", "* ", "**\n", "*é", " /"] {
        for (count, after) in (0..40).flat_map(|count| [(count, 0), (count, 1), (count, 20)]) {
            let comment = format!("/*{}*/", filler.repeat(count));
            let source = comment.clone() + &"*/".repeat(after);
            let mut scanner = Token::lexer(&source);
            assert_eq!((scanner.next(), scanner.slice()), (Some(Ok(Token::Comment)), &*comment));
        }
    }
}

#[test]
fn a_token_starts_where_its_indentation_ends_whatever_the_lines_before_had() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"[ \t\r\n]+")]
    enum Token {
        #[token("x")]
        X,
    }
    let widths = [0, 1, 2, 3, 4, 15, 16, 17, 18, 19, 33, 34, 35];
    for (line_break, blank) in [("\n", " "), ("\r\n", " "), ("\n\n", "\t")] {
        let (mut source, mut expected) = (String::new(), Vec::new());
        for history in widths.map(|a| widths.map(|b| widths.map(|c| [a, b, c]))) {
            for &width in history.as_flattened().as_flattened() {
                source += &format!("{line_break}{}x", blank.repeat(width));
                expected.push((Ok(Token::X), source.len() - 1..source.len()));
            }
        }
        assert_eq!(Vec::from_iter(Token::lexer(&source).spanned()), expected);
    }
}

#[test]
fn a_stretch_of_non_ascii_characters_ends_at_the_first_that_its_rule_lacks() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex(r"[\p{L}0-9]+")]
        Word,
        #[regex(r"[^\p{L}0-9]")]
        Other,
    }
    for word in ["é", "éя", "я中𐐀", "aé1中中b", "𐐀𐐀𐐀𐐀𐐀𐐀"] {
        for after in ["", " ", "«", "→", "🦀"] {
            let source = format!("{word}{after}");
            let mut scanner = Token::lexer(&source);
            assert_eq!((scanner.next(), scanner.slice()), (Some(Ok(Token::Word)), word));
            assert_eq!(scanner.next(), (!after.is_empty()).then_some(Ok(Token::Other)));
        }
    }
}

#[test]
fn threads_can_share_a_scanner_a_cursor_or_a_stream() {
    fn is_sync(_: &impl Sync) {}
    is_sync(&Token::lexer("").cursor());
    is_sync(&lexgen::Stream::<Token>::new());

    let source = "one two ".repeat(100);
    let mut scanner = Token::lexer(&source);
    for column in (1..800).step_by(4) {
        scanner.next();
        std::thread::scope(|scope| {
            for _ in 0..3 {
                scope.spawn(|| assert_eq!(scanner.location().column, column));
            }
        });
    }
}

#[test]
fn an_error_is_small_and_keeps_any_span() {
    assert!(size_of::<Result<Token, lexgen::Error>>() <= 16);
    for len in [(1 << 23) - 1, 1 << 23] {
        let source = "a /*".to_owned() + &" ".repeat(len - 2);
        let mut scanner = Token::lexer(&source);
        scanner.bump(2);
        let error = scanner.next().unwrap().unwrap_err();
        assert_eq!((error.span(), error.name()), (2..2 + len, Some("comment")));
    }
}
