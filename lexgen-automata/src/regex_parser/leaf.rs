//! Characters and classes as sets of units.

use regex_syntax::ast::Ast;
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use super::flags::Flags;
use super::{Case, PatternError, PatternErrorKind};
use crate::ir::regex::{Node, Regex};
use crate::ir::sorted::SortedMap;
use crate::ir::unit::{Sets, Unit, UnitKind, UnitSet};
use crate::ir::vecs::{CollectVec, PushAll};

/// Builds the leaves of patterns, each distinct one once: Unicode classes are slow to make.
#[derive(Debug)]
pub(super) struct Leaves {
    unit_kind: UnitKind,
    sets: Sets,
    characters: SortedMap<(char, Case), Regex>,
    classes: SortedMap<(String, Flags), Regex>,
    /// In a byte lexer, the characters that each tree over their bytes stands for.
    spelled_out: Vec<(Regex, UnitSet)>,
}

impl Leaves {
    pub fn new(unit_kind: UnitKind) -> Self {
        Self {
            unit_kind,
            sets: Sets::default(),
            characters: SortedMap::default(),
            classes: SortedMap::default(),
            spelled_out: Vec::new(),
        }
    }

    pub fn into_sets(self) -> Sets {
        self.sets
    }

    pub fn character(&mut self, c: char, case: Case) -> Regex {
        if let Some(regex) = self.characters.get(&(c, case)) {
            return regex.clone();
        }
        let members = match case {
            Case::Sensitive => UnitSet::of([c.into()]),
            Case::IgnoreAscii => {
                UnitSet::of([c.to_ascii_lowercase().into(), c.to_ascii_uppercase().into()])
            }
            Case::Ignore => {
                let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
                class.case_fold_simple();
                members_of(&Class::Unicode(class))
            }
        };
        let regex = self.any_character_of(&members);
        self.characters.insert((c, case), regex.clone());
        regex
    }

    /// The leaves of a byte string, in which only ASCII letters have a case.
    pub fn bytes(&mut self, bytes: &[u8], case: Case) -> Result<Vec<Regex>, PatternError> {
        let case = case.min(Case::IgnoreAscii);
        let mut leaves = Vec::new();
        for chunk in bytes.utf8_chunks() {
            leaves.push_all(chunk.valid().chars().map(|c| self.character(c, case)));
            for &byte in chunk.invalid() {
                if self.unit_kind == UnitKind::Text {
                    return Err(PatternError { kind: PatternErrorKind::InvalidUtf8, place: None });
                }
                leaves.push(self.set(UnitSet::of([byte.into()])));
            }
        }
        Ok(leaves)
    }

    /// A class, a dot, or a literal outside Unicode mode.
    pub fn class(&mut self, source: &str, ast: &Ast, flags: Flags) -> Result<Regex, PatternError> {
        let text = &source[ast.span().start.offset..ast.span().end.offset];
        let key = (text.to_owned(), Flags { folding: Case::Ignore, ..flags });
        if let Some(regex) = self.classes.get(&key) {
            return Ok(regex.clone());
        }
        let translate = |ignore_case| self.translate(source, ast, flags, ignore_case);
        let (mut members, are_bytes) = translate(flags.case == Case::Ignore)?;
        if flags.case == Case::IgnoreAscii {
            members = fold_ascii(members, || Ok(translate(true)?.0))?;
        }
        let regex = if are_bytes { self.set(members) } else { self.any_character_of(&members) };
        self.classes.insert(key, regex.clone());
        Ok(regex)
    }

    pub fn any_unit(&mut self) -> Regex {
        self.set(self.unit_kind.universe())
    }

    pub fn any_member_of(&mut self, class: &Class) -> Regex {
        match class {
            Class::Unicode(_) => self.any_character_of(&members_of(class)),
            Class::Bytes(_) => self.set(members_of(class)),
        }
    }

