//! The Rust example lexer against `proc-macro2`, on the sources of our dependencies.

#[path = "../../examples/languages/rust.rs"]
pub mod rust;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen::{Lexer, Span};
use proc_macro2::{TokenStream, TokenTree};
use rust::Token;

/// What both sides can tell. `proc-macro2` has no keywords and no operators of several characters.
#[derive(Debug, PartialEq)]
enum Kind {
    Word,
    Literal,
    Punct,
    Doc,
}

fn ours(text: &str) -> Vec<(Kind, Span)> {
    let mut tokens = Vec::new();
    for (token, Span { start, end }) in Token::lexer(text).spanned() {
        match token.unwrap() {
            Token::DocComment => tokens.push((Kind::Doc, start..end)),
            Token::Lifetime => {
                tokens.extend([(Kind::Punct, start..start + 1), (Kind::Word, start + 1..end)])
            }
            Token::Char | Token::Str | Token::RawStr | Token::Float | Token::Int => {
                tokens.push((Kind::Literal, start..end))
            }
            _ if text[start..].starts_with(|c: char| c == '_' || !c.is_ascii_punctuation()) => {
                tokens.push((Kind::Word, start..end))
            }
            _ => tokens.extend((start..end).map(|at| (Kind::Punct, at..at + 1))),
        }
    }
    tokens
}

fn flatten(stream: TokenStream, text: &str, tokens: &mut Vec<(Kind, Span)>) {
    for tree in stream {
        let span = tree.span().byte_range();
        match tree {
            // A doc comment becomes an attribute, all of whose tokens have the comment's span.
            _ if span.len() > 1 && text[span.start..].starts_with('/') => {
                tokens.push((Kind::Doc, span))
            }
            TokenTree::Ident(_) => tokens.push((Kind::Word, span)),
            TokenTree::Literal(_) => tokens.push((Kind::Literal, span)),
            TokenTree::Punct(_) => tokens.push((Kind::Punct, span)),
            TokenTree::Group(group) => {
                tokens.push((Kind::Punct, span.start..span.start + 1));
                flatten(group.stream(), text, tokens);
                tokens.push((Kind::Punct, span.end - 1..span.end));
            }
        }
    }
}

fn assert_same_tokens(name: &str, text: &str) {
    let mut theirs = Vec::new();
    flatten(text.parse().unwrap(), text, &mut theirs);
    theirs.dedup();
    let ours = ours(text);
    assert_eq!(ours.iter().zip(&theirs).find(|(a, b)| a != b), None, "{name}");
    assert_eq!(ours.len(), theirs.len(), "{name}");
}

fn rust_files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| rust_files(&entry.unwrap().path())).collect(),
        Err(_) => {
            Vec::from_iter(path.extension().is_some_and(|it| it == "rs").then(|| path.into()))
        }
    }
}

#[test]
fn hard_cases_agree() {
    let text = r####"1..2 1. 1.max(2) 1.0e-3f32 1e5 0x1e+1 x.0.1 'a 'a' '\'' b'\x7f' 'r#x r#fn größe
        r"\" br##"a"#b"## c"\"" "a"suffix /* /* */ */ /**/ /***/ /** doc /* */ */ //// no
        //! inner
        <<= ..= _"####;
    assert_same_tokens("hard cases", text);
}

#[test]
fn the_sources_of_our_dependencies_agree() {
    let arguments = ["metadata", "--format-version=1", "--filter-platform=host-tuple"];
    let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let mut packages = metadata["packages"].as_array().unwrap().clone();
    packages.retain(|it| {
        ["syn", "quote", "proc-macro2", "regex-syntax"].iter().any(|name| it["name"] == *name)
    });
    let roots = packages.iter().filter_map(|it| Path::new(it["manifest_path"].as_str()?).parent());
    let files = Vec::from_iter(roots.flat_map(rust_files));
    for path in &files {
        assert_same_tokens(&path.display().to_string(), &fs::read_to_string(path).unwrap());
    }
    println!("{} files compared", files.len());
    assert!(files.len() > 100);
}
