//! The same random enums under `lexgen-logos` and under logos.

/// Each item and its span, and then the span after the last.
pub type Lex = fn(&[u8], bool) -> Vec<String>;

/// One enum under both crates. Their second argument asks for a partial lexer.
pub struct Pair {
    pub seed: u64,
    pub item: &'static str,
    pub ours: Lex,
    pub theirs: Lex,
}

/// The source of a text lexer.
pub fn text(source: &[u8]) -> &str {
    std::str::from_utf8(source).expect("a text lexer is given text")
}

/// The source of a byte lexer.
pub fn bytes(source: &[u8]) -> &[u8] {
    source
}

macro_rules! subject {
    ($library:ident, $source:ident, $($item:tt)*) => {
        #[derive($library::Logos, Debug)]
        #[allow(clippy::duplicated_attributes)]
        $($item)*

        pub fn lex(source: &[u8], is_partial: bool) -> Vec<String> {
            let new = if is_partial { $library::Lexer::<Token>::new_partial } else { $library::Lexer::new };
            let (mut lexer, mut items) = (new(crate::$source(source)), Vec::new());
            while let Some(item) = lexer.next() {
                items.push(format!("{item:?} {:?}", lexer.span()));
            }
            items.push(format!("None {:?}", lexer.span()));
            items
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/pairs.rs"));
