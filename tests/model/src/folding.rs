//! A caseless rule as it would be if only ASCII letters had a case.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use crate::Rule;

pub fn ascii_folded(rule: &Rule) -> Rule {
    if !rule.ignore_case {
        return rule.clone();
    }
    let [except, trailing] = [&rule.except, &rule.trailing].map(|it| it.as_deref().map(fold));
    Rule { token: None, regex: Some(fold(&rule.pattern())), except, trailing, ..rule.clone() }
}

fn fold(pattern: &str) -> String {
    let (mut spans, mut folded) = (Vec::new(), pattern.to_owned());
    leaves(&ast::parse::Parser::new().parse(pattern).expect("the pattern is valid"), &mut spans);
    for span in spans.into_iter().rev() {
        let leaf = &pattern[span.start.offset..span.end.offset];
        let ascii = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]);
        let (mut class, mut exact) = (members(&format!("(?i){leaf}")), members(leaf));
        class.intersect(&ascii);
        exact.difference(&ascii);
        class.union(&exact);
        let class = format!("(?-i:{})", Hir::class(Class::Unicode(class)));
        folded.replace_range(span.start.offset..span.end.offset, &class);
    }
    folded
}

fn leaves(ast: &Ast, spans: &mut Vec<ast::Span>) {
    let has_bytes = |flags: &ast::Flags| flags.flag_state(ast::Flag::Unicode) == Some(false);
    match ast {
        Ast::Concat(it) => it.asts.iter().for_each(|part| leaves(part, spans)),
        Ast::Alternation(it) => it.asts.iter().for_each(|part| leaves(part, spans)),
        Ast::Repetition(it) => leaves(&it.ast, spans),
        Ast::Group(it) if !it.flags().is_some_and(has_bytes) => leaves(&it.ast, spans),
        Ast::Literal(_) | Ast::ClassBracketed(_) | Ast::ClassUnicode(_) => spans.push(*ast.span()),
        _ => {}
    }
}

fn members(leaf: &str) -> ClassUnicode {
    match regex_syntax::parse(leaf).expect("the leaf is valid").into_kind() {
        HirKind::Class(Class::Unicode(class)) => class,
        HirKind::Literal(text) => ClassUnicode::new(
            String::from_utf8_lossy(&text.0).chars().map(|c| ClassUnicodeRange::new(c, c)),
        ),
        _ => ClassUnicode::empty(),
    }
}
