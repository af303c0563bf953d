//! Applies flags and definitions to a parsed pattern.

use std::fmt::Write;
use std::rc::Rc;

use regex_syntax::ast::{Ast, GroupKind, RepetitionKind, RepetitionRange};

use super::flags::{Flags, Grouping};
use super::reference::BACK_REFERENCE;
use super::{Parsed, Parser, PatternError, PatternErrorKind, anchor, syntax_tree};
use crate::ir::limits;
use crate::ir::regex::{Node, Regex};
use crate::ir::unit::UnitSet;

impl Parser {
    /// Lowers `ast`, a part of `parsed` that lies `depth` levels down in the whole pattern.
    pub(super) fn lower(
        &mut self,
        parsed: &Parsed,
        ast: &Ast,
        flags: &mut Flags,
        depth: usize,
    ) -> Result<Regex, PatternError> {
        let refuse = |kind| Err(PatternError::at(ast.span(), kind));
        if depth > limits::NESTING {
            return refuse(PatternErrorKind::TooDeep);
        }
        let mut lower_all = |asts: &[Ast]| -> Result<Vec<Regex>, PatternError> {
            asts.iter().map(|ast| self.lower(parsed, ast, flags, depth + 1)).collect()
        };
        let regex = match ast {
            Ast::Concat(concat) => Regex::concat(lower_all(&concat.asts)?),
            Ast::Alternation(choice) => Regex::new(Node::Alternation(lower_all(&choice.asts)?)),
            Ast::Empty(_) => Regex::concat(Vec::new()),
            Ast::Flags(set) => {
                flags.update(&set.flags);
                Regex::concat(Vec::new())
            }
            Ast::Assertion(assertion) => {
                Regex::new(Node::Anchor(anchor::boundaries(&assertion.kind, *flags)))
            }
            Ast::Repetition(repetition) => {
                let body = self.lower(parsed, &repetition.ast, flags, depth + 1)?;
                let (min, max) = bounds(&repetition.op.kind);
                let lazy = repetition.greedy == flags.swap_greed;
                Regex::new(Node::Repeat { body, min, max, lazy })
            }
            Ast::Group(group) => match parsed.references.get(&group.span.start.offset) {
                Some(name)
                    if name.starts_with(BACK_REFERENCE)
                        && flags.grouping == Grouping::BackReferences =>
                {
                    Regex::new(Node::Group(
                        name[BACK_REFERENCE.len()..].into(),
                        Regex::concat(Vec::new()),
                    ))
                }
                Some(name) => match self.lower_definition(name, *flags, depth + 1) {
                    Ok(regex) => regex,
                    Err(kind) => return refuse(kind),
                },
                None => {
                    let mut inner = *flags;
                    group.flags().inspect(|set| inner.update(set));
                    let body = self.lower(parsed, &group.ast, &mut inner, depth + 1)?;
                    match &group.kind {
                        GroupKind::CaptureName { name, .. }
                            if flags.grouping == Grouping::NamedGroups =>
                        {
                            Regex::new(Node::Group(name.name.clone(), body))
                        }
                        _ => body,
                    }
                }
            },
            Ast::Literal(literal) if flags.unicode => self.leaves.character(literal.c, flags.case),
            _ => self.lower_class(
                parsed,
                ast,
                Flags { grouping: Grouping::Nothing, ..*flags },
                depth,
            )?,
        };
        let size_limit = self.limits.pattern_size();
        match regex.facts() {
            facts if facts.size > size_limit => refuse(PatternErrorKind::TooLarge(size_limit)),
            facts if facts.depth > limits::NESTING => refuse(PatternErrorKind::TooDeep),
            _ => Ok(regex),
        }
    }

    /// A class in which each reference is written out as the members of its definition.
    fn lower_class(
        &mut self,
        parsed: &Parsed,
        ast: &Ast,
        flags: Flags,
        depth: usize,
    ) -> Result<Regex, PatternError> {
        let (mut at, end) = (ast.span().start.offset, ast.span().end.offset);
        let mut source = String::new();
        for (start, name) in parsed.references.range(ast.span().start.offset..end) {
            let place =
                *start..start + "(?&)".len() + name.trim_start_matches(BACK_REFERENCE).len();
            let refuse = |kind| PatternError { kind, place: Some(place.clone()) };
            let regex = self.lower_definition(name, flags, depth + 1).map_err(refuse)?;
            let class = self.leaves.members(&regex).and_then(|it| bracketed(&it, flags));
            source += &parsed.source[at..place.start];
            source +=
                &class.ok_or_else(|| refuse(PatternErrorKind::DefinitionInClass(name.clone())))?;
            at = place.end;
        }
        if source.is_empty() {
            return self.leaves.class(&parsed.source, ast, flags);
        }
        source += &parsed.source[at..end];
        let class = syntax_tree(&source, flags.ignores_whitespace);
        let regex = class.and_then(|class| self.leaves.class(&source, &class.ast, flags));
        regex.map_err(|error| PatternError::at(ast.span(), error.kind))
    }

    fn lower_definition(
        &mut self,
        name: &str,
        flags: Flags,
        depth: usize,
    ) -> Result<Regex, PatternErrorKind> {
        let mut parsed = match self.definitions.get(name) {
            Some(definition) => definition.clone().ok_or(PatternErrorKind::BrokenDefinition)?,
            None if name.starts_with(BACK_REFERENCE) => {
                return Err(PatternErrorKind::BackReferenceOutsideCloser);
            }
            None => {
                let known: Vec<_> = self.definitions.keys().cloned().collect();
                return Err(PatternErrorKind::UnknownDefinition { name: name.to_owned(), known });
            }
        };
        let mut flags = flags.for_pattern(parsed.is_byte_string);
        let key = (name.to_owned(), flags);
        if let Some(regex) = self.lowered_definitions.get(&key) {
            return Ok(regex.clone());
        }
        if flags.ignores_whitespace {
            let Parsed { source, references, is_byte_string, .. } = &*parsed;
            let again = Parsed::new(source.clone(), references, *is_byte_string, true);
            parsed = Rc::new(again.map_err(|error| error.kind)?);
        }
        let regex = self.lower(&parsed, &parsed.ast, &mut flags, depth).map_err(|e| e.kind)?;
        self.lowered_definitions.insert(key, regex.clone());
        Ok(regex)
    }
}

/// A class of these characters and bytes, unless the flag `u` rules some of them out.
fn bracketed([characters, bytes]: &[UnitSet; 2], flags: Flags) -> Option<String> {
    let is_ascii = characters.ranges().iter().all(|range| range.1 < 0x80);
    let mut class = String::from("[[a&&b]");
    for (first, last) in characters.ranges().iter().chain(bytes.ranges()) {
        _ = match flags.unicode {
            true => write!(class, r"\x{{{first:X}}}-\x{{{last:X}}}"),
            false => write!(class, r"\x{first:02X}-\x{last:02X}"),
        };
    }
    (if flags.unicode { bytes.is_empty() } else { is_ascii }).then(|| class + "]")
}

fn bounds(kind: &RepetitionKind) -> (u32, Option<u32>) {
    match *kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
    }
}
