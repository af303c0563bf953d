//! Rules that make a plain longest-match scanner quadratic.

use lexgen::{Lexer, Stream};

use crate::assert_linear;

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
        for chunk_len in [1, 3, 1 << 20] {
            assert_linear(|size| {
                let (mut stream, mut count) = (Stream::<Token>::new(), 0);
                for chunk in input(size).as_bytes().chunks(chunk_len).map(Some).chain([None]) {
                    match chunk {
                        Some(chunk) => stream.push(chunk),
                        None => stream.finish(),
                    }
                    count += std::iter::from_fn(|| stream.next_token()).count();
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

check!(
    a_test_that_reads_far,
    |n| format!("f{}(", " ".repeat(n)),
    [" +"],
    token("f", followed_by = r" *\("),
    token("(")
);
check!(
    one_far_test_after_another,
    |n| format!("f{0};{0}(", " ".repeat(n)),
    ["[ ;]+"],
    token("f", followed_by = " *;", not_followed_by = "[ ;]*x"),
    token("(")
);

check!(
    blank_lines_before_a_statement,
    |n| format!("a{}a", "\n".repeat(n)),
    [],
    token("a"),
    token("\n", followed_by = r"\s*\."),
    token("\n", not_followed_by = r"\s*\.")
);
check!(a_far_test_that_holds, |n| "a".repeat(n) + ";", [";"], token("a", followed_by = "a*;"));
check!(a_far_test_that_fails, |n| "a".repeat(n), [], token("a", followed_by = "a*;"));
check!(
    far_tests_out_of_step,
    |n| "é".repeat(n) + ";",
    [";"],
    token("é", followed_by = "(éé)*;", not_followed_by = "(ééé)*;"),
    regex(r"\w")
);
check!(
    a_far_test_at_each_length,
    |n| "a".repeat(n),
    [],
    token("a"),
    regex("a+", followed_by = "a*;")
);
check!(a_long_trailing_context, |n| "a".repeat(n) + ";", [";"], token("a", trailing = "a*;"));
check!(
    a_long_trailing_context_after_a_head_of_any_length,
    |n| "aab".repeat(n) + ";",
    [";"],
    regex("a+b", trailing = "[ab]*;")
);
check!(a_head_that_could_go_on, |n| "a".repeat(n) + ";", [";"], regex("a|a+b", trailing = "a*;"));
check!(
    a_test_after_a_long_trailing_context,
    |n| format!("{};{}!", "a".repeat(n), " ".repeat(n)),
    ["[ ;!]"],
    token("a", trailing = "a*;", followed_by = " *!")
);

check!(nested_openers, |n| "(".repeat(n) + &")".repeat(n), [], token("(", until = r"\)", nested));
check!(openers_without_a_closer, |n| "/* ".repeat(n), [], token("/*", until = r"\*/"));
check!(
    a_long_tag_with_near_misses,
    |n| format!("r{0}\"{1}", "#".repeat(n), ("\"".to_owned() + &"#".repeat(n / 10)).repeat(20)),
    [],
    regex("r(?<tag>#*)\"", until = r#""\k<tag>"#)
);
check!(
    a_tag_that_occurs_everywhere_but_never_closes,
    |n| format!("{}<{}", "ab".repeat(n), "ab".repeat(5 * n)),
    [],
    regex("(?<tag>[ab]+)<", until = r"b\k<tag>;")
);
check!(
    a_tag_that_differs_only_at_one_end,
    |n| format!("{0}b<{1}b{0}<{1}", "a".repeat(n), "a".repeat(5 * n)),
    [],
    regex("(?<tag>[ab]+)<", until = r"\k<tag>")
);
check!(
    a_closer_that_goes_on,
    |n| format!("#<#{}", "a".repeat(n)),
    [],
    regex("(?<tag>#+)<", until = r"\k<tag>a*")
);
check!(
    indented_lines_that_are_not_the_tag,
    |n| format!("{}\n{}", "a".repeat(n), ("\t".repeat(n / 10) + "a\n").repeat(20)),
    [],
    regex(r"(?<tag>a+)\n", until = r"^\t*\k<tag>$")
);

#[test]
fn groups_that_could_lie_anywhere() {
    #[derive(Lexer)]
    enum Token<'s> {
        #[regex("(?<first>(a|aa)*)(?<second>a*a*)b", captures)]
        Parts(&'s str, &'s str),
    }
    assert_linear(|size| {
        let source = "a".repeat(size) + "b";
        let Some(Ok(Token::Parts(first, second))) = Token::lexer(&source).next() else { return 0 };
        assert_eq!((first.len(), second), (size, ""));
        1
    });
}

#[test]
fn groups_that_are_simulated() {
    #[derive(Lexer)]
    enum Token<'s> {
        #[regex("(?<first>[ab]*)a[ab]{14}(?<second>[ab]*)", captures)]
        Parts(&'s str, &'s str),
    }
    assert_linear(|size| {
        let source = "ab".repeat(size);
        let Some(Ok(Token::Parts(first, second))) = Token::lexer(&source).next() else { return 0 };
        assert_eq!((first.len(), second), (2 * size - 16, "b"));
        1
    });
}
check!(escaped_closers, |n| r"'\".repeat(n), [], token("'", until = "'", escape = r"\\."));
check!(
    escapes_among_near_back_references,
    |n| "#".repeat(n) + "<" + &r"#\#".repeat(n),
    [],
    regex("(?<tag>#+)<", until = r"\k<tag>", escape = r"\\.")
);
check!(
    suffixes_that_hold_openers,
    |n| "'".repeat(n),
    [],
    token("'", until = "'", suffix = "('')+")
);

#[test]
fn a_flag_that_changes_at_each_token() {
    #[derive(Lexer)]
    #[lexer(flags(On))]
    enum Token {
        #[token("ab", |it| it.set_flag(TokenFlag::On, !it.flag(TokenFlag::On)))]
        #[regex("(ab)*c", when(On))]
        #[regex("(ab)*d", unless(On))]
        Any,
    }
    assert_linear(|size| Token::lexer(&"ab".repeat(size)).count());
}
