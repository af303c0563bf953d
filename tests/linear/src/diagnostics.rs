//! Strings that are full of escapes, good and bad.

use lexgen::{Lexer, TokenBuffer};

use crate::assert_linear;

#[derive(Lexer, Clone, PartialEq)]
#[lexer(tolerant, skip = r"\s+")]
pub enum Token {
    #[token("'", until = "'", escape = r"\\(?s:.)", unescape = Escape)]
    Str(String),
    #[regex("[a-z]+", |it| (0..it.slice().len()).rev().for_each(|at| it.diagnose(at..=at, "no")))]
    Word,
}

#[derive(Lexer)]
#[lexer(reject(r"\\.", "unknown escape", priority = -1))]
enum Escape {
    #[regex(r"\\\{[^}]*\}")]
    Named,
}

impl From<Escape> for char {
    fn from(_: Escape) -> Self {
        '?'
    }
}

#[test]
fn escapes_that_are_unknown_or_never_closed() {
    for unit in [r"\q", r"\{", r"\{}", r"\'"] {
        assert_linear(|size| {
            let text = format!("'{}", unit.repeat(size));
            TokenBuffer::<Token>::new(&text).diagnostics().count()
        });
    }
}

#[test]
fn a_million_diagnostics_of_one_token_come_in_order() {
    for text in [format!("'{}'", r"\q".repeat(1_000_000)), "a".repeat(1_000_000)] {
        let mut scanner = Token::lexer(&text);
        assert!(scanner.next().unwrap().is_ok());
        assert_eq!(scanner.diagnostics().len(), 1_000_000);
        assert!(scanner.diagnostics().is_sorted_by_key(|it| it.span().start));
    }
}
