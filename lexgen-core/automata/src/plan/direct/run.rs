//! Runs: a state's loop on itself, taken a vector of bytes at a time.

use crate::ir::unit::{Unit, UnitKind, UnitSet};

/// With more comparisons than this, a table lookup for each byte is quicker.
const MAX_TERMS: usize = 8;

/// How to step over the bytes of a set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    /// The bytes.
    pub members: UnitSet,
    /// The set of `members` as vector comparisons, if few enough will do.
    pub vector: Option<VectorTest>,
    /// If its one stop matters only before some bytes, as the `*` in a comment matters only before
    /// `/`: the test for those.
    pub second: Option<VectorTest>,
}

/// A set of bytes as a union of comparisons.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VectorTest {
    /// The comparisons.
    pub terms: Vec<Term>,
    /// Whether they find the bytes that end the run, rather than its members.
    pub is_negated: bool,
}

/// One comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term {
    /// This byte.
    Byte(u8),
    /// These bytes and those between.
    Range(u8, u8),
    /// This range of lower-case letters, and the same in upper case.
    Letters(u8, u8),
}

impl Run {
    /// The cheapest way to pass over `members`.
    pub fn new(members: UnitSet) -> Self {
        let stops = UnitKind::Bytes.universe().minus(&members);
        let vector = [
            VectorTest { terms: terms(&members), is_negated: false },
            VectorTest::for_stops(&stops),
        ]
        .into_iter()
        .filter(|test| (1..=MAX_TERMS).contains(&test.terms.len()))
        .min_by_key(VectorTest::cost);
        Self { members, vector, second: None }
    }
}

impl VectorTest {
    /// The test that finds `stops` themselves.
    pub(super) fn for_stops(stops: &UnitSet) -> Self {
        Self { terms: terms(stops), is_negated: true }
    }

    /// The number of vector instructions.
    fn cost(&self) -> usize {
        let cost = |term: &Term| match term {
            Term::Byte(_) => 2,
            Term::Range(..) => 3,
            Term::Letters(..) => 4,
        };
        self.terms.iter().map(cost).sum()
    }
}

fn terms(set: &UnitSet) -> Vec<Term> {
    const CASE_BIT: Unit = 0x20;
    let is_lower = |&(first, last): &(Unit, Unit)| first >= b'a'.into() && last <= b'z'.into();
    let has_pair = |range: (Unit, Unit)| {
        let (lower, upper) = (|unit| unit | CASE_BIT, |unit: Unit| unit & !CASE_BIT);
        let pair = [(lower(range.0), lower(range.1)), (upper(range.0), upper(range.1))];
        is_lower(&pair[0]) && pair.contains(&range) && pair.iter().all(|r| set.ranges().contains(r))
    };
    let term = |&range: &(Unit, Unit)| match (range.0 as u8, range.1 as u8) {
        (first, last) if first == last => Some(Term::Byte(first)),
        (first, last) if has_pair(range) => is_lower(&range).then_some(Term::Letters(first, last)),
        (first, last) => Some(Term::Range(first, last)),
    };
    set.ranges().iter().filter_map(term).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vector_tests_find_just_the_members() {
        let mut rng = fastrand::Rng::with_seed(1);
        let edges =
            [0, 0x1F, 0x20, 0x40, 0x41, 0x46, 0x5A, 0x5B, 0x61, 0x66, 0x7A, 0x7B, 0x80, 0xFF];
        let mut vectorised = 0;
        for _ in 0..20_000 {
            let ranges = Vec::from_iter((0..rng.usize(1..4)).map(|_| {
                let first = rng.usize(..edges.len());
                (edges[first], edges[(first + rng.usize(..3)).min(edges.len() - 1)])
            }));
            let run = Run::new(UnitSet::new(ranges));
            let Some(test) = &run.vector else { continue };
            vectorised += 1;
            for byte in 0..=255u8 {
                let found = test.terms.iter().any(|term| match *term {
                    Term::Byte(it) => byte == it,
                    Term::Range(first, last) => (first..=last).contains(&byte),
                    Term::Letters(first, last) => (first..=last).contains(&(byte | 0x20)),
                });
                assert_eq!(found != test.is_negated, run.members.contains(byte.into()), "{run:?}");
            }
        }
        assert!(vectorised > 10_000);
    }
}
