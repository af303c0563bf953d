//! Default priorities, where they are not those of logos 0.16.

use lexgen_automata::regex_parser::{Case, Literal};
use regex_syntax::ast::{self, Ast, Flag, GroupKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::version::Version;

/// A `#[token]` that ignores case counts as the regex that it stands for.
pub fn of_token(version: Version, text: &Literal, case: Case) -> Option<usize> {
    if version == Version::V16 || case == Case::Sensitive {
        return None;
    }
    let folds = case == Case::Ignore && version < Version::V14;
    let flags = Flags { folds, is_unicode: matches!(text, Literal::Text(_)) };
    Some(match text {
        Literal::Text(text) => text.chars().map(|c| flags.weigh_character(c)).sum(),
        Literal::Bytes(bytes) => bytes.iter().map(|&it| flags.weigh_character(it.into())).sum(),
    })
}

/// Before logos 0.14 a class counts 1. The pattern is weighed as written, so `[a]` is a class
/// and `a|b` is not.
pub fn of_regex(version: Version, source: &str, written: &Literal, case: Case) -> Option<usize> {
    if version >= Version::V14 {
        return None;
    }
    let is_unicode = matches!(written, Literal::Text(_));
    let folds = case == Case::Ignore || case == Case::IgnoreAscii && !is_unicode;
    Some(Flags { folds, is_unicode }.weigh(&ast::parse::Parser::new().parse(source).ok()?))
}

#[derive(Clone, Copy)]
struct Flags {
    folds: bool,
    is_unicode: bool,
}

impl Flags {
    fn weigh(&mut self, ast: &Ast) -> usize {
        match ast {
            Ast::Empty(_) | Ast::Assertion(_) => 0,
            Ast::Flags(set) => {
                self.apply(&set.flags);
                0
            }
            Ast::Literal(literal) => self.weigh_character(literal.c),
            Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => 1,
            Ast::Repetition(repetition) => {
                self.weigh(&repetition.ast).saturating_mul(fewest(&repetition.op.kind) as usize)
            }
            Ast::Group(group) => {
                let mut inner = *self;
                if let GroupKind::NonCapturing(flags) = &group.kind {
                    inner.apply(flags);
                }
                inner.weigh(&group.ast)
            }
            Ast::Alternation(parts) => {
                parts.asts.iter().map(|it| self.weigh(it)).min().unwrap_or(0)
            }
            Ast::Concat(parts) => {
                parts.asts.iter().map(|it| self.weigh(it)).fold(0, usize::saturating_add)
            }
        }
    }

    /// A letter whose case is ignored is a class.
    fn weigh_character(self, c: char) -> usize {
        let alone = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
        let mut folded = alone.clone();
        if self.folds && (self.is_unicode || c.is_ascii()) {
            folded.case_fold_simple();
        }
        if folded == alone { 2 } else { 1 }
    }

    fn apply(&mut self, flags: &ast::Flags) {
        self.folds = flags.flag_state(Flag::CaseInsensitive).unwrap_or(self.folds);
        self.is_unicode = flags.flag_state(Flag::Unicode).unwrap_or(self.is_unicode);
    }
}

fn fewest(kind: &RepetitionKind) -> u32 {
    use RepetitionRange::{AtLeast, Bounded, Exactly};
    match *kind {
        RepetitionKind::ZeroOrOne | RepetitionKind::ZeroOrMore => 0,
        RepetitionKind::OneOrMore => 1,
        RepetitionKind::Range(Exactly(min) | AtLeast(min) | Bounded(min, _)) => min,
    }
}
