//! Applies flags and definitions to a parsed pattern.

use regex_syntax::ast::{self, Ast, RepetitionKind, RepetitionRange};

use super::flags::Flags;
use super::{Parsed, Parser, PatternError, PatternErrorKind, anchor, reference};
use crate::ir::limits;
use crate::ir::regex::{Node, Regex};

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
                Some(name) => match self.lower_definition(name, *flags, depth + 1) {
                    Ok(regex) => regex,
                    Err(kind) => return refuse(kind),
                },
                None => {
                    let mut inner = *flags;
                    group.flags().inspect(|set| inner.update(set));
                    self.lower(parsed, &group.ast, &mut inner, depth + 1)?
                }
            },
            Ast::Literal(literal) if flags.unicode => self.leaves.character(literal.c, flags.case),
            _ => {
                let ast::Span { start, end } = ast.span();
                reference::refuse_within(&parsed.references, start.offset, end.offset)?;
                self.leaves.class(&parsed.source, ast, *flags)?
            }
        };
        let size_limit = self.limits.pattern_size();
        match regex.facts() {
            facts if facts.size > size_limit => refuse(PatternErrorKind::TooLarge(size_limit)),
            facts if facts.depth > limits::NESTING => refuse(PatternErrorKind::TooDeep),
            _ => Ok(regex),
        }
    }

    fn lower_definition(
        &mut self,
        name: &str,
        flags: Flags,
        depth: usize,
    ) -> Result<Regex, PatternErrorKind> {
        let parsed = match self.definitions.get(&name.to_owned()) {
            Some(definition) => definition.clone().ok_or(PatternErrorKind::BrokenDefinition)?,
            None => {
                let known = self.definitions.iter().map(|(name, _)| name.clone()).collect();
                return Err(PatternErrorKind::UnknownDefinition { name: name.to_owned(), known });
            }
        };
        let mut flags = flags.for_pattern(parsed.is_byte_string);
        let key = (name.to_owned(), flags);
        if let Some(regex) = self.lowered_definitions.get(&key) {
            return Ok(regex.clone());
        }
        let regex = self.lower(&parsed, &parsed.ast, &mut flags, depth).map_err(|e| e.kind)?;
        self.lowered_definitions.insert(key, regex.clone());
        Ok(regex)
    }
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
