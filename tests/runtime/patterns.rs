//! Flags, definitions, and patterns that macros spell.

use lexgen::{ErrorKind, Lexer};

use crate::{error, items};

/// The text of each match of a lexer with one rule, and `!` for each error.
macro_rules! matches_of {
    ($source:expr, $pattern:literal $(, $($option:tt)*)?) => {{
        #[derive(Lexer)]
        #[lexer($($($option)*)?)]
        enum Token<'s> {
            #[regex($pattern)]
            Match(&'s [u8]),
        }
        let text = |Token::Match(text)| text.escape_ascii().to_string();
        Vec::from_iter(Token::lexer($source).map(|it| it.map_or("!".into(), text))).join(" ")
    }};
}

#[test]
fn classes_that_differ_by_a_space_stay_apart() {
    assert_eq!(matches_of!("1a1&2b2a", "(?x:1[a-c& &b-d])|2[a-c&&b-d]"), "1a 1& 2b ! !");
    assert_eq!(matches_of!("1 2 ", "1[a b]|(?x:2[a b])"), "1  ! !");
}

#[test]
fn flags_reach_into_definitions() {
    assert_eq!(matches_of!("aé", "(?-u)(?&word)", define(word = r"\w+")), "a !");
    assert_eq!(matches_of!("ab", "(?x)(?&pair)", define(pair = "a b # two")), "ab");
    assert_eq!(matches_of!("é", "(?u)(?&word)", define(word = br"\w")), r"\xc3\xa9");
    assert_eq!(matches_of!("é", "(?&word)", define(word = br"\w")), "!");
}

#[test]
fn anchors_know_carriage_returns_unless_told_not_to() {
    assert_eq!(matches_of!("a\ra\na", "^a$"), "a ! a ! a");
    assert_eq!(matches_of!("a\ra\na", "(?-R)^a$"), "! ! ! ! a");
    assert_eq!(matches_of!("a\r\n", r"(?-R)a\r$"), r"a\r !");
}

#[test]
fn a_class_takes_in_a_definition_that_is_one() {
    assert_eq!(matches_of!("aB_9-", "[(?&letter)0-9_]+", define(letter = "(?i)[a-z]")), "aB_9 !");
    assert_eq!(matches_of!("cab", "[^(?&two)]", define(one = "a", two = "[(?&one)]|b")), "c ! !");
    assert_eq!(matches_of!("bad", "[[a-d]--(?&vowel)]", define(vowel = "[aeiou]")), "b ! d");
    assert_eq!(matches_of!("(?&)", "[(?&)]+"), "(?&)");
    assert_eq!(
        matches_of!("α1".as_bytes(), "[(?&greek)0-9]+", bytes, define(greek = r"\p{Greek}")),
        r"\xce\xb11"
    );
    assert_eq!(
        matches_of!(b"\xFF1", b"[(?&high)0-9]+", bytes, define(high = b"[\x80-\xFF]")),
        r"\xff1"
    );
}

#[test]
fn a_caseless_keyword_beats_an_ascii_name() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("[a-zA-Z_]+")]
        Name,
        #[token("select", ignore_case)]
        Select,
        #[regex("(?i)ask|like")]
        Other,
    }
    use Token::*;
    let tokens = items(Token::lexer("Select ſelect LIKE selected"));
    assert_eq!(tokens, [Select, Select, Other, Name].map(Ok));
}

#[test]
fn a_lazy_repeat_at_the_end_goes_on_until_the_tests_hold() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("(?s)[^{].*?", followed_by = r"\{\{|\z")]
        Text(&'s str),
        #[regex(r"\{+[a-z]+\}\}")]
        Hole(&'s str),
    }
    use Token::*;
    assert_eq!(
        items(Token::lexer("Dear {you},\n{{name}}a{{{b}} {")),
        [Text("Dear {you},\n"), Hole("{{name}}"), Text("a"), Hole("{{{b}}"), Text(" {")].map(Ok)
    );
}

