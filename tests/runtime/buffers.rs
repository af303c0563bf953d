use std::cell::Cell;
use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use lexgen::{Cursor, Lexer, State, Supply, TokenBuffer};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = r"\s+", skip(r"/\*", until = r"\*/"))]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[0-9]+")]
    Number(u8),
    #[regex(r#""[^"]*""#)]
    Text,
    #[token("<")]
    #[regex("<[a-z ]*>")]
    Tag,
    #[token("(", push = Initial)]
    #[token(")", pop)]
    Bracket,
    #[token("!", |_| -> () { panic!("the callback panics") })]
    Bang,
}

struct Document(String, TokenBuffer<Token>);

impl Document {
    fn new(text: String) -> Self {
        // A `&String` coerces even while the lexer is yet to be inferred.
        let buffer: TokenBuffer<Token> = TokenBuffer::parallel(&text);
        let document = Self(text, buffer);
        document.check();
        document
    }

    fn edit(&mut self, old: lexgen::Span, new: &str) -> [lexgen::Span; 2] {
        self.0.replace_range(old.clone(), new);
        let change = self.1.edit(&self.0, old, new.len());
        self.check();
        [change.old, change.new]
    }

    fn check(&self) {
        assert!(self.1.iter().eq(Token::lexer(&self.0).spanned()));
    }
}

#[test]
fn a_change_holds_just_the_items_that_differ() {
    let mut document = Document::new("ab 300 ? ".repeat(1_000));
    assert_eq!(document.edit(900..901, "x"), [300..301, 300..301]);
    assert_eq!(document.edit(902..902, "  "), [301..301, 301..301]);
    assert_eq!(document.edit(901..901, " 1 "), [300..301, 300..303]);
    assert_eq!(document.edit(9_005..9_005, "z"), [3_002..3_002, 3_002..3_003]);
    assert_eq!(document.edit(0..9_006, ""), [0..3_003, 0..0]);
    assert!(document.1.is_empty() && document.1.index_at(0).is_none());
}

#[test]
fn an_opener_at_the_top_changes_all_that_follows() {
    let mut document = Document::new("a \"b\" c ".repeat(30_000));
    assert_eq!(document.edit(0..0, "/*"), [0..90_000, 0..1]);
    assert_eq!(document.edit(0..2, ""), [0..1, 0..90_000]);
    assert_eq!(document.edit(0..0, "\"")[0], 0..90_000);
}

#[test]
fn an_edit_reaches_a_token_that_only_looked_there() {
    let mut document = Document::new("1 <".to_owned() + &"ab ".repeat(5_000) + "1");
    assert_eq!(document.edit(15_000..15_000, ">"), [1..5_001, 1..2]);
}

#[test]
fn a_token_may_be_of_any_length() {
    let len = 100_000_000;
    let mut document = Document::new(format!("a \"{}\" b", " ".repeat(len)));
    assert_eq!(document.edit(len / 2..len / 2, "x"), [1..2, 1..2]);
    assert_eq!(
        (document.1.index_at(len), document.1.get(2)),
        (Some(1), Some((Ok(Token::Word), len + 6..len + 7)))
    );
}

#[test]
fn a_mode_stack_may_be_deep() {
    let mut document = Document::new("(".repeat(900_000) + "))");
    assert_eq!(document.edit(450_000..450_000, "a"), [450_000..450_000, 450_000..450_001]);
    let unclosed = document.1.get(document.1.len() - 1).unwrap().0.unwrap_err();
    assert_eq!(unclosed.opened_at(), Some(899_998..899_999));
}

#[test]
#[ignore = "it is slow without optimisation"]
#[cfg(target_pointer_width = "64")]
fn offsets_may_pass_four_gibibytes() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(bytes, skip = b"\0+")]
    enum Sparse {
        #[token("x")]
        Mark,
    }
    let (mut text, far) = (vec![0; (1 << 32) + 100], (1 << 32) + 50);
    let mut buffer = TokenBuffer::<Sparse>::new(&text);
    text[far..far + 2].copy_from_slice(b"x?");
    assert_eq!(buffer.edit(&text, far..far + 2, 2).new, 0..2);
    assert_eq!(
        (buffer.get(0), buffer.index_at(far + 1)),
        (Some((Ok(Sparse::Mark), far..far + 1)), Some(1))
    );
    assert_eq!(buffer.get(1).unwrap().0.unwrap_err().span(), far + 1..far + 2);
}

#[test]
fn a_panic_leaves_the_buffer_of_the_old_text() {
    let mut document = Document::new("a b c".into());
    for (text, old, new_len, cause) in [
        ("a b c", 4..9, 5, "does not fit a text of 5 bytes"),
        ("a b c", 0..1, 2, "do not make a text of 5 bytes"),
        ("a b c", 0..1, usize::MAX, "do not make a text of 5 bytes"),
        ("éb c", 1..2, 1, "splits a character"),
        ("a ! c", 2..3, 1, "the callback panics"),
    ] {
        let panic =
            catch_unwind(AssertUnwindSafe(|| document.1.edit(text, old, new_len))).unwrap_err();
        let formatted = panic.downcast_ref::<String>().map(String::as_str);
        let message = formatted.or(panic.downcast_ref::<&str>().copied()).unwrap();
        assert!(message.contains(cause), "{message}");
        document.check();
    }
}

