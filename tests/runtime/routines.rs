//! The edges of the fast path: lengths around a block, padding, and more first bytes than routines.

use lexgen::Lexer;

#[test]
fn a_name_of_any_length_is_told_from_a_keyword_wherever_it_stands() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(skip = r"\s+", keywords = "hash")]
    enum Token {
        #[token("aaaaaaaa")]
        Eight,
        #[token("aaaaaaaaaaaaaaaa")]
        Sixteen,
        #[token("aaaaaaaaaaaaaaaaaaaa")]
        Twenty,
        #[regex(r"[a-zé]+")]
        Name,
        #[regex("a+'")]
        Primed,
    }
    for (len, padding) in (1..70).flat_map(|len| [0, 1, 15, 16, 17, 40].map(|it| (len, it))) {
        let bare = match len {
            8 => Token::Eight,
            16 => Token::Sixteen,
            20 => Token::Twenty,
            _ => Token::Name,
        };
        for (suffix, token) in [("", bare), ("é", Token::Name), ("'", Token::Primed)] {
            let text = format!("\n{}{suffix}{}", "a".repeat(len), " ".repeat(padding));
            let items = Vec::from_iter(Token::lexer(&text).spanned());
            assert_eq!(items, [(Ok(token), 1..1 + len + suffix.len())], "{text:?}");
        }
    }
}

#[test]
fn bytes_that_look_like_padding_make_no_keyword() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(bytes, skip = " ", keywords = "hash")]
    enum Token {
        #[token("if")]
        If,
        #[token(b"do\xFF")]
        Do,
        #[regex(b"[a-z\xFF\0]+")]
        Name,
    }
    use Token::*;
    let text = b"if if\xFF if\0 do do\xFF do\xFF\xFF \xFF ifififififif                 ";
    let tokens = Result::<Vec<_>, _>::from_iter(Token::lexer(text));
    assert_eq!(tokens.unwrap(), [If, Name, Name, Name, Do, Name, Name, Name]);
}

#[test]
fn there_may_be_more_kinds_of_first_bytes_than_routines() {
    macro_rules! pairs {
        ($($first:literal)*) => {
            #[derive(Lexer, Debug, PartialEq)]
            enum Token {
                $(#[token(concat!($first, $first))])*
                Pair,
            }
            const FIRSTS: &str = concat!($($first),*);
        };
    }
    pairs!(
        "a" "b" "c" "d" "e" "f" "g" "h" "i" "j" "k" "l" "m" "n" "o" "p" "q" "r" "s" "t" "u" "v" "w"
        "x" "y" "z" "A" "B" "C" "D" "E" "F" "G" "H" "I" "J" "K" "L" "M" "N" "O" "P" "Q" "R" "S" "T"
        "U" "V" "W" "X" "Y" "Z" "0" "1" "2" "3" "4" "5" "6" "7" "8" "9" "+" "-" "*" "/" "<" ">" "="
    );
    for first in FIRSTS.chars() {
        let text = format!("{first}{first}{first}?");
        let spans = Token::lexer(&text).spanned().map(|(item, span)| (item.is_ok(), span));
        assert_eq!(Vec::from_iter(spans), [(true, 0..2), (false, 2..3), (false, 3..4)]);
    }
}

#[test]
fn blanks_lead_on_in_their_own_mode() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(modes(Inner), skip = r"[ \n]+", skip(r"[\t\n]+", mode = Inner))]
    enum Token {
        #[token("(", push = Inner)]
        Open,
        #[token(")", mode = Inner, pop)]
        Close,
        #[token("x")]
        Outer,
        #[token("x", mode = Inner, after(Open))]
        First,
        #[regex("[x ]", mode = Inner)]
        Later,
    }
    use Token::*;
    for indent in 0..40 {
        let [spaces, tabs] = [" ", "\t"].map(|it| "\n".to_owned() + &it.repeat(indent));
        let text = format!("{spaces}x{spaces}({tabs}x{tabs} {tabs}x){spaces}x{}", "\n".repeat(40));
        let tokens = Result::<Vec<_>, _>::from_iter(Token::lexer(&text));
        assert_eq!(tokens.unwrap(), [Outer, Open, First, Later, Later, Close, Outer]);
    }
}

