//! Tokens that have diagnostics, in lexers that are tolerant and in those that are not.

use lexgen::{Error, ErrorKind, Lexer, Scanner, Skip, Stream, TokenBuffer};

use crate::shown;

macro_rules! declare {
    ($name:ident, $($options:tt)*) => {
        #[derive(Lexer, Clone, Debug, PartialEq)]
        #[lexer(skip = " +", skip("<", until = ">", name = "note"), $($options)*)]
        enum $name {
            #[regex("[0-9]+")]
            #[token("0x", |_| 0, diagnose = "no digits")]
            #[regex("[0-9]+!", |it| it.slice()[..it.slice().len() - 1].parse(), diagnose = "loud")]
            Int(u8),
            #[token("'", tabs, until = "'")]
            Text,
            #[token("é", |it| for range in [0..1, 1..9, 2..2] { it.diagnose(range, "odd") })]
            Odd,
            #[token("#", |it| { it.diagnose(.., "old"); Skip })]
            Hash,
            #[regex("&[a-z]+", |it| { it.diagnose(1..3, "cut off"); it.truncate(1) })]
            And,
        }
    };
}
declare!(Tolerant, tolerant);
declare!(Strict,);

/// Diagnoses each tab, from the last to the first.
fn tabs<'s, T: Lexer<'s, Source = str>>(scanner: &mut Scanner<'s, T>) {
    for (at, _) in scanner.slice().rmatch_indices('\t') {
        scanner.diagnose(at..=at, format_args!("tab {at}"));
    }
}

fn placed(diagnostics: impl IntoIterator<Item = Error>) -> Vec<String> {
    diagnostics.into_iter().map(|it| format!("{:?} {it}", it.span())).collect()
}

/// All the diagnostics of `source`. A buffer, and a stream of any chunks, must give the same.
fn diagnostics(source: &str) -> Vec<String> {
    let (mut scanner, mut all) = (Tolerant::lexer(source), Vec::new());
    while scanner.next().is_some() {
        all.extend_from_slice(scanner.diagnostics());
    }
    assert!(scanner.diagnostics().is_empty());
    assert_eq!(Vec::from_iter(TokenBuffer::<Tolerant>::new(source).diagnostics()), all);
    for len in 1..=source.len() {
        let (mut stream, mut found) = (Stream::<Tolerant>::new(), Vec::new());
        for chunk in source.as_bytes().chunks(len).map(Some).chain([None]) {
            match chunk {
                Some(chunk) => stream.push(chunk),
                None => stream.finish(),
            }
            while stream.next_token().is_some() {
                found.extend_from_slice(stream.diagnostics());
            }
        }
        assert_eq!(found, all, "chunks of {len}");
    }
    placed(all)
}

#[test]
fn a_tolerant_lexer_yields_the_token_with_all_of_them() {
    let source = "0x 1 '\ta\t' '\t";
    assert_eq!(
        shown!(Tolerant, source),
        ["Int(0) <0x>", "Int(1) <1>", "Text <'\ta\t'>", "Text <'\t>"]
    );
    assert_eq!(
        diagnostics(source),
        ["0..2 no digits", "6..7 tab 1", "8..9 tab 3", "11..13 unfinished text", "12..13 tab 1"]
    );
}

#[test]
fn by_default_the_first_one_is_the_item() {
    let mut scanner = Strict::lexer("0x 1 '\ta\t' '\t");
    let errors = Vec::from_iter(scanner.clone().filter_map(Result::err));
    assert_eq!(errors[2].kind(), ErrorKind::Unfinished);
    assert_eq!(placed(errors), ["0..2 no digits", "6..7 tab 1", "11..13 unfinished text"]);
    assert!(scanner.next().unwrap().is_err() && scanner.diagnostics().is_empty());
}

#[test]
fn a_range_holds_whole_characters_of_the_token() {
    assert_eq!(diagnostics(" é"), ["1..3 odd", "1..3 odd", "3..3 odd"]);
    assert_eq!(diagnostics("&abc")[0], "0..1 cut off");
}

#[test]
fn none_is_lost_where_there_is_no_token() {
    let items = ["old <#>", "Int(1) <1>", "unfinished note << 2>"];
    assert_eq!(shown!(Tolerant, "# 1 < 2"), items);
    assert_eq!(shown!(Strict, "# 1 < 2"), items);
    assert!(Tolerant::lexer("300!").next().unwrap().is_err());
    assert_eq!(diagnostics("300!"), ["0..4 loud"]);
}

#[test]
fn they_come_back_with_a_checkpoint_and_go_with_a_clone() {
    let mut scanner = Tolerant::lexer("0x 1 '\t'");
    scanner.next();
    let (checkpoint, clone) = (scanner.checkpoint(), scanner.clone());
    scanner.nth(1);
    assert_eq!(placed(scanner.diagnostics().to_vec()), ["6..7 tab 1"]);
    scanner.rewind(checkpoint);
    for scanner in [scanner, clone] {
        assert_eq!(placed(scanner.diagnostics().to_vec()), ["0..2 no digits"]);
    }
}

#[test]
fn those_of_a_buffer_follow_its_edits() {
    let mut text = "1 ".repeat(1_000) + "0x";
    let mut buffer = TokenBuffer::<Tolerant>::new(&text);
    text.insert_str(0, "'\t'");
    buffer.edit(&text, 0..0, 3);
    assert_eq!(placed(buffer.diagnostics()), ["1..2 tab 1", "2003..2005 no digits"]);

    // The token is as it was, but an editor must still draw it again.
    text.replace_range(1..2, "a");
    assert_eq!(buffer.edit(&text, 1..2, 1).new, 0..1);
    assert_eq!(placed(buffer.diagnostics()), ["2003..2005 no digits"]);
}

#[test]
fn an_error_type_of_the_users_takes_the_first_one() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = String)]
    enum Token {
        #[token("'", tabs, until = "'")]
        Text,
    }
    assert!(Token::lexer("'\t\t'''").eq([Err("tab 1".into()), Ok(Token::Text)]));
}
