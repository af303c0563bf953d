use lexgen::{ErrorKind, Lexer};

use crate::shown;

macro_rules! tests {
    ($module:ident, $backend:literal) => {
        mod $module {
            use super::*;

            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(backend = $backend, skip = r"\s+", skip("<!--", until = "-->", name = "note"))]
            #[lexer(skip(r"/\*", until = r"\*/", nested, name = "comment"))]
            enum Token<'s> {
                #[regex(r##"r(?<hashes>#*)""##, until = r#""\k<hashes>"#, captures)]
                Rust(&'s str),
                #[regex(r#"R"(?<tag>[^ ()\\]{0,16})\("#, until = r#"\)\k<tag>""#, captures)]
                Cpp { tag: &'s str, body: &'s str },
                #[regex(r"\[(?<level>=*)\[", until = r"\]\k<level>\]")]
                Lua,
                #[regex(r"\$(?<tag>\w*)\$", until = r"\$\k<tag>\$", captures)]
                Dollar { body: &'s str },
                #[regex(r"<<(?<tag>\w+)\n", until = r"^\t*\k<tag>$", captures)]
                Here(&'s str, &'s str),
                #[token("(", until = r" *\)", nested, captures)]
                Group(&'s str),
                #[token("«", until = "»", captures)]
                Quote(&'s str),
                #[token("<s>", until = "</s>", ignore_ascii_case)]
                Script,
                #[token("%", until = "$")]
                Line,
                #[regex("[a-z]+")]
                Word,
            }

            #[test]
            fn a_closer_repeats_its_tag() {
                assert_eq!(
                    shown!(
                        Token,
                        r###"r##"a"#b"## r"" R"x()")x" [=[ ]] ]==] ]=] $é$ $$ $e$é$ r"###
                    ),
                    [
                        r###"Rust("a\"#b") <r##"a"#b"##>"###,
                        r#"Rust("") <r"">"#,
                        r#"Cpp { tag: "x", body: ")\"" } <R"x()")x">"#,
                        "Lua <[=[ ]] ]==] ]=]>",
                        r#"Dollar { body: " $$ $e" } <$é$ $$ $e$é$>"#,
                        "Word <r>",
                    ]
                );
            }

            #[test]
            fn a_here_document_ends_at_a_line_of_its_tag() {
                assert_eq!(
                    shown!(Token, "<<E\na E\nEE\n\t\tE\r\nb <<F\nF"),
                    [
                        "Here(\"E\", \"a E\\nEE\\n\") <<<E\na E\nEE\n\t\tE>",
                        "Word <b>",
                        "Here(\"F\", \"\") <<<F\nF>",
                    ]
                );
            }

            #[test]
            fn each_nested_opener_needs_a_closer() {
                let source = "a/* /*/ */ **/b/**/(c (d ) e  )<!-- <!-- --->«a«»<S></a></S>% x\ny";
                assert_eq!(
                    shown!(Token, source),
                    [
                        "Word <a>",
                        "Word <b>",
                        r#"Group("c (d ) e") <(c (d ) e  )>"#,
                        r#"Quote("a«") <«a«»>"#,
                        "Script <<S></a></S>>",
                        "Line <% x>",
                        "Word <y>",
                    ]
                );
            }

            #[test]
            fn a_missing_closer_is_one_error_to_the_end() {
                assert_eq!(
                    shown!(Token, "a /* /* */ b"),
                    ["Word <a>", "unfinished comment </* /* */ b>"]
                );
                assert_eq!(shown!(Token, "<!--"), ["unfinished note <<!-->"]);
                assert_eq!(shown!(Token, "r#\"a\" b"), ["unfinished rust <r#\"a\" b>"]);
                let error = Token::lexer("«é").next().unwrap().unwrap_err();
                assert_eq!((error.kind(), error.name()), (ErrorKind::Unfinished, Some("quote")));
            }

            #[test]
            fn a_closer_is_found_at_any_distance_from_both_ends() {
                for (before, after) in (0..40).flat_map(|it| (0..20).map(move |other| (it, other)))
                {
                    for (opener, closer) in
                        [("«", "»"), ("[[", "]]"), ("$$", "$$"), ("<s>", "</s>"), ("(", ")")]
                    {
                        let token = format!("{opener}{}{closer}", "é*".repeat(before));
                        let source = token.clone() + &" ".repeat(after);
                        let spans = Token::lexer(&source).spanned().map(|it| (it.0.is_ok(), it.1));
                        assert_eq!(Vec::from_iter(spans), [(true, 0..token.len())], "{source}");
                    }
                }
            }

            #[test]
            fn hostile_input_needs_no_stack() {
                let tag = "#".repeat(200_000);
                let sources = [
                    format!("r{tag}\"{}\"{tag}", "\"#".repeat(1_000_000)),
                    "(".repeat(1_000_000) + &")".repeat(1_000_000),
                ];
                for source in sources {
                    let count = move || Token::lexer(&source).map(|it| assert!(it.is_ok())).count();
                    let thread = std::thread::Builder::new().stack_size(256 << 10).spawn(count);
                    assert_eq!(thread.unwrap().join().unwrap(), 1);
                }
            }
        }
    };
}

tests!(direct, "direct");
tests!(table, "table");
