//! Stack use does not depend on the input, in a debug build too.

use lexgen::Lexer;

macro_rules! test_backend {
    ($name:ident, $backend:literal) => {
        #[test]
        fn $name() {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(backend = $backend, skip = r"\s+", skip = r"(?s)/\*.*?\*/", skip("#", |_| ()))]
            enum Token {
                #[regex(r#""([^"\\]|\\.)*""#)]
                Str,
                #[regex(r"\p{L}+")]
                Word,
            }
            let lex = |text: String| {
                let thread = std::thread::Builder::new().stack_size(256 << 10);
                thread.spawn(move || Vec::from_iter(Token::lexer(&text))).unwrap().join().unwrap()
            };
            assert_eq!(lex(format!("\"{}\"", r#"\né\"🦀"#.repeat(1_000_000))), [Ok(Token::Str)]);
            assert_eq!(lex("/**/ ".repeat(1_000_000) + "end"), [Ok(Token::Word)]);
            assert_eq!(lex("#".repeat(1_000_000) + &"é".repeat(1_000_000)), [Ok(Token::Word)]);
        }
    };
}

test_backend!(direct_code_needs_a_small_stack, "direct");
test_backend!(tables_need_a_small_stack, "table");
