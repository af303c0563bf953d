//! The tokens of rustc's lexer, in the terms of the example.

use ra_ap_rustc_lexer::LiteralKind::*;
use ra_ap_rustc_lexer::TokenKind::{self, *};

/// What the example would call a token of this `kind`.
pub fn class(kind: TokenKind) -> &'static str {
    match kind {
        Whitespace => "whitespace",
        LineComment { doc_style: None } | BlockComment { doc_style: None, .. } => "comment",
        LineComment { .. } | BlockComment { .. } => "doc comment",
        Ident | InvalidIdent | RawIdent | ForcedKeywordIdent | UnknownPrefix => "word",
        Lifetime { .. } | RawLifetime | UnknownPrefixLifetime => "lifetime",
        Literal { kind: Int { .. }, .. } => "integer",
        Literal { kind: Float { .. }, .. } => "float",
        Literal { kind: Char { .. } | Byte { .. }, .. } => "character",
        Literal { kind: Str { .. } | ByteStr { .. } | CStr { .. }, .. } => "string",
        Literal { .. } => "raw string",
        Unknown => "error",
        _ => "punctuation",
    }
}

/// Whether the lexer has found a mistake in a token of this `kind`.
pub fn is_flawed(kind: TokenKind) -> bool {
    match kind {
        BlockComment { terminated, .. } => !terminated,
        Lifetime { starts_with_number } => starts_with_number,
        Literal { kind, .. } => match kind {
            Int { empty_int: is_empty, .. } | Float { empty_exponent: is_empty, .. } => is_empty,
            Char { terminated } | Byte { terminated } => !terminated,
            Str { terminated } | ByteStr { terminated } | CStr { terminated } => !terminated,
            RawStr { n_hashes } | RawByteStr { n_hashes } | RawCStr { n_hashes } => {
                n_hashes.is_none()
            }
        },
        _ => matches!(kind, InvalidIdent | Unknown),
    }
}
