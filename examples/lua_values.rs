//! Writes a Lua file again from the values of its tokens, and reports each error and diagnostic.
//!
//! Each token stays on its line, so Lua compiles the output to the same bytecode as the file.
//!
//! `cargo run --example lua_values -- [FILE]`

#[path = "languages/lua.rs"]
mod lua;

use std::collections::HashMap;
use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;
use std::{env, fs};

use lexgen::{Lexer, LineIndex};

use crate::lua::{Symbol, Token};

const SAMPLE: &str = "print('caf\\u{E9}\\z\n  s', 0x10, 0x.8p1) -- a sample\n";

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::FAILURE
    })
}

fn run() -> Result<ExitCode, Box<dyn Error>> {
    let path = env::args_os().nth(1);
    let name = path.as_ref().map_or("sample.lua".into(), |it| it.to_string_lossy());
    let about = |problem: &dyn Error| format!("{name}: {problem}");
    let bytes = path.as_ref().map_or(Ok(SAMPLE.into()), fs::read).map_err(|it| about(&it))?;
    let source = lexgen::decode(&bytes).map_err(|it| about(&it))?;
    let ((text, errors), lines) = (rewrite(&source), LineIndex::new(&source));
    writeln!(io::stdout(), "{text}")?;
    errors.iter().for_each(|error| eprintln!("{}", lines.report_error(&name, error)));
    Ok(if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn rewrite(source: &str) -> (String, Vec<lexgen::Error>) {
    let (mut scanner, lines) = (Token::lexer(source), LineIndex::new(source));
    let (mut tokens, mut errors) = (Vec::new(), Vec::new());
    while let Some(item) = scanner.next() {
        match item {
            Ok(token) => tokens.push((token, lines.location(scanner.span().end).line)),
            Err(error) => errors.push(error),
        }
        errors.extend_from_slice(scanner.diagnostics());
    }
    let symbols = scanner.extras.0.lock().expect("interning does not panic");
    let names: HashMap<Symbol, &str> = symbols.iter().map(|(name, it)| (*it, &**name)).collect();

    let (mut text, mut line) = (String::new(), 1);
    for (token, own_line) in tokens.into_iter().filter(|it| !it.0.is_trivia()) {
        text += &"\n".repeat(own_line - std::mem::replace(&mut line, own_line));
        text += " ";
        text += &match token {
            Token::Name(symbol) => names[&symbol].into(),
            Token::Integer(value) => format!("{value:#x}"),
            Token::Float(value) => format!("{value:e}").replace("inf", "1e999"),
            Token::Str(bytes) => format!("'{}'", bytes.escape_ascii()),
            other => other.kind().literal().unwrap_or_default().to_owned(),
        };
    }
    (text, errors)
}

#[cfg(test)]
mod tests {
    use lexgen::TokenBuffer;

    use super::*;

    fn values(source: &str) -> String {
        let (text, errors) = rewrite(source);
        assert_eq!(errors, []);
        text.trim().into()
    }

    #[test]
    fn strings_are_decoded() {
        for (source, expected) in [
            (r#""\a\b\f\n\r\t\v\\\"\'""#, r#"'\x07\x08\x0c\n\r\t\x0b\\\"\''"#),
            (r"'\0\65\0651\255\xfFé'", r"'\x00AA1\xff\xff\xc3\xa9'"),
            (
                r"'\u{7F}\u{80}\u{7FF}\u{800}\u{D800}'",
                r"'\x7f\xc2\x80\xdf\xbf\xe0\xa0\x80\xed\xa0\x80'",
            ),
            (r"'\u{10000}\u{7FFFFFFF}'", r"'\xf0\x90\x80\x80\xfd\xbf\xbf\xbf\xbf\xbf'"),
            ("'a\\z \r\n\tb\\\r\nc'", r"'ab\nc'"),
            ("[==[\r\n]]\\n\r\n\n\r\r]=]]==]", r"']]\\n\n\n\n]=]'"),
        ] {
            assert_eq!(values(source), expected);
        }
    }

    #[test]
    fn numbers_overflow_as_in_lua() {
        for (source, expected) in [
            ("9223372036854775807 9223372036854775808", "0x7fffffffffffffff 9.223372036854776e18"),
            ("0xfffffffffffffffff 0XA+1 007", "0xffffffffffffffff 0xa + 0x1 0x7"),
            ("3. .5 1E2 1e999", "3e0 5e-1 1e2 1e999"),
            (
                "0x.8p1 0xA.8 0x1p-1074 0x1.00000000000008001",
                "1e0 1.05e1 5e-324 1.0000000000000002e0",
            ),
        ] {
            assert_eq!(values(source), expected);
        }
    }

    #[test]
    fn comments_end_where_they_should() {
        assert_eq!(values("#!lua\na --[==[ ]] ]==] #b --[= c\nd"), "a # b\n d");
    }

    #[test]
    fn each_mistake_has_its_place_and_spoils_no_other_token() {
        let source = "s = 'a\\qb\\xZ\\256\\u{}' .. \"open\n3x [= --[[ half";
        let (text, errors) = rewrite(source);
        assert_eq!(text, r" s = 'a\\qb\\xZ\\256\\u{}' .. 'open'");
        assert_eq!(
            Vec::from_iter(errors.iter().map(|it| format!("{}: {it}", &source[it.span()]))),
            [
                r"\q: unknown escape",
                r"\x: `\x` needs two hexadecimal digits",
                r"\256: invalid value: number too large to fit in target type",
                r"\u{: `\u` needs hexadecimal digits in braces",
                "\"open: unfinished string",
                "3x: malformed number",
                "[=: a long bracket needs a second `[`",
                "--[[ half: unfinished comment",
            ]
        );
    }

    #[test]
    fn a_buffer_keeps_its_symbols_and_moves_its_diagnostics() {
        let mut text = "local a = b .. 'x'\n".repeat(10_000) + "return a, '\\q'";
        let mut buffer = TokenBuffer::<Token>::parallel(&text);
        text.insert(7, '1');
        let change = buffer.edit(&text, 7..7, 1);
        assert_eq!((change.old, change.new), (1..2, 1..2));
        // The names are `self`, `a`, `b` and `a1`.
        assert_eq!(buffer.extras().0.lock().unwrap().len(), 4);
        assert_eq!(buffer.get(7).unwrap().0, buffer.get(60_001).unwrap().0);
        assert!(buffer.diagnostics().map(|it| &text[it.span()]).eq([r"\q"]));
    }
}
