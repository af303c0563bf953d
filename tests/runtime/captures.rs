use std::borrow::Cow;

use lexgen::{ErrorKind, Lexer, Scanner};

use crate::{items, shown};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " +", define(pair = "(?<key>[a-zé]+)=(?<value>[0-9]+)?"))]
enum Token<'s> {
    #[regex("(?<year>[0-9]{4})-(?<month>[0-9]{2})(?:-(?<day>[0-9]{2}))?", captures)]
    Date { day: Option<u8>, year: u16, month: u8 },
    #[regex("(?&pair);", captures)]
    Pair(Cow<'s, str>, Option<u8>),
    #[regex("@(?<type>(a|ab)*?)(?<rest>b*)(,(?<last>[0-9]))*", captures)]
    Choice { r#type: &'s str, rest: String, last: Option<char> },
    #[regex("<(?<ignored>[a-z]+)>")]
    Whole(&'s str),
    #[regex(r"#(?<sign>-)\B", captures, trailing = "-")]
    Sign(char),
    #[token("-")]
    Minus,
}

#[test]
fn groups_fill_fields_by_name_or_in_order() {
    assert_eq!(
        shown!(Token, "2024-02 2024-02-29 é=7; k=; <a> #--"),
        [
            "Date { day: None, year: 2024, month: 2 } <2024-02>",
            "Date { day: Some(29), year: 2024, month: 2 } <2024-02-29>",
            r#"Pair("é", Some(7)) <é=7;>"#,
            r#"Pair("k", None) <k=;>"#,
            r#"Whole("<a>") <<a>>"#,
            "Sign('-') <#->",
            "Minus <->",
        ]
    );
}

#[test]
fn a_group_is_what_a_backtracking_matcher_would_keep() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Greedy<'s> {
        #[regex("(?<a>a|ab)(?<b>c|bcd)(?<c>d*)(,(?<last>[0-9]))*", captures)]
        Parts(&'s str, &'s str, &'s str, Option<u8>),
    }
    assert_eq!(items(Greedy::lexer("abcd,1,2")), [Ok(Greedy::Parts("a", "bcd", "", Some(2)))]);
    let lazy = Token::Choice { r#type: "", rest: "bb".into(), last: Some('3') };
    assert_eq!(items(Token::lexer("@bb,3")), [Ok(lazy)]);
}

#[test]
fn a_group_that_does_not_convert_makes_its_token_an_error() {
    let error = Token::lexer(" k=300;").next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidValue, 1..7));
    assert_eq!(error.cause_message(), Some("number too large to fit in target type"));
}

#[test]
fn generic_fields_and_bytes_take_groups() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bytes)]
    enum Packet<'s, N> {
        #[regex(b"\xFF(?<id>[0-9]+)?(?<data>[\x80-\xFE]*)", captures)]
        Frame { id: Option<N>, data: &'s [u8] },
    }
    let frame = Packet::Frame { id: Some(12u8), data: b"\x80" };
    assert_eq!(items(Packet::lexer(b"\xFF12\x80")), [Ok(frame)]);
}

#[test]
fn a_callback_may_have_the_name_of_an_option() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Named {
        #[token("a", callback = captures)]
        #[token("b", callback = nested)]
        #[token("c", callback = match_case)]
        #[token("d", callback = until(4))]
        #[token("e", callback = after(5))]
        Number(u8),
    }
    fn until(number: u8) -> impl Fn(&mut Scanner<Named>) -> u8 {
        move |_| number
    }
    fn captures(scanner: &mut Scanner<Named>) -> u8 {
        scanner.span().end as u8
    }
    use {captures as nested, captures as match_case, until as after};
    assert!(Named::lexer("abcde").flatten().eq([1, 2, 3, 4, 5].map(Named::Number)));
}

#[test]
fn many_fields_may_be_empty() {
    #[derive(Lexer)]
    enum Token<'s> {
        #[regex(concat!(
            "(?<a>[^,]*),(?<b>[^,]*),(?<c>[^,]*),(?<d>[^,]*),(?<e>[^,]*),(?<f>[^,]*),(?<g>[^,]*),",
            "(?<h>[^,]*),(?<i>[^,]*),(?<j>[^,]*),(?<k>[^,]*),(?<l>[^,]*),(?<m>[^,]*),(?<n>[^,]*),",
            "(?<o>[^,]*),(?<p>[^,]*)",
        ), captures)]
        #[rustfmt::skip]
        Row(
            &'s str, &'s str, &'s str, &'s str, &'s str, &'s str, &'s str, &'s str,
            &'s str, &'s str, &'s str, &'s str, &'s str, &'s str, &'s str, &'s str,
        ),
    }
    let Token::Row(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p) =
        Token::lexer("a,,,é,,,,,,,kk,,,,,z").next().unwrap().unwrap();
    assert_eq!([a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p].join(","), "a,,,é,,,,,,,kk,,,,,z");
}

#[test]
fn groups_that_no_small_dfa_can_find_are_simulated() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex(concat!(
            r#"(?<host>[^ ]+) (?<id>[^ ]+) (?<user>.*) \[(?<time>.*)\] "(?<request>.*)" "#,
            r#"(?<status>[0-9]+) (?<size>[0-9]+) "(?<from>.*)" "(?<agent>.*)"\n"#,
        ), captures)]
        Line(&'s str, &'s str, &'s str, &'s str, &'s str, u16, u64, &'s str, &'s str),
    }
    let line = "host - a [b] [1/May] \"GET /é\" 200 17 \"-\" \"x\" \"tool\"\n";
    assert_eq!(
        Token::lexer(line).next(),
        Some(Ok(Token::Line("host", "-", "a [b]", "1/May", "GET /é", 200, 17, "-\" \"x", "tool")))
    );
}
