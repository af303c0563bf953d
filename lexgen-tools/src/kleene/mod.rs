//! Kleene's construction: DFA → regex.
//!
//! Let `R(i, j)` be the regex of the paths from `i` to `j` that pass only through the states taken
//! so far. Taking `k` makes it `R(i, j) | R(i, k) R(k, k)* R(k, j)`. With a new first and last
//! node, the entries of `k` are never needed again, and the answer is the one entry that remains.
//! The order matters much for its size, so the state that adds least goes next.

mod expression;
mod properties;

use std::collections::BTreeMap;

use lexgen_automata::automata::alphabet::Alphabet;
use lexgen_automata::automata::dfa::{Accept, Dfa, State, StateId};
use lexgen_automata::automata::hopcroft;
use lexgen_automata::ir::boundary::Boundaries;
use lexgen_automata::ir::grammar::RuleId;
use lexgen_automata::ir::id::Id;
use lexgen_automata::ir::unit::UnitKind;

use self::expression::Expression;
use self::properties::Properties;

/// How many sets the entries may hold in all, and how many states there may be.
pub const SIZE_LIMIT: usize = 5_000;
/// How many bytes the regex may have.
pub const LENGTH_LIMIT: usize = 32_768;
/// How deeply the regex may nest. It stays within what the pattern parser reads.
const DEPTH_LIMIT: usize = 60;

/// The regex would be over [`SIZE_LIMIT`] or [`LENGTH_LIMIT`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge;

/// A regex for the texts that lead from any start of `dfa` to a state for which `accepts`.
pub fn to_regex<E: Id>(
    dfa: &Dfa<E>,
    alphabet: &Alphabet,
    accepts: impl Fn(&State) -> bool,
) -> Result<String, TooLarge> {
    let mut dfa = dfa.clone();
    for state in dfa.states.iter_mut() {
        let accept = Accept::new(RuleId::new(0), Boundaries::ALL);
        state.accepts = Vec::from_iter(accepts(state).then_some(accept));
    }
    let dfa = hopcroft::minimize(&dfa);
    if dfa.size() > SIZE_LIMIT {
        return Err(TooLarge);
    }

    let mut paths = Paths::default();
    for start in dfa.start_states().filter(|&start| start != StateId::ERROR) {
        paths.add(Node::First, Node::State(start), Expression::empty());
    }
    for (id, state) in dfa.states.entries() {
        for (next, classes) in state.edges() {
            paths.add(
                Node::State(id),
                Node::State(next),
                Expression::set(alphabet.union(&classes)),
            );
        }
        if state.always_accepts() {
            paths.add(Node::State(id), Node::Last, Expression::empty());
        }
    }

    let mut costs: BTreeMap<Node, usize> =
        dfa.states.ids().skip(1).map(Node::State).map(|it| (it, paths.cost(it))).collect();
    while let Some((&cheapest, _)) = costs.iter().min_by_key(|&(_, cost)| cost) {
        costs.remove(&cheapest);
        for neighbour in paths.take(cheapest)? {
            costs.entry(neighbour).and_modify(|cost| *cost = paths.cost(neighbour));
        }
    }
    let whole = paths
        .remove(Node::First, Node::Last)
        .unwrap_or_else(|| Expression::set(Default::default()));
    let flags = if alphabet.unit_kind == UnitKind::Bytes { "(?-u)" } else { "" };
    let properties = Properties::new(alphabet.unit_kind);
    let regex = format!("{flags}{}", whole.to_regex(&properties));
    if regex.len() > LENGTH_LIMIT { Err(TooLarge) } else { Ok(regex) }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Node {
    First,
    State(StateId),
    Last,
}

/// The entries of `R` that match anything.
#[derive(Default)]
struct Paths {
    from: BTreeMap<Node, BTreeMap<Node, Expression>>,
    into: BTreeMap<Node, Vec<Node>>,
    size: usize,
}

impl Paths {
    fn add(&mut self, source: Node, target: Node, path: Expression) -> &Expression {
        let path = match self.remove(source, target) {
            Some(known) => Expression::either(known, path),
            None => path,
        };
        self.size += path.size();
        self.into.entry(target).or_default().push(source);
        self.from.entry(source).or_default().entry(target).or_insert(path)
    }

    fn remove(&mut self, source: Node, target: Node) -> Option<Expression> {
        let path = self.from.get_mut(&source)?.remove(&target)?;
        self.into.entry(target).or_default().retain(|&it| it != source);
        self.size -= path.size();
        Some(path)
    }

    /// The other nodes that lead to `node`, and those that it leads to.
    fn neighbours(&self, node: Node) -> [Vec<Node>; 2] {
        let sources = self.into.get(&node).into_iter().flatten();
        let targets = self.from.get(&node).into_iter().flat_map(BTreeMap::keys);
        [
            sources.copied().filter(|&it| it != node).collect(),
            targets.copied().filter(|&it| it != node).collect(),
        ]
    }

    /// How much larger the entries would get by taking `node`, before any simplifying.
    fn cost(&self, node: Node) -> usize {
        let size = |source, target| {
            self.from.get(source).and_then(|row| row.get(target)).map_or(0, Expression::size)
        };
        let [sources, targets] = self.neighbours(node);
        let extra = |copies: usize| copies.saturating_sub(1);
        sources.iter().map(|source| size(source, &node)).sum::<usize>() * extra(targets.len())
            + targets.iter().map(|target| size(&node, target)).sum::<usize>() * extra(sources.len())
            + size(&node, &node) * extra(sources.len() * targets.len())
    }

    /// Lets paths pass through `node`, and returns the nodes whose entries have changed.
    fn take(&mut self, node: Node) -> Result<Vec<Node>, TooLarge> {
        let [sources, targets] = self.neighbours(node);
        let stay = self.remove(node, node).map_or_else(Expression::empty, Expression::star);
        let exits: Vec<_> =
            targets.iter().filter_map(|&it| Some((it, self.remove(node, it)?))).collect();
        for &source in &sources {
            let Some(entry) = self.remove(source, node) else { continue };
            for (target, exit) in &exits {
                let through = Expression::sequence([entry.clone(), stay.clone(), exit.clone()]);
                if self.add(source, *target, through).depth() > DEPTH_LIMIT
                    || self.size > SIZE_LIMIT
                {
                    return Err(TooLarge);
                }
            }
        }
        Ok([sources, targets].concat())
    }
}