    /// The characters and the non-ASCII bytes that `regex` matches, if it matches just one.
    pub fn members(&self, regex: &Regex) -> Option<[UnitSet; 2]> {
        let none = UnitSet::default;
        if let Some((_, characters)) = self.spelled_out.iter().find(|it| it.0 == *regex) {
            return Some([characters.clone(), none()]);
        }
        match regex.node() {
            Node::Set(set) => {
                let all = &self.sets.all()[*set];
                Some(match self.unit_kind {
                    UnitKind::Text => [all.clone(), none()],
                    UnitKind::Bytes => {
                        [(0x80, 0xFF), (0, 0x7F)].map(|it| all.minus(&UnitSet::new([it])))
                    }
                })
            }
            Node::Alternation(parts) => parts.iter().try_fold([none(), none()], |[a, b], part| {
                self.members(part).map(|[c, d]| [a.union(&c), b.union(&d)])
            }),
            Node::Concat(parts) => {
                match parts.iter().filter(|it| !it.is_nothing()).collect_vec()[..] {
                    [only] => self.members(only),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// The members of a leaf, and whether they are bytes rather than characters.
    fn translate(
        &self,
        source: &str,
        ast: &Ast,
        flags: Flags,
        ignore_case: bool,
    ) -> Result<(UnitSet, bool), PatternError> {
        let hir = TranslatorBuilder::new()
            .utf8(self.unit_kind == UnitKind::Text)
            .unicode(flags.unicode)
            .case_insensitive(ignore_case)
            .dot_matches_new_line(flags.dot_matches_line_feed)
            .crlf(flags.crlf == Some(true))
            .build()
            .translate(source, ast)?;
        Ok(match hir.kind() {
            HirKind::Class(class) => (members_of(class), matches!(class, Class::Bytes(_))),
            HirKind::Literal(literal) => match std::str::from_utf8(&literal.0) {
                Ok(text) => (UnitSet::of(text.chars().map(Unit::from)), false),
                Err(_) => (UnitSet::of(literal.0.iter().map(|&byte| byte.into())), true),
            },
            _ => unreachable!("a leaf translates to a class or to one literal"),
        })
    }

    /// In a byte lexer, a character is the bytes of its UTF-8 form.
    fn any_character_of(&mut self, characters: &UnitSet) -> Regex {
        if self.unit_kind == UnitKind::Text
            || characters.ranges().iter().all(|range| range.1 < 0x80)
        {
            return self.set(characters.clone());
        }
        let to_char = |unit| char::from_u32(unit).expect("sets hold no surrogates");
        let mut forms = Vec::new();
        for &(first, last) in characters.ranges() {
            for sequence in Utf8Sequences::new(to_char(first), to_char(last)) {
                let bytes = sequence.as_slice().iter();
                let sets =
                    bytes.map(|range| UnitSet::new([(range.start.into(), range.end.into())]));
                forms.push(Regex::concat(sets.map(|set| self.set(set)).collect_vec()));
            }
        }
        let regex =
            if forms.len() == 1 { forms.remove(0) } else { Regex::new(Node::Alternation(forms)) };
        self.spelled_out.push((regex.clone(), characters.clone()));
        regex
    }

    fn set(&mut self, set: UnitSet) -> Regex {
        Regex::new(Node::Set(self.sets.intern(set)))
    }
}

fn members_of(class: &Class) -> UnitSet {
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

/// Makes `exact` treat both cases of each ASCII letter alike. Where it has just one of them,
/// the fully folded class decides: `[a]` gains `A`, but `[^a]` loses it.
fn fold_ascii(
    exact: UnitSet,
    folded: impl FnOnce() -> Result<UnitSet, PatternError>,
) -> Result<UnitSet, PatternError> {
    let pairs = (b'a'..=b'z').map(|lower| [lower, lower.to_ascii_uppercase()].map(Unit::from));
    let split = pairs.filter(|&[a, b]| exact.contains(a) != exact.contains(b)).collect_vec();
    if split.is_empty() {
        return Ok(exact);
    }
    let folded = folded()?;
    let letters = UnitSet::of(split.concat());
    Ok(exact.union(&letters).minus(&letters.minus(&folded)))
}