#[test]
fn other_lazy_alternatives_stop_where_they_would_without_tests() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("a.*?b|c.*?", followed_by = ";")]
        Match(&'s str),
    }
    assert_eq!(Token::lexer("cbb;").next(), Some(Ok(Token::Match("cbb"))));
    assert!(Token::lexer("abb;").next().unwrap().is_err());
}

#[test]
fn a_failed_test_is_not_called_unfinished() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex(r"[0-9]+(\.[0-9]+)?", not_followed_by = "[a-z0-9.]")]
        Number,
    }
    assert_eq!(items(Token::lexer("3i"))[0], error("this number does not fit what follows it"));
    assert_eq!(items(Token::lexer("3.i"))[0], error("unfinished number"));
    let error = Token::lexer("3i").next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.name()), (ErrorKind::Unfinished, Some("number")));
}

#[test]
fn stringify_and_concat_stand_for_literals() {
    macro_rules! lexer {
        ($word:ident, $digit:expr) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(skip = concat!(' ', "+"))]
            enum Token {
                #[token(stringify!($word), name = ::core::stringify!(keyword))]
                Keyword,
                #[regex(concat!(stringify!($word), $digit, "{", 2, "}"))]
                Numbered,
            }
        };
    }
    lexer!(while, concat!("[0", "-9]"));
    assert_eq!(items(Token::lexer("while  while12")), [Token::Keyword, Token::Numbered].map(Ok));
    assert_eq!(Token::Keyword.token_name(), "keyword");
}

#[test]
fn a_dot_stops_at_every_line_break_unless_told_not_to() {
    assert_eq!(matches_of!("a\rb\r\nc", ".+"), "a ! b ! ! c");
    assert_eq!(matches_of!(b"a\r\xFF", "(?-u).+", bytes), r"a ! \xff");
    assert_eq!(matches_of!("a\rb", "(?&rest)", define(rest = ".+")), "a ! b");
    assert_eq!(matches_of!("a\rb\nc", "(?-R).+"), r"a\rb ! c");
    assert_eq!(matches_of!("a\r\n", "(?s).+"), r"a\r\n");
}

#[test]
fn ascii_folding_takes_no_letter_out_of_a_class() {
    assert_eq!(matches_of!("taSK", r"[\p{Ll}--\x80-\x{10FFFF}]+", ignore_ascii_case), "taSK");
    assert_eq!(matches_of!("ksKS", r"[^\x80-\x{10FFFF}]+", ignore_ascii_case), "ksKS");
    assert_eq!(matches_of!("k\u{212A}", "[a-z]", ignore_ascii_case), "k !");
    assert_eq!(matches_of!("aKb", "[^k]", ignore_ascii_case), "a ! b");
}

#[test]
fn a_comment_inside_a_class_refers_to_nothing() {
    assert_eq!(matches_of!("a1", "(?x) [ a-z # once (?&letter) ]\n 0-9 ]+"), "a1");
}

#[test]
fn a_property_may_be_negated_in_either_way() {
    assert_eq!(matches_of!("a1", r"\p{gc!=L}"), "! 1");
    assert_eq!(matches_of!("a1", r"\P{gc!=L}"), "a !");
    assert_eq!(matches_of!("a1", r"[\p{gc!=L}]"), "! 1");
}

#[test]
fn the_start_of_a_reject_is_no_unfinished_token() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ", reject("@@[a-z]+", "no class variables"), reject("<=>!", "too loud"))]
    enum Token {
        #[token("<==")]
        Arrow,
    }
    let at = "unexpected character '@' <@>";
    assert_eq!(crate::shown!(Token, "@@ @@a"), [at, at, "no class variables <@@a>"]);
    assert_eq!(
        crate::shown!(Token, "<=>"),
        ["unfinished `<==` <<=>", "unexpected character '>' <>>"]
    );
}
