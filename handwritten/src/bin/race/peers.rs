//! The loops of ours.rs, over the hand-written lexers.

use std::hash::{Hash, Hasher};
use std::mem::discriminant;

use lexgen_handwritten::rustc;
use oxc_parser::config::NoTokensLexerConfig;
use oxc_parser::lexer::{Kind, Lexer};
use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind};

use crate::sum::Sum;

pub fn toml(source: &str) -> u64 {
    let mut sum = Sum::new();
    for token in toml_parser::Source::new(source).lex() {
        let (kind, span) = (token.kind(), token.span());
        if kind != toml_parser::lexer::TokenKind::Eof {
            sum.add(kind as u8, span.start()..span.end(), move || format!("{kind:?}"));
        }
    }
    sum.value
}

pub fn rust(source: &str) -> u64 {
    let (mut sum, mut start) = (Sum::new(), 0);
    for token in ra_ap_rustc_lexer::tokenize(source, FrontmatterAllowed::No) {
        let (kind, end) = (token.kind, start + token.len as usize);
        let number = match kind {
            TokenKind::Literal { kind, .. } => 128 + variant_number(&kind),
            _ => variant_number(&kind),
        };
        sum.add(number, start..end, move || match rustc::class(kind) {
            "punctuation" => format!("{kind:?}"),
            class => class.replace("doc ", ""),
        });
        start = end;
    }
    sum.value
}

/// What `as u8` would give, if the enum had no fields.
#[inline(always)]
fn variant_number<T>(value: &T) -> u8 {
    struct Catcher(u8);
    impl Hasher for Catcher {
        fn finish(&self) -> u64 {
            self.0.into()
        }
        fn write(&mut self, _: &[u8]) {}
        fn write_isize(&mut self, number: isize) {
            self.0 = number as u8;
        }
    }
    let mut catcher = Catcher(0);
    discriminant(value).hash(&mut catcher);
    catcher.0
}

pub fn python(source: &str) -> u64 {
    use ruff_python_ast::token::TokenKind::*;
    let mut lexer = ruff_python_parser::lexer::lex(source, ruff_python_parser::Mode::Module);
    let mut sum = Sum::new();
    loop {
        match lexer.next_token() {
            EndOfFile => return sum.value,
            NonLogicalNewline => {}
            kind => sum.add(kind as u8, 0..0, move || match kind {
                Int | Float | Complex => "number".into(),
                Lpar | Lsqb | Lbrace => "open".into(),
                Rpar | Rsqb | Rbrace => "close".into(),
                _ if (Question..=Ellipsis).contains(&kind) => "operator".into(),
                _ => format!("{kind:?}").replace("TString", "FString"),
            }),
        }
    }
}

pub fn javascript(source: &str) -> u64 {
    let (allocator, language) = (oxc_allocator::Allocator::default(), oxc_span::SourceType::mjs());
    let mut lexer = Lexer::new_for_benchmarks(&allocator, source, language, NoTokensLexerConfig);
    let (mut token, mut sum) = (lexer.first_token(), Sum::new());
    while token.kind() != Kind::Eof {
        let (kind, span) = (token.kind(), token.start() as usize..token.end() as usize);
        sum.value += u64::from(token.is_on_new_line());
        sum.add(kind as u8, span, move || match kind {
            _ if kind.is_number() => "number".into(),
            _ if kind.is_assignment_operator() && kind != Kind::Eq => "assignment".into(),
            _ => format!("{kind:?}"),
        });
        token = lexer.next_token_for_benchmarks();
    }
    sum.value
}
