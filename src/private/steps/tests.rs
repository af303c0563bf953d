//! Ten times the input takes ten times the steps, whatever the rules.

use std::string::String;

use super::STEPS;
use crate::__private::{
    AnyDeadEnds, Indents, Input, MAX_QUICK_ROLLBACK, Memory, Rules, STUCK, Text, scan_carefully,
    scan_quickly,
};
use crate::{Lexer, Stream};

fn assert_linear(run: impl Fn(usize) -> usize) {
    let [small, large] = [1_000, 10_000].map(|size| {
        STEPS.set(0);
        assert!(run(size) > 0);
        STEPS.get()
    });
    assert!(small > 60 && large < 11 * small, "{small} steps grew to {large}");
}

/// Checks both back ends, on the whole of `$input(n)` and on a stream of small chunks.
macro_rules! check {
    ($name:ident, $input:expr, [$($skip:literal),*], $($rule:meta),*) => {
        #[test]
        fn $name() {
            check!(@ "direct", $input, [$($skip),*], $($rule),*);
            check!(@ "table", $input, [$($skip),*], $($rule),*);
        }
    };
    (@ $backend:literal, $input:expr, [$($skip:literal),*], $($rule:meta),*) => {{
        #[derive(Lexer)]
        #[lexer(backend = $backend, $(skip = $skip),*)]
        enum Token {
            $(#[$rule])*
            Any,
        }
        let input: fn(usize) -> String = $input;
        assert_linear(|size| Token::lexer(&input(size)).count());
        for chunk_len in [3, 1 << 20] {
            assert_linear(|size| {
                let (mut stream, mut count) = (Stream::<Token>::new(), 0);
                for chunk in input(size).as_bytes().chunks(chunk_len).map(Some).chain([None]) {
                    match chunk {
                        Some(chunk) => stream.push(chunk),
                        None => stream.finish(),
                    }
                    count += core::iter::from_fn(|| stream.next_token()).count();
                }
                assert_eq!(count, Token::lexer(&input(size)).count());
                count
            });
        }
    }};
}

check!(pairs_before_a_missing_end, |n| "ab".repeat(n), [], token("ab"), regex("(ab)*c"));
check!(
    two_cycles_out_of_step,
    |n| "a".repeat(n),
    [],
    token("a"),
    regex("(aa)*b"),
    regex("(aaa)*c")
);
check!(wide_characters, |n| "é".repeat(n), [], token("é"), regex("(éé)*b"));
check!(unclosed_comments, |n| "/* ".repeat(n), [" +", r"(?s)/\*.*?\*/"], token("/"), token("*"));
check!(unclosed_comments_among_errors, |n| "/*?".repeat(n), [r"(?s)/\*.*?\*/"], token("/"));
check!(a_skip_that_starts_a_token, |n| " ".repeat(n) + "a", [" "], regex(" +="), token("a"));
check!(a_test_that_never_holds, |n| "a".repeat(n), [], token("a"), regex("a+", followed_by = "b"));
check!(an_anchor_that_never_holds, |n| "a".repeat(n) + "b", [], regex("[ab]"), regex("a+$"));
check!(
    a_short_trailing_context,
    |n| "ab".repeat(n),
    [],
    token("b"),
    token("a", trailing = "b"),
    regex("(ab)*c")
);
check!(a_long_split, |n| "x".repeat(n) + "y", [], regex("x+", trailing = "x*y"), token("y"));
check!(one_huge_token, |n| "\\é".repeat(n) + ";", [], regex(r"(\\.)*;"));
check!(many_skips_in_a_row, |n| "#\n".repeat(n) + "a", [r"#.*\n"], token("a"));

/// The guard against quadratic time leaves ordinary input on the quick path.
#[test]
fn only_a_long_rollback_is_remembered() {
    fn check<R: Rules>() {
        for (len, is_long) in [(MAX_QUICK_ROLLBACK, false), (MAX_QUICK_ROLLBACK + 1, true)] {
            let source = " ".repeat(100) + "a" + &"b".repeat(len);
            let (text, mut memory) = (Text(source.as_bytes()), R::Memory::EMPTY);
            assert_eq!(
                scan_quickly::<R>(text, 0, 0, AnyDeadEnds::NONE, &mut Indents::default(), |_| true)
                    .rule
                    == STUCK,
                is_long
            );
            let verdict = scan_carefully::<R>(Input::whole(text), 0, 0, &mut memory).unwrap();
            assert_eq!((verdict.found.end, memory.dead_ends().exist()), (101, is_long));
        }
    }
    #[derive(Lexer)]
    #[lexer(backend = "direct", skip = " +")]
    enum Direct {
        #[regex("a(b*c)?")]
        Any,
    }
    #[derive(Lexer)]
    #[lexer(backend = "table", skip = " +")]
    enum Table {
        #[regex("a(b*c)?")]
        Any,
    }
    check::<<Direct as Lexer>::__Rules>();
    check::<<Table as Lexer>::__Rules>();
}

#[test]
fn a_dead_end_takes_only_the_tokens_that_could_meet_it_off_the_quick_path() {
    #[derive(Lexer)]
    #[lexer(skip = " +")]
    enum Token {
        #[regex("a(b*c)?")]
        #[regex("[0-9]+")]
        Any,
    }
    let end = |source: &str| {
        let found = scan_quickly::<<Token as Lexer>::__Rules>(
            Text(source.as_bytes()),
            0,
            0,
            AnyDeadEnds::in_words(&[1]),
            &mut Indents::default(),
            |_| true,
        );
        (found.rule != STUCK).then_some(found.end)
    };
    assert_eq!([" 12", " a", " abc"].map(end), [Some(3), Some(2), None]);
}
