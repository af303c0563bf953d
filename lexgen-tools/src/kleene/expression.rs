//! Regexes whose constructors simplify them, so that the result can be read.

use std::rc::Rc;

use lexgen_automata::ir::unit::UnitSet;

use super::properties::Properties;

/// A sequence of factors. Without any, it matches the empty text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Expression(Vec<Factor>);

/// `min` to `max` matches of an atom.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Factor {
    atom: Rc<Atom>,
    min: usize,
    max: Option<usize>,
}

#[derive(Debug, PartialEq, Eq)]
enum Atom {
    Set(UnitSet),
    /// One or more alternatives, none of them empty.
    Group(Vec<Expression>),
}

impl Expression {
    pub fn empty() -> Self {
        Self(Vec::new())
    }

    pub fn set(set: UnitSet) -> Self {
        Self::once(Atom::Set(set))
    }

    pub fn star(self) -> Self {
        self.repeat(None)
    }

    /// `parts` in turn. Neighbouring repeats of one thing merge: `a a*` is `a+`.
    pub fn sequence(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut factors: Vec<Factor> = Vec::new();
        for mut factor in parts.into_iter().flat_map(|part| part.0) {
            if let Atom::Group(alternatives) = &*factor.atom {
                let kept = alternatives
                    .first()
                    .filter(|_| alternatives.len() == 1)
                    .and_then(|it| factors.strip_suffix(&it.0[..]));
                if let Some(kept) = kept.map(<[Factor]>::len) {
                    factors.truncate(kept);
                    (factor.min, factor.max) = (factor.min + 1, factor.max.map(|max| max + 1));
                }
            }
            match factors.last_mut().filter(|last| last.atom == factor.atom) {
                Some(last) => {
                    last.min += factor.min;
                    last.max = last.max.zip(factor.max).map(|(a, b)| a + b);
                }
                None => factors.push(factor),
            }
        }
        Self(factors)
    }

    /// Either one. What they have in common at the ends is written once.
    pub fn either(a: Self, b: Self) -> Self {
        let (mut alternatives, mut is_optional) = (Vec::<Self>::new(), false);
        for mut new in [a, b].into_iter().flat_map(Self::alternatives) {
            is_optional |= new.0.is_empty();
            let merge = |(index, known): (usize, &Self)| Some((index, known.merge(&new)?));
            if let Some((index, merged)) = alternatives.iter().enumerate().find_map(merge) {
                alternatives.remove(index);
                new = merged;
            }
            alternatives.extend((!new.0.is_empty()).then_some(new));
        }
        let whole = match alternatives.len() {
            0 | 1 => alternatives.pop().unwrap_or_else(Self::empty),
            _ => Self::once(Atom::Group(alternatives)),
        };
        if is_optional { whole.repeat(Some(1)) } else { whole }
    }

    /// The number of sets in it.
    pub fn size(&self) -> usize {
        self.0.iter().map(|it| it.alternatives().iter().map(Self::size).sum::<usize>().max(1)).sum()
    }

    pub fn depth(&self) -> usize {
        self.0.iter().flat_map(Factor::alternatives).map(|it| 1 + it.depth()).max().unwrap_or(0)
    }

    pub fn to_regex(&self, properties: &Properties) -> String {
        match &self.0[..] {
            [only @ Factor { min: 1, max: Some(1), .. }] if !only.alternatives().is_empty() => {
                join(only.alternatives(), properties)
            }
            factors => factors.iter().map(|factor| factor.to_regex(properties)).collect(),
        }
    }

    fn once(atom: Atom) -> Self {
        Self(vec![Factor { atom: Rc::new(atom), min: 1, max: Some(1) }])
    }

    /// None or up to `max` matches, for a `max` of one or without bound.
    fn repeat(self, max: Option<usize>) -> Self {
        let factor = match &self.0[..] {
            [] => return self,
            [only] if only.min <= 1 => Factor { min: 0, max: max.and(only.max), ..only.clone() },
            _ => Factor { atom: Rc::new(Atom::Group(vec![self])), min: 0, max },
        };
        Self(vec![factor])
    }

    /// Takes apart a group or an option.
    fn alternatives(self) -> Vec<Self> {
        let [only @ Factor { max: Some(1), .. }] = &self.0[..] else { return vec![self] };
        let required = match &*only.atom {
            Atom::Group(alternatives) => alternatives.clone(),
            Atom::Set(set) => vec![Self::set(set.clone())],
        };
        required.into_iter().chain((only.min == 0).then(Self::empty)).collect()
    }

    /// A single alternative for both, if they are alike enough.
    fn merge(&self, other: &Self) -> Option<Self> {
        let (a, b) = (&self.0[..], &other.0[..]);
        if let ([x], [y]) = (a, b) {
            let touch = x.max.is_none_or(|max| y.min <= max + 1)
                && y.max.is_none_or(|max| x.min <= max + 1);
            match (&*x.atom, &*y.atom) {
                _ if x.atom == y.atom && touch => {
                    let max = x.max.zip(y.max).map(|(x, y)| x.max(y));
                    return Some(Self(vec![Factor { min: x.min.min(y.min), max, ..x.clone() }]));
                }
                (Atom::Set(s), Atom::Set(t))
                    if [x, y].iter().all(|it| (it.min, it.max) == (1, Some(1))) =>
                {
                    return Some(Self::set(s.union(t)));
                }
                _ => {}
            }
        }
        let front = a.iter().zip(b).take_while(|(x, y)| x == y).count();
        let back = a[front..]
            .iter()
            .rev()
            .zip(b[front..].iter().rev())
            .take_while(|(x, y)| x == y)
            .count();
        (front + back > 0).then(|| {
            let [x, y] = [a, b].map(|it| Self(it[front..it.len() - back].to_vec()));
            Self::sequence([
                Self(a[..front].to_vec()),
                Self::either(x, y),
                Self(a[a.len() - back..].to_vec()),
            ])
        })
    }
}

impl Factor {
    fn alternatives(&self) -> &[Expression] {
        match &*self.atom {
            Atom::Group(alternatives) => alternatives,
            Atom::Set(_) => &[],
        }
    }

    fn to_regex(&self, properties: &Properties) -> String {
        let atom = match &*self.atom {
            Atom::Set(set) => properties.spell(set),
            Atom::Group(alternatives) => format!("({})", join(alternatives, properties)),
        };
        match (self.min, self.max) {
            (1, Some(1)) => atom,
            (0, Some(1)) => atom + "?",
            (0, None) => atom + "*",
            (1, None) => atom + "+",
            (min, None) => format!("{atom}{{{min},}}"),
            (min, Some(max)) if min == max && min * atom.len() <= 3 => atom.repeat(min),
            (min, Some(max)) if min == max => format!("{atom}{{{min}}}"),
            (min, Some(max)) => format!("{atom}{{{min},{max}}}"),
        }
    }
}

fn join(alternatives: &[Expression], properties: &Properties) -> String {
    Vec::from_iter(alternatives.iter().map(|it| it.to_regex(properties))).join("|")
}
