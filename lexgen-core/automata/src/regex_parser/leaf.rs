//! Characters and classes as sets of units.

use std::collections::BTreeMap;

use regex_syntax::ast::Ast;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use super::class::{Translator, members_of};
use super::flags::Flags;
use super::{Case, PatternError, PatternErrorKind};
use crate::ir::regex::{Node, Regex};
use crate::ir::unit::{Sets, UnitKind, UnitSet};

/// Builds the leaves of patterns, each distinct one once: Unicode classes are slow to make.
#[derive(Debug)]
pub(super) struct Leaves {
    unit_kind: UnitKind,
    sets: Sets,
    characters: BTreeMap<(char, Case), Regex>,
    classes: BTreeMap<(String, Flags), Regex>,
    /// In a byte lexer, the characters that each tree over their bytes stands for.
    spelled_out: Vec<(Regex, UnitSet)>,
}

impl Leaves {
    pub fn new(unit_kind: UnitKind) -> Self {
        Self {
            unit_kind,
            sets: Sets::default(),
            characters: BTreeMap::new(),
            classes: BTreeMap::new(),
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
            leaves.extend(chunk.valid().chars().map(|c| self.character(c, case)));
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
        let translator = Translator { source, flags, unit_kind: self.unit_kind };
        let (members, are_bytes) = translator.members(ast)?;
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
                match parts.iter().filter(|it| !it.is_nothing()).collect::<Vec<_>>()[..] {
                    [only] => self.members(only),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// In a byte lexer, a character is the bytes of its UTF-8 form.
    fn any_character_of(&mut self, characters: &UnitSet) -> Regex {
        if self.unit_kind == UnitKind::Text
            || characters.ranges().iter().all(|range| range.1 < 0x80)
        {
            return self.set(characters.clone());
        }
        let to_char = |unit| char::from_u32(unit).expect("sets hold no surrogates");
        let mut sequences = Vec::new();
        for &(first, last) in characters.ranges() {
            sequences.extend(Utf8Sequences::new(to_char(first), to_char(last)));
        }
        let regex = self.byte_trie(&sequences.iter().map(|it| it.as_slice()).collect::<Vec<_>>());
        self.spelled_out.push((regex.clone(), characters.clone()));
        regex
    }

    /// Any one of `sequences`, which are in order. Those that start alike share that start, and
    /// first bytes that go on alike are one set. So `\w` starts in some 40 ways rather than 1,000,
    /// and the subset construction pays for each of those in every state of every keyword.
    fn byte_trie(&mut self, sequences: &[&[Utf8Range]]) -> Regex {
        let mut branches: Vec<(UnitSet, Vec<&[Utf8Range]>)> = Vec::new();
        for alike in sequences.chunk_by(|a, b| a[0] == b[0]) {
            let first = UnitSet::new([(alike[0][0].start.into(), alike[0][0].end.into())]);
            let rests: Vec<_> =
                alike.iter().map(|it| &it[1..]).filter(|it| !it.is_empty()).collect();
            match branches.iter_mut().find(|branch| branch.1 == rests) {
                Some((bytes, _)) => *bytes = bytes.union(&first),
                None => branches.push((first, rests)),
            }
        }
        let branch = |(bytes, rests): (UnitSet, Vec<&[Utf8Range]>)| match self.set(bytes) {
            last if rests.is_empty() => last,
            first => Regex::concat(vec![first, self.byte_trie(&rests)]),
        };
        let mut forms: Vec<_> = branches.into_iter().map(branch).collect();
        if forms.len() == 1 { forms.remove(0) } else { Regex::new(Node::Alternation(forms)) }
    }

    fn set(&mut self, set: UnitSet) -> Regex {
        Regex::new(Node::Set(self.sets.intern(set)))
    }
}