#[test]
fn a_number_of_any_length_ends_where_its_rule_does() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("-?(0|[1-9][0-9]*)")]
        Whole,
        #[regex(r"-?(0|[1-9][0-9]*)\.[0-9]+(e[0-9]+)?")]
        Real,
    }
    let first = |text: &str| Token::lexer(text).spanned().next().map(|it| (it.0.ok(), it.1.end));
    for (sign, padding) in [("", 0), ("", 40), ("-", 0), ("-", 40)] {
        let check = |token: Option<Token>, text: &str, rest: &str| {
            let source = format!("{sign}{text}{rest}{}", " ".repeat(padding));
            assert_eq!(first(&source), Some((token, sign.len() + text.len())), "{source:?}");
        };
        for whole in (1..36).map(|len| "7".repeat(len)).chain(["0".into()]) {
            for rest in ["", ".", ".e1", "..1", "e1", "/", ":"] {
                check(Some(Token::Whole), &whole, rest);
            }
            for real in (1..36).map(|len| format!("{whole}.{}", "0".repeat(len))) {
                for (more, rest) in [("", ""), ("", ".5"), ("", "e"), ("e10", ".5")] {
                    check(Some(Token::Real), &(real.clone() + more), rest);
                }
            }
        }
        check(Some(Token::Whole), "0", "1.5");
        check(Some(Token::Whole), "0", "0");
    }
    for text in ["-", "-.5", "--1", "-a1"] {
        assert_eq!(first(&format!("{text:40}")), Some((None, 1)), "{text:?}");
    }
}

#[test]
fn a_string_of_any_length_goes_on_past_a_doubled_quote() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("'([^']|'')*'")]
        Str,
    }
    for (len, padding) in (0..70).flat_map(|len| [0, 1, 2, 40].map(|it| (len, it))) {
        for last in ["", "é", "''", "''a"] {
            let string = format!("'{}{last}'", "a".repeat(len));
            let text = string.clone() + &" ".repeat(padding);
            let items = Vec::from_iter(Token::lexer(&text).spanned());
            assert_eq!(items, [(Ok(Token::Str), 0..string.len())], "{text:?}");
        }
    }
}

#[test]
fn spaces_after_a_dropped_match_are_passed_only_where_they_are_skipped() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(modes(Kept), skip = " ", skip("\n", |_| (), any_mode))]
    #[lexer(skip("<", |scanner| scanner.set_mode(TokenMode::Kept)))]
    enum Token {
        #[token("x", any_mode)]
        X,
        #[regex(" +", mode = Kept)]
        Spaces,
    }
    for len in 1..40 {
        let text = format!("\n{0}x<{0}x\n{0}", " ".repeat(len));
        let (kept, end) = (len + 3..2 * len + 3, text.len());
        let expected = [
            (Ok(Token::X), len + 1..len + 2),
            (Ok(Token::Spaces), kept.clone()),
            (Ok(Token::X), kept.end..kept.end + 1),
            (Ok(Token::Spaces), end - len..end),
        ];
        assert_eq!(Vec::from_iter(Token::lexer(&text).spanned()), expected);
        assert_eq!(Vec::from_iter(lexgen::TokenBuffer::<Token>::new(&text).iter()), expected);
        for chunk_len in [1, 7, 64, 200] {
            let (mut stream, mut items) = (lexgen::Stream::<Token>::new(), Vec::new());
            for chunk in text.as_bytes().chunks(chunk_len).map(Some).chain([None]) {
                match chunk {
                    Some(chunk) => stream.push(chunk),
                    None => stream.finish(),
                }
                while let Some(item) = stream.next_token() {
                    items.push((item, stream.span()));
                }
            }
            assert_eq!(items, expected, "chunks of {chunk_len}");
        }
        assert_eq!(Token::lexer(&text[..=len]).next(), None);
    }
}
