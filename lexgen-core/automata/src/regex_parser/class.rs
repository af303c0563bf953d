//! The members of a class, as `regex-syntax` finds them but for two corrections.

use regex_syntax::ast::{
    Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem, ClassUnicode, ClassUnicodeKind,
    ClassUnicodeOpKind,
};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, HirKind};

use super::flags::Flags;
use super::{Case, PatternError};
use crate::ir::unit::{Unit, UnitKind, UnitSet};

/// A class, a dot, or a literal outside Unicode mode, with what decides its meaning.
pub(super) struct Translator<'a> {
    pub source: &'a str,
    pub flags: Flags,
    pub unit_kind: UnitKind,
}

impl Translator<'_> {
    /// The members of `ast`, and whether they are bytes rather than characters.
    pub fn members(&self, ast: &Ast) -> Result<(UnitSet, bool), PatternError> {
        let mut ast = ast.clone();
        match &mut ast {
            Ast::ClassUnicode(property) => spell_with_equals(property),
            Ast::ClassBracketed(class) => spell_all_with_equals(&mut class.kind),
            _ => {}
        }
        let (members, are_bytes) = self.translate(&ast)?;
        if self.flags.case != Case::IgnoreAscii {
            return Ok((members, are_bytes));
        }
        let letters = match &ast {
            Ast::ClassUnicode(it) => {
                self.letters_of_item(&ClassSetItem::Unicode((**it).clone()))?
            }
            Ast::ClassBracketed(it) => negated_if(it.negated, self.letters_of_set(&it.kind)?),
            _ => both_cases(&members),
        };
        Ok((members.minus(&all_letters()).union(&letters), are_bytes))
    }

    fn translate(&self, ast: &Ast) -> Result<(UnitSet, bool), PatternError> {
        let hir = TranslatorBuilder::new()
            .utf8(self.unit_kind == UnitKind::Text)
            .unicode(self.flags.unicode)
            .case_insensitive(self.flags.case == Case::Ignore)
            .dot_matches_new_line(self.flags.dot_matches_line_feed)
            .crlf(self.flags.crlf)
            .build()
            .translate(self.source, ast)?;
        Ok(match hir.kind() {
            HirKind::Class(class) => (members_of(class), matches!(class, Class::Bytes(_))),
            HirKind::Literal(literal) => match std::str::from_utf8(&literal.0) {
                Ok(text) => (UnitSet::of(text.chars().map(Unit::from)), false),
                Err(_) => (UnitSet::of(literal.0.iter().map(|&byte| byte.into())), true),
            },
            _ => unreachable!("a leaf translates to a class or to one literal"),
        })
    }

    /// The ASCII letters in `set` if only those have a case. As under `(?i)`, each operand is folded
    /// before it is negated or subtracted: `[a]` gains `A`, and `[^a]` loses it.
    ///
    /// Unicode's folding would not do, since it takes U+212A for a `k` and U+017F for an `s`.
    fn letters_of_set(&self, set: &ClassSet) -> Result<UnitSet, PatternError> {
        let operation = match set {
            ClassSet::Item(item) => return self.letters_of_item(item),
            ClassSet::BinaryOp(operation) => operation,
        };
        let (a, b) = (self.letters_of_set(&operation.lhs)?, self.letters_of_set(&operation.rhs)?);
        Ok(match operation.kind {
            ClassSetBinaryOpKind::Intersection => a.intersection(&b),
            ClassSetBinaryOpKind::Difference => a.minus(&b),
            ClassSetBinaryOpKind::SymmetricDifference => a.minus(&b).union(&b.minus(&a)),
        })
    }

    fn letters_of_item(&self, item: &ClassSetItem) -> Result<UnitSet, PatternError> {
        let is_negated = match item {
            ClassSetItem::Bracketed(class) => {
                return Ok(negated_if(class.negated, self.letters_of_set(&class.kind)?));
            }
            ClassSetItem::Union(union) => {
                let add = |all: UnitSet, item| Ok(all.union(&self.letters_of_item(item)?));
                return union.items.iter().try_fold(UnitSet::default(), add);
            }
            ClassSetItem::Ascii(class) => class.negated,
            ClassSetItem::Unicode(class) => class.negated,
            _ => false,
        };
        let alone = regex_syntax::ast::ClassBracketed {
            span: *item.span(),
            negated: false,
            kind: ClassSet::Item(item.clone()),
        };
        // Alone, the item may match invalid UTF-8 where its class does not.
        let any_bytes = Self { unit_kind: UnitKind::Bytes, ..*self };
        let members = any_bytes.translate(&Ast::class_bracketed(alone))?.0;
        Ok(negated_if(is_negated, both_cases(&negated_if(is_negated, members))))
    }
}

/// The members of `class`, without surrogates.
pub(super) fn members_of(class: &Class) -> UnitSet {
    match class {
        Class::Unicode(class) => {
            UnitSet::new(class.iter().map(|range| (range.start().into(), range.end().into())))
                .minus(&UnitSet::new([(0xD800, 0xDFFF)]))
        }
        Class::Bytes(class) => {
            UnitSet::new(class.iter().map(|range| (range.start().into(), range.end().into())))
        }
    }
}

fn all_letters() -> UnitSet {
    UnitSet::new([(b'A'.into(), b'Z'.into()), (b'a'.into(), b'z'.into())])
}

fn negated_if(is_negated: bool, letters: UnitSet) -> UnitSet {
    if is_negated { all_letters().minus(&letters) } else { letters }
}

/// The ASCII letters that `set` has in either case.
fn both_cases(set: &UnitSet) -> UnitSet {
    const CASE_BIT: Unit = 0x20;
    UnitSet::of(set.intersection(&all_letters()).units().flat_map(|it| [it, it ^ CASE_BIT]))
}

/// Turns `\p{a!=b}` into `\P{a=b}`. Older versions of `regex-syntax` overlook the `!`.
fn spell_with_equals(property: &mut ClassUnicode) {
    if let ClassUnicodeKind::NamedValue { op: op @ ClassUnicodeOpKind::NotEqual, .. } =
        &mut property.kind
    {
        (*op, property.negated) = (ClassUnicodeOpKind::Equal, !property.negated);
    }
}

fn spell_all_with_equals(set: &mut ClassSet) {
    fn spell_item(item: &mut ClassSetItem) {
        match item {
            ClassSetItem::Unicode(property) => spell_with_equals(property),
            ClassSetItem::Bracketed(class) => spell_all_with_equals(&mut class.kind),
            ClassSetItem::Union(union) => union.items.iter_mut().for_each(spell_item),
            _ => {}
        }
    }
    match set {
        ClassSet::Item(item) => spell_item(item),
        ClassSet::BinaryOp(operation) => {
            spell_all_with_equals(&mut operation.lhs);
            spell_all_with_equals(&mut operation.rhs);
        }
    }
}
