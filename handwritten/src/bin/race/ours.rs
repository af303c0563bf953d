//! The loops over lexgen's lexers.

use lexgen::Lexer;

use crate::sum::Sum;

#[path = "../../../../examples/languages/toml.rs"]
mod toml;

mod javascript {
    include!(concat!(env!("OUT_DIR"), "/javascript.rs"));
    include!("../../../../benches/sources/templates/line_breaks.rs");
}

mod python {
    include!(concat!(env!("OUT_DIR"), "/python.rs"));
}

mod rust {
    include!(concat!(env!("OUT_DIR"), "/rust.rs"));
}

pub fn toml(source: &str) -> u64 {
    let mut sum = Sum::new();
    for (token, span) in toml::Token::lexer(source).spanned() {
        let Ok(token) = token else { continue };
        sum.add(token as u8, span, move || format!("{token:?}"));
    }
    sum.value
}

pub fn rust(source: &str) -> u64 {
    let mut sum = Sum::new();
    for (token, span) in rust::Token::lexer(source).spanned() {
        let Ok(token) = token else { continue };
        sum.add(token as u8, span, move || format!("{token:?}").replace("Doc", ""));
    }
    sum.value
}

pub fn python(source: &str) -> u64 {
    let mut sum = Sum::new();
    for (token, _) in python::Token::lexer(source).indented() {
        let Ok(token) = token else { continue };
        sum.add(token as u8, 0..0, move || format!("{token:?}"));
    }
    sum.value
}

pub fn javascript(source: &str) -> u64 {
    let (mut scanner, mut sum) = (javascript::Token::lexer(source), Sum::new());
    while let Some(token) = scanner.next() {
        let (Ok(token), span) = (token, scanner.span()) else { continue };
        sum.value += u64::from(std::mem::take(&mut scanner.extras) > 0);
        sum.add(token as u8, span, move || format!("{token:?}"));
    }
    sum.value
}
