//! ariadne draws a problem. Spans count bytes, which it has to be told.

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};

use crate::Problem;

/// `problem`, drawn on the `source` of `file`.
pub fn draw(file: &str, source: &str, Problem(message, span): Problem) -> std::io::Result<String> {
    let mut drawn = Vec::new();
    Report::build(ReportKind::Error, (file, span.clone()))
        .with_config(Config::new().with_index_type(IndexType::Byte).with_color(false))
        .with_message(message)
        .with_label(Label::new((file, span)).with_message("here"))
        .finish()
        .write((file, Source::from(source)), &mut drawn)?;
    Ok(String::from_utf8_lossy(&drawn).into())
}

#[test]
fn a_lexers_error_is_drawn_at_its_character() {
    let source = "1 +\n\u{A0}99999999999";
    let drawn = draw("sum.txt", source, crate::with_lalrpop::parse(source).unwrap_err()).unwrap();
    assert!(drawn.starts_with("Error: invalid value: number too large"), "{drawn}");
    assert!(drawn.contains("sum.txt:2:2"), "{drawn}");
}
