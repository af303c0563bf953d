//! Prints the tokens of a .c, .js, .json, .pgsql, .py, .rs, .sql or .toml file, or of a sample.
//!
//! `cargo run --example tokenize -- [--threads N] [FILE]`

#[path = "languages/c.rs"]
mod c;
#[path = "languages/javascript.rs"]
mod javascript;
#[path = "languages/json.rs"]
mod json;
#[path = "languages/postgresql.rs"]
mod postgresql;
#[path = "languages/python.rs"]
mod python;
#[path = "languages/rust.rs"]
mod rust;
#[path = "languages/sql.rs"]
mod sql;
#[path = "languages/toml.rs"]
mod toml;

use std::ffi::OsString;
use std::fmt::Debug;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use lexgen::{Lexer, LineIndex, TokenBuffer};
use rayon::ThreadPoolBuilder;

const SAMPLE: &str = "/* Adds up the numbers below n. */
long sum(int n) {
    return n > 0 ? n * (n - 1L) / 2 : 0;
}
";

/// Prints the tokens of a file's text to one output and its errors to another, and counts those.
type Printer = fn(&str, &str, Option<usize>, &mut dyn Write, &mut dyn Write) -> io::Result<usize>;

fn main() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let errors =
        read_arguments(env::args_os().skip(1).collect()).and_then(|arguments| match arguments {
            (None, threads) => {
                print::<c::Token>("sample.c", SAMPLE, threads, &mut out, &mut io::stderr())
            }
            (Some(path), threads) => print_file(&path, threads, &mut out),
        });
    match errors.and_then(|errors| out.flush().map(|()| errors)) {
        Ok(0) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// The file, and the number of threads.
fn read_arguments(mut arguments: Vec<OsString>) -> io::Result<(Option<PathBuf>, Option<usize>)> {
    let threads = arguments.iter().position(|it| it == "--threads").map(|at| {
        let number = arguments.drain(at..arguments.len().min(at + 2)).nth(1);
        let threads =
            number.and_then(|it| it.to_str()?.parse().ok()).filter(|it| (1..=1024).contains(it));
        threads.ok_or_else(|| io::Error::other("`--threads` needs a number from 1 to 1024"))
    });
    match (threads.transpose()?, arguments.pop()) {
        (threads, path) if arguments.is_empty() => Ok((path.map(PathBuf::from), threads)),
        _ => Err(io::Error::other("expected at most one file")),
    }
}

fn print_file(path: &Path, threads: Option<usize>, out: &mut dyn Write) -> io::Result<usize> {
    let name = path.display().to_string();
    let about = |problem: &dyn std::fmt::Display| io::Error::other(format!("{name}: {problem}"));
    let printer: Printer = match path
        .extension()
        .and_then(|it| it.to_str())
        .map(str::to_lowercase)
        .as_deref()
    {
        Some("c" | "h") => print::<c::Token>,
        Some("js" | "mjs" | "cjs") => print::<javascript::Token>,
        Some("json") => print::<json::Token>,
        Some("pgsql") => print::<postgresql::Token>,
        Some("py") => print::<python::Token>,
        Some("toml") => print::<toml::Token>,
        Some("rs") => print::<rust::Token>,
        Some("sql") => print::<sql::Token>,
        _ => return Err(about(&"expected a .c, .js, .json, .pgsql, .py, .rs, .sql or .toml file")),
    };
    let bytes = fs::read(path).map_err(|error| about(&error))?;
    let text = lexgen::decode(&bytes).map_err(|error| about(&error))?;
    printer(&name, &text, threads, out, &mut BufWriter::new(io::stderr()))
}

fn print<T>(
    name: &str,
    text: &str,
    threads: Option<usize>,
    out: &mut dyn Write,
    errors: &mut dyn Write,
) -> io::Result<usize>
where
    T: for<'s> Lexer<'s, Source = str, Extras = (), Error = lexgen::Error> + Clone + Debug + Send,
{
    let buffer = match threads {
        None => TokenBuffer::<T>::new(text),
        Some(threads) => {
            let pool =
                ThreadPoolBuilder::new().num_threads(threads).build().map_err(io::Error::other)?;
            pool.install(|| TokenBuffer::<T>::parallel(text))
        }
    };
    let (lines, mut mistakes) = (LineIndex::new(text), Vec::from_iter(buffer.diagnostics()));
    for (item, span) in buffer.iter() {
        let location = lines.location(span.start);
        match item {
            Ok(token) => {
                writeln!(out, "{location}\t{token:?}\t{span:?}\t{:?}", &text[span.clone()])?
            }
            Err(error) => mistakes.push(error),
        }
    }
    mistakes.sort_by_key(|it| it.span().start);
    mistakes.iter().try_for_each(|it| writeln!(errors, "{}", lines.report_error(name, it)))?;
    Ok(mistakes.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(printer: Printer, text: &str) -> (String, String) {
        let (mut out, mut errors) = (Vec::new(), Vec::new());
        let count = printer("f", text, None, &mut out, &mut errors).unwrap();
        let mut on_threads = (Vec::new(), Vec::new());
        printer("f", text, Some(2), &mut on_threads.0, &mut on_threads.1).unwrap();
        assert_eq!((&on_threads.0, &on_threads.1), (&out, &errors));
        assert_eq!(count == 0, errors.is_empty());
        (String::from_utf8(out).unwrap(), String::from_utf8(errors).unwrap())
    }

    #[test]
    fn an_error_is_reported_and_lexing_goes_on() {
        let (out, errors) = run(print::<json::Token>, "[\n ? 1");
        assert_eq!(out, "1:1\tOpenBracket\t0..1\t\"[\"\n2:4\tNumber\t5..6\t\"1\"\n");
        assert_eq!(errors, "f:2:2: error: unexpected character '?'\n2 |  ? 1\n  |  ^\n");
    }

    #[test]
    fn a_token_with_a_diagnostic_is_printed_and_reported() {
        let (out, errors) = run(print::<toml::Token>, "'a");
        assert_eq!(out, "1:1\tLiteralString\t0..2\t\"'a\"\n");
        assert_eq!(errors, "f:1:1: error: unfinished string\n1 | 'a\n  | ^^\n");
    }

    #[test]
    fn javascript_tells_a_regex_from_a_division_and_nests_templates() {
        use javascript::Token::{self, *};
        let source = "a / /=/g\n`x${{}}$`/2";
        let tokens = Vec::from_iter(Token::lexer(source).map(Result::unwrap));
        let template = [Backtick, TemplateText, OpenHole, OpenBrace, CloseBrace, CloseBrace];
        assert_eq!(tokens[..3], [Name, Slash, Regex]);
        assert_eq!(tokens[3..9], template);
        assert_eq!(tokens[9..], [TemplateText, Backtick, Slash, Number]);
    }

    #[test]
    fn the_flag_for_threads_may_stand_anywhere() {
        let read = |line: &str| read_arguments(line.split(' ').map(OsString::from).collect()).ok();
        assert_eq!(read("--threads 2 a.c"), Some((Some("a.c".into()), Some(2))));
        assert_eq!(read("a.c --threads 2"), read("--threads 2 a.c"));
        assert_eq!(
            ["--threads", "--threads 0", "--threads a.c", "a.c b.c"].map(read),
            [None, None, None, None]
        );
    }

    #[test]
    fn an_unclosed_comment_is_one_error() {
        let printers: [Printer; 4] = [
            print::<c::Token>,
            print::<javascript::Token>,
            print::<postgresql::Token>,
            print::<rust::Token>,
        ];
        for printer in printers {
            let (out, errors) = run(printer, "a /* b\nc");
            assert_eq!(out.lines().count(), 1);
            assert!(errors.starts_with("f:1:3: error: unfinished comment\n"), "{errors}");
            assert_eq!(errors.matches("error").count(), 1);
        }
    }

    #[test]
    fn postgresql_finds_the_ends_of_quotes_and_operators() {
        let source = "SELECT $a$ $$ $a$,'a'\n'b' 1..2 x<-1 y@-1 +--c\n*/* /**/ */ 1st";
        let tokens = postgresql::Token::lexer(source).spanned();
        let texts = Vec::from_iter(tokens.map(|(item, span)| item.map_or("!", |_| &source[span])));
        let expected = "SELECT|$a$ $$ $a$|,|'a'\n'b'|1|..|2|x|<|-|1|y|@-|1|+|--c|*|/* /**/ */|!";
        assert_eq!(texts.join("|"), expected);
    }

    #[test]
    fn every_language_streams() {
        macro_rules! check {
            ($($language:ident: $source:expr),*) => {$(
                let (mut stream, mut items) = (lexgen::Stream::<$language::Token>::new(), Vec::new());
                for chunk in $source.as_bytes().chunks(1).map(Some).chain([None]) {
                    match chunk {
                        Some(chunk) => stream.push(chunk),
                        None => stream.finish(),
                    }
                    while let Some(item) = stream.next_token() {
                        items.push((item, stream.span()));
                    }
                }
                assert!(items.len() > 2 && items.iter().all(|it| it.0.is_ok()));
                assert_eq!(items, Vec::from_iter($language::Token::lexer($source).spanned()));
            )*};
        }
        check!(
            c: SAMPLE,
            javascript: "a / /=/g /* b */ `x${{}}$`/2",
            json: "[1, true]",
            postgresql: "$a$ $$ $a$ /* /**/ */ 'a'\n'b'",
            python: "a = rb'''b''\n''' \\\r\n+ 1_0.e1j f'{a:{b}}' # c",
            rust: "r##\"a\"#\"##b /* /**/ */ /** c */ d",
            sql: "select /* a */ 1;",
            toml: "a = '''b'''' # c"
        );
    }

    #[test]
    fn line_endings_change_no_kind_or_location() {
        let samples: [(Printer, &str); 6] = [
            (print::<c::Token>, SAMPLE),
            (print::<c::Token>, "#define A \\\n 1 // one\nchar *s = \"a\\\nb\";\n"),
            (print::<javascript::Token>, "let a = /x/ // one\nb = `c\n${a / 2}`\n"),
            (print::<json::Token>, "{\n\"a\": [1,\n true]}\n"),
            (print::<rust::Token>, "#!/bin/sh\n/// doc\nfn f() { // no\n \"a\nb\" }\n"),
            (print::<sql::Token>, "-- all\nSELECT 'a\nb'\nfrom t;\n"),
        ];
        for (printer, text) in samples {
            let kinds = |text: &str| {
                let (out, errors) = run(printer, text);
                assert_eq!(errors, "");
                Vec::from_iter(out.lines().map(|line| String::from_iter(line.split('\t').take(2))))
            };
            assert!(kinds(text).len() > 3);
            // In Rust and in SQLite, a lone carriage return ends no comment.
            let lone = if text.starts_with("#!") || text.starts_with("--") { "\n" } else { "\r" };
            for variant in [&text.replace('\n', "\r\n"), &text.replace('\n', lone), text.trim_end()]
            {
                assert_eq!(kinds(variant), kinds(text), "{variant:?}");
            }
        }
    }
}