#[test]
fn a_panicking_drop_leaves_the_buffer_of_the_new_text() {
    thread_local!(static IS_ARMED: Cell<bool> = const { Cell::new(false) });

    #[derive(Clone, Debug, PartialEq)]
    struct Guard;

    impl Drop for Guard {
        fn drop(&mut self) {
            assert!(!IS_ARMED.take(), "the drop panics");
        }
    }

    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Guarded {
        #[regex("[a-z]+")]
        Word,
        #[token("!", |_| Guard)]
        Mark(Guard),
    }
    let old = format!("{0}! {0}", "ab ".repeat(1_000));
    for cut in [3_000..3_002, 2_100..3_902, 0..6_002] {
        let (mut buffer, mut new) = (TokenBuffer::<Guarded>::new(&old), old.clone());
        new.replace_range(cut.clone(), "");
        IS_ARMED.set(true);
        assert!(catch_unwind(AssertUnwindSafe(|| buffer.edit(&new, cut, 0))).is_err());
        assert_eq!(buffer.len(), Guarded::lexer(&new).count());
        assert!(buffer.iter().eq(Guarded::lexer(&new).spanned()));
    }
}

/// A panic there would abort under `panic = "abort"`, and print its message otherwise.
#[test]
fn threads_run_no_code_of_the_users_on_a_wrong_guess() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);

    #[derive(Clone, Debug, PartialEq)]
    struct Name;

    impl std::str::FromStr for Name {
        type Err = std::convert::Infallible;

        fn from_str(_: &str) -> Result<Self, Self::Err> {
            CALLS.fetch_add(1, Relaxed);
            Ok(Self)
        }
    }

    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip = r"\s+", skip(r"/\*", until = r"\*/"))]
    enum Counted {
        #[regex("[0-9]+", |_| _ = CALLS.fetch_add(1, Relaxed))]
        Number,
        #[regex("[a-z]+")]
        Name(Name),
        #[token(";")]
        End,
    }
    let text = format!("/*{}*/;", "\n2024 name".repeat(100_000));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap();
    assert_eq!(pool.install(|| TokenBuffer::<Counted>::parallel(&text)).len(), 1);
    assert_eq!(CALLS.load(Relaxed), 0);
}

#[test]
fn tokens_may_borrow_and_need_no_equality() {
    #[derive(Lexer, Clone)]
    #[lexer(skip = " ")]
    enum Borrowed<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
    }
    let (old, new) = (String::from("a b"), String::from("a bc"));
    let mut buffer = TokenBuffer::<Borrowed>::new(&old);
    assert_eq!(buffer.edit(&new, 3..3, 1).new.end, 2);
    assert!(matches!(buffer.get(1), Some((Ok(Borrowed::Word("bc")), _))));
}

#[test]
fn one_parser_reads_a_scanner_and_a_buffer() {
    fn parse<'s>(mut cursor: Cursor<'s, Token, impl Supply<'s, Token>>) -> (&'s str, String) {
        assert!(cursor.eat(Token::Word) && cursor.peek_nth(1).is_some());
        let checkpoint = cursor.checkpoint();
        cursor.nth(1);
        cursor.rewind(checkpoint);
        let text = cursor.expect(Token::Number(7)).unwrap().text;
        cursor.next();
        let error = cursor.expect(Token::Word).unwrap_err();
        (text, format!("{error} at {:?}", error.span()))
    }
    let (text, expected) = ("a 7 b ", ("7", "expected word, found end of input at 6..6".into()));
    assert_eq!(parse(Token::lexer(text).cursor()), expected);
    assert_eq!(parse(TokenBuffer::new(text).cursor(text)), expected);
}

#[test]
fn a_scan_goes_on_from_any_state() {
    fn is_plain_data(_: &(impl Clone + Eq + std::hash::Hash + Send + Sync + 'static)) {}
    let text = "\u{FEFF}a (b) ".to_owned() + &"(".repeat(70) + &")".repeat(69) + " c";
    let (mut scanner, mut states) = (Token::lexer(&text), HashSet::<State>::new());
    loop {
        let resumed = Token::lexer_at(&text, scanner.span().end, scanner.state());
        assert!(resumed.spanned().eq(scanner.clone().spanned()));
        states.insert(scanner.state());
        if scanner.next().is_none() {
            break;
        }
    }
    is_plain_data(&scanner.state());
    // One for each depth, and one after the error at the end.
    assert_eq!(states.len(), 72);
}

#[test]
fn items_are_found_by_offset_and_run_backwards() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip = " +")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[eof]
        End,
    }
    for (text, chunk_len) in [("", 1), (" ab c?  de f", 1), ("ab c?   de f  ", 2), ("a b c", 9)] {
        let buffer = TokenBuffer::<Token>::__in_chunks(text, (), &[], chunk_len);
        let all = Vec::from_iter(&buffer);
        let offsets = || (0..text.len() + 2).chain([usize::MAX]);
        for start in offsets() {
            assert_eq!(buffer.index_before(start), all.iter().rposition(|it| it.1.start < start));
            for end in offsets().filter(|&end| end >= start) {
                let overlaps =
                    |it: &lexgen::Span| it.start < end && (it.end > start || it.start >= start);
                let expected = all.iter().filter(|it| overlaps(&it.1)).cloned();
                assert!(buffer.range(start..end).eq(expected.clone()), "{text:?} {start}..{end}");
                assert!(buffer.range(start..end).rev().eq(expected.rev()));
            }
        }
        let mut items = buffer.iter();
        assert_eq!(items.nth_back(1).as_ref(), all.iter().nth_back(1));
        assert!(items.eq(all.iter().take(all.len().saturating_sub(2)).cloned()));
    }
}
