//! What holds in every version before 0.16.

use logos::{Filter, Lexer, Logos, Source};

use crate::{MINOR, ok};

/// The text of each item, with `!` before an error's.
pub fn texts<'s, T: Logos<'s, Source = str, Extras: Default>>(source: &'s str) -> Vec<String>
where
    <Lexer<'s, T> as Iterator>::Item: std::fmt::Debug,
{
    let mark = |item: String| if item.starts_with("Err") { "!" } else { "" };
    let items = T::lexer(source).zip(spans::<T>(source));
    items.map(|(item, span)| format!("{}{}", mark(format!("{item:?}")), &source[span])).collect()
}

fn spans<'s, T: Logos<'s, Extras: Default>>(source: &'s T::Source) -> Vec<logos::Span> {
    T::lexer(source).spanned().map(|(_, span)| span).collect()
}

#[test]
fn an_error_ends_where_a_loop_last_did() {
    tokens! {
        enum Token {
            #[regex(r#""([^"\\\n]|\\[nt"])*""#)]
            Text,
            #[regex(r"'[a-z]'")]
            Character,
            #[regex(r"/\*[^*]*\*/")]
            Comment,
            #[regex("#x[0-9]+")]
            Number,
            #[token("...")]
            Dots,
            #[regex("[a-z\n]")]
            Other,
        }
    }
    assert_eq!(texts::<Token>("\"ab\\n é"), ["!\"ab\\n é"]);
    assert_eq!(texts::<Token>("\"ab\nc"), ["!\"ab", "\n", "c"]);
    assert_eq!(texts::<Token>("\"ab\\qc"), ["!\"ab", "!\\", "q", "c"]);
    assert_eq!(texts::<Token>("/* a *b"), ["!/* a ", "!*", "b"]);
    assert_eq!(texts::<Token>("'ab#xy..€"), ["!'", "a", "b", "!#", "x", "y", "!.", "!.", "!€"]);
}

#[test]
fn a_rule_may_match_the_empty_text() {
    tokens! {
        enum Token {
            #[regex(r"[ \t]*", logos::skip)]
            Space,
            #[regex("a?b*", priority = 1)]
            Letters,
        }
    }
    assert_eq!(texts::<Token>("abb \t b?a"), ["abb", "b", "!?", "a"]);
}

#[test]
fn a_byte_string_makes_the_source_bytes() {
    tokens! {
        enum Token<'a> {
            #[regex(b"[\x80-\x8F]+")]
            Raw(&'a [u8]),
            #[token("é")]
            Accent,
        }
    }
    let items = Vec::from_iter(Token::lexer(b"\x80\x81\xC3\xA9"));
    assert_eq!(items, [ok(Token::Raw(b"\x80\x81")), ok(Token::Accent)]);
    assert_eq!(spans::<Token>("€".as_bytes()), [0..1, 1..2, 2..3]);
}

#[test]
fn a_class_counts_as_the_version_says() {
    tokens! {
        enum Token {
            #[regex("[a-z][a-z][a-z]")]
            Classes,
            #[regex("ab[a-z]*")]
            Letters,
            #[token("x-yz", ignore(case))]
            Folded,
            #[regex("[-X-Z]+", priority = 6)]
            Capitals,
        }
    }
    let first = |text| Token::lexer(text).next().unwrap();
    assert_eq!(first("abc"), ok(if MINOR < 14 { Token::Letters } else { Token::Classes }));
    assert_eq!(first("X-YZ"), ok(if MINOR < 14 { Token::Capitals } else { Token::Folded }));
}

#[test]
fn callbacks_share_extras_and_can_read_on() {
    fn rest_of_line<'s>(lex: &mut Lexer<'s, Token<'s>>) -> &'s str {
        lex.bump(lex.remainder().find('\n').unwrap_or(0));
        lex.slice()
    }
    tokens! {
        #[logos(extras = usize, subpattern digit = "[0-9]")]
        enum Token<'a> {
            #[regex("(?&digit)+", |lex| lex.slice().parse().ok())]
            Number(u8),
            #[token("#", rest_of_line)]
            Comment(&'a str),
            #[token("\n", |lex| { lex.extras += 1; logos::Skip })]
            #[token("-", |lex| lex.read::<u8>() == Some(b'1'))]
            Minus,
            #[regex("[xy]", |lex| if lex.slice() == "x" { Filter::Emit(1) } else { Filter::Skip })]
            Letter(u64),
        }
    }
    let mut lexer = Token::lexer("-1#a\nyx");
    let expected = [Token::Minus, Token::Number(1), Token::Comment("#a"), Token::Letter(1)];
    assert_eq!(Vec::from_iter(&mut lexer), expected.map(ok));
    assert_eq!(format!("{lexer:?}"), r#"{"source": "-1#a\nyx", "extras": 1}"#);
    assert_eq!(texts::<Token>("256-2"), ["!256", "!-", "2"]);
}

#[test]
fn a_lexer_morphs_and_clones() {
    tokens! {
        enum Outer {
            #[token("<")]
            Open,
        }
    }
    tokens! {
        enum Inner {
            #[regex("[a-z]+")]
            Word,
        }
    }
    let mut outer = Outer::lexer("<ab");
    assert_eq!(outer.next(), Some(ok(Outer::Open)));
    let mut inner = outer.clone().morph::<Inner>();
    assert_eq!((inner.next(), inner.span()), (Some(ok(Inner::Word)), 1..3));
    assert_eq!((inner.next(), inner.span()), (None, 3..3));
    assert_eq!((outer.slice(), outer.remainder(), outer.source()), ("<", "ab", "<ab"));
    assert_eq!(Source::read::<&[u8; 2]>("abc", 1), Some(b"bc"));
    assert_eq!(Source::find_boundary("é", 1), 2);
}
