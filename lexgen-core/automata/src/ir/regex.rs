//! A pattern as a tree over units, with flags and named definitions already applied.

use std::rc::Rc;

use crate::ir::boundary::Boundaries;
use crate::ir::unit::{SetId, Sets, UnitSet};

/// A regular expression. Subtrees are shared, so a clone is cheap.
///
/// The parser bounds [`Facts::depth`] and [`Facts::size`], so later stages may recurse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Regex(Rc<(Node, Facts)>);

/// The top of a [`Regex`].
#[derive(Debug, PartialEq, Eq)]
pub enum Node {
    /// One unit out of a set.
    Set(SetId),
    /// No text, at one of these boundaries.
    Anchor(Boundaries),
    /// Each part in turn. Without parts it matches the empty text.
    Concat(Vec<Regex>),
    /// Any one part. A lazy pattern prefers the earlier ones.
    Alternation(Vec<Regex>),
    /// A named group. Only the patterns in which groups are looked for have these.
    Group(String, Regex),
    /// `min` to `max` matches of `body`.
    Repeat {
        /// What is repeated.
        body: Regex,
        /// The fewest matches.
        min: u32,
        /// The most matches, if there is a bound.
        max: Option<u32>,
        /// Whether fewer matches are preferred.
        lazy: bool,
    },
}

/// What is known of a whole tree without walking it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Facts {
    /// About how many NFA states it needs, saturating.
    pub size: usize,
    /// How deeply its nodes nest.
    pub depth: usize,
    /// Whether it matches the empty text at some boundary.
    pub matches_empty: bool,
    /// Whether it holds a lazy quantifier.
    pub is_lazy: bool,
    /// Whether it holds an anchor.
    pub has_anchor: bool,
    /// Whether it holds a Unicode word boundary.
    pub has_unicode_word_anchor: bool,
}

impl Regex {
    /// The expression with `node` at its top.
    pub fn new(node: Node) -> Self {
        let facts = match &node {
            Node::Set(_) => Facts { size: 1, ..Facts::default() },
            Node::Anchor(boundaries) => Facts {
                size: 1,
                matches_empty: true,
                has_anchor: true,
                has_unicode_word_anchor: boundaries.needs_unicode_words(),
                ..Facts::default()
            },
            Node::Concat(parts) => Facts {
                matches_empty: parts.iter().all(|part| part.facts().matches_empty),
                ..Facts::around(parts)
            },
            Node::Alternation(parts) => Facts::around(parts),
            Node::Group(_, body) => Facts::around(std::slice::from_ref(body)),
            Node::Repeat { body, min, max, lazy } => {
                let inner = Facts::around(std::slice::from_ref(body));
                let copies = max.unwrap_or(*min).max(1) as usize;
                Facts {
                    size: inner.size.saturating_mul(copies),
                    matches_empty: inner.matches_empty || *min == 0,
                    is_lazy: inner.is_lazy || *lazy,
                    ..inner
                }
            }
        };
        Self(Rc::new((node, facts)))
    }

    /// `parts` in turn.
    pub fn concat(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::new(Node::Concat(parts)) }
    }

    /// The top node.
    pub fn node(&self) -> &Node {
        &self.0.0
    }

    /// What is known of the whole tree.
    pub fn facts(&self) -> Facts {
        self.0.1
    }

    /// Whether this is the empty pattern, as a group of flags is.
    pub fn is_nothing(&self) -> bool {
        matches!(self.node(), Node::Concat(parts) if parts.is_empty())
    }

    /// Whether some alternative of this ends in a lazy repeat.
    pub fn ends_lazily(&self) -> bool {
        match self.node() {
            Node::Concat(parts) => {
                parts.iter().rfind(|it| !it.is_nothing()).is_some_and(Self::ends_lazily)
            }
            Node::Alternation(parts) => parts.iter().any(Self::ends_lazily),
            Node::Repeat { lazy, .. } => *lazy,
            Node::Group(_, body) => body.ends_lazily(),
            Node::Set(_) | Node::Anchor(_) => false,
        }
    }

    /// The names of the groups in the order of their opening, each with whether a match can do
    /// without that group.
    pub fn groups(&self) -> Vec<(&str, bool)> {
        let (parts, are_optional, own) = match self.node() {
            Node::Concat(parts) => (&parts[..], false, None),
            Node::Alternation(parts) => (&parts[..], true, None),
            Node::Repeat { body, min, .. } => (std::slice::from_ref(body), *min == 0, None),
            Node::Group(name, body) => (std::slice::from_ref(body), false, Some((&**name, false))),
            Node::Set(_) | Node::Anchor(_) => return Vec::new(),
        };
        let inner = parts.iter().flat_map(Self::groups);
        own.into_iter()
            .chain(inner.map(|(name, is_optional)| (name, is_optional || are_optional)))
            .collect()
    }

    /// The units that a match may start with, whatever its anchors.
    pub fn first_units(&self, sets: &Sets) -> UnitSet {
        let parts = match self.node() {
            Node::Set(set) => return sets.all()[*set].clone(),
            Node::Anchor(_) => &[][..],
            Node::Concat(parts) => {
                let solid = parts.iter().position(|part| !part.facts().matches_empty);
                &parts[..solid.map_or(parts.len(), |at| at + 1)]
            }
            Node::Alternation(parts) => parts,
            Node::Group(_, body) | Node::Repeat { body, .. } => std::slice::from_ref(body),
        };
        parts.iter().fold(UnitSet::default(), |all, part| all.union(&part.first_units(sets)))
    }

    /// The sets that this matches in turn, if it does nothing else.
    pub fn as_sequence(&self) -> Option<Vec<SetId>> {
        match self.node() {
            Node::Set(set) => Some(vec![*set]),
            Node::Concat(parts) => {
                let parts: Option<Vec<_>> = parts.iter().map(Self::as_sequence).collect();
                Some(parts?.concat())
            }
            _ => None,
        }
    }
}

impl Facts {
    /// The facts of a node that chooses among `parts`.
    fn around(parts: &[Regex]) -> Self {
        let mut all = Self { size: 1, depth: 1, ..Self::default() };
        for part in parts {
            let part = part.facts();
            all.size = all.size.saturating_add(part.size);
            all.depth = all.depth.max(part.depth + 1);
            all.matches_empty |= part.matches_empty;
            all.is_lazy |= part.is_lazy;
            all.has_anchor |= part.has_anchor;
            all.has_unicode_word_anchor |= part.has_unicode_word_anchor;
        }
        all
    }
}
