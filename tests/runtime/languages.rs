//! The hard cases of the example lexers. scripts/compare.py compares them with their references.

#[path = "../../examples/languages/c.rs"]
mod c;
#[path = "../../examples/languages/postgresql.rs"]
mod postgresql;
#[path = "../../examples/languages/sql.rs"]
mod sql;
#[path = "../../examples/languages/toml.rs"]
mod toml;

use std::fmt::Debug;

use lexgen::Lexer;

use crate::indent::python;
use crate::rust_lexer::rust;

/// In each of `cases`, `‹` and `›` stand around a token. After its source come the variants, with `!` for an
/// error, and a `?` after each that has a diagnostic.
#[track_caller]
fn check<T: for<'s> Lexer<'s, Source = str, Extras = ()> + Debug>(cases: &[(&str, &str)]) {
    for &(marked, expected) in cases {
        let source = marked.replace(['‹', '›'], "");
        let (mut scanner, mut found, mut names) = (T::lexer(&source), String::new(), Vec::new());
        let mut copied = 0;
        while let Some(item) = scanner.next() {
            found.extend([&source[copied..scanner.span().start], "‹", scanner.slice(), "›"]);
            copied = scanner.span().end;
            let mark = if scanner.diagnostics().is_empty() { "" } else { "?" };
            names.push(item.map_or("!".into(), |token| format!("{token:?}{mark}")));
        }
        assert_eq!((&*(found + &source[copied..]), &*names.join(" ")), (marked, expected));
    }
}

#[test]
fn c_has_the_numbers_names_and_punctuators_of_c23() {
    check::<c::Token>(&[
        ("‹2'000'000› ‹0b101› ‹7uwb› ‹0›", "IntLiteral IntLiteral IntLiteral IntLiteral"),
        (
            "‹0x1.8p3f› ‹0x.8P-1› ‹1e5dd› ‹09.›",
            "FloatLiteral FloatLiteral FloatLiteral FloatLiteral",
        ),
        ("‹0xe+1› ‹1.2.3› ‹09›", "PreprocessingNumber PreprocessingNumber PreprocessingNumber"),
        (
            "‹v›‹<:›‹2›‹:>› ‹%:%:› ‹%:›‹%›",
            "Ident OpenBracket IntLiteral CloseBracket PoundPound Pound Percent",
        ),
        (r"‹_Bool› ‹höhe› ‹h\u00F6he› ‹u8'a'›", "Bool Ident Ident CharLiteral"),
        ("‹\"half›\n‹''› ‹'x›", "StringLiteral? CharLiteral? CharLiteral?"),
    ]);
}

#[test]
fn c_joins_lines_anywhere() {
    check::<c::Token>(&[
        ("// under D:\\\nint hidden;\n‹shown›", "Ident"),
        ("‹wid\\\nth› ‹i\\\r\nnt› ‹1\\\n.5› ‹<\\\n<\\ \n=›", "Ident Int FloatLiteral ShlEq"),
        ("/\\\n* a *\\\n/ /\\\n/ b\n‹L\\\n\"\\\\\n\"\"›‹a›\\\n", "StringLiteral Ident"),
    ]);
}

#[test]
fn sqlite_has_blobs_parameters_and_its_own_names() {
    check::<sql::Token>(&[
        ("‹select›\x0C\x0B‹1›‹\x0B› -- a\rb\n/* to the end", "Select Number !"),
        ("‹x'0A1b'› ‹0xFF› ‹1_000› ‹x'0'› ‹1abc›", "Blob Number Number Blob? !"),
        ("‹?12› ‹:limit› ‹@a› ‹$a::b(c)› ‹:›", "Param Param Param Param Param?"),
        ("‹नाम› ‹[who's in]› ‹`a``b`› ‹'it''s›", "Ident QuotedIdent QuotedIdent Str?"),
    ]);
}

#[test]
fn postgresql_refuses_a_name_after_a_parameter() {
    check::<postgresql::Token>(&[("‹$1and› ‹$1› ‹and›", "! Param And")]);
}

#[test]
fn python_cuts_f_strings_and_t_strings_into_pieces() {
    check::<python::Token>(&[
        ("‹t\"›‹a›‹{›‹b›‹}›‹\"›", "StringStart StringMiddle Open Name Close StringEnd"),
        (
            "‹f'›‹{›‹g›‹(›‹'#'›‹)›‹\n›‹}›‹'›",
            "StringStart Open Name Open String Close Newline Close StringEnd",
        ),
        (
            "‹f'›‹{›‹a›‹:›‹=›‹{›‹w›‹}›‹}›‹{{›‹'›",
            "StringStart Open Name Operator StringMiddle Open Name Close Close StringMiddle StringEnd",
        ),
        (
            r"‹f'›‹\N{DASH}›‹'›‹rf'›‹\N›‹{›‹a›‹}›‹'›",
            "StringStart StringMiddle StringEnd StringStart StringMiddle Open Name Close StringEnd",
        ),
    ]);
}

#[test]
fn python_goes_on_after_a_mistake() {
    check::<python::Token>(&[
        ("‹s› ‹=› ‹\"\"\"draft\"\nt = 1\n›", "Name Operator !"),
        (
            "‹'a›‹\n›‹f'›‹a›‹›‹\n›‹b›",
            "String? Newline StringStart StringMiddle StringEnd? Newline Name",
        ),
        ("‹0377› ‹1_› ‹0b12› ‹00›", "Number? Number? Number? Number"),
    ]);
}

#[test]
fn rust_is_cut_as_rustc_cuts_it() {
    check::<rust::Token>(&[
        ("// old\rlet hidden\n‹shown›", "Ident"),
        ("‹#›‹!› /* a */ ‹[›‹no_std›‹]›", "Pound Bang OpenBracket Ident CloseBracket"),
        ("#! /bin/sh [\n‹a›", "Ident"),
        ("‹0x› ‹1e+› ‹0b1e5› ‹'1a› ‹a😀› ‹r#!›", "Int? Float? Float Lifetime? Ident? RawStr?"),
        ("‹'ab'› ‹'+ ›‹/› ‹\"open›", "Char Char? Slash Str?"),
    ]);
}

#[test]
fn toml_keeps_every_byte() {
    check::<toml::Token>(&[
        (
            "‹a›‹.›‹'b'›‹ ›‹=›‹1›‹# c›‹\r\n›",
            "Atom Dot LiteralString Whitespace Equals Atom Comment Newline",
        ),
        (r#"‹"""a\"""""›‹,›‹'''b'''''›"#, "LongBasicString Comma LongLiteralString"),
        ("‹\"a\\›‹\n›‹'''b›", "BasicString? Newline LongLiteralString?"),
    ]);
}
