//! PL/I reserves no words. Only the parser knows where one can be a keyword, so it picks the mode.

use lexgen::{Lexer, Scanner};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Keyword), skip(r"\s+", any_mode))]
enum Token<'s> {
    // Where a statement starts, a word before `=` is the target of an assignment.
    #[token("IF", mode = Keyword, not_followed_by = r"\s*=")]
    If,
    #[token("THEN", mode = Keyword, not_followed_by = r"\s*=")]
    Then,
    #[token("ELSE", mode = Keyword, not_followed_by = r"\s*=")]
    Else,
    #[regex("[A-Z]+", any_mode)]
    Name(&'s str),
    #[token("=")]
    Equals,
    #[token(";")]
    Semicolon,
}

fn next<'s>(scanner: &mut Scanner<'s, Token<'s>>, mode: TokenMode) -> Option<Token<'s>> {
    scanner.set_mode(mode);
    scanner.next()?.ok()
}

fn name<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Option<&'s str> {
    let Token::Name(name) = next(scanner, TokenMode::Initial)? else { return None };
    Some(name)
}

/// Translates one statement into the style of C.
fn statement<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Option<String> {
    match next(scanner, TokenMode::Keyword)? {
        Token::If => {
            let condition = name(scanner)?;
            next(scanner, TokenMode::Keyword).filter(|token| *token == Token::Then)?;
            let head = format!("if ({condition}) {}", statement(scanner)?);
            let before_else = scanner.checkpoint();
            if next(scanner, TokenMode::Keyword) == Some(Token::Else) {
                return Some(format!("{head} else {}", statement(scanner)?));
            }
            scanner.rewind(before_else);
            Some(head)
        }
        Token::Name(target) => {
            next(scanner, TokenMode::Initial).filter(|token| *token == Token::Equals)?;
            let value = name(scanner)?;
            next(scanner, TokenMode::Initial).filter(|token| *token == Token::Semicolon)?;
            Some(format!("{target} = {value};"))
        }
        _ => None,
    }
}

fn translate(source: &str) -> Vec<String> {
    let mut scanner = Token::lexer(source);
    std::iter::from_fn(|| statement(&mut scanner)).collect()
}

const SOURCE: &str = "IF THEN THEN THEN = ELSE; ELSE ELSE = THEN;";

fn main() {
    println!("{}", translate(SOURCE).join("\n"));
}

#[test]
fn the_same_word_is_a_keyword_and_a_name() {
    assert_eq!(translate(SOURCE), ["if (THEN) THEN = ELSE; else ELSE = THEN;"]);
    assert_eq!(translate("IF IF THEN IF = A; ELSE = IF;"), ["if (IF) IF = A;", "ELSE = IF;"]);
}
